import { ManualClock, readSettings } from '@tocsin/runtime';
import { closeIn, startFakeModel } from '@tocsin/testkit';
import { connectModel } from './model';
import { summarySettings } from './settings';

const own = closeIn(afterEach);
const prompt = { instructions: 'Answer in JSON.', data: '{}' };
const clock = new ManualClock(Date.parse('2026-03-02T09:00:00Z'));
const text = 'Uploads are failing.';

async function connect(api, changes = {}) {
  const server = own(await startFakeModel(api, () => ({ text })));
  const model = own(connectModel(readSettings(summarySettings, { ...server.settings, ...changes }), clock));
  return { server, model };
}

describe.each(['openai', 'anthropic'])('%s', (api) => {
  test.each([
    ['finished', 'written'],
    ['cut-off', 'failed'],
    ['refused', 'failed'],
  ])('a %s answer counts as %s', async (ending, outcome) => {
    const { server, model } = await connect(api);
    server.write = () => ({ text, ending });
    expect(await model.ask(prompt)).toMatchObject({ outcome });
    expect(server.prompts).toEqual([{ system: prompt.instructions, user: prompt.data }]);
  });

  test('a wrong key is final, and is not repeated from the error', async () => {
    const { model } = await connect(api, { TOCSIN_MODEL_KEY: 'sk-wrong' });
    expect(await model.ask(prompt)).toEqual({
      outcome: 'failed',
      reason: expect.stringMatching(/^HTTP 401: \{"error":\{"message":"wrong [\w-]+: (Bearer )?\*{3}"\}\}$/),
    });
  });

  test('the limit on tokens is sent, and is named when it cuts an answer off', async () => {
    const { server, model } = await connect(api, { TOCSIN_MODEL_MAX_TOKENS: '40000' });
    server.write = () => ({ text: `<think>${'Hmm. '.repeat(60_000)}</think>${text}` });
    expect(await model.ask(prompt)).toMatchObject({ draft: { summary_text: text } });
    expect(server.requests[0].body).toMatch(/"max_(completion_)?tokens":40000,/);
    server.write = () => ({ text: '', ending: 'cut-off' });
    expect((await model.ask(prompt)).reason).toBe('the answer was cut off; TOCSIN_MODEL_MAX_TOKENS is 40000');
  });
});

test.each([
  [{}, ['model', 'max_completion_tokens', 'response_format', 'messages']],
  [{ TOCSIN_MODEL_JSON_MODE: 'false' }, ['model', 'max_completion_tokens', 'messages']],
  [{ TOCSIN_MODEL_MAX_TOKENS_FIELD: 'max_tokens' }, ['model', 'max_tokens', 'response_format', 'messages']],
])('with %j the request has %j', async (changes, fields) => {
  const { server, model } = await connect('openai', changes);
  await model.ask(prompt);
  expect(Object.keys(JSON.parse(server.requests[0].body))).toEqual(fields);
});

test.each([
  ['a 408', { status: 408 }, { outcome: 'retry', afterMs: 0 }],
  ['a 429', { status: 429, headers: { 'retry-after': '30' } }, { outcome: 'retry', afterMs: 30_000 }],
  [
    'a 503 with a date',
    { status: 503, headers: { 'retry-after': 'Mon, 02 Mar 2026 09:01:00 GMT' } },
    { outcome: 'retry', afterMs: 60_000 },
  ],
  ['a 529', { status: 529, headers: { 'retry-after-ms': '250' } }, { outcome: 'retry', afterMs: 250 }],
  [
    'an empty account',
    { status: 429, body: '{"error":{"code":"insufficient_quota"}}' },
    { outcome: 'failed' },
  ],
  ['a redirect', { status: 307, headers: { location: '/v2' } }, { outcome: 'failed', reason: 'HTTP 307' }],
  ['a web page', { status: 200, body: '<p>Welcome to the proxy</p>' }, { outcome: 'failed' }],
  [
    'a flood',
    { status: 200, body: 'x'.repeat(1e6) },
    { outcome: 'failed', reason: 'the answer was too large' },
  ],
])('%s', async (_name, reply, expected) => {
  const { server, model } = await connect('openai');
  server.override = () => reply;
  expect(await model.ask(prompt)).toMatchObject(expected);
});

test('silence ends at the deadline, and is worth a retry', async () => {
  const { server, model } = await connect('openai');
  server.override = () => 'hang';
  expect(await model.ask(prompt, 50)).toEqual({ outcome: 'retry', reason: 'no answer in time', afterMs: 0 });
});
