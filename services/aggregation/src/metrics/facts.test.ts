import { factOf, lineageOf } from './facts';
import { advance } from './uploads';

const row = (fields) => ({
  tenant_id: 't',
  client: 'c',
  platform: 'meta',
  metric_date: '2026-03-02',
  ...fields,
});
const entityOf = (fields) => lineageOf(row(fields), new Date(0)).at(-1);

test.each([
  ['a renamed id', { campaign_id: '1', campaign: 'Old' }, { campaign_id: '1', campaign: 'New' }, true],
  ['one name under two ids', { ad_id: '1', ad: 'Blue' }, { ad_id: '2', ad: 'Blue' }, false],
  ['one name under two parents', { campaign: 'A', ad: 'Blue' }, { campaign: 'B', ad: 'Blue' }, false],
  ['one name on two platforms', { campaign: 'A' }, { campaign: 'A', platform: 'google' }, false],
  ['one name at two levels', { campaign: 'A' }, { ad: 'A' }, false],
])('%s', (_name, one, other, isSame) => {
  expect(entityOf(one).key === entityOf(other).key).toBe(isSame);
});

test.each([
  [{ spend: '1', impressions: '400', clicks: '3' }, ['0.75', '0.3333333333333333', '2.5', undefined]],
  [
    { spend: '1', impressions: '0', clicks: '0.0', conversions: '4' },
    [undefined, undefined, undefined, '0.25'],
  ],
  [{ ctr: '9', impressions: '100', clicks: '1' }, ['9', undefined, undefined, undefined]],
])('the ratios of %j', (figures, expected) => {
  const { ctr, cpc, cpm, cpa } = factOf(row(figures), entityOf({}));
  expect([ctr, cpc, cpm, cpa]).toEqual(expected);
});

test('an upload is whole with its last row, and has a range for each client', () => {
  const of = (client, day) => row({ client, metric_date: `2026-03-0${day}`, upload_rows: 4 });
  const half = advance(null, [of('a', 2), of('b', 5)]);
  expect(half.missing).toBe(2);
  expect(advance(half, [of('a', 3), of('a', 1)])).toMatchObject({
    missing: 0,
    sources: [
      {
        client: 'a',
        first_date: '2026-03-01',
        last_date: '2026-03-03',
        days: ['2026-03-01', '2026-03-02', '2026-03-03'],
        daily_count: 3,
      },
      { client: 'b', first_date: '2026-03-05', last_date: '2026-03-05' },
    ],
  });
});
