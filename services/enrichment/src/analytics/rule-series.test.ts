import { chooseBucketMinutes } from './rule-series';

test.each([
  [null, 5],
  ['1s', 5],
  ['60s', 5],
  ['119s', 5],
  ['2m', 15],
  ['269s', 15],
  ['270s', 30],
  ['539s', 30],
  ['9m', 60],
  ['3600s', 60],
])('the interval %s has buckets of %d minutes', (interval, minutes) => {
  expect(chooseBucketMinutes(interval)).toBe(minutes);
});
