import { MINUTE, SECOND } from '@tocsin/contracts';
import { randomFor } from '../../src/chaos/random';
import { shareTocsin } from '../team';
import { PagingModel } from './paging-model';

const SEED = Number(process.env.TOCSIN_TEST_FUZZ ?? 1);
const TENANTS = 12;
const ROUNDS = 150;
const SERVICES = ['api', 'db'];
const SEVERITIES = ['warning', 'high', 'critical'];

const system = shareTocsin();

const toMatchers = (wanted) => Object.entries(wanted).map(([name, any]) => `${name}=~"${any.join('|')}"`);

/** One tenant and its model. Each action is done to both, and returns its description, or nothing if it cannot be done. */
class Trial {
  model = new PagingModel();
  history = [];
  ids = new Map();

  constructor(team, random) {
    Object.assign(this, { team, random, api: team.api });
  }

  pickProblem() {
    const [service, type] = [
      this.random.pick(SERVICES),
      this.random.pick(['slow', 'slow', 'full', 'full', 'down']),
    ];
    return { service, type, title: `${service} ${type}` };
  }

  pickWanted() {
    const some = (all) => this.random.shuffled(all).slice(0, this.random.between(1, all.length));
    return { service: some(SERVICES), severity: some(SEVERITIES) };
  }

  async fire() {
    const sent = { ...this.pickProblem(), severity: this.random.pick(['warning', ...SEVERITIES]) };
    await this.api.post('/alerts', sent);
    this.model.fire(sent);
    return `${sent.title} fires as ${sent.severity}`;
  }

  async end() {
    const problem = this.pickProblem();
    await this.api.post('/alerts', { ...problem, status: 'resolved' });
    this.model.resolve(problem.title);
    return `${problem.title} ends`;
  }

  async respond() {
    const { title, quietUntil } = this.random.pick([...this.model.alerts.values()]) ?? {};
    if (!title) return undefined;
    const action = this.random.pick(
      quietUntil ? ['unacknowledge', 'snooze', 'resolve'] : ['acknowledge', 'snooze', 'resolve'],
    );
    const minutes = this.random.pick([3, 12]);
    const { id } = await this.team.find(title);
    await this.api.post(`/alerts/${id}/${action}`, action === 'snooze' ? { for: `${minutes}m` } : {});
    if (action === 'snooze') this.model.acknowledge(title, this.model.now + minutes * MINUTE);
    else this.model[action](title);
    return `${action} ${title}${action === 'snooze' ? ` for ${minutes}m` : ''}`;
  }

  async silence() {
    const { silences, now } = this.model;
    const lasting = [...silences.keys()].filter((id) => silences.get(id).until > now);
    if (lasting.length > 0 && this.random.chance(0.6)) {
      const id = this.random.pick(lasting);
      const { wanted } = silences.get(id);
      await this.api.must('DELETE', `/silences/${id}`);
      silences.delete(id);
      return `lift the silence of ${toMatchers(wanted)}`;
    }
    const [wanted, minutes] = [this.pickWanted(), this.random.pick([3, 12])];
    const { id } = await this.api.post('/silences', {
      matchers: toMatchers(wanted),
      duration: `${minutes}m`,
    });
    silences.set(id, { wanted, until: now + minutes * MINUTE });
    return `silence ${toMatchers(wanted)} for ${minutes}m`;
  }

  /** The route "paging" has a step. It is saved unchanged, or with some of its settings changed. */
  async editRoute(name = this.random.pick(['paging', 'plain'])) {
    const old = this.model.routes.get(name);
    const keep = (field) => (this.random.chance(0.5) ? old?.[field] : undefined);
    const route = {
      wanted: keep('wanted') ?? this.pickWanted(),
      channel: keep('channel') ?? this.random.pick(['ops', 'chat', 'mail']),
      step: name === 'paging' && { after: 7 * MINUTE, channel: 'lead' },
    };
    const body = {
      name,
      matchers: toMatchers(route.wanted),
      channels: [route.channel],
      escalation: route.step ? [{ after: '7m', channels: ['lead'] }] : [],
    };
    const { id } = await (old
      ? this.api.must('PUT', `/routes/${this.ids.get(name)}`, body)
      : this.api.post('/routes', body));
    this.ids.set(name, id);
    this.model.routes.set(name, route);
    return `route ${name} sends ${body.matchers} to ${route.channel}`;
  }

  act() {
    const actions = ['fire', 'fire', 'fire', 'fire', 'end', 'respond', 'respond', 'silence', 'editRoute'];
    return this[this.random.pick(actions)]();
  }

  /** Returns what was told. A difference fails with all that has led to it. */
  compare(action) {
    const told = Object.entries(this.team.hooks)
      .flatMap(([channel, { accepted }]) =>
        accepted
          .splice(0)
          .map(
            ({ type, data }) =>
              `${channel}: ${type.slice(6).replace(/opened|escalated/, 'paged')} ${data.title}`,
          ),
      )
      .sort();
    const promised = this.model.takeNews();
    this.history.push(`${system.fromNow(0).slice(11, 19)} ${action} -> ${told.join('; ')}`);
    if (told.join() === promised.join()) return told;
    throw new Error(
      [
        `Seed ${SEED}, ${this.team.id}:`,
        ...this.history,
        `Told:     ${told.join('; ')}`,
        `Promised: ${promised.join('; ')}`,
      ].join('\n'),
    );
  }
}

async function startTrial(n) {
  const trial = new Trial(await system.addTeam('chat', 'mail', 'lead'), randomFor(SEED, `tenant ${n}`));
  await trial.api.post('/inhibitions', {
    name: 'Down',
    source: { alert_type: 'down' },
    target: {},
    equal: ['service'],
  });
  for (const name of ['paging', 'plain']) trial.history.push(await trial.editRoute(name));
  return trial;
}

test('whatever happens, the services tell the same channels the same things as a model of the paging promise', async () => {
  const trials = [];
  while (trials.length < TENANTS) trials.push(await startTrial(trials.length));
  const random = randomFor(SEED, 'time');
  const told = [];
  const compare = (describe) => told.push(...trials.flatMap((trial, n) => trial.compare(describe(n))));

  async function wait(ms) {
    for (const { model } of trials) model.now += ms;
    await system.after(ms);
  }

  for (let round = 0; round < ROUNDS; round++) {
    const actions = await Promise.all(trials.map((trial) => trial.act()));
    const isRestart = random.chance(0.04);
    // A restart does not wait for the work that is under way.
    await (isRestart ? system.tocsin.restart() : system.tocsin.settle());
    compare((n) => `${actions[n] ?? 'nothing'}${isRestart ? ', and a restart' : ''}`);
    // No restart is over within the millisecond, by which signals without a time are ordered.
    if (!isRestart && !random.chance(0.3)) continue;
    await wait(random.pick([SECOND, 2 * MINUTE, 5 * MINUTE]));
    compare(() => 'time passes');
  }

  // A run in which little is told would prove little.
  for (const part of ['paged', 'acknowledged', 'resolved', 'lead: paged'])
    expect(told.filter((one) => one.includes(part)).length).toBeGreaterThan(20);
});
