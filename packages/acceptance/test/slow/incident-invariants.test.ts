import { MINUTE } from '@tocsin/contracts';
import { randomFor } from '../../src/chaos/random';
import { shareTocsin } from '../team';

const SEED = Number(process.env.TOCSIN_TEST_FUZZ ?? 1);
const TENANTS = 6;
const ROUNDS = 25;
const PAGERDUTY_STATUSES = { active: 'triggered', acknowledged: 'acknowledged', resolved: 'resolved' };

const system = shareTocsin();

/** One tenant with a grouped route, to a webhook and to PagerDuty. */
async function startTrial(n) {
  const team = await system.addTeam();
  await team.call('PUT', `/channels/${team.channels.ops.id}`, { ...team.channels.ops, alerts_shown: 20 });
  const pagerDuty = await team.addPagerDuty();
  await team.addRoute({
    channels: ['ops', 'pagerduty'],
    group_by: ['service'],
    group_wait: '30s',
    damp_flapping: false,
  });
  return { team, pagerDuty, random: randomFor(SEED, `tenant ${n}`), history: [] };
}

/** Returns what it has done. */
async function act({ team: { api }, random }) {
  const service = random.pick(['api', 'db']);
  const problem = { service, type: 'test', title: `${service} ${random.pick(['slow', 'full', 'down'])}` };
  const kind = random.pick([
    'fire',
    'fire',
    'fire',
    'fire',
    'end',
    'alerts',
    'incidents',
    'incidents',
    'silence',
  ]);
  if (kind === 'fire' || kind === 'end') {
    const news =
      kind === 'end'
        ? { status: 'resolved' }
        : { severity: random.pick(['warning', 'warning', 'high', 'critical']) };
    await api.post('/alerts', { ...problem, ...news });
    return `${problem.title}: ${Object.values(news)}`;
  }
  if (kind === 'silence') {
    await api.post('/silences', { matchers: [`service="${service}"`], duration: '3m' });
    return `silence ${service} for 3m`;
  }
  const target = random.pick((await api.get(`/${kind}?status=open`))[kind]);
  if (!target) return 'nothing';
  const action = random.pick(['acknowledge', 'acknowledge', 'unacknowledge', 'snooze', 'resolve']);
  await api.post(`/${kind}/${target.id}/${action}`, action === 'snooze' ? { for: '3m' } : {});
  return `${action} ${kind === 'alerts' ? target.title : `#${target.number}`}`;
}

/** What must hold once nothing has changed for longer than the route waits. */
async function findViolations({ team, pagerDuty }) {
  const [alerts, { incidents }] = [
    await team.api.alerts(),
    await team.get('/incidents?status=all&limit=500'),
  ];
  const heard = new Map(
    team.hooks.ops.accepted.flatMap(({ type, group }) => group.alerts.map(({ id }) => [id, type.slice(6)])),
  );
  const violations = [];
  for (const { id, title, status, muted } of alerts) {
    const last = heard.get(id);
    if (status === 'active' && !muted && !['opened', 'escalated'].includes(last))
      violations.push(`${title} is active, but the webhook last heard: ${last}`);
    if (status === 'resolved' && last && last !== 'resolved')
      violations.push(`the webhook has not heard the end of ${title}`);
  }
  for (const { id, number, status } of incidents) {
    const open = alerts.filter((one) => one.incident_id === id && one.status !== 'resolved');
    if ((status === 'resolved') !== (open.length === 0))
      violations.push(`#${number} is ${status} with ${open.length} open alerts`);
    if (status === 'active' && !open.some((one) => one.status === 'active'))
      violations.push(`#${number} is active, and none of its alerts is`);

    const there = pagerDuty.incidents.findLast(({ dedup_key }) => dedup_key === id)?.status;
    const mustKnow =
      status === 'active' ? open.some((one) => one.status === 'active' && !one.muted) : there !== undefined;
    if (mustKnow && there !== PAGERDUTY_STATUSES[status])
      violations.push(`#${number} is ${status}, but in PagerDuty ${there}`);
  }
  return violations;
}

test('whatever happens on a grouped route, incidents, their alerts and their channels come to agree', async () => {
  const trials = [];
  while (trials.length < TENANTS) trials.push(await startTrial(trials.length));
  const random = randomFor(SEED, 'time');
  const note = (trial, text) => trial.history.push(`${system.fromNow(0).slice(11, 19)} ${text}`);

  for (let round = 0; round < ROUNDS; round++) {
    for (let left = random.between(1, 3); left > 0; left--) {
      await Promise.all(trials.map(async (trial) => note(trial, await act(trial))));
      await system.tocsin.settle();
    }
    if (random.chance(0.1)) await system.tocsin.restart();
    // Snoozes and silences end within the first of these, and what follows from that is sent within the second.
    await system.after(MINUTE);
    await system.after(MINUTE);
    for (const trial of trials) {
      const violations = await findViolations(trial);
      if (violations.length > 0)
        throw new Error([`Seed ${SEED}, ${trial.team.id}:`, ...trial.history, ...violations].join('\n'));
    }
  }
  expect(Math.min(...trials.map(({ pagerDuty }) => pagerDuty.notified.length))).toBeGreaterThan(3);
});
