import fc from 'fast-check';
import { minute, Simulation } from '../../test/simulation';

const routed = (...routes) => new Simulation({ routes });
const chat = { channels: ['chat'] };
const step = (after, channel) => ({ after, channels: [channel] });
const untilMorning = {
  priority_level: 'important',
  timing_decision: 'schedule_later',
  scheduled_send_time: minute(60),
};
const forDigest = { timing_decision: 'batch_for_digest', scheduled_send_time: minute(60) };

describe('versions', () => {
  const opened = routed().first('a');
  const repeated = { ...opened, version: 2 };
  const acknowledged = { ...opened, version: 3, status: 'acknowledged', acknowledged_at: 'then' };
  const resolved = { ...acknowledged, version: 4, status: 'resolved', resolved_at: 'later' };
  const told = (versions) => versions.reduce((one, version) => one.take('a', [version]), routed(chat)).sent();

  test.each([
    [[opened, repeated, acknowledged, resolved]],
    [[repeated, opened, resolved, acknowledged]],
    [[resolved, acknowledged, repeated, opened]],
    [[opened, opened, acknowledged, acknowledged, resolved, resolved]],
  ])('order %#: each change is told once and in order', (versions) => {
    expect(told(versions)).toEqual(['0 chat a opened', '0 chat a acknowledged', '0 chat a resolved']);
  });

  test('a reopening is told, even when its resolve has overtaken it', () => {
    const again = { ...opened, version: 6, status: 'resolved', resolved_at: 'again', reopen_count: 1 };
    expect(told([resolved, again]).slice(3)).toEqual(['0 chat a opened', '0 chat a resolved']);
  });

  test('a repeat that arrives as a wait ends does not lose the wait', () => {
    const run = routed({ ...chat, timing: 'smart' }).open('a', untilMorning);
    run.now = Date.parse(minute(61));
    expect(run.change('a', {}).sent()).toEqual(['61 chat a opened']);
  });
});

// prettier-ignore
test.each([
  ['an escalation reaches new channels, which then hear the rest',
    () => routed(chat, { match: { priority_level: 'critical' }, channels: ['pager', 'chat'] }).open('a').escalate('a').resolve('a'),
    ['0 chat a opened', '0 chat a escalated', '0 pager a escalated', '0 chat a resolved', '0 pager a resolved']],
  ['a channel reached by its rule and by a route is told once, and an unknown one is not passed over',
    () => routed(chat).open('a', { channels: ['chat', '__proto__'] }),
    ['0 chat a opened', '0 __proto__ a opened']],
  ['a channel that was told hears an escalation after its route is gone',
    () => routed(chat).open('a').route([]).escalate('a'),
    ['0 chat a opened', '0 chat a escalated']],

  ['smart timing holds until the scheduled time, but not for the channels of the rule',
    () => routed({ channels: ['chat', 'mail'], timing: 'smart' }).open('a', { ...untilMorning, channels: ['mail'] }),
    ['0 mail a opened', '60 chat a opened']],
  ['a held alert that turns critical goes at once, and not again in the morning',
    () => routed({ ...chat, timing: 'smart' }).open('a', untilMorning).at(5).escalate('a'),
    ['5 chat a escalated']],
  ['an escalation short of critical waits for the morning too',
    () => routed({ ...chat, timing: 'smart' }).open('a').at(5).escalate('a', untilMorning),
    ['0 chat a opened', '60 chat a escalated']],
  ['a route that stops holding lets go at once',
    () => routed({ ...chat, timing: 'smart' }).open('a', untilMorning).at(5).route([chat]),
    ['5 chat a opened']],
  ['what is held for the digest goes at its time',
    () => routed({ channels: ['mail', 'pager'], timing: 'smart' }).open('a', forDigest),
    ['60 mail a opened digest', '60 pager a opened']],

  ['reminders go on until it is acknowledged',
    () => routed({ ...chat, repeat: '10m' }).open('a').at(25).acknowledge('a'),
    ['0 chat a opened', '10 chat a opened reminder', '20 chat a opened reminder', '25 chat a acknowledged']],
  ['each step comes once, also to a channel that knows, and its channels hear the end',
    () => routed({ ...chat, escalation: [{ after: '10m', channels: ['pager'] }, { after: '30m', channels: ['chat'] }] }).open('a').at(90).resolve('a'),
    ['0 chat a opened', '10 pager a escalated unanswered', '30 chat a escalated unanswered', '90 chat a resolved', '90 pager a resolved']],
  ['steps count from when the route first sent',
    () => routed({ ...chat, timing: 'smart', escalation: [{ after: '10m', channels: ['pager'] }] }).open('a', untilMorning),
    ['60 chat a opened', '70 pager a escalated unanswered']],
  ['a rise in priority does not put the steps off',
    () => routed({ ...chat, escalation: [{ after: '10m', channels: ['pager'] }] }).open('a').at(9).escalate('a'),
    ['0 chat a opened', '9 chat a escalated', '10 pager a escalated unanswered']],
  ['after an acknowledgement, one starts them again',
    () => routed({ ...chat, escalation: [{ after: '10m', channels: ['pager'] }] }).open('a').acknowledge('a').at(30).escalate('a'),
    ['0 chat a opened', '0 chat a acknowledged', '30 chat a escalated', '40 pager a escalated unanswered']],

  ['undoing an acknowledgement calls again, and starts the steps again',
    () => routed({ ...chat, escalation: [step('10m', 'pager')] }).open('a').acknowledge('a').at(30).unacknowledge('a'),
    ['0 chat a opened', '0 chat a acknowledged', '30 chat a opened unacknowledged', '40 pager a escalated unanswered']],
  ['the step that is left when an earlier one is removed fires at its time',
    () => routed({ ...chat, escalation: [step('10m', 'pager'), step('30m', 'sms')] }).open('a').at(15).route([{ ...chat, escalation: [step('30m', 'sms')] }]),
    ['0 chat a opened', '10 pager a escalated unanswered', '30 sms a escalated unanswered']],
  ['so it does when both are for one channel',
    () => routed({ ...chat, escalation: [step('10m', 'pager'), step('30m', 'pager')] }).open('a').at(15).route([{ ...chat, escalation: [step('30m', 'pager')] }]),
    ['0 chat a opened', '10 pager a escalated unanswered', '30 pager a escalated unanswered']],
  ['a step that is cut short fires at once, and one that has fired does not again',
    () => routed({ ...chat, escalation: [step('2m', 'sms'), step('10m', 'pager')] }).open('a').at(5).route([{ ...chat, escalation: [step('5s', 'sms'), step('10s', 'pager')] }]),
    ['0 chat a opened', '2 sms a escalated unanswered', '5 pager a escalated unanswered']],
  ['a step that is added counts from the first page',
    () => routed(chat).open('a').at(5).route([{ ...chat, escalation: [step('10m', 'pager')] }]),
    ['0 chat a opened', '10 pager a escalated unanswered']],
  ['a child route has its own steps, which count from when it takes the alert',
    () => routed({ ...chat, routes: [{ match: { priority_level: 'critical' }, escalation: [step('10m', 'pager')] }] }).open('a').at(60).escalate('a'),
    ['0 chat a opened', '60 chat a escalated', '70 pager a escalated unanswered']],
  ['or from when its hours begin, whatever its siblings have sent',
    () => routed({ ...chat, routes: [{ continue: true }, { channels: ['mail'], active_hours: [{ start: '01:00', end: '02:00' }], escalation: [step('10m', 'pager')] }] }).open('a'),
    ['0 chat a opened', '60 mail a opened', '70 pager a escalated unanswered']],
  ['an edit that moves an alert within the tree neither repeats a step nor puts one off',
    () => routed({ ...chat, escalation: [step('10m', 'pager'), step('30m', 'sms')] }).open('a').at(15)
      .route([{ ...chat, escalation: [step('10m', 'pager'), step('30m', 'sms')], routes: [{ match: { kind: 'alert' } }] }]),
    ['0 chat a opened', '10 pager a escalated unanswered', '30 sms a escalated unanswered']],
  ['an alert leaves the reminding to one that has taken over',
    () => routed({ ...chat, repeat: '600m' }).open('a').change('a', { next_alert_id: 'a2' }).open('a2'),
    ['0 chat a opened', '0 chat a2 opened', '600 chat a2 opened reminder']],
  ['but not to one that only continues it',
    () => routed({ ...chat, repeat: '600m' }).open('a').change('a', { next_alert_id: 'a2', is_continued: true }).open('a2', { continues_alert_id: 'a' }),
    ['0 chat a opened', '600 chat a opened reminder']],

  ['a repeat that changes which routes match is routed again',
    () => routed({ ...chat, match: { severity: 'critical' } }).open('a', { severity: 'urgent' }).at(3).change('a', { severity: 'critical' }).change('a', {}),
    ['3 chat a opened']],
  ['a new route takes the active alerts, and no others',
    () => routed().open('a').open('b').acknowledge('b').at(3).route([chat]),
    ['3 chat a opened']],
  ['new business hours move a held alert',
    () => routed({ ...chat, timing: 'smart' }).open('a', untilMorning).at(5).change('a', { scheduled_send_time: minute(20) }),
    ['20 chat a opened']],
  ["outside a route's hours an alert and its steps wait",
    () => routed({ ...chat, active_hours: [{ start: '01:00', end: '01:30' }, { start: '03:00', end: '04:00' }], escalation: [step('45m', 'pager')] }).open('a'),
    ['60 chat a opened', '180 pager a escalated unanswered']],
  ['an alert that continues an episode tells nobody until it is worse',
    () => routed(chat).open('a').open('a2', { continues_alert_id: 'a' }).at(5).escalate('a2'),
    ['0 chat a opened', '5 chat a2 escalated']],

  ['what is still active when a silence ends is sent then, and its steps count from there',
    () => new Simulation({ routes: [{ ...chat, escalation: [{ after: '10m', channels: ['pager'] }] }], silences: [{ ends_at: minute(60) }] }).open('a'),
    ['60 chat a opened', '70 pager a escalated unanswered']],
  ['an escalation under a silence is made up for',
    () => new Simulation({ routes: [chat], silences: [{ starts_at: minute(1), ends_at: minute(60) }] }).open('a').at(5).escalate('a'),
    ['0 chat a opened', '60 chat a escalated']],
  ['a silence that starts while a group gathers holds it',
    () => new Simulation({ routes: [{ ...chat, group_wait: '10m' }], silences: [{ starts_at: minute(5), ends_at: minute(60) }] }).open('a'),
    ['60 chat a opened']],
  ['an inhibition needs equal values, and ends with its source',
    () => new Simulation({ routes: [chat], inhibitions: [{ source: { severity: 'critical' }, target: {}, equal: ['subject'] }] })
      .open('a', { severity: 'critical', subject: 'x' }).open('b', { subject: 'x' }).open('c', { subject: 'y' }).open('d').at(5).resolve('a'),
    ['0 chat a opened', '0 chat c opened', '0 chat d opened', '5 chat a resolved', '5 chat b opened']],
  ['two sources do not keep each other quiet',
    () => new Simulation({ routes: [chat], inhibitions: [{ source: { severity: 'critical' }, target: {} }] }).open('a', { severity: 'critical' }).open('b', { severity: 'critical' }),
    ['0 chat a opened', '0 chat b opened']],
  ['with matchers, a label that both lack is equal',
    () => new Simulation({ routes: [chat], inhibitions: [{ source_matchers: ['role=cause'], target_matchers: ['role=effect'], equal: ['host'] }] })
      .open('a', { labels: { role: 'cause' } }).open('b', { labels: { role: 'effect' } }).open('c', { labels: { role: 'effect', host: 'x' } }),
    ['0 chat a opened', '0 chat c opened']],
  ['with matchers, an alert that is on both sides yields only to one that is not',
    () => new Simulation({ routes: [chat], inhibitions: [{ source_matchers: ['level=~"2|3"'], target_matchers: ['level=~"1|2"'] }] })
      .open('a', { labels: { level: '2' } }).open('b', { labels: { level: '2' } }).open('c', { labels: { level: '3' } }).open('d', { labels: { level: '2' } }),
    ['0 chat a opened', '0 chat b opened', '0 chat c opened']],

  ['a webhook has the changes of a balance in place of its alert, but hears what people do',
    () => routed({ channels: ['hook'] }).open('a', { kind: 'balance', level: 'warning' }).acknowledge('a').resolve('a'),
    ['0 hook a acknowledged']],
  ['it has the alert where its route cannot see the changes',
    () => routed({ channels: ['hook'], match: { metadata: { plan: 'gold' } } }).open('a', { kind: 'balance', level: 'warning', metadata: { plan: 'gold' } }).resolve('a'),
    ['0 hook a opened', '0 hook a resolved']],
])('%s', (_name, run, expected) => {
  expect(run().at(1000).sent()).toEqual(expected);
});

// prettier-ignore
test.each([
  ['resolved while held', () => routed({ ...chat, timing: 'smart' }).open('a', untilMorning).resolve('a'), 'changed_while_held'],
  ['acknowledged in a group', () => routed({ ...chat, group_wait: '1m' }).open('a').acknowledge('a').resolve('a'), 'changed_while_held'],
  ['left without a route', () => routed({ ...chat, group_wait: '1m' }).open('a').route([]), 'unrouted'],
  ['over within a silence', () => new Simulation({ routes: [chat], silences: [{ ends_at: minute(60) }] }).open('a').route([chat]).resolve('a'), 'silence'],
  ['in the daily digest', () => new Simulation({ routes: [{ ...chat, timing: 'smart' }], channels: { chat: { digest: { daily: true } } } }).open('a', forDigest), 'daily_digest'],
])('an alert that is %s sends nothing, and the log says why once', (_name, start, reason) => {
  const run = start().at(1000);
  expect([run.sent(), run.unsent()]).toEqual([[], [`chat suppressed: ${reason}`]]);
});

describe('flapping', () => {
  /** Opens at 0, 8, 16 and so on, and resolves four minutes later. */
  function toggled(times, route = {}, by = null) {
    const run = routed({ channels: ['chat', 'pager', 'hook'], ...route });
    for (let n = 0; n < times; n++)
      run
        .at(8 * n)
        .open(`a${n}`)
        .at(8 * n + 4)
        .resolve(`a${n}`, by);
    return run;
  }
  const afterTheFirstThree = (run, channel) => run.at(1000).sent(channel).slice(6);

  test('there is one notice, and the resolve once it is calm', () => {
    expect(afterTheFirstThree(toggled(30), 'chat')).toEqual([
      '24 chat a3 opened flapping',
      '251 chat a3 resolved settled',
    ]);
  });

  test('if it ends up open, that is the last word, and an incident is handed over', () => {
    const run = toggled(30).at(240).open('a30');
    expect(afterTheFirstThree(run, 'chat')).toEqual([
      '24 chat a3 opened flapping',
      '255 chat a30 opened settled',
    ]);
    expect(afterTheFirstThree(run, 'pager').slice(1)).toEqual([
      '255 pager a3 resolved',
      '255 pager a30 opened settled',
    ]);
  });

  test('if it ends up acknowledged, the resolve still comes', () => {
    const run = toggled(5).at(40).open('a5').acknowledge('a5').at(100).resolve('a5');
    expect(afterTheFirstThree(run, 'chat').at(-1)).toBe('115 chat a3 resolved settled');
  });

  test('a worse alert is told in spite of it', () => {
    const run = toggled(5).at(40).open('a5', { priority_level: 'critical' });
    expect(afterTheFirstThree(run, 'chat')[1]).toBe('40 chat a5 opened flapping');
  });

  test.each([30, 50])('a snooze that ends at minute %d pages again', (end) => {
    const run = toggled(3).at(24).open('a3').snooze('a3', end).wake('a3', end);
    expect(afterTheFirstThree(run, 'pager').slice(0, 3)).toEqual([
      '24 pager a3 opened flapping',
      '24 pager a3 acknowledged',
      `${end} pager a3 opened unacknowledged`,
    ]);
  });

  test('so does an acknowledged alert that gets worse within its level', () => {
    const run = toggled(3)
      .at(24)
      .open('a3')
      .acknowledge('a3')
      .at(30)
      .escalate('a3', { priority_level: 'standard' });
    expect(afterTheFirstThree(run, 'pager').slice(2)).toEqual(['30 pager a3 escalated']);
  });

  test('after a calm it starts afresh', () => {
    expect(toggled(5).at(55).open('a5').sent('chat').at(-1)).toBe('55 chat a5 opened');
  });

  test.each([
    ['a webhook hears every change', {}, null, 'hook', 20],
    ['unless its route says otherwise', { damp_flapping: true }, null, 'hook', 8],
    ['a route can turn it off', { damp_flapping: false }, null, 'chat', 20],
    ['what people resolve does not flap', {}, 'operator', 'chat', 20],
  ])('%s', (_name, route, by, channel, count) => {
    expect(toggled(10, route, by).at(1000).sent(channel)).toHaveLength(count);
  });
});

test('whatever the policy, a muted alert calls on nobody, and whoever was called hears the end', () => {
  const channels = fc.subarray(['chat', 'pager', 'hook'], { minLength: 1 });
  const route = fc.record(
    {
      channels,
      match: fc.constant({ priority_level: 'critical' }),
      timing: fc.constant('smart'),
      group_wait: fc.constantFrom('1m', '20m'),
      repeat: fc.constant('7m'),
      damp_flapping: fc.boolean(),
      escalation: fc.tuple(fc.record({ after: fc.constant('5m'), channels })),
    },
    { requiredKeys: ['channels'] },
  );
  const silence = fc.nat(100).map((from) => ({ starts_at: minute(from), ends_at: minute(from + 15) }));
  const step = fc.tuple(
    fc.nat(6),
    fc.constantFrom('a', 'a', 'b'),
    fc.constantFrom('resolve', 'resolve', 'resolve', 'acknowledge', 'escalate'),
    fc.boolean(),
  );

  const holds = (routes, silences, steps) => {
    const run = new Simulation({ routes, silences, inhibitions: [{ source: { subject: 'b' }, target: {} }] });
    const open = {};
    let now = 0;
    for (const [at, [wait, thread, action, isLate]] of steps.entries()) {
      run.at((now += wait));
      if (!open[thread])
        run.open((open[thread] = `${thread}${at}`), {
          subject: thread,
          scheduled_send_time: isLate ? minute(now + 10) : null,
        });
      else run[action](open[thread]);
      if (run.known.get(open[thread]).body.status === 'resolved') delete open[thread];
    }
    for (const id of Object.values(open)) run.resolve(id);
    run.at(now + 100);

    const all = [...run.deliveries.values()];
    const sent = all.filter(({ status }) => status === 'pending');
    expect(all.filter(({ status }) => status === 'held')).toEqual([]);
    expect(sent.filter(({ wasMuted, change }) => wasMuted && change.body.status === 'active')).toEqual([]);
    // Each by what it knows the trouble as.
    const subjects = {
      chat: ({ change }) => change.body.thread_id,
      hook: ({ change }) => change.body.id,
      pager: ({ change, incident }) => (incident ?? change.body).id,
    };
    const lastWords = new Map(
      sent.map((one) => [`${one.channel.name} ${subjects[one.channel.name](one)}`, one.type]),
    );
    expect(run.listIncidents().filter((text) => !text.includes('resolved'))).toEqual([]);
    expect([...lastWords].filter(([, type]) => type !== 'alert.resolved')).toEqual([]);
  };
  fc.assert(
    fc.property(
      fc.array(route, { minLength: 1, maxLength: 3 }),
      fc.array(silence, { maxLength: 2 }),
      fc.array(step, { maxLength: 40, size: 'max' }),
      holds,
    ),
    { seed: 1, numRuns: 500 },
  );
});
