import {
  type Alert,
  type AlertQuery,
  metricEntity,
  type MetricEntity,
  MINUTE,
  type PageCounts,
} from '@tocsin/contracts';
import {
  contains,
  createdBetween,
  isAnyOf,
  dueIfAny,
  type Job,
  ownedBy,
  pageCountsOf,
  sliceOf,
  sumBy,
  type TenantScope,
} from '@tocsin/runtime';
import { type Expression, type Kysely, sql, type SqlBool } from 'kysely';
import { FACETS, type Tables } from '../tables';
import { readAlerts } from './store';
import { shown } from './versions';

type Condition = Expression<SqlBool>;

/** The conditions that hold for `alerts` and for `alert_counts` alike. */
function facetsOf(tenant: TenantScope, query: AlertQuery): Condition {
  const { kind, is_read, severity, priority_level, alert_type, rule_id, rule_name, index, search } = query;
  const { type_class, service, item_type, timing_decision } = query;
  const isOfNotification = query.status === 'sent' || query.status === 'failed';
  const status = query.status === 'all' || query.status === 'open' ? undefined : query.status;
  const equalities = [
    ...Object.entries({ kind, is_read, severity, priority_level, alert_type, rule_id }),
    ...Object.entries({ type_class, service, item_type, timing_decision }),
    [isOfNotification ? 'notification_status' : 'status', status],
    ['notification_status', query.notification_status === 'all' ? undefined : query.notification_status],
  ] as const;

  const conditions = [ownedBy(tenant)];
  for (const [column, value] of equalities)
    if (value !== undefined) conditions.push(sql`${sql.ref(column)} = ${value}`);
  if (query.status === 'open') conditions.push(sql`status <> 'resolved'`);
  if (query.min_priority_score) conditions.push(sql`priority_score >= ${query.min_priority_score}`);
  if (rule_name) conditions.push(contains('rule_name', rule_name));
  if (index) conditions.push(contains('indices', index));
  if (search) conditions.push(sql`(${contains('rule_name', search)} or ${contains('indices', search)})`);
  return sql`${sql.join(conditions, sql` and `)}`;
}

export async function listAlerts(
  db: Kysely<Tables>,
  tenant: TenantScope,
  query: AlertQuery,
): Promise<{ alerts: Alert[] } & PageCounts> {
  const { subject, assigned_to, q, from, to, rule_name, index, search } = query;
  const facets = facetsOf(tenant, query);
  const counted = await db
    .selectFrom('alert_counts')
    .select(['rule_id', sql<number>`sum(count)::bigint`.as('count')])
    .where(facets)
    .groupBy('rule_id')
    .having(sql`sum(count)`, '>', 0)
    .execute();
  let total = sumBy(counted, ({ count }) => count);
  const slice = sliceOf(query);
  if (total === 0) return { alerts: [], ...pageCountsOf(slice, total) };

  let matching = db
    .selectFrom('alerts')
    .where(facets)
    .where(createdBetween(query))
    .where((where) => where.and({ subject, assigned_to }));
  // These follow from the facets, but they are what the indexes know.
  if (query.status === 'resolved') matching = matching.where('is_open', '=', false);
  if (query.status === 'open' || query.status === 'active') matching = matching.where('is_open', '=', true);
  if (query.status === 'failed' || query.notification_status === 'failed')
    matching = matching.where('error_msg', 'is not', null);
  for (const word of q?.toLowerCase().match(/\S+/g) ?? [])
    matching = matching.where(sql<boolean>`strpos(words, ${word}) > 0`);
  // No index finds a piece of text, but the counts have shown which rules it is in.
  if (rule_name ?? index ?? search)
    matching = matching.where(sql<boolean>`rule_id = any(${counted.map(({ rule_id }) => rule_id)})`);
  if (subject ?? assigned_to ?? q ?? from ?? to)
    ({ total } = await matching.select(sql<number>`count(*)`.as('total')).executeTakeFirstOrThrow());
  // Asking for more than there are would have the rest of the table read in vain.
  const limit = Math.max(0, Math.min(slice.limit, total - slice.offset));

  const page = (query.sort === 'priority' ? matching.orderBy('priority_score', 'desc') : matching)
    .orderBy('created_at', 'desc')
    .orderBy('serial', 'desc')
    .limit(limit)
    .offset(slice.offset);
  const alerts = await readAlerts(db, page, { isBrief: true });
  return { alerts: alerts.map(shown), ...pageCountsOf(slice, total) };
}

/** The subjects for which these log and metric rules have open alerts, each with its latest day. */
export async function listOpenSeries(
  db: Kysely<Tables>,
  ruleIds: readonly string[],
): Promise<{ rule_id: string; subject: string; entity: MetricEntity; day: string | null }[]> {
  const { rows } = await sql<{ rule_id: string; subject: string; body: Partial<Alert> | null }>`
    select distinct on (key) rule_id, subject, body
    from alerts left join lateral (select body from alert_bodies where id = alerts.id and kind = 'metric') as day on true
    where ${isAnyOf('rule_id', ruleIds)} and is_open and kind in ('log', 'metric')
    order by key, body ->> 'metric_date' desc`.execute(db);
  return rows.map(({ body, ...series }) => ({
    ...series,
    entity: metricEntity.parse(body ?? {}),
    day: body?.metric_date ?? null,
  }));
}

export function compactCountsJob(db: Kysely<Tables>): Job {
  const facets = sql.raw(FACETS);
  return {
    name: 'merge alert counts',
    everyMs: MINUTE / 4,
    dueAt: dueIfAny(sql`select from alert_counts where not is_compact`),
    async run() {
      await sql`
        with taken as (
          delete from alert_counts where tenant_id in (select tenant_id from alert_counts where not is_compact)
          returning *)
        insert into alert_counts select ${facets}, sum(count), true from taken
        group by ${facets} having sum(count) <> 0`.execute(db);
    },
  };
}
