import { allPages, type Client, RefusedError } from '@tocsin/client';
import type { Alert, Incident, JsonObject } from '@tocsin/contracts';
import { unique } from '@tocsin/runtime';
import { SEND_OPERATIONS, SIGNAL_KINDS, type SignalKind } from '../signal-kinds';
import { hasFields } from './compare';
import type { Selector } from './format';
import type { Sandbox } from './sandbox';
import { type Action, faultAt } from './scenario';

const RESPONSES = [
  { verb: 'acknowledge', done: 'acknowledged', alert: 'acknowledgeAlert', incident: 'acknowledgeIncident' },
  { verb: 'snooze', done: 'snoozed', alert: 'snoozeAlert', incident: 'snoozeIncident' },
  {
    verb: 'unacknowledge',
    done: 'unacknowledged',
    alert: 'unacknowledgeAlert',
    incident: 'unacknowledgeIncident',
  },
  { verb: 'resolve', done: 'resolved', alert: 'resolveAlert', incident: 'resolveIncident' },
] as const;

/** One thing that a step did. A failed one fails the test. */
export interface Deed {
  at: number;
  text: string;
  failed?: boolean;
}

/** What tells one step from another in a timeline. */
const GISTS: Record<SignalKind, string[]> = {
  events: ['event_type', 'value'],
  logs: [],
  metrics: ['campaign', 'metric_date'],
  balances: ['wallet_id', 'credit_balance', 'ongoing_balance'],
  alerts: ['title', 'status'],
};

function gistOf(kind: SignalKind, item: string | JsonObject): string | undefined {
  if (typeof item === 'string') return undefined;
  const values = GISTS[kind].map((field) => item[field]);
  return (
    values.filter((value) => typeof value === 'string' || typeof value === 'number').join(' ') || undefined
  );
}

async function send(client: Client, kind: SignalKind, action: Action): Promise<string> {
  const once = action[kind] ?? [];
  const items = Array.from({ length: action.times ?? 1 }, () => once).flat();
  const { rejected, duplicates } = await client[SEND_OPERATIONS[kind]]({
    query: { index: kind === 'logs' ? action.index : undefined },
    body: Buffer.from(JSON.stringify(items)),
  });
  const [first] = rejected;
  if (first) throw faultAt(action.source, `${kind}.${first.index % once.length}`, first.reason);
  const repeats = duplicates > 0 ? `, ${duplicates} of them already seen` : '';
  const named = unique(once.flatMap((item) => gistOf(kind, item) ?? []))
    .slice(0, 3)
    .join(', ');
  return `sent ${items.length} ${items.length === 1 ? kind.slice(0, -1) : kind}${named && ` (${named})`}${repeats}`;
}

async function listOpen(client: Client, noun: 'alert' | 'incident'): Promise<(Alert | Incident)[]> {
  const query = { status: 'open' };
  return noun === 'alert'
    ? (await allPages(client.listAlerts, { query })).flatMap(({ alerts }) => alerts)
    : (await allPages(client.listIncidents, { query })).flatMap(({ incidents }) => incidents);
}

async function respond(
  client: Client,
  response: (typeof RESPONSES)[number],
  noun: 'alert' | 'incident',
  selector: Selector,
  snoozeFor = '',
): Promise<Omit<Deed, 'at'>> {
  const { verb, done } = response;
  const chosen = (await listOpen(client, noun)).filter((one) =>
    typeof selector === 'string' ? one.title.includes(selector) : hasFields(one, selector),
  );
  for (const { id } of chosen) {
    if (response.verb === 'snooze') await client[response[noun]]({ id, body: { for: snoozeFor } });
    else await client[response[noun]]({ id });
  }
  if (chosen.length === 0)
    return { text: `found no open ${noun} to ${verb}: ${JSON.stringify(selector)}`, failed: true };
  const titles = chosen.map(({ title }) => title).join(', ');
  return { text: `${done} ${noun === 'incident' ? 'the incident ' : ''}${titles}` };
}

/** Does the parts of a step one after another, each with all its effects. `down` holds the channels that are. */
export async function act(action: Action, sandbox: Sandbox, down: Set<string>): Promise<Deed[]> {
  const { client } = sandbox;
  const deeds: Deed[] = [];
  async function perform(field: string, work: Promise<string | Omit<Deed, 'at'>>): Promise<void> {
    const outcome = await work.catch((error) => {
      throw error instanceof RefusedError ? faultAt(action.source, field, error.message) : error;
    });
    deeds.push({ at: action.at, ...(typeof outcome === 'string' ? { text: outcome } : outcome) });
    await sandbox.settle();
  }

  for (const state of ['down', 'up'] as const) {
    for (const channel of action[state] ?? []) {
      down[state === 'down' ? 'add' : 'delete'](channel);
      deeds.push({ at: action.at, text: `${channel} is ${state}` });
    }
  }
  if (action.restart)
    await perform(
      'restart',
      sandbox.restart().then(() => 'restarted'),
    );
  if (action.silence) {
    const made = client.createSilence({ body: action.silence });
    await perform(
      'silence',
      made.then(({ name }) => `made the silence "${name}"`),
    );
  }
  for (const kind of SIGNAL_KINDS) if (action[kind]?.length) await perform(kind, send(client, kind, action));
  for (const response of RESPONSES) {
    for (const noun of ['alert', 'incident'] as const) {
      const field = noun === 'alert' ? response.verb : (`${response.verb}_incident` as const);
      const selector = action[field];
      if (selector) await perform(field, respond(client, response, noun, selector, action.for));
    }
  }
  return deeds;
}
