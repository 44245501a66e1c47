import { Batch } from './batch';

test('reads a field once, and only when asked', () => {
  const read = jest.fn(() => 'eu');
  const batch = new Batch([Object.defineProperty({}, 'region', { get: read })]);
  batch.select('other', () => true, [0]);
  expect(read).not.toHaveBeenCalled();
  batch.select('region', () => true, [0]);
  batch.select('region', () => false, [0]);
  expect(read).toHaveBeenCalledTimes(1);
});

test('tests each distinct value once', () => {
  const isEu = jest.fn((value) => value.text === 'eu');
  const batch = new Batch([{ region: 'eu' }, { region: 'us' }, {}, { region: ['us', 'eu'] }]);
  expect(batch.select('region', isEu, batch.positions)).toEqual([0, 3]);
  expect(isEu).toHaveBeenCalledTimes(2);
});

test('finds values that are too long for the dictionary', () => {
  const message = 'a'.repeat(20_000);
  const batch = new Batch([{ message }, { message: 'b' }, { message }]);
  expect(batch.select('message', (value) => value.text === message, batch.positions)).toEqual([0, 2]);
});
