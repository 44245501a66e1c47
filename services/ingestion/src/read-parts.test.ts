import { LIMITS } from '@tocsin/contracts';
import { balances } from './kinds/balances';
import { events } from './kinds/events';
import { logs } from './kinds/logs';
import { readParts } from './read-parts';

async function countParts(kind, body, more) {
  const origin = { contentType: '', options: {}, tenant: 'acme', now: 0, ...more };
  const counts = [];
  for await (const { pieces } of readParts(kind, Buffer.from(body), origin)) counts.push(pieces.length);
  return counts;
}

const tooMany = `[${'{},'.repeat(LIMITS.bodyItems + 1)}{}]`;

test('a body within the limits is one part', async () => {
  expect(await countParts(logs, `${'x'.repeat(1000)}\n`.repeat(2000))).toEqual([2000]);
});

test.each([
  ['log entries', logs],
  ['events', events],
])('too many %s are read in parts', async (_name, kind) => {
  expect(await countParts(kind, tooMany)).toEqual([50_002, 50_000]);
});

test('too many balances are refused', async () => {
  await expect(countParts(balances(), tooMany)).rejects.toThrow('at most 100,000 items');
});

test('the data of one CloudEvent is never parted', async () => {
  const data = `[${'{"a":[]},'.repeat(LIMITS.bodyValues / 3)}{},{}]`;
  await expect(countParts(events, data, { headers: { 'ce-id': '1' } })).rejects.toThrow('JSON values');
});
