import { minute, Simulation } from '../../test/simulation';

const routed = (...routes) => new Simulation({ routes });
const grouped = (more) => routed({ channels: ['chat'], group_wait: '10m', ...more });
const escalating = (channel) => ({ escalation: [{ after: '30m', channels: [channel] }] });
const critical = { priority_level: 'critical' };
const run = {
  kind: 'log',
  rule_id: 'errors',
  scope: 'tenant',
  subject: null,
  channels: ['chat', 'sms', 'pager', 'hook'],
};
const day = { ...run, kind: 'metric' };

// prettier-ignore
test.each([
  ['a group gathers from its first alert, and later ones follow every interval',
    () => grouped({ group_interval: '5m' }).open('a').at(9).open('b').at(11).open('c').at(61).open('d'),
    ['10 chat a opened', '10 chat b opened', '15 chat c opened', '65 chat d opened']],
  ['groups are kept apart by their values',
    () => routed({ channels: ['chat'], group_by: ['labels.zone'] }).open('a', { labels: { zone: '1' } }).at(5).open('b'),
    ['15 chat a opened', '20 chat b opened']],
  ['"..." keeps every alert apart, and waits only if told to',
    () => routed({ channels: ['chat'], group_by: ['...'] }, { channels: ['mail'], group_by: ['...'], group_wait: '2m' }).open('a').at(1).open('b'),
    ['0 chat a opened', '1 chat b opened', '2 mail a opened', '3 mail b opened']],
  ['a wait of nothing sends the first at once',
    () => grouped({ group_wait: '0s', group_interval: '5m' }).open('a').at(1).open('b'),
    ['0 chat a opened', '5 chat b opened']],
  ['a critical alert waits only behind another',
    () => grouped().open('a').at(1).open('b', critical).at(2).open('c', critical),
    ['1 chat b opened', '10 chat a opened', '10 chat c opened']],
  ['and for 30 seconds at most, unless the route has its own waits',
    () => routed({ channels: ['chat'], group_by: ['service'] }).open('a', critical).at(1).open('b', critical),
    ['0 chat a opened', '1.5 chat b opened']],
  ['a shorter wait applies to what is held',
    () => grouped().open('a').at(1).route([{ channels: ['chat'], group_wait: '2m' }]),
    ['2 chat a opened']],
  ['resolves gather too',
    () => grouped().open('a').open('b').at(21).resolve('a').at(25).resolve('b'),
    ['10 chat a opened', '10 chat b opened', '30 chat a resolved', '30 chat b resolved']],
  ['the end of the incident is told even by an alert that was never sent',
    () => grouped().open('a').at(11).open('b').resolve('a').resolve('b'),
    ['10 chat a opened', '20 chat a resolved', '20 chat b resolved']],

  ['it escalates as one, and a later alert is an update for those it has reached',
    () => grouped(escalating('mail')).open('a').at(15).open('b').at(45).open('c'),
    ['10 chat a opened', '20 chat b opened', '40 mail a escalated unanswered', '40 mail b escalated unanswered', '50 chat c opened', '50 mail c opened']],
  ['once it is acknowledged a later alert is told, and pages nobody else',
    () => grouped(escalating('mail')).open('a').at(15).answer('acknowledge').at(25).open('b'),
    ['10 chat a opened', '20 chat a acknowledged', '30 chat b opened']],
  ['one of a higher level starts the paging again',
    () => grouped(escalating('mail')).open('a').at(15).answer('acknowledge').at(25).open('b', critical),
    ['10 chat a opened', '20 chat a acknowledged', '25 chat b opened', '55 mail b escalated unanswered']],
  ['when a snooze ends, what has joined meanwhile calls too',
    () => grouped().open('a').at(15).answer('acknowledge').open('b').resolve('a').at(61).answer('unacknowledge'),
    ['10 chat a opened', '20 chat a acknowledged', '20 chat a resolved', '20 chat b opened', '61 chat b opened unacknowledged']],
  ['a route that is saved unchanged changes nothing',
    () => grouped(escalating('mail')).open('a').at(15).route([{ channels: ['chat'], group_wait: '10m', ...escalating('mail') }]).at(16).open('b', critical).resolve('a').acknowledge('b'),
    ['10 chat a opened', '16 chat b opened', '20 chat a resolved', '20 chat b acknowledged']],
  ['an alert that joined afterwards and gets worse, but no worse than the incident, does not',
    () => grouped(escalating('mail')).open('a', critical).answer('acknowledge').open('b').at(15).escalate('b', { priority_level: 'important' }),
    ['0 chat a opened', '10 chat a acknowledged', '10 chat b opened', '20 chat b escalated']],
  ['what has joined during a snooze calls too when an alert wakes before the incident does',
    () => grouped().open('a').at(15).snooze('a', 60).open('b').wake('a', 60),
    ['10 chat a opened', '20 chat a acknowledged', '20 chat b opened', '60 chat a opened unacknowledged', '60 chat b opened unacknowledged']],

  ['a pager has one page at once, an update for each interval, and the end of the whole',
    () => grouped({ channels: ['pager'] }).open('a').open('b').at(1).open('c').open('d').at(20).resolve('a').answer('acknowledge').resolve('b').resolve('c').at(30).resolve('d'),
    ['0 pager a opened', '10 pager c opened', '20 pager b acknowledged', '30 pager d resolved']],
  ['it is paged again for a higher level, and once for a step',
    () => grouped({ channels: ['pager'], ...escalating('pager') }).open('a').at(1).open('b', critical).open('c', critical),
    ['0 pager a opened', '1 pager b escalated', '31 pager a escalated unanswered']],
  ['it is paged for a later alert once the only one that anybody had acknowledged has ended',
    () => grouped({ channels: ['pager'], ...escalating('sms') }).open('a').acknowledge('a').at(1).open('b').at(20).resolve('a'),
    ['0 pager a opened', '0 pager a acknowledged', '10 pager b opened', '20 pager b escalated unacknowledged', '50 sms b escalated unanswered']],
  ['but not if the incident itself was acknowledged',
    () => grouped({ channels: ['pager'], ...escalating('sms') }).open('a').answer('acknowledge').at(1).open('b').at(20).resolve('a'),
    ['0 pager a opened', '0 pager a acknowledged', '10 pager b opened']],
  ['an update that falls due just as a person acknowledges does not cost it the acknowledgement',
    () => grouped({ channels: ['pager'] }).open('a').at(1).open('b').answerIncident('acknowledge').at(10).acknowledge('a').acknowledge('b'),
    ['0 pager a opened', '10 pager b opened', '10 pager a acknowledged']],
  ['and none opens it again once a person has resolved the incident',
    () => grouped({ channels: ['pager'] }).open('a').at(1).open('b').answerIncident('resolve').resolve('a', 'me').at(10).resolve('b', 'me'),
    ['0 pager a opened', '1 pager a resolved']],

  ['webhooks get every log run, chat gets each until one is acknowledged, and pagers get one',
    () => routed().open('a1', run).at(1).open('a2', run).acknowledge('a2').at(2).open('a3', run),
    ['0 chat a1 opened', '0 sms a1 opened', '0 pager a1 opened', '0 hook a1 opened', '1 chat a2 opened', '1 hook a2 opened',
      '1 hook a2 acknowledged', '1 chat a2 acknowledged', '1 sms a2 acknowledged', '1 pager a2 acknowledged', '2 hook a3 opened']],
  ['people hear once of metric days, and once of their end',
    () => routed().open('a', day).at(1).open('b', day).at(2).resolve('a').resolve('b'),
    ['0 chat a opened', '0 sms a opened', '0 pager a opened', '0 hook a opened', '1 hook b opened',
      '2 hook a resolved', '2 hook b resolved', '2 chat b resolved', '2 sms b resolved', '2 pager b resolved']],
  ['the runs of a rule escalate once',
    () => routed({ channels: ['hook'], ...escalating('sms') }).open('a1', { ...run, channels: [] }).at(1).open('a2', { ...run, channels: [] }),
    ['0 hook a1 opened', '1 hook a2 opened', '30 sms a2 escalated unanswered']],
  ['acknowledging one run stops the steps of a grouped route too',
    () => grouped({ channels: ['hook'], ...escalating('sms') }).open('a1', { ...run, channels: [] }).open('a2', { ...run, channels: [] }).at(15).acknowledge('a2'),
    ['10 hook a1 opened', '10 hook a2 opened', '20 hook a2 acknowledged']],
  ['a run that is snoozed for longer keeps the others quiet for longer',
    () => routed().open('a1', { ...run, channels: ['sms'] }).open('a2', { ...run, channels: ['sms'] }).snooze('a2', 10).snooze('a2', 2000),
    ['0 sms a1 opened', '0 sms a2 acknowledged']],
  ['the runs still escalate when the newest has been resolved by hand',
    () => routed({ channels: ['hook'], ...escalating('sms') }).open('a1', { ...run, channels: [] }).at(1).open('a2', { ...run, channels: [] }).resolve('a2', 'me'),
    ['0 hook a1 opened', '1 hook a2 opened', '1 hook a2 resolved', '30 sms a1 escalated unanswered']],
])('%s', (_name, play, expected) => {
  expect(play().at(1000).sent()).toEqual(expected);
});

// prettier-ignore
test.each([
  ['resolves with its last alert', () => grouped().open('a').open('b').resolve('a').resolve('b', 'me'), ['1 resolved 2']],
  ['is acknowledged once all its alerts are', () => grouped().open('a').open('b').acknowledge('a').acknowledge('b'), ['1 acknowledged 2']],
  ['is active again when one of them is', () => grouped().open('a').acknowledge('a').unacknowledge('a'), ['1 active 1']],
  ['stays acknowledged when a snooze ends and leaves no alert active', () => grouped().open('a').open('b').acknowledge('a').snooze('b', 5).resolve('b').at(9), ['1 acknowledged 2']],
  ['counts a day once that is opened again', () => routed().open('a', day).open('b', day).resolve('a').change('a', { status: 'active', resolved_at: null, reopen_count: 1 }), ['1 active 2']],
  ['takes no alert once it is resolved', () => grouped().open('a').resolve('a').open('b'), ['1 resolved 1', '2 active 1']],
  ['gathers for group_for', () => grouped({ group_for: '2h' }).open('a').at(119).open('b').at(120).open('c').change('a', {}), ['1 active 2', '2 active 1']],
  ['is not opened by a muted alert', () => new Simulation({ routes: [{ channels: ['chat'], group_wait: '1m' }], silences: [{ ends_at: minute(60) }] }).open('a'), []],
  ['is one for each subject of a rule', () => routed().open('a', day).open('b', { ...day, subject: 'x' }).open('c', day), ['1 active 2', '2 active 1']],
])('an incident %s', (_name, play, expected) => {
  expect(play().listIncidents()).toEqual(expected);
});
