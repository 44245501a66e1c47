import { person, play } from '../../test/merging';
import { fromFinding } from './detections';

const found = (order, fields) => ({
  now: order,
  detect: () =>
    fromFinding({
      ...{ tenant_id: 't', rule_id: 'r', subject: 's', scope: 'index', alert_type: 'a', severity: 'high' },
      ...{ order, episode: 0, at: new Date(order).toISOString(), level: 'in_alarm', observed: '1' },
      ...{ title: 'Many', message: '', evidence: {}, ...fields },
    }),
});
const run = (order, more) => found(order, { kind: 'log', key: `run ${order}`, ...more });
const day = (order, date, more, entity) =>
  found(order, {
    ...{ kind: 'metric', key: `day ${date}`, alert_id: `day ${date}`, ...more },
    details: { metric_date: `2026-03-0${date}`, ...entity },
  });
const ok = { level: 'ok' };
const corrected = { level: 'ok', outcome: 'corrected' };
const DELETION = { alter: (_states, alerts) => alerts.clear() };

test.each([
  ['each run stays open', [run(1), run(2)], 'active active'],
  ['until one no longer crosses', [run(1), run(2), run(3, ok), run(4)], 'resolved resolved active'],
  ['in any order', [run(4), run(1), run(3, ok), run(2)], 'active resolved resolved'],
  ['and only for its subject', [run(1), run(1, { subject: 'other' }), run(2, ok)], 'resolved active'],
  ['a day is judged again in its one alert', [day(1, 1), day(2, 1, { observed: '2' })], 'active'],
  ['a day that is fine ends the earlier ones', [day(1, 1), day(2, 3), day(3, 2, ok)], 'resolved active'],
  [
    'but not those of a namesake',
    [day(1, 1, {}, { campaign_id: '1' }), day(2, 2, ok, { campaign_id: '2' })],
    'active',
  ],
  ['and the same figures again reopen none', [day(1, 1), day(2, 2, ok), day(3, 1)], 'resolved'],
  [
    'a correction is the outcome of its own day',
    [day(1, 1), day(2, 2), day(3, 2, corrected)],
    'resolved corrected',
  ],
  ['and can be taken back', [day(1, 1), day(2, 1, corrected), day(3, 1)], 'active'],
  [
    'though not by a finding that it overtook',
    [day(1, 1), day(3, 1, corrected), day(2, 1, { observed: '2' })],
    'corrected',
  ],
  ['a resolve by hand stands', [day(1, 1), person(2, { action: 'resolve' }), day(3, 1)], 'resolved'],
  [
    'until the value changes',
    [day(1, 1), person(2, { action: 'resolve' }), day(3, 1, { observed: '2' })],
    'active',
  ],
  ['a deleted day stays deleted', [day(1, 1), DELETION, day(2, 1, { observed: '2' })], ''],
])('%s', (_name, steps, expected) => {
  expect(
    play(steps)
      .map(({ status, outcome }) => outcome ?? status)
      .join(' '),
  ).toBe(expected);
});
