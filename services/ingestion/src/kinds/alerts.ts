import { type AcceptedAlert, alertSignal, api, check, fast, topics } from '@tocsin/contracts';
import { isoTime, keyOf } from '@tocsin/runtime';
import { createOrdering } from '../ordering';
import { type SignalKind, timeOrNow } from './kind';
import { acceptSeverity } from './severity';

export function readyMadeAlerts(): SignalKind<AcceptedAlert> {
  const orderOf = createOrdering();
  return {
    name: 'alert',
    routingKeys: 'alert.<service>.<type>',
    endpoint: api.sendAlerts,
    topic: topics.alertsAccepted,
    accept(item, now) {
      const alert = check(fast(alertSignal), item);
      if (!alert.ok) return alert;
      const { severity, ...signal } = alert.value;
      const { timestamp } = signal;
      const at = timeOrNow('timestamp', timestamp, now);
      if (!at.ok) return at;
      return {
        ok: true,
        value: {
          order: orderOf(timestamp, now),
          ...signal,
          ...acceptSeverity(severity),
          timestamp: isoTime(at.value),
        },
      };
    },
    // Senders often give an alert's resolve the id of its firing.
    identityOf: ({ id, status }) => (id ? keyOf(id, status ?? 'firing') : undefined),
    timeOf: ({ timestamp }) => Date.parse(timestamp),
  };
}
