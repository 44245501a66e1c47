import type { Alert, AlertRouting, DeliveryOutcome } from '@tocsin/contracts';
import { columnsOf, groupBy, indexBy, isAnyOf, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import type { Outcomes, Tables } from '../tables';
import { isInEpisodes } from './episodes';

/** Sent is final, and otherwise the later attempt stands, so the order of arrival does not matter. */
export function withOutcomes(before: Outcomes, news: readonly DeliveryOutcome[]): Outcomes {
  // As a dictionary. V8 would make a hidden class for every delivery's id.
  const outcomes = Object.assign(Object.create(null) as Outcomes, before);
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
    from ${columnsOf(rows, { id: 'uuid', outcomes: 'json', notification_status: 'text', error_msg: 'text' })} as new
    where alerts.id = new.id`.execute(trx);
}

/** Nor does this. Only the first alert of an episode is routed, so the later ones take on what is said of it. */
export async function recordRouting({ trx }: Unit<Tables>, news: readonly AlertRouting[]): Promise<void> {
  const latest = indexBy(
    news.toSorted((a, b) => a.order - b.order),
    ({ id }) => id,
  );
  const stored = await trx
    .selectFrom('alerts')
    .select(['id', 'continues_alert_id', 'is_open', 'routing_order'])
    .where(isInEpisodes([...latest.keys()]))
    .orderBy('id')
    .forUpdate()
    .execute();
  const current = stored.flatMap(({ id, routing_order }) => {
    const routing = latest.get(id);
    return routing && routing.order >= (routing_order ?? -Infinity) ? [routing] : [];
  });
  const byId = indexBy(current, ({ id }) => id);
  const rows = stored.flatMap(({ id, continues_alert_id, is_open, routing_order }) => {
    const own = byId.get(id);
    const routing = own ?? (routing_order === null ? byId.get(continues_alert_id ?? '') : undefined);
    if (!routing) return [];
    return {
      id,
      muted: is_open ? routing.muted : null,
      incident_id: routing.incident_id,
      routing_order: own?.order,
    };
  });
  if (rows.length === 0) return;
  await sql`
    update alerts set muted = new.muted, incident_id = new.incident_id, routing_order = new.routing_order
    from ${columnsOf(rows, { id: 'uuid', muted: 'json', incident_id: 'text', routing_order: 'float' })} as new
    where alerts.id = new.id`.execute(trx);
}
