import fc from 'fast-check';
import { brief, HOUR, person, play } from '../../test/merging';
import { fromFinding, fromReadyMade } from './detections';

const signal =
  (status) =>
  (at, more = {}) => ({
    now: at,
    detect: (profile) =>
      fromReadyMade(
        {
          tenant_id: 't',
          type: 'low',
          title: 'Low',
          status,
          timestamp: new Date(at).toISOString(),
          order: at,
          ...more,
        },
        profile,
      ),
  });
const [firing, resolved] = [signal('firing'), signal('resolved')];
const found = (at, more = {}) => ({
  now: at,
  detect: () =>
    fromFinding({
      ...{
        tenant_id: 't',
        key: 'k',
        kind: 'event',
        alert_type: 'e',
        order: at,
        episode: 1,
        at: new Date(at).toISOString(),
        level: 'in_alarm',
      },
      ...{ severity: 'warning', title: 'Many', message: '', observed: String(at), evidence: {}, ...more },
    }),
});
const acknowledged = (now) => person(now, { action: 'acknowledge' });
const closed = (now) => person(now, { action: 'resolve' });
const [billing, search] = [{ service: 'billing' }, { service: 'search' }];
const eleven = Array.from({ length: 11 }, (_, n) => n + 1);

test.each([
  ['repeats merge', [firing(1), firing(2), firing(3)], ['active x3']],
  ['without a cap', eleven.map((at) => firing(at)), ['active x11']],
  ['for as long as they keep coming', [0, 23, 46, 69].map((at) => firing(at * HOUR)), ['active x4']],
  [
    'but not after 24 hours without one',
    [firing(0), firing(1), firing(24 * HOUR + 1)],
    ['active x2', 'active x1'],
  ],
  [
    'a resolve closes both',
    [firing(0), firing(24 * HOUR), resolved(25 * HOUR)],
    ['resolved x1', 'resolved x1'],
  ],
  ['into an acknowledged alert too', [firing(1), acknowledged(2), firing(3)], ['acknowledged x2']],
  [
    'each service has its own',
    [firing(1, billing), firing(2, search), firing(3, billing)],
    ['active x2', 'active x1'],
  ],
  [
    'and resolves only that',
    [firing(1, billing), firing(2, search), resolved(3, search)],
    ['active x1', 'resolved x1'],
  ],
  ['and orders only that', [resolved(5, search), firing(1, billing)], ['active x1']],
  [
    'a resolve without one is for all',
    [firing(1, billing), firing(2, search), resolved(3)],
    ['resolved x1', 'resolved x1'],
  ],
  [
    'that fired before it',
    [firing(1, billing), firing(4, search), resolved(3)],
    ['resolved x1', 'active x1'],
  ],
  ['in any order', [resolved(3), firing(1, billing), firing(4, search)], ['resolved x1', 'active x1']],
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
  [
    'an acknowledgement lasts for the episode',
    [found(1), acknowledged(10), found(99 * HOUR)],
    ['acknowledged x2'],
  ],
  ['and no longer', [found(1), acknowledged(10), found(11, { episode: 2 })], ['resolved x1', 'active x1']],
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
  ['ok resolves it', [found(1), acknowledged(2), found(300, { level: 'ok' })], ['resolved x1']],
])('findings: %s', (_name, steps, expected) => {
  expect(brief(play(steps))).toEqual(expected);
});

test('a new episode supersedes the alert of the one before', () => {
  expect(play([found(1), acknowledged(2), found(300, { episode: 2 })])).toMatchObject([
    { status: 'resolved', outcome: 'superseded', resolved_by: null, next_alert_id: 'alert-2' },
    { status: 'active', outcome: null, previous_alert_id: 'alert-1' },
  ]);
});

test('a fingerprint of its own stands for the service, the type and the entity', () => {
  const own = { fingerprint: 'f' };
  const steps = [
    firing(1, { ...own, ...billing }),
    firing(2, { ...own, type: 'other' }),
    firing(3),
    resolved(4, own),
  ];
  expect(brief(play(steps))).toEqual(['resolved x2', 'active x1']);
});

test('each service keeps one thread of its own', () => {
  const steps = [firing(1, billing), firing(2, search), resolved(3), firing(4, search), firing(5, billing)];
  const [first, second, third, fourth] = play(steps).map(({ thread_id }) => thread_id);
  expect([first === fourth, second === third, first === second]).toEqual([true, true, false]);
});

test('a late finding counts but does not take the value back', () => {
  expect(play([found(58), found(50)])).toMatchObject([{ observed: '58', occurrence_count: 2 }]);
});

describe('with a cap', () => {
  const capped = (steps) => play(steps, { merging: { window: '24h', max_occurrences: 2 } });

  test('the next alert takes on what people have done', () => {
    const until = '1970-01-02T00:00:00.000Z';
    const answers = [
      person(2, { action: 'acknowledge', until }),
      person(2, { action: 'assign', assignee: 'db' }),
    ];
    const steps = [firing(1, { severity: 'high' }), ...answers, ...[3, 4, 5, 6].map((at) => firing(at))];
    const inherited = {
      ...{ status: 'acknowledged', snoozed_until: until, assigned_to: 'db' },
      ...{
        severity: 'high',
        priority_level: 'important',
        escalation_count: 0,
        continues_alert_id: 'alert-1',
      },
    };
    expect(capped(steps)).toMatchObject([
      { occurrence_count: 2, continues_alert_id: null, next_alert_id: 'alert-2', is_continued: true },
      { occurrence_count: 2, previous_alert_id: 'alert-1', ...inherited },
      { occurrence_count: 1, previous_alert_id: 'alert-2', ...inherited },
    ]);
  });

  test('an occurrence that is worse is still told', () => {
    expect(capped([firing(1), firing(2), firing(3, { severity: 'critical' })])).toMatchObject([
      { occurrence_count: 3, escalation_count: 1 },
    ]);
  });

  test('a resolve closes them all, and what follows is a new episode', () => {
    expect(capped([firing(1), firing(2), firing(3), resolved(4), firing(5)])).toMatchObject([
      { status: 'resolved' },
      { status: 'resolved' },
      { status: 'active', continues_alert_id: null },
    ]);
  });
});

test('a worse severity escalates within a level too, and the label follows it', () => {
  const steps = ['urgent', 'critical', 'urgent'].map((severity, at) => firing(at, { severity }));
  expect(play(steps)).toMatchObject([{ escalation_count: 1, labels: { severity: 'critical' } }]);
});

test('a repeat does not move the time at which an alert is to be sent', () => {
  expect(
    play([firing(2 * HOUR, { severity: 'high' }), firing(23 * HOUR, { severity: 'high' })]),
  ).toMatchObject([{ timing_decision: 'schedule_later', scheduled_send_time: '1970-01-01T06:00:00.000Z' }]);
});

const high = (at, metadata) => firing(at, { severity: 'high', metadata });
const hoursPass = (...times) => times.map((time) => ({ now: time * HOUR }));
const deadlineAt = (time) => ({ deadline: new Date(time * HOUR).toISOString().replace('1970', '2000') });
const Y2000 = Date.UTC(2000, 0) / HOUR;

test.each([
  ['age escalates an alert that nobody has answered', [high(0), ...hoursPass(49, 73)], 'active', 90, 1],
  [
    'but not an acknowledged one',
    [high(0), acknowledged(1), ...hoursPass(49, 73), high(23 * HOUR)],
    'acknowledged',
    70,
    0,
  ],
  [
    'which keeps the boost that it had',
    [high(0), ...hoursPass(49), acknowledged(50 * HOUR), ...hoursPass(73)],
    'acknowledged',
    80,
    0,
  ],
  [
    'nor one whose acknowledgement was undone',
    [high(0), acknowledged(1), person(2, { action: 'unacknowledge' }), ...hoursPass(73)],
    'active',
    70,
    0,
  ],
])('%s', (_name, steps, status, priority_score, escalation_count) => {
  expect(play(steps)).toMatchObject([{ status, priority_score, escalation_count }]);
});

test.each([
  ['that is still far leaves', 40, 15, 'acknowledged'],
  ['that comes near ends', 40, 16, 'active'],
  ['that was already near leaves', 5, 1, 'acknowledged'],
])('a deadline %s the acknowledgement of a critical alert', (_name, deadline, later, status) => {
  const opening = firing(Y2000 * HOUR, { severity: 'critical', metadata: deadlineAt(deadline) });
  expect(play([opening, acknowledged(Y2000 * HOUR), ...hoursPass(Y2000 + later)])).toMatchObject([
    { status },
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
