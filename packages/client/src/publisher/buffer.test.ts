import { SendBuffer } from './buffer';

test.each([
  [
    'log',
    [
      [1200, 2],
      [2000, 1],
      [600_000, 1],
    ],
  ],
  ['event', [[1200, 4]]],
])('%s items that have waited are sent with the time of their call', async (kind, expected) => {
  const sent = [];
  const send = async ({ createdAt, body }) => (sent.push([createdAt, JSON.parse(body).length]), []);
  const buffer = new SendBuffer({ send }, new AbortController().signal, () => {});
  const item = { json: '{}', bytes: 2 };
  await Promise.all(
    [1200, 1999, 2000, 600_000].map(
      (createdAt) => new Promise((settle) => buffer.add({ kind, route: '' }, { item, createdAt, settle })),
    ),
  );
  expect(sent).toEqual(expected);
});
