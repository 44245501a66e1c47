import { type Alert, LOGS_SHOWN, topics } from '@tocsin/contracts';
import {
  extended,
  findRow,
  indexBy,
  insertRows,
  isAnyOf,
  type TenantScope,
  type Unit,
} from '@tocsin/runtime';
import { type Expression, type Insertable, type Kysely, sql, type SqlBool } from 'kysely';
import type { Tables } from '../tables';
import { BODY_COLUMNS, type BodyRow, currentBodyOf } from './outcomes';
import { wordsOf } from './search';
import type { StoredAlert } from './versions';

export interface Keyed {
  merge_key: string;
  body: StoredAlert;
}

type Beside = Pick<Tables['alerts'], 'merge_key' | 'logs' | 'timeline' | 'escalate_at'>;

/** JSON leaves these out. Removing them from so large an object would take longer than writing it. */
const NOT_SHOWN = { timeline: undefined, escalate_at: undefined };

/** Log entries and the timeline have columns of their own, which a list never reads. */
function rowOf({ merge_key, body: whole }: Keyed): Insertable<Tables['alerts']> {
  const { logs, timeline, escalate_at } = whole;
  const body = extended(whole, { logs: undefined, ...NOT_SHOWN });
  const { status, index, orchestrator_context: action } = body;
  const isLive = status !== 'resolved' && !body.next_alert_id;
  const dueAt = Math.min(
    (isLive && escalate_at) || Infinity,
    Date.parse(body.snoozed_until ?? '') || Infinity,
  );
  return {
    id: body.id,
    tenant_id: body.tenant_id,
    merge_key,
    kind: body.kind,
    status,
    notification_status: body.notification_status,
    is_read: body.is_read,
    severity: body.severity,
    priority_score: body.priority_score,
    priority_level: body.priority_level,
    type_class: body.type_class,
    timing_decision: body.timing_decision,
    item_type: body.item_type,
    service: body.service,
    alert_type: body.alert_type,
    rule_id: body.rule_id,
    rule_name: body.rule_name,
    indices: index === undefined ? null : [index, body.metadata.indices].flat().join('\n'),
    has_context: action.status !== undefined,
    action_count: body.smart_actions.length,
    boost: body.priority_breakdown.escalation_boost,
    subject: body.subject,
    assigned_to: body.assigned_to ?? null,
    words: wordsOf(body),
    impact: body.business_impact.financial_impact_eur ?? null,
    savings: action.ai_already_handled ? (action.estimated_savings_eur ?? '0') : null,
    response_seconds: body.response_time_seconds,
    resolution_seconds: body.resolution_time_seconds,
    escalate_at: dueAt < Infinity ? new Date(dueAt) : null,
    created_at: new Date(body.created_at),
    body,
    timeline: timeline ?? [],
    logs: logs ?? null,
  };
}

export function wholeOf(row: BodyRow & Beside): Keyed {
  const { merge_key, logs, timeline, escalate_at } = row;
  const beside = { timeline, escalate_at: escalate_at?.getTime() ?? null, ...(logs && { logs }) };
  return { merge_key, body: extended(currentBodyOf(row), beside) };
}

/** The alert as it is read and sent. */
export function shown(alert: StoredAlert): Alert {
  return extended(alert, { logs: alert.logs?.slice(0, LOGS_SHOWN), ...NOT_SHOWN });
}

/** The alerts with these ids, and the unresolved ones of these merge keys. Everyone locks them in id order. */
export async function lockAlerts(
  trx: Kysely<Tables>,
  ids: string[],
  unresolvedOf: string[] = [],
): Promise<Keyed[]> {
  if (ids.length === 0) return [];
  const rows = await trx
    .selectFrom('alerts')
    .select([...BODY_COLUMNS, 'merge_key', 'logs', 'timeline', 'escalate_at'])
    .where(
      sql<boolean>`${isAnyOf('id', ids)} or (${isAnyOf('merge_key', unresolvedOf)} and status <> 'resolved')`,
    )
    .orderBy('id')
    .forUpdate()
    .execute();
  return rows.map(wholeOf);
}

/** Each version carries the whole alert, so a thousand short repeats of a large one must not all be announced. */
const VERSIONS_ANNOUNCED = 20;

/** Stores the last version of each alert, and announces its first few versions and that one. */
export async function saveAlerts(unit: Unit<Tables>, versions: readonly Keyed[]): Promise<void> {
  const newest = indexBy(versions, ({ body }) => body.id);
  await insertRows(unit.trx, 'alerts', [...newest.values()].map(rowOf), {
    replaceOn: ['id'],
    documents: ['body', 'logs'],
  });
  const counts = new Map<string, number>();
  const announced = versions.filter((version) => {
    const { id } = version.body;
    const count = (counts.get(id) ?? 0) + 1;
    counts.set(id, count);
    return count <= VERSIONS_ANNOUNCED || version === newest.get(id);
  });
  unit.publish(
    topics.alertsChanged,
    announced.map(({ body }) => shown(body)),
  );
}

/** `change` returns the alert itself when there is nothing to do, so that a repeated request is harmless. */
export async function changeAlert(
  unit: Unit<Tables>,
  naming: { id: string; tenant: TenantScope },
  change: (alert: StoredAlert) => StoredAlert,
): Promise<Alert> {
  const { merge_key, body: before } = wholeOf(await findRow(unit.trx, 'alerts', naming));
  const body = change(before);
  if (body !== before) await saveAlerts(unit, [{ merge_key, body }]);
  return shown(body);
}

const DELETIONS_PER_STEP = 2000;

/** Deletes a bounded number of alerts, here and wherever there are copies. Resolves to true if more may be left. */
export async function deleteAlerts(unit: Unit<Tables>, which: Expression<SqlBool>): Promise<boolean> {
  const { rows } = await sql<{ id: string; tenant_id: string }>`
    delete from alerts where id = any(array(
      select id from alerts where ${which} limit ${DELETIONS_PER_STEP} for update skip locked))
    returning id, tenant_id`.execute(unit.trx);
  unit.publish(topics.alertsDeleted, rows);
  return rows.length === DELETIONS_PER_STEP;
}
