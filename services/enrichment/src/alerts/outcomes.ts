import type { Alert, AlertRouting, DeliveryOutcome } from '@tocsin/contracts';
import { groupBy, indexBy, isAnyOf, rowsOf, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import type { Tables } from '../tables';

/** How each delivery of an alert stands, by its id. */
export type Outcomes = Record<string, Pick<DeliveryOutcome, 'attempts' | 'error'>>;

/** Sent is final, and otherwise the later attempt stands, so the order of arrival does not matter. */
export function withOutcomes(before: Outcomes, news: readonly DeliveryOutcome[]): Outcomes {
  const outcomes = { ...before };
  for (const { delivery_id, attempts, error } of news) {
    const known = outcomes[delivery_id];
    if (!known || (known.error !== null && (error === null || attempts >= known.attempts)))
      outcomes[delivery_id] = { attempts, error };
  }
  return outcomes;
}

/** An alert has failed for as long as any channel has yet to get something that was tried. */
export function statusOf(outcomes: Outcomes): Pick<Alert, 'notification_status' | 'error_msg'> {
  const error_msg = Object.values(outcomes).find(({ error }) => error !== null)?.error ?? null;
  return { notification_status: error_msg === null ? 'sent' : 'failed', error_msg };
}

/** What it takes to show an alert. */
export const BODY_COLUMNS = ['body', 'notification_status', 'error_msg'] as const;
export type BodyRow = Pick<Tables['alerts'], (typeof BODY_COLUMNS)[number]>;

const ADDED_FIELDS = {
  time_zone: 'UTC',
  labels: {},
  runbook_url: null,
  late: false,
  muted: null,
  incident_id: null,
  snoozed_until: null,
  continues_alert_id: null,
};

/** An outcome changes only its columns. Rows from before `error_msg` was one have the error in their body. */
export function currentBodyOf({ body, notification_status, error_msg }: BodyRow): Alert {
  const error = notification_status === 'failed' ? (error_msg ?? body.error_msg) : null;
  return { ...ADDED_FIELDS, ...body, notification_status, error_msg: error };
}

/** This makes no new version of an alert: announcing it would be news about news. */
export async function recordOutcomes({ trx }: Unit<Tables>, news: readonly DeliveryOutcome[]): Promise<void> {
  const byAlert = groupBy(news, ({ alert_id }) => alert_id);
  const stored = await trx
    .selectFrom('alerts')
    .select(['id', 'outcomes'])
    .where(isAnyOf('id', byAlert.keys()))
    .orderBy('id')
    .forUpdate()
    .execute();
  const rows = stored.map(({ id, outcomes: before }) => {
    const outcomes = withOutcomes(before ?? {}, byAlert.get(id) ?? []);
    return { id, outcomes, ...statusOf(outcomes) };
  });
  if (rows.length === 0) return;
  await sql`
    update alerts set outcomes = new.outcomes, notification_status = new.notification_status, error_msg = new.error_msg
    from ${rowsOf('alerts', rows)} as new where alerts.id = new.id`.execute(trx);
}

export async function recordRouting({ trx }: Unit<Tables>, news: readonly AlertRouting[]): Promise<void> {
  const latest = indexBy(
    news.toSorted((a, b) => a.order - b.order),
    ({ id }) => id,
  );
  const stored = await trx
    .selectFrom('alerts')
    .select(['id', 'body'])
    .where(isAnyOf('id', latest.keys()))
    .orderBy('id')
    .forUpdate()
    .execute();
  const rows = stored.map(({ id, body }) => {
    const { muted = null, incident_id = null } = latest.get(id) ?? {};
    return { id, body: { ...body, muted: body.status === 'resolved' ? null : muted, incident_id } };
  });
  if (rows.length === 0) return;
  await sql`
    update alerts set body = new.body from ${rowsOf('alerts', rows, ['body'])} as new where alerts.id = new.id`.execute(
    trx,
  );
}
