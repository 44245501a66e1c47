import { describeRefusal } from './refusal';

const settings = {
  TOCSIN_MODEL_URL: 'https://models.example.com/v1?version=2&code=a%2Bvery%2Bsecret',
  TOCSIN_MODEL_KEY: 'sk/secret',
};

test.each([
  ['', 'HTTP 400'],
  [
    '{"error":\n  "json_object is not supported in version 2"}',
    'HTTP 400: {"error": "json_object is not supported in version 2"}',
  ],
  ['bad key sk/secret, sk\\/secret or sk%2Fsecret', 'HTTP 400: bad key ***, *** or ***'],
  ['no route /v1?code=a%2Bvery%2Bsecret', 'HTTP 400: no route /v1?code=***'],
  [`${'x'.repeat(495)}sk/secret${'x'.repeat(100)}`, `HTTP 400: ${'x'.repeat(495)}***x…`],
])('the body %# is quoted without a secret', (body, reason) => {
  expect(describeRefusal(400, body, settings)).toBe(reason);
});
