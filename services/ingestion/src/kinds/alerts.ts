import { type AcceptedAlert, alertSignal, api, check, fast, MINUTE, topics } from '@tocsin/contracts';
import { isoTime, keyOf } from '@tocsin/runtime';
import { createOrdering, dropIfFuture } from '../ordering';
import { findTime, type SignalKind } from './kind';
import { acceptSeverity } from './severity';

/** For this long after a resolve, a firing with the same id and no timestamp is taken for a retry of the old one. */
const RETRIES_END_MS = 5 * MINUTE;

export function readyMadeAlerts(): SignalKind<AcceptedAlert> {
  const orderOf = createOrdering();
  return {
    name: 'alert',
    routingKeys: 'alert.<service>.<type>',
    endpoint: api.sendAlerts,
    topic: topics.alertsAccepted,
    accept(item, origin) {
      const { now } = origin;
      const alert = check(fast(alertSignal), item);
      if (!alert.ok) return alert;
      const { severity, ...signal } = alert.value;
      const { id, timestamp } = signal;
      const at = findTime('timestamp', timestamp, origin);
      if (!at.ok) return at;
      return {
        ok: true,
        value: {
          order: orderOf(dropIfFuture(timestamp, now), now),
          stamped: id && timestamp ? orderOf(timestamp, now) : undefined,
          ...signal,
          ...acceptSeverity(severity),
          timestamp: isoTime(at.value),
        },
      };
    },
    // Senders often use one id for a firing, for its resolve, and for the next time that it fires.
    identityOf: ({ id, status, stamped }) =>
      id ? keyOf(id, status ?? 'firing', ...(stamped === undefined ? [] : [stamped])) : undefined,
    reusableAfterMs({ id, status, stamped }) {
      if (!id || stamped !== undefined) return undefined;
      return status === 'resolved' ? 0 : RETRIES_END_MS;
    },
    timeOf: ({ timestamp }) => Date.parse(timestamp),
  };
}
