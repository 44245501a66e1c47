import type { Step } from '@tocsin/contracts';
import { quoted, when } from '@tocsin/runtime';
import { describeReason } from '../routing/reasons';
import type { Logged } from './log';

const OCCASIONS = {
  reminder: 'a reminder',
  unanswered: 'the news that nobody has answered',
  unacknowledged: 'the news that it is no longer acknowledged',
  flapping: 'one notice that it is flapping',
  settled: 'its final state after flapping',
};
const TYPES: Record<string, string> = {
  'alert.opened': 'the alert',
  'alert.escalated': 'the escalation',
  'alert.acknowledged': 'the acknowledgement',
  'alert.resolved': 'the resolve',
};

/** What a delivery carries, as in "the resolve". */
export function nameContent({ type, occasion, level }: Logged): string {
  if (level) return `the change of balance to ${level}`;
  return (
    (occasion && occasion in OCCASIONS ? OCCASIONS[occasion as keyof typeof OCCASIONS] : TYPES[type]) ?? type
  );
}

/** Why a delivery goes to its channel. */
export function explainRouting(delivery: Logged): string {
  const [channel, content] = [quoted(delivery.channel), nameContent(delivery)];
  const { reason } = delivery;
  switch (reason.code) {
    case 'route':
    case 'reminder':
      return `Route ${quoted(reason.route)} sends ${content} to ${channel}.`;
    case 'step':
      return `Escalation step ${reason.step} of route ${quoted(reason.route)} sends ${content} to ${channel}.`;
    case 'rule':
      return `The rule names ${channel}, so ${content} goes there.`;
    case 'fallback':
      return `${channel} is the fallback of ${quoted(reason.channel)}, which has not taken ${content}, so it goes there too.`;
    default:
      return `${channel} gets ${content} because ${describeReason(reason)}.`;
  }
}

const HOLDS = {
  group: 'it gathers alerts into one message',
  business_hours: 'its timing is smart, and outside business hours only critical alerts go at once',
  digest_time: 'its timing is smart, and at this hour an alert of this priority waits for the digest',
  route_hours: 'it is outside its hours',
};

/** What keeps or kept back a held or suppressed delivery. */
export function explainHindrance(delivery: Logged, now: number): [Step['outcome'], string] {
  const { reason, status, next_attempt_at } = delivery;
  const [channel, content] = [quoted(delivery.channel), nameContent(delivery)];
  const until = next_attempt_at && when(next_attempt_at, now);
  switch (reason.code) {
    case 'silence':
      return [
        'silenced',
        `Silence ${quoted(reason.name)}, set to last until ${when(reason.until, now)}, kept ${content} from ${channel}.`,
      ];
    case 'inhibition':
      return [
        'inhibited',
        `Inhibition ${quoted(reason.name)} kept ${content} from ${channel}, because alert ${reason.alert_id} was unresolved.`,
      ];
    case 'flapping':
      return [
        'flapping',
        status === 'held'
          ? `It keeps opening and resolving, so ${content} is held from ${channel} until it has been calm, at ${until} at the earliest.`
          : `It keeps opening and resolving. ${channel} has had one notice of that, and hears no more until it is calm.`,
      ];
    case 'daily_digest':
      return ['held', `Route ${quoted(reason.route)} leaves ${content} to the daily digest of ${channel}.`];
    case 'group':
    case 'business_hours':
    case 'digest_time':
    case 'route_hours':
      return [
        'held',
        `Route ${quoted(reason.route)} holds ${content} for ${channel} until ${until ?? 'it is changed'}: ${HOLDS[reason.code]}.`,
      ];
    case 'known_incident':
      return [
        'dropped',
        `${channel} has been told of incident ${reason.incident}, to which this alert belongs, so it is not called on again.`,
      ];
    case 'changed_while_held':
      return ['dropped', `${channel} never got ${content}: it was ${reason.change} while it waited.`];
    default:
      return ['dropped', `${channel} never got ${content}: ${describeReason(reason)}.`];
  }
}
