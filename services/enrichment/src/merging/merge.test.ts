import fc from 'fast-check';
import { resolve, respond } from '../alerts/responses';
import { profileOf } from '../tenants/profiles';
import { fromFinding, fromReadyMade } from './detections';
import { merge, NEW_THREAD } from './merge';

const HOUR = 3_600_000;
const profile = profileOf();

/** Runs steps of one key. A step is a detection, or what a person does to the latest alert; each has its time. */
function play(steps) {
  let thread = NEW_THREAD;
  const alerts = new Map();
  for (const { now, detection, act } of steps) {
    const merged = detection
      ? merge(thread, [...alerts.values()], detection, {
          now,
          profile,
          newId: () => `alert-${alerts.size + 1}`,
        })
      : { thread, versions: [act(alerts.get(thread.latest_alert_id))] };
    thread = merged.thread;
    for (const alert of merged.versions) alerts.set(alert.id, alert);
  }
  return [...alerts.values()];
}

const brief = (alerts) => alerts.map(({ status, occurrence_count }) => `${status} x${occurrence_count}`);
const signal =
  (status) =>
  (at, more = {}, settings = {}) => ({
    now: at,
    detection: fromReadyMade(
      {
        tenant_id: 't',
        type: 'low',
        title: 'Low',
        status,
        timestamp: new Date(at).toISOString(),
        order: at,
        ...more,
      },
      profileOf(settings),
    ),
  });
const [firing, resolved] = [signal('firing'), signal('resolved')];
const found = (at, more = {}) => ({
  now: at,
  detection: fromFinding({
    ...{
      tenant_id: 't',
      key: 'k',
      kind: 'event',
      alert_type: 'e',
      order: at,
      episode: 1,
      at: new Date(at).toISOString(),
      level: 'in_alarm',
      quiet_ms: 100,
    },
    ...{ severity: 'warning', title: 'Many', message: '', observed: String(at), evidence: {}, ...more },
  }),
});
const acknowledged = (now) => ({
  act: (alert) => respond(alert, { action: 'acknowledge', by: 'on call' }, now),
});
const closed = (now) => ({ act: (alert) => resolve(alert, { resolved_by: 'on call' }, now) });
const eleven = Array.from({ length: 11 }, (_, n) => n + 1);

test.each([
  ['repeats merge', [firing(1), firing(2), firing(3)], ['active x3']],
  ['for 24 hours', [firing(0), firing(24 * HOUR - 1), firing(24 * HOUR)], ['active x2', 'active x1']],
  ['up to ten times', eleven.map((at) => firing(at)), ['active x10', 'active x1']],
  [
    'or without a cap',
    eleven.map((at) => firing(at, {}, { merging: { window: '24h', max_occurrences: 0 } })),
    ['active x11'],
  ],
  ['into an acknowledged alert too', [firing(1), acknowledged(2), firing(3)], ['acknowledged x2']],
  [
    'a resolve closes the whole chain',
    [...eleven.map((at) => firing(at)), resolved(20)],
    ['resolved x10', 'resolved x1'],
  ],
  ['firing after a resolve is new', [firing(1), resolved(2), firing(3)], ['resolved x1', 'active x1']],
  ['and after a person has resolved it', [firing(1), closed(2), firing(3)], ['resolved x1', 'active x1']],
  ['an old resolve closes nothing', [firing(3), resolved(2)], ['active x1']],
  ['a resolve alone opens nothing', [resolved(2)], []],
  ['a firing that its resolve overtook is kept, resolved', [resolved(2), firing(1)], ['resolved x1']],
  ['at the same time resolved wins', [firing(1), resolved(1)], ['resolved x1']],
  ['in either order', [resolved(1), firing(1)], ['resolved x1']],
])('ready-made: %s', (_name, steps, expected) => {
  expect(brief(play(steps))).toEqual(expected);
});

test.each([
  ['repeats have no cap', eleven.map((at) => found(at)), ['active x11']],
  ['a later episode is a new alert', [found(1), found(2, { episode: 2 })], ['resolved x1', 'active x1']],
  ['repeats roll into an acknowledged alert', [found(1), acknowledged(10), found(109)], ['acknowledged x2']],
  [
    'until a whole window has passed',
    [found(1), acknowledged(10), found(110)],
    ['acknowledged x1', 'active x1'],
  ],
  [
    'or the condition has cleared',
    [found(1), acknowledged(10), found(11, { episode: 2 })],
    ['resolved x1', 'active x1'],
  ],
  [
    'new events after a resolve open a new one',
    [found(1), closed(10), found(11)],
    ['resolved x1', 'active x1'],
  ],
  [
    'a return that queued behind its own recovery does',
    [found(1), { ...found(2, { level: 'ok' }), now: 10 }, { ...found(3), now: 10 }],
    ['resolved x1', 'active x1'],
  ],
  ['one that was under way does not', [found(1), closed(10), found(9)], ['resolved x2']],
  [
    'ok resolves the acknowledged and the new',
    [found(1), acknowledged(2), found(200), found(300, { level: 'ok' })],
    ['resolved x1', 'resolved x1'],
  ],
])('findings: %s', (_name, steps, expected) => {
  expect(brief(play(steps))).toEqual(expected);
});

test('a new episode supersedes every open alert of the one before', () => {
  expect(play([found(1), acknowledged(2), found(200), found(300, { episode: 2 })])).toMatchObject([
    { status: 'resolved', outcome: 'superseded', resolved_by: null, next_alert_id: 'alert-2' },
    { status: 'resolved', outcome: 'superseded', resolved_by: null, next_alert_id: 'alert-3' },
    { status: 'active', outcome: null, previous_alert_id: 'alert-2' },
  ]);
});

test('a late finding counts but does not take the value back', () => {
  expect(play([found(58), found(50)])).toMatchObject([{ observed: '58', occurrence_count: 2 }]);
});

test('the eleventh occurrence is chained to the alert before it', () => {
  expect(play(eleven.map((at) => firing(at))).map((alert) => alert.previous_alert_id)).toEqual([
    null,
    'alert-1',
  ]);
});

test('a higher level escalates and needs acknowledging again; a lower one lowers nothing', () => {
  const steps = [
    firing(1),
    acknowledged(2),
    firing(3, { severity: 'critical' }),
    firing(4, { severity: 'info' }),
  ];
  expect(play(steps)).toMatchObject([
    {
      status: 'active',
      acknowledged_at: null,
      escalation_count: 1,
      severity: 'critical',
      priority_level: 'critical',
    },
  ]);
});

test('a warning that becomes an alarm escalates once, even at the same priority', () => {
  const levels = ['warning', 'in_alarm', 'warning', 'in_alarm'];
  expect(play(levels.map((level, at) => found(at, { level, severity: 'info' })))).toMatchObject([
    { escalation_count: 1 },
  ]);
});

test('and does so after it has escalated for another reason', () => {
  const steps = [
    found(1, { level: 'warning' }),
    found(2, { level: 'warning', severity: 'critical' }),
    found(3, { severity: 'critical' }),
  ];
  expect(play(steps)).toMatchObject([{ escalation_count: 2 }]);
});

test('in any order of arrival, an alert is open at the end only if the newest signal is firing', () => {
  const histories = fc.uniqueArray(fc.tuple(fc.nat(1000), fc.boolean()), {
    minLength: 1,
    maxLength: 12,
    selector: ([at]) => at,
  });
  const property = fc.property(histories, (history) => {
    const alerts = play(history.map(([at, fires]) => (fires ? firing(at) : resolved(at))));
    const [, newestFires] = history.toSorted((a, b) => b[0] - a[0])[0];
    expect(alerts.some(({ status }) => status === 'active')).toBe(newestFires);
    expect(alerts.reduce((sum, alert) => sum + alert.occurrence_count, 0)).toBe(
      history.filter(([, fires]) => fires).length,
    );
  });
  fc.assert(property, { seed: 7, numRuns: 500 });
});

const hours = (...times) => times.map((time) => time * HOUR);

test('three stock warnings in four hours are one alert that shows the fall', () => {
  const warning = (at, n) => firing(at, { entity_id: 'flour', metadata: { value: 50 - 5 * n } });
  const [alert, ...others] = play(hours(8, 10, 12).map(warning));
  expect(others).toEqual([]);
  expect(alert).toMatchObject({
    ...{ occurrence_count: 3, last_detected_at: '1970-01-01T12:00:00.000Z' },
    trend_context: { direction: 'falling', change_percent: '-20.0' },
    metadata: { value: 40, duplicates: [{ context: { value: 45 } }, { context: { value: 40 } }] },
  });
  expect(alert.trend_context.points.map(({ value }) => value)).toEqual(['50', '45', '40']);
  expect(alert.timeline.map(({ type, occurrence_count }) => [type, occurrence_count])).toEqual([
    ['opened', undefined],
    ['repeated', 3],
  ]);
});

test('an overdue delivery reported hourly is one critical alert', () => {
  const overdue = (at) => firing(at, { entity_id: 'PO-2025-043', severity: 'critical' });
  expect(play(hours(14.5, 15.5, 16.5).map(overdue))).toMatchObject([
    { occurrence_count: 3, priority_level: 'critical', escalation_count: 0 },
  ]);
});

test('metadata that keeps growing starts again from the newest', () => {
  const [{ metadata }] = play(
    [1, 2, 3, 4].map((at) => firing(at, { metadata: { [at]: 'x'.repeat(200_000) } })),
  );
  expect([1, 2, 3, 4].filter((at) => at in metadata)).toEqual([3, 4]);
  expect(metadata.duplicates).toHaveLength(3);
});

const carrying = (at, action) =>
  firing(at, { severity: 'critical', metadata: { orchestrator_context: action } });
const ordered = { action_id: 'a1', action_type: 'order' };

test.each([
  ['an action that handles it lowers the score', [carrying(1), carrying(2, ordered)], 84, 0],
  ['a failed one does not', [carrying(1), carrying(2, { ...ordered, status: 'failed' })], 90, 0],
  ['a repeat that no longer says so escalates', [carrying(1, ordered), carrying(2)], 90, 1],
])('%s', (_name, steps, priority_score, escalation_count) => {
  expect(play(steps)).toMatchObject([{ priority_score, escalation_count }]);
});
