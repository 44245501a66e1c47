import { ruleInput } from '@tocsin/contracts';
import { asKind, blankDraft, bodyOf, conditionOf, draftOf, hasAnySet } from './draft';

const common = {
  name: ' Odd ',
  description: 'Two\nlines',
  severity: 'urgent',
  enabled: false,
  channels: ['a', 'b'],
  title: '{{subject}} is down',
  message: '{{host}}',
  labels: { team: 'a b', empty: '' },
  runbook_url: 'https://example.com/runbook',
};
const windowed = {
  ...{ group_by: ['host', 'a,b'], aggregate: 'sum', field: 'took_ms', operator: '<', window: '5m' },
  ...{ warn_threshold: '6', recover_threshold: '7.0', for: '2m', keep_firing_for: '3m', auto_resolve: false },
  ...{ subjects: [['db-1', 'Paris, TX']], forget_after: '2d', max_delay: '2h', threshold: '5' },
};
const event = { kind: 'event', name: 'E', event_type: 'ping', threshold: '5', window: '5m' };
const log = { kind: 'log', name: 'L', query: 'error' };
const metric = { kind: 'metric', name: 'M', metric_key: 'spend', operator: '>', threshold: '1.50' };
const audience = { ...metric, metric_key: 'demo_clicks', dimension: 'age', key: '18-24' };
const quota = { ...event, window: null, period: 'month', time_zone: 'Europe/Berlin' };

const FULL = [
  { ...event, ...common, ...windowed, query: 'code:>=500', filters: { 'a b': ' 404 ', code: 'x' } },
  { ...log, ...common, ...windowed, interval: '5s', max_age: '1h', time_zone: 'Asia/Tokyo' },
  {
    ...log,
    ...common,
    index: 'a-*,-a-b',
    interval: '5s',
    threshold: '3',
    group_by: ['host', 'a,b'],
    max_age: '1h',
    // The form hides these from a rule with runs.
    ...{ aggregate: 'count', operator: '>=', auto_resolve: true, time_zone: 'Asia/Tokyo' },
  },
  {
    ...audience,
    ...common,
    scope: 'workspace',
    client: 'C',
    platform: 'meta',
    campaign: 'S',
    ad_set: 'L',
    ad: 'B',
    currency: 'EUR',
    aggregate: 'max',
    operator: '==',
    window: '3d',
    on_no_data: 'zero',
    clamp_to_upload: true,
    interval: '2h',
    scheduled_hours: { start: '22:00', end: '06:00' },
    applies_to: 'all_tenants',
    time_zone: 'Asia/Tokyo',
  },
];
const PLAIN = [
  event,
  { ...event, scope: 'asset', operator: '<', subjects: ['a1'] },
  { ...event, applies_to: 'all_tenants' },
  log,
  { ...log, period: 'week' },
  metric,
  { ...quota, window: undefined },
  { ...log, group_by: 'host', description: null },
];

test.each([...FULL, ...PLAIN])(
  'an edit of its threshold leaves the rest of a $kind rule as it was: %#',
  (input) => {
    const rule = ruleInput.parse(input);
    const stored = { ...rule, id: 'r1', tenant_id: 'acme', run_count: 4 };
    expect(bodyOf({ ...draftOf(stored), threshold: ' 4 ' }, stored)).toEqual({ ...rule, threshold: '4' });
  },
);

test.each([
  ['a period takes the place of the window', event, { period: 'day' }, { period: 'day', window: undefined }],
  [
    'a window drops the zone',
    quota,
    { period: '', window: '1h' },
    { period: undefined, time_zone: undefined, window: '1h' },
  ],
  [
    'a plain figure drops the audience',
    audience,
    { metric_key: 'clicks' },
    { metric_key: 'clicks', dimension: undefined, key: undefined },
  ],
  [
    "a window takes the place of a log rule's runs",
    log,
    { period: '' },
    { window: '15m', aggregate: 'count', operator: '>=', auto_resolve: true, interval: undefined },
  ],
  [
    'runs drop all that needs a window',
    { ...log, window: '5m', aggregate: 'max', field: 'bytes', for: '1m' },
    { period: 'runs' },
    { window: undefined, aggregate: undefined, field: undefined, for: undefined },
  ],
  [
    'a count drops the field',
    { ...event, ...windowed },
    { aggregate: 'count' },
    { aggregate: 'count', field: undefined },
  ],
  [
    'a subject keeps its comma when another is added',
    { ...event, ...windowed },
    { subjects: 'db-1, Paris, TX\n\n db-2,Rome ' },
    { subjects: [...windowed.subjects, ['db-2', 'Rome']] },
  ],
  [
    'a subject of one field is not split',
    { ...event, scope: 'city' },
    { subjects: 'Paris, TX' },
    { subjects: ['Paris, TX'] },
  ],
  [
    'emptied hours are left out',
    { ...metric, scheduled_hours: { start: '08:00', end: '18:00' } },
    { scheduled_hours: { start: '', end: '' } },
    { scheduled_hours: undefined },
  ],
  ['emptied text is left out', { ...event, for: '1m' }, { for: ' ' }, { for: undefined }],
  ['so is an emptied grouping', { ...log, group_by: 'host' }, { group_by: [] }, { group_by: undefined }],
  [
    'a blank filter is no filter',
    event,
    {
      filters: [
        { key: '', value: '' },
        { key: 'a ', value: '1' },
      ],
    },
    { filters: { a: '1' } },
  ],
  [
    'half a filter is sent, to be refused',
    event,
    { filters: [{ key: '', value: '1' }] },
    { filters: { '': '1' } },
  ],
])('%s', (_name, input, edits, changes) => {
  const rule = ruleInput.parse(input);
  expect(bodyOf({ ...draftOf(rule), ...edits }, rule)).toEqual({ ...rule, ...changes });
});

test.each([
  ['event', { event_type: 'ping' }],
  ['log', { query: 'error' }],
  ['metric', {}],
])('a new %s rule needs a name and %j, whatever kind it was before', (kind, typed) => {
  const before = {
    ...blankDraft('metric'),
    name: 'Kept',
    aggregate: 'weighted',
    window: 'soon',
    for: 'ever',
  };
  const draft = { ...asKind(before, kind), ...typed };
  expect(ruleInput.parse(bodyOf(draft))).toMatchObject({ kind, name: 'Kept', ...typed });
});

test('wording is no part of the condition', () => {
  const draft = draftOf(ruleInput.parse(log));
  expect(
    conditionOf({ ...draft, ...common, applies_to: 'all_tenants', labels: [{ key: 'a', value: 'b' }] }),
  ).toEqual({
    applies_to: 'all_tenants',
    kind: 'log',
    query: 'error',
    index: '*',
    threshold: '1',
    interval: '60s',
  });
});

test('a rare field that is in use is noticed', () => {
  const drafts = [event, FULL[0]].map((rule) => draftOf(ruleInput.parse(rule)));
  expect(drafts.map((draft) => hasAnySet(draft, ['filters', 'for']))).toEqual([false, true]);
});
