import { nameTallies } from './tallies';

test.each([
  [
    { source: { web: 1 }, region: { eu: 2 } },
    { sources: { web: 1 }, region: { eu: 2 } },
  ],
  [
    { source: { web: 1 }, sources: { two: 2 } },
    { source: { web: 1 }, sources: { two: 2 } },
  ],
])('%j is shown as %j', (tallies, shown) => {
  expect(nameTallies(tallies)).toEqual(shown);
});
