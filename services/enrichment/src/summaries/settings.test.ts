import { readSettings } from '@tocsin/runtime';
import { summarySettings } from './settings';

const model = { TOCSIN_MODEL_URL: 'http://127.0.0.1:8080/v1', TOCSIN_MODEL_NAME: 'small' };

test('a URL and a name are enough', () => {
  expect(readSettings(summarySettings, model)).toEqual({
    ...model,
    TOCSIN_MODEL_API: 'openai',
    TOCSIN_MODEL_MAX_TOKENS: 2048,
    TOCSIN_MODEL_MAX_TOKENS_FIELD: 'max_completion_tokens',
    TOCSIN_MODEL_JSON_MODE: true,
    TOCSIN_MODEL_DEADLINE: 20_000,
    TOCSIN_MODEL_DAILY_BUDGET: 200,
  });
});

test.each([
  [{ TOCSIN_MODEL_NAME: '' }, 'TOCSIN_MODEL_NAME: is required with TOCSIN_MODEL_URL'],
  [{ TOCSIN_MODEL_URL: '' }, 'TOCSIN_MODEL_URL: is required with TOCSIN_MODEL_NAME'],
  [{ TOCSIN_MODEL_API: 'anthropic' }, 'TOCSIN_MODEL_KEY: is required with the anthropic API'],
  [
    { TOCSIN_MODEL_URL: 'localhost' },
    'TOCSIN_MODEL_URL: must be a URL such as https://models.example.com/v1',
  ],
  [
    { TOCSIN_MODEL_URL: 'http://a:b@127.0.0.1' },
    'TOCSIN_MODEL_URL: must not hold credentials; use TOCSIN_MODEL_KEY',
  ],
  [{ TOCSIN_MODEL_KEY: 'two words' }, 'TOCSIN_MODEL_KEY: must be ASCII without spaces'],
  [{ TOCSIN_MODEL_DEADLINE: '1h' }, 'TOCSIN_MODEL_DEADLINE: must be at most 10m'],
  [
    { TOCSIN_MODEL_DAILY_BUDGET: '0' },
    'TOCSIN_MODEL_DAILY_BUDGET: must be a number of calls from 1 to 1000000',
  ],
])('%j stops the start', (changes, reason) => {
  expect(() => readSettings(summarySettings, { ...model, ...changes })).toThrow(
    new Error(`bad setting ${reason}`),
  );
});
