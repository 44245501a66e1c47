import {
  type AcceptedAlert,
  alertmanagerAlert,
  alertmanagerWebhook,
  api,
  check,
  type Checked,
  isJsonObject,
  MINUTE,
  prometheusAlert,
  type PrometheusAlert,
  topics,
} from '@tocsin/contracts';
import { invalid, isoTime, valid } from '@tocsin/runtime';
import { z } from 'zod';
import { createOrdering } from '../ordering';
import { type Piece, readJsonItems } from '../read-json';
import { checkItems } from '../sizes';
import type { SignalKind } from './kind';
import { describeLabelled } from './labelled';
import { acceptSeverity } from './severity';

/** Alertmanager's `resolve_timeout`. */
const DEFAULT_LIFETIME_MS = 5 * MINUTE;

type Verdict = { status: 'firing'; ends_at: number | null } | { status: 'resolved'; ends_at: number };

/** Go writes a time that is not set as the year 1. */
function timeOf(text: string | null | undefined): number | null {
  const at = Date.parse(text ?? '');
  return at > 0 ? at : null;
}

/** Prometheus cannot add a query, so where nothing else names the tenant, a label does. */
function withTenant(piece: Piece, tenant: string | undefined): Piece {
  if (tenant !== undefined || !('value' in piece) || !isJsonObject(piece.value)) return piece;
  const { labels } = piece.value;
  return isJsonObject(labels) ? { value: { tenant_id: labels.tenant_id, ...piece.value } } : piece;
}

/** What both kinds have in common. They differ in how they tell that an alert has ended. */
function labelledAlerts<Sent extends PrometheusAlert>(
  schema: z.ZodType<Sent>,
  judge: (alert: Sent, now: number) => Verdict,
): Omit<SignalKind<AcceptedAlert>, 'endpoint'> {
  const orderOf = createOrdering();
  return {
    name: 'alert',
    routingKeys: '',
    topic: topics.alertsAccepted,
    accept(item, { now }): Checked<AcceptedAlert> {
      const alert = check(schema, item);
      if (!alert.ok) return alert;
      const described = describeLabelled(alert.value);
      if (!described.ok) return described;
      const { fingerprint, severity, ...signal } = described.value;
      const { status, ends_at } = judge(alert.value, now);
      const starts_at = timeOf(alert.value.startsAt);
      return {
        ok: true,
        value: {
          ...signal,
          ...acceptSeverity(severity),
          status,
          // However far ahead the sender's clock is, that costs no alert.
          timestamp: isoTime(Math.min(now, (status === 'firing' ? starts_at : ends_at) ?? now)),
          order: orderOf(undefined, now),
          claim: { fingerprint, starts_at, ends_at },
        },
      };
    },
    identityOf: () => undefined,
    timeOf: ({ timestamp }) => Date.parse(timestamp),
  };
}

export function prometheusAlerts(): SignalKind<AcceptedAlert> {
  return {
    ...labelledAlerts(prometheusAlert, ({ endsAt }, now) => {
      const ends_at = timeOf(endsAt) ?? now + DEFAULT_LIFETIME_MS;
      return { status: ends_at > now ? 'firing' : 'resolved', ends_at };
    }),
    endpoint: api.sendPrometheusAlerts,
    read: (bytes, { tenant }) => ({ pieces: readJsonItems(bytes).map((piece) => withTenant(piece, tenant)) }),
  };
}

/** Its alerts are checked one by one, so that a bad one costs only itself. */
const envelope = alertmanagerWebhook.extend({ alerts: z.array(z.unknown()) });

export function alertmanagerAlerts(): SignalKind<AcceptedAlert> {
  return {
    ...labelledAlerts(alertmanagerAlert, ({ status, endsAt }, now) =>
      status === 'firing' ? { status, ends_at: null } : { status, ends_at: timeOf(endsAt) ?? now },
    ),
    endpoint: api.sendAlertmanagerWebhook,
    read(bytes, { tenant }) {
      const [body, ...more] = readJsonItems(bytes);
      if (!body || more.length > 0) throw invalid({ field: '', cause: 'the body must be one JSON object' });
      if ('unreadable' in body) return { pieces: [body] };
      const { alerts, truncatedAlerts } = valid(check(envelope, body.value));
      checkItems(alerts);
      return {
        pieces: alerts.map((value) => withTenant({ value }, tenant)),
        warnings: truncatedAlerts
          ? [`the sender left out ${truncatedAlerts}; remove its limit on alerts (max_alerts)`]
          : [],
      };
    },
  };
}
