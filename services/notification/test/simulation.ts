import { inhibitionInput, MINUTE, routeInput } from '@tocsin/contracts';
import { acknowledgeWhole, endSnooze, resolve, resume } from '../src/incidents/incident';
import { IncidentSet } from '../src/incidents/incident-set';
import { buildPolicy } from '../src/policy/policy';
import { routeVersions } from '../src/routing/route-versions';
import { createMuteFinder, listSourceKeys } from '../src/routing/stages/mute';

const CHANNELS = { chat: 'lark', mail: 'email', pager: 'pagerduty', hook: 'webhook', sms: 'sms' };

export const minute = (count) => new Date(count * MINUTE).toISOString();

export function makePolicy({ routes = [], silences = [], inhibitions = [], channels = {} }) {
  return buildPolicy({
    channels: Object.entries(CHANNELS).map(([name, type]) => ({
      id: name,
      name,
      type,
      former_names: [],
      ...channels[name],
    })),
    routes: routes.map((route, at) => ({ ...routeInput.parse({ name: 'r', ...route }), id: `r${at}` })),
    silences: silences.map((silence, id) => ({
      id,
      name: 'quiet',
      match: {},
      starts_at: minute(0),
      ...silence,
    })),
    inhibitions: inhibitions.map((one, id) => ({ ...inhibitionInput.parse({ name: 'cause', ...one }), id })),
  });
}

/** Routing without a database or senders. Times are in minutes, and an alert's thread is its first letter. */
export class Simulation {
  now = 0;
  deliveries = new Map();
  known = new Map();
  flaps = new Map();
  incidents = new Map();
  counts = new Map();

  constructor(stored) {
    this.stored = stored;
    this.policy = makePolicy(stored);
  }

  route(routes) {
    this.policy = makePolicy({ ...this.stored, routes });
    return this.wakeAll();
  }

  wakeAll() {
    for (const [id, { body }] of this.known) if (body.status !== 'resolved') this.take(id, [], true);
    return this;
  }

  take(id, versions, isWoken = false) {
    const { now, policy, flaps } = this;
    const open = [...this.known.values()]
      .map(({ body }) => body)
      .filter(({ status }) => status !== 'resolved');
    const sources = new Map(
      open.flatMap((body) => listSourceKeys(body, policy).map((key) => [key, body.id])),
    );
    const findMute = createMuteFinder(policy, sources, now);
    const incidents = new IncidentSet([...this.incidents.values()], this.counts, now);
    const before = this.known.get(id);
    const due = isWoken || before?.dueAt <= now ? { body: before.body } : undefined;
    const context = { now, policy, flaps, findMute, incidents };
    const progress = routeVersions(before && { state: before.state, due }, versions, context);
    if (!progress) return this;

    const {
      latest: { body },
      state,
      dueAt,
    } = progress;
    for (const held of progress.released) this.deliveries.delete(held);
    for (const delivery of progress.deliveries.values()) {
      if (delivery.status === 'pending' && this.deliveries.has(delivery.id))
        throw new Error('a delivery was made twice');
      this.deliveries.set(delivery.id, {
        ...delivery,
        at: delivery.dueAt ?? now,
        wasMuted: !!findMute(body).mute,
      });
    }
    if (dueAt <= now) throw new Error('an alert would never come to rest');
    this.known.set(id, { body, state: JSON.parse(JSON.stringify(state)), dueAt });
    for (const incident of incidents.changed.values())
      this.incidents.set(incident.id, JSON.parse(JSON.stringify(incident)));
    const endsInhibition = body.status === 'resolved' && policy.inhibitions.length > 0;
    return endsInhibition || incidents.restarted.size > 0 ? this.wakeAll() : this;
  }

  /** Goes through all that falls due until then. Of an incident and an alert that are due together, the alert is first. */
  at(minutes) {
    for (;;) {
      const alerts = [...this.known].map(([id, { dueAt }]) => ({ dueAt, act: () => this.take(id, []) }));
      const snoozes = [...this.incidents.values()]
        .filter(({ snoozed_until }) => snoozed_until)
        .map((incident) => ({
          dueAt: Date.parse(incident.snoozed_until),
          act: () => {
            this.incidents.set(incident.id, endSnooze(incident, this.now));
            this.wakeAll();
          },
        }));
      const [next] = [...alerts, ...snoozes].sort((a, b) => a.dueAt - b.dueAt || 0);
      if (!next || next.dueAt > minutes * MINUTE) break;
      this.now = next.dueAt;
      next.act();
    }
    this.now = minutes * MINUTE;
    return this;
  }

  first(id, fields) {
    return {
      id,
      thread_id: id[0],
      tenant_id: 'acme',
      kind: 'alert',
      title: id,
      version: 1,
      status: 'active',
      channels: [],
      priority_level: 'standard',
      escalation_count: 0,
      reopen_count: 0,
      resolved_by: null,
      metadata: {},
      labels: {},
      time_zone: 'UTC',
      muted: null,
      incident_id: null,
      continues_alert_id: null,
      next_alert_id: null,
      created_at: new Date(this.now).toISOString(),
      ...fields,
    };
  }

  open(id, fields) {
    return this.take(id, [this.first(id, fields)]);
  }

  change(id, fields) {
    const { body } = this.known.get(id);
    return this.take(id, [{ ...body, ...fields, version: body.version + 1 }]);
  }

  escalate(id, fields) {
    const escalation_count = this.known.get(id).body.escalation_count + 1;
    const now = { priority_level: 'critical', timing_decision: 'send_now', scheduled_send_time: null };
    return this.change(id, { status: 'active', acknowledged_at: null, escalation_count, ...now, ...fields });
  }

  acknowledge(id) {
    return this.change(id, { status: 'acknowledged', acknowledged_at: 'then' });
  }

  snooze(id, until) {
    return this.change(id, { status: 'acknowledged', acknowledged_at: 'then', snoozed_until: minute(until) });
  }

  /** Ends an alert's snooze just before its incident's own would end. */
  wake(id, minutes) {
    this.at(minutes - 0.01).now = minutes * MINUTE;
    return this.unacknowledge(id);
  }

  unacknowledge(id) {
    return this.change(id, { status: 'active', acknowledged_at: null, snoozed_until: null });
  }

  resolve(id, resolved_by = null) {
    return this.change(id, { status: 'resolved', resolved_at: 'later', resolved_by });
  }

  /** Answers the newest incident. Its alerts have yet to follow. */
  answerIncident(action) {
    const incident = [...this.incidents.values()].at(-1);
    const answers = {
      acknowledge: () => acknowledgeWhole(incident, 'me', null, this.now),
      unacknowledge: () => resume(incident, this.now),
      resolve: () => resolve(incident, 'me', this.now),
    };
    this.incidents.set(incident.id, answers[action]());
    return this;
  }

  /** Answers the newest incident, and then its alerts, as the API does. */
  answer(action) {
    const incident = [...this.answerIncident(action).incidents.values()].at(-1);
    const from = action === 'acknowledge' ? 'active' : 'acknowledged';
    this.wakeAll();
    for (const [id, { body, state }] of this.known)
      if (body.status === from && state.incidentIds.includes(incident.id)) this[action](id);
    return this;
  }

  /** As "10 chat a1 opened", and then the occasion, if there is one. */
  sent(name) {
    return [...this.deliveries.values()]
      .filter(({ status, channel }) => status === 'pending' && (!name || channel.name === name))
      .map(({ at, channel, type, change, occasion }) =>
        [at / MINUTE, channel.name, change.body.id, type.slice(6), occasion ?? []].flat().join(' '),
      );
  }

  unsent() {
    return [...this.deliveries.values()]
      .filter(({ status }) => status !== 'pending')
      .map(({ channel, status, reason }) => `${channel.name} ${status}: ${reason.code}`);
  }

  /** As "1 active 3": the number, the status and how many alerts. */
  listIncidents() {
    return [...this.incidents.values()].map(
      ({ number, status, alert_count }) => `${number} ${status} ${alert_count}`,
    );
  }
}
