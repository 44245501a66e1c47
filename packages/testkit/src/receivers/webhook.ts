import { createHmac, randomBytes } from 'node:crypto';
import type { Alert, BalanceChange, Digest, Occasion } from '@tocsin/contracts';
import { type Clock, parseJson, systemClock } from '@tocsin/runtime';
import { Webhook } from 'standardwebhooks';
import { z } from 'zod';
import { type Received, type Receiver, startReceiver } from './receiver';

interface AlertHook {
  type: string;
  timestamp: string;
  data: Alert;
  links: { alert: string; acknowledge: string };
  occasion?: Occasion;
  group?: {
    cause: string;
    labels: Record<string, string | null>;
    count: number;
    alerts: Alert[];
    incident_id?: string;
    incident_number?: number;
    incident_status?: string;
  };
}

interface DigestHook {
  type: string;
  timestamp: string;
  digest: Digest;
}

export type Hook = { id: string } & (AlertHook | DigestHook | BalanceChange);

export interface WebhookReceiver extends Receiver {
  secret: string;
  /** What `POST /channels` needs, besides a name. */
  config: { type: 'webhook'; url: string; secret: string };
  /** The requests whose signature was right, in order of arrival. */
  accepted: Hook[];
  /** The text values in each accepted body, a line each. */
  texts: string[];
  onAccept?: (hook: Hook) => void;
}

const envelope = z.object({ type: z.string().min(1), timestamp: z.iso.datetime({ offset: true }) });

function verify(secret: string, { headers, body }: Received, clock: Clock): void {
  if (clock === systemClock) return void new Webhook(secret).verify(body, headers as Record<string, string>);
  // The library judges freshness by the wall clock, so on a test clock the signature is worked out here.
  const timestamp = String(Math.floor(clock.now() / 1000));
  const expected = createHmac('sha256', Buffer.from(secret.replace('whsec_', ''), 'base64'))
    .update(`${String(headers['webhook-id'])}.${timestamp}.${body}`)
    .digest('base64');
  const isSigned = String(headers['webhook-signature']).split(' ').includes(`v1,${expected}`);
  if (!isSigned || headers['webhook-timestamp'] !== timestamp) throw new Error('wrong signature');
}

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return value && typeof value === 'object' ? Object.values(value).flatMap(textsIn) : [];
}

/** Takes what is signed with its `secret`, which a test may change, as Standard Webhooks says. */
export async function startWebhookReceiver(clock: Clock = systemClock): Promise<WebhookReceiver> {
  const secret = `whsec_${randomBytes(24).toString('base64')}`;
  const server = await startReceiver('/hook', (request) => {
    try {
      verify(receiver.secret, request, clock);
    } catch {
      return { status: 401 };
    }
    const json = parseJson(request.body);
    const isJson = request.headers['content-type'] === 'application/json';
    if (!isJson || !json.ok || !envelope.safeParse(json.value).success) return { status: 400 };
    const hook = { ...(JSON.parse(request.body) as Hook), id: String(request.headers['webhook-id']) };
    receiver.accepted.push(hook);
    receiver.texts.push(textsIn(json.value).join('\n'));
    receiver.onAccept?.(hook);
    return { status: 204 };
  });
  const config = { type: 'webhook' as const, url: server.url, secret };
  const receiver: WebhookReceiver = Object.assign(server, { secret, config, accepted: [], texts: [] });
  return receiver;
}
