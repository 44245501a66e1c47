import { type Alert, type BalanceChange, type Digest, SECOND } from '@tocsin/contracts';
import { indexBy, isAnyOf, isoTime } from '@tocsin/runtime';
import type { Kysely } from 'kysely';
import { type Body, readBodies } from '../changes/log';
import type { Progress } from '../channels/channel';
import { summarize } from '../incidents/incident';
import type { DigestNotice, Message, Notice } from '../messages/message';
import { SEND_DEADLINE_MS } from '../outbound/http';
import type { Tables } from '../tables';
import { type NewDelivery, TEST_TYPE } from './delivery';

/** A leased message may wait this long for its turn. */
export const MAX_WAIT_MS = 4 * SECOND;
/** A leased delivery comes due again after this, which is how a send cut short by a crash is taken up. */
export const LEASE_MS = MAX_WAIT_MS + SEND_DEADLINE_MS + SECOND;

export type Leased = Pick<Tables['delivery_queue'], 'id' | 'attempts' | 'retries' | 'trying_since'>;

/** One message that this replica has leased, with the deliveries that it makes. */
export interface Outgoing {
  id: string;
  /** As it was when the message was leased. Its health may be older. */
  channel: Tables['channels'];
  /** The answer for which the channel has been disabled. */
  disabledBy?: string | null;
  /** Nothing else goes to its destination until it has been sent. */
  holdsRateLimit: boolean;
  leasedAt: number;
  deliveries: Leased[];
  message: Message;
  progress?: Progress;
}

export function toMessage(
  { type, timestamp, occasion, incident }: Pick<NewDelivery, 'type' | 'timestamp' | 'occasion' | 'incident'>,
  body: Body,
  json?: string,
): Message {
  if (type.startsWith('digest.'))
    return {
      kind: 'digest',
      notice: { type: type as DigestNotice['type'], timestamp, digest: body as Digest },
    };
  if (type !== TEST_TYPE && !type.startsWith('alert.'))
    return { kind: 'balance', change: body as BalanceChange };
  const noticeType = type === TEST_TYPE ? 'alert.opened' : (type as Notice['type']);
  return {
    kind: 'notice',
    notice: { type: noticeType, timestamp, occasion, incident, data: body as Alert, json },
  };
}

export type Stored = Pick<
  Tables['delivery_queue'],
  'id' | 'position' | 'type' | 'occasion' | 'happened_at' | 'incident_id' | 'incident_status'
>;

/** The message of each of these deliveries, by its id. */
export async function readMessages(
  db: Kysely<Tables>,
  deliveries: readonly Stored[],
): Promise<Map<string, Message>> {
  const bodies = await readBodies(db, deliveries);
  const ids = deliveries.flatMap(({ incident_id }) => incident_id ?? []);
  const rows =
    ids.length > 0
      ? await db.selectFrom('incidents').select(['id', 'body']).where(isAnyOf('id', ids)).execute()
      : [];
  const incidents = indexBy(rows, ({ id }) => id);

  const messages = new Map<string, Message>();
  for (const { id, position, type, occasion, happened_at, incident_id, incident_status } of deliveries) {
    const [body, stored] = [bodies.get(position), incidents.get(incident_id ?? '')?.body];
    const incident = stored && summarize({ ...stored, status: incident_status ?? stored.status });
    if (body)
      messages.set(
        id,
        toMessage({ type, incident, timestamp: isoTime(happened_at), occasion: occasion ?? undefined }, body),
      );
  }
  return messages;
}

export function findDisabling({ health }: Tables['channels']): Outgoing['disabledBy'] {
  return health.status === 'disabled' ? health.last_error : null;
}

export function isTest({ message }: Outgoing): boolean {
  return message.kind === 'notice' && message.notice.occasion === 'test';
}
