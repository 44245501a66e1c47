import { randomBytes, randomUUID } from 'node:crypto';
import { isJsonObject } from '@tocsin/contracts';
import { type Clock, systemClock } from '@tocsin/runtime';
import { z } from 'zod';
import { jsonReply, jsonSentIn, type Received, type Receiver, type Reply, startReceiver } from './receiver';

const PATH = '/v2/enqueue';
const MAX_EVENT_BYTES = 512_000;
const EVENTS_PER_MINUTE = 120;

const dedupKey = z.string().min(1).max(255);

const trigger = z.strictObject({
  routing_key: z.string(),
  event_action: z.literal('trigger'),
  dedup_key: dedupKey.default(() => randomUUID()),
  payload: z.strictObject({
    summary: z.string().max(1024).regex(/\S/),
    source: z.string().regex(/\S/),
    severity: z.enum(['critical', 'error', 'warning', 'info']),
    timestamp: z.iso.datetime({ offset: true }).optional(),
    component: z.string().optional(),
    group: z.string().optional(),
    class: z.string().optional(),
    custom_details: z.record(z.string(), z.unknown()).optional(),
  }),
  links: z.array(z.strictObject({ href: z.url(), text: z.string().optional() })).default([]),
  client: z.string().optional(),
  client_url: z.url().optional(),
});
type Trigger = z.output<typeof trigger>;

const event = z.discriminatedUnion('event_action', [
  trigger,
  z.object({
    routing_key: z.string(),
    event_action: z.enum(['acknowledge', 'resolve']),
    dedup_key: dedupKey,
  }),
]);
type Event = z.output<typeof event>;

interface Incident extends Pick<Trigger, 'dedup_key' | 'payload' | 'links'> {
  status: 'triggered' | 'acknowledged' | 'resolved';
}

export interface PagerDuty extends Receiver {
  config: { type: 'pagerduty'; url: string; routing_key: string };
  events: Event[];
  /** Oldest first. A key comes again when it is triggered after its resolve. */
  incidents: Incident[];
  /** The summary of each page to whoever is on call. Only a new incident pages; a trigger on an open key is only logged. */
  notified: string[];
  /** An acknowledge or a resolve has no text but that word. */
  texts: string[];
}

function wordsIn(details: unknown): string[] {
  if (!isJsonObject(details)) return [String(details)];
  return Object.entries(details).flatMap(([name, value]) => [name, ...wordsIn(value)]);
}

function textOf(accepted: Event): string {
  if (accepted.event_action !== 'trigger') return accepted.event_action;
  const { summary, source, custom_details = {} } = accepted.payload;
  const links = accepted.links.map(({ text = '', href }) => `${text} ${href}`);
  return [summary, source, ...wordsIn(custom_details), ...links].join('\n');
}

/** One integration of the Events API v2. */
export async function startPagerDuty(clock: Clock = systemClock): Promise<PagerDuty> {
  const routingKey = randomBytes(16).toString('hex');
  const events: Event[] = [];
  const incidents: Incident[] = [];
  const notified: string[] = [];
  const texts: string[] = [];
  const acceptedAt: number[] = [];

  function apply(accepted: Event): void {
    const { dedup_key } = accepted;
    const open = incidents.find((each) => each.dedup_key === dedup_key && each.status !== 'resolved');
    if (accepted.event_action !== 'trigger') {
      if (open) open.status = accepted.event_action === 'resolve' ? 'resolved' : 'acknowledged';
    } else if (!open) {
      incidents.push({ dedup_key, status: 'triggered', payload: accepted.payload, links: accepted.links });
      notified.push(accepted.payload.summary);
    }
  }

  function answer(request: Received): Reply {
    if (request.method !== 'POST' || request.path !== PATH) return { status: 404 };
    if (request.bytes.length > MAX_EVENT_BYTES) return { status: 400, body: 'Event is too large' };
    const { data, error } = event.safeParse(jsonSentIn(request));
    if (error) {
      const errors = error.issues.map(({ path }) => `'${path.join('.')}' is missing or invalid`);
      return jsonReply(400, { status: 'invalid event', message: 'Event object is invalid', errors });
    }
    if (data.routing_key !== routingKey) return { status: 400, body: 'Invalid routing key' };
    if (acceptedAt.filter((at) => clock.now() - at < 60_000).length >= EVENTS_PER_MINUTE) {
      return jsonReply(429, { status: 'throttle event', message: 'Too many requests for this service' });
    }

    acceptedAt.push(clock.now());
    events.push(data);
    texts.push(textOf(data));
    apply(data);
    return jsonReply(202, { status: 'success', message: 'Event processed', dedup_key: data.dedup_key });
  }

  const receiver = await startReceiver(PATH, answer);
  const config = { type: 'pagerduty', url: receiver.url, routing_key: routingKey } as const;
  return Object.assign(receiver, { config, events, incidents, notified, texts });
}
