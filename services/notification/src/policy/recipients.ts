import { durationMs } from '@tocsin/contracts';
import { digestOf } from '@tocsin/runtime';
import type { ChannelKind } from '../channels/channel';
import { channelKinds } from '../channels/kinds';
import type { Tables } from '../tables';

/** A channel as routing sees it. */
export interface Recipient {
  id: string;
  name: string;
  kind: Pick<ChannelKind, 'lists' | 'isProgram' | 'tracksAlerts' | 'pace'>;
  /** It rings or buzzes, so it is told only once of a problem that goes on. */
  isPager?: boolean;
  takesDailyDigest?: boolean;
  fallbackAfterMs?: number;
  /** Left out when the name leads to no channel. Its deliveries then fail in plain sight. */
  stored?: Tables['channels'];
}

const PAGERS = ['pagerduty', 'sms', 'whatsapp', 'push'];

export function toRecipient(stored: Tables['channels']): Recipient {
  const { id, name, type, digest, fallback, fallback_after } = stored;
  return {
    id,
    name,
    stored,
    kind: channelKinds[type],
    isPager: PAGERS.includes(type),
    takesDailyDigest: digest?.daily,
    fallbackAfterMs: fallback ? durationMs(fallback_after) : undefined,
  };
}

/** A reference is an id. Rules and alerts from release 0.1.0 have a name instead, which may be a former one by now. */
export function indexChannels(channels: readonly Tables['channels'][]): (reference: string) => Recipient {
  const recipients = channels.map(toRecipient);
  const byReference = new Map([
    ...recipients.flatMap((one) => (one.stored?.former_names ?? []).map((name) => [name, one] as const)),
    ...recipients.map((one) => [one.name, one] as const),
    ...recipients.map((one) => [one.id, one] as const),
  ]);
  return (reference) => byReference.get(reference) ?? { id: digestOf(reference), name: reference, kind: {} };
}
