import { DAY } from '@tocsin/contracts';
import { isoTime } from '@tocsin/runtime';
import { closeIn, startPagerDuty, startWebhookReceiver, Timeline } from '@tocsin/testkit';

export const alert = (title, more = {}) => ({ type: 'test', title, ...more });
export const resolved = (title, more = {}) => alert(title, { status: 'resolved', ...more });

/** Such as "opened Disk", "unanswered Disk", or for a group "resolved Disk, Fan". */
function summarize({ type, occasion, data, group }) {
  const titles = (group?.alerts ?? [data]).map(({ title }) => title).sort();
  return `${occasion ?? type.replace('alert.', '')} ${titles.join(', ')}`;
}

/** A tenant with webhook channels of its own. Each call returns once all its effects have happened. */
class Team {
  hooks = {};
  channels = {};

  constructor(tocsin, own, id, api) {
    Object.assign(this, { tocsin, own, id, api });
  }

  async call(method, path, body = undefined) {
    const answer = await this.api.must(method, path, body);
    await this.tocsin.settle();
    return answer;
  }

  post(path, body = undefined) {
    return this.call('POST', path, body);
  }

  get(path) {
    return this.api.get(path);
  }

  async addWebhook(name) {
    this.hooks[name] = this.own(await startWebhookReceiver(this.tocsin.clock));
    this.channels[name] = await this.api.post('/channels', { name, ...this.hooks[name].config });
  }

  async addPagerDuty() {
    const pagerDuty = this.own(await startPagerDuty(this.tocsin.clock));
    await this.api.post('/channels', { name: 'pagerduty', ...pagerDuty.config });
    return pagerDuty;
  }

  addRoute(fields = {}) {
    return this.post('/routes', { name: 'All', channels: ['ops'], ...fields });
  }

  saveRoute(route, changes = {}) {
    return this.call('PUT', `/routes/${route.id}`, { ...route, ...changes });
  }

  send(...alerts) {
    return this.post('/alerts', alerts);
  }

  /** As Prometheus does. */
  async sendLabelled(...alerts) {
    const { status, body } = await this.api.request('POST', '/../v2/alerts', alerts);
    expect({ status, rejected: body.rejected ?? [] }).toEqual({ status: 200, rejected: [] });
    await this.tocsin.settle();
  }

  /** The unresolved one if there is one, and otherwise the newest. */
  async find(title) {
    const all = (await this.api.alerts()).filter((one) => one.title === title);
    return all.findLast(({ status }) => status !== 'resolved') ?? all.at(-1);
  }

  async respond(title, action, body = undefined) {
    return this.post(`/alerts/${(await this.find(title)).id}/${action}`, body);
  }

  /** Oldest first. */
  async listIncidents() {
    return (await this.get('/incidents?status=all')).incidents.reverse();
  }

  /** What a channel has heard since this was last asked. */
  news(channel = 'ops') {
    return this.hooks[channel].accepted.splice(0).map(summarize).sort();
  }

  /** The same for every channel that has heard something. */
  allNews() {
    const all = Object.keys(this.hooks).map((name) => [name, this.news(name)]);
    return Object.fromEntries(all.filter(([, news]) => news.length > 0));
  }
}

/** One Tocsin for all tests of a file. Each has a tenant of its own, and starts on a Monday at 09:00 UTC. */
export function shareTocsin(options = {}) {
  const own = closeIn(afterAll);
  let teams = 0;
  const shared = {
    tocsin: undefined,
    at: (time) => shared.tocsin.at(time),
    after: (ms) => shared.tocsin.after(ms),
    fromNow: (ms) => isoTime(shared.tocsin.clock.now() + ms),
    async addTeam(...channels) {
      const id = `team-${++teams}`;
      const team = new Team(shared.tocsin, own, id, await shared.tocsin.api.withKey(id, 'admin'));
      for (const name of ['ops', ...channels]) await team.addWebhook(name);
      return team;
    },
  };
  let monday = Date.parse('2026-03-02T09:00:00Z');
  beforeAll(async () => (shared.tocsin = own(await Timeline.start({ ...options, start: isoTime(monday) }))));
  beforeEach(async () => {
    if (shared.tocsin.clock.now() === monday) return;
    while (monday < shared.tocsin.clock.now()) monday += 7 * DAY;
    await shared.at(isoTime(monday));
  });
  return shared;
}
