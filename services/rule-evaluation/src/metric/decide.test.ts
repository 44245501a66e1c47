import { decideDay, judge, measureOf, narrowedTo, selectionOf } from './decide';

const rule = { metric_key: 'spend', operator: '>', threshold: '0.3', on_no_data: 'skip', window: '7d' };

test.each([
  ['>', [false, false, true]],
  ['>=', [false, true, true]],
  ['<', [true, false, false]],
  ['<=', [true, true, false]],
  ['==', [false, true, false]],
  ['!=', [true, false, true]],
])('%s, a hair below, at and above the threshold', (operator, expected) => {
  const values = ['0.29999999999999999999', '0.30', '0.30000000000000000001'];
  expect(values.map((value) => judge({ ...rule, operator }, value, []).result === 'TRIGGERED')).toEqual(
    expected,
  );
});

test.each([
  ['no data is skipped', {}, null, [], { result: 'SKIP', error_code: 'DATA_ABSENT_EXPECTED' }],
  ['zero is a value', { operator: '<' }, '0', [], { result: 'TRIGGERED', value: '0' }],
  ['no data as zero', { operator: '<', on_no_data: 'zero' }, null, [], { result: 'TRIGGERED', value: '0' }],
  ['zero need not hold', { on_no_data: 'zero' }, null, [], { result: 'PASSED' }],
  ['no data as an alert', { on_no_data: 'alert' }, null, [], { result: 'TRIGGERED', value: null }],
  ['money in two currencies', {}, '5', ['EUR', 'USD'], { result: 'SKIP', error_code: 'MIXED_CURRENCIES' }],
  ['a price in two currencies', { metric_key: 'cpc' }, '5', ['EUR', 'USD'], { result: 'SKIP' }],
  ['a count in two currencies', { metric_key: 'demo_clicks' }, '5', ['EUR', 'USD'], { result: 'TRIGGERED' }],
])('%s', (_name, fields, value, currencies, verdict) => {
  expect(judge({ ...rule, ...fields }, value, currencies)).toMatchObject(verdict);
});

test.each([
  ['demo_spend', undefined, { figure: 'spend', aggregate: 'sum' }],
  ['cpa', undefined, { figure: 'cpa', aggregate: 'avg' }],
  ['cpa', 'max', { figure: 'cpa', aggregate: 'max' }],
])('%s with the aggregate %s', (metric_key, aggregate, measure) => {
  expect(measureOf({ metric_key, aggregate })).toEqual(measure);
});

const upload = { from: '2024-03-02', to: '2024-03-03' };

test.each([
  [{}, {}, ['2026-02-24', '2026-03-02']],
  [{ window: '1d', time_zone: 'Pacific/Auckland' }, {}, ['2026-03-03', '2026-03-03']],
  [{}, upload, ['2024-02-26', '2024-03-03']],
  [{ clamp_to_upload: true }, upload, ['2024-03-02', '2024-03-03']],
  [{ clamp_to_upload: true, window: '1d' }, upload, ['2024-03-03', '2024-03-03']],
])('a rule with %j, run on %j, reads %j', (fields, days, expected) => {
  const { from, to } = selectionOf({ ...rule, ...fields }, days, Date.parse('2026-03-02T12:00:00Z'));
  expect([from, to]).toEqual(expected);
});

test.each([
  ['an upload is read alone', 'shop', {}, ['client', 'ad'], 'shop'],
  ['the tenant adds up every client', 'shop', {}, ['campaign', 'tenant'], undefined],
  ["a named campaign may be another client's", 'shop', { campaign: 'Sale' }, ['campaign'], undefined],
  ['a run without an upload reads all', undefined, {}, ['campaign'], undefined],
  ["such a run keeps the rule's client", undefined, { client: 'cafe' }, ['campaign'], 'cafe'],
])('%s', (_name, uploader, selection, scopes, client) => {
  expect(narrowedTo(uploader, selection, scopes).client).toBe(client);
});

const DAY = { from: '2026-02-24', to: '2026-03-02' };
const low = { operator: '<', threshold: '10' };

test.each([
  ['a day crosses', {}, '5', {}, {}, [], 'TRIGGERED'],
  [
    'the schedule waits for its rows',
    {},
    '5',
    { last_dates: ['2026-03-01'] },
    { isScheduled: true },
    [],
    'SKIP',
  ],
  ['also below a threshold', low, '5', { last_dates: ['2026-03-01'] }, { isScheduled: true }, [], 'SKIP'],
  [
    'unless no rows mean zero',
    { ...low, on_no_data: 'zero' },
    '5',
    { last_dates: ['2026-03-01'] },
    { isScheduled: true },
    [],
    'TRIGGERED',
  ],
  [
    'an earlier day needs a whole window to be low',
    low,
    '5',
    { first_date: '2026-02-25' },
    { isEarlier: true },
    [],
    'SKIP',
  ],
  ['as here', low, '5', {}, { isEarlier: true }, [], 'TRIGGERED'],
  ['but not to be high', {}, '5', { first_date: '2026-02-25' }, { isEarlier: true }, [], 'TRIGGERED'],
  ['the same day is corrected', {}, '0', {}, {}, ['2026-03-01', '2026-03-02'], 'corrected'],
  ['a later day passes', {}, '0', {}, {}, ['2026-03-01'], 'passed'],
  ['an earlier day ends nothing', {}, '0', {}, {}, ['2026-03-03'], 'PASSED'],
  ['one day may be missing', {}, null, { last_dates: [null] }, { isReported: true }, ['2026-03-01'], 'SKIP'],
  ['two may not', {}, null, { last_dates: [null] }, { isReported: true }, ['2026-02-28'], 'left_out'],
  ['unless nobody has reported them', {}, null, { last_dates: [null] }, {}, ['2026-02-28'], 'SKIP'],
])('%s', (_name, fields, value, more, occasion, openDays, expected) => {
  const reading = { values: [value], currencies: [], last_dates: [DAY.to], first_date: DAY.from, ...more };
  const { verdict, ending } = decideDay({ ...rule, ...fields }, reading, { ...DAY, ...occasion }, openDays);
  expect(ending ?? verdict.result).toBe(expected);
});
