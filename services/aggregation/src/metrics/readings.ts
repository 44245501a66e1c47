import {
  type FactSelection,
  isRatio,
  type Measure,
  type MetricScope,
  type MetricSource,
  MINUTE,
  RATIOS,
  type Reading,
  type ReadingRequest,
  type SourceRequest,
} from '@tocsin/contracts';
import { type Kysely, type RawBuilder, sql } from 'kysely';
import type { Tables } from '../tables';
import { audienceOf, DEPTHS, listParts } from './facts';

type Sql = RawBuilder<unknown>;

/** A measure in two steps: over the days of one entity, then over the entities of one target. */
function stepsOf({ figure, aggregate }: Measure, position: number): { ofEntity: Sql; ofTarget: Sql } {
  const [column, a, b] = [sql.ref(figure), sql.ref(`a${position}`), sql.ref(`b${position}`)];
  const quotient = sql`trim_scale(sum(${a}) / nullif(sum(${b}), 0))`;
  if (aggregate === 'weighted' && isRatio(figure)) {
    const [of, per] = [sql.ref(RATIOS[figure].of), sql.ref(RATIOS[figure].per)];
    return {
      ofEntity: sql`sum(${of}) filter (where ${per} is not null) * ${sql.lit(RATIOS[figure].times)} as ${a},
        sum(${per}) filter (where ${of} is not null) as ${b}`,
      ofTarget: quotient,
    };
  }
  if (aggregate === 'avg' || aggregate === 'weighted')
    return { ofEntity: sql`sum(${column}) as ${a}, count(${column}) as ${b}`, ofTarget: quotient };
  const apply = sql.raw(aggregate);
  return { ofEntity: sql`${apply}(${column}) as ${a}`, ofTarget: sql`trim_scale(${apply}(${a}))` };
}

function selectLastDate(measure: Measure, position: number): Sql {
  const hasData = sql.join(
    listParts(measure).map((part) => sql`${sql.ref(part)} is not null`),
    sql` and `,
  );
  return sql`max(metric_date) filter (where ${hasData}) as ${sql.ref(`d${position}`)}`;
}

const formatDay = (date: Sql): Sql => sql`to_char(${date}, 'YYYY-MM-DD')`;

function entityConditions({ tenant_id, client, platform, ...named }: SourceRequest): Sql[] {
  const conditions = [sql`tenant_id = ${tenant_id}`];
  if (client) conditions.push(sql`client = ${client}`);
  if (platform) conditions.push(sql`platform = ${platform}`);
  for (const level of ['campaign', 'ad_set', 'ad'] as const) {
    if (named[level]) conditions.push(sql`${named[level]} in (${sql.ref(level)}, ${sql.ref(`${level}_id`)})`);
  }
  return conditions;
}

/**
 * Reads the facts once, into `of_entities`. A row's `cover` is the depth of the nearest entity above
 * it that has a total of its own for that day, and so includes it; -1 when there is none.
 */
function withFacts(selection: FactSelection, measures: readonly Measure[], query: Sql): Sql {
  const { from, to, currency } = selection;
  const inRange = sql`audience = ${audienceOf(selection)} and metric_date between ${from} and ${to}
    and ${currency ? sql`currency = ${currency}` : sql`true`}`;
  const conditions = entityConditions(selection);
  // Adding up the facts of entities that are not chosen would take most of the time.
  const isChosen = conditions.length > 1 ? sql`entity in (select key from chosen)` : sql`true`;
  return sql`
    with chosen as materialized (
      select * from metric_entities where ${sql.join(conditions, sql` and `)}
    ), covered as materialized (
      select below.key as entity, metric_date, max((${JSON.stringify(DEPTHS)}::jsonb ->> above.level)::int) as cover
      from metric_facts
      join chosen above on above.key = entity
      join (select key, unnest(ancestors) as ancestor from chosen) below on ancestor = entity
      where is_total and ${inRange}
      group by 1, 2
    ), of_entities as materialized (
      select entity, currency, coalesce(cover, -1) as cover, max(arrival) as last_order,
        ${sql.join(measures.map(selectLastDate))},
        ${sql.join(measures.map((measure, position) => stepsOf(measure, position).ofEntity))}
      from metric_facts left join covered using (entity, metric_date)
      where ${inRange} and ${isChosen}
      group by 1, 2, 3
    ) ${query}`;
}

/** The measures for each value of `target`. A total stands for the rows below it, unless the scope is below it too. */
function rolledUp(measures: readonly Measure[], scope: MetricScope, target: Sql): Sql {
  return sql`
    select ${target} as key,
      array_remove(array[min(currency), nullif(max(currency), min(currency))], null) as currencies,
      array[${sql.join(measures.map((measure, position) => stepsOf(measure, position).ofTarget))}]::text[] as values,
      array[${sql.join(measures.map((_, position) => formatDay(sql`max(${sql.ref(`d${position}`)})`)))}] as last_dates,
      ${formatDay(sql`min(first_date)`)} as first_date, max(last_order) as last_order
    from chosen left join of_entities on entity = chosen.key and cover < ${sql.lit(DEPTHS[scope])}
    group by 1`;
}

function readingsOf({ tenant_id, measures }: ReadingRequest, scope: MetricScope): Sql {
  const columns = sql`${sql.lit(scope)} as scope, target.key::text, currencies, target.values,
    last_dates, target.first_date, last_order`;
  if (scope === 'tenant' || scope === 'client') {
    const target = scope === 'tenant' ? sql`''::text` : sql`client`;
    return sql`select ${columns}, json_strip_nulls(json_build_object('client', nullif(key, ''))) as entity
      from (${rolledUp(measures, scope, target)}) as target`;
  }
  return sql`
    select ${columns}, json_strip_nulls(json_build_object(
      'client', client, 'platform', platform, 'campaign', campaign, 'campaign_id', campaign_id,
      'ad_set', ad_set, 'ad_set_id', ad_set_id, 'ad', ad, 'ad_id', ad_id)) as entity
    from (${rolledUp(measures, scope, sql.ref(`${scope}_key`))}) as target
    join metric_entities named on named.key = target.key and tenant_id = ${tenant_id}`;
}

async function runWithRoom<Row>(db: Kysely<Tables>, query: Sql): Promise<Row[]> {
  return db.transaction().execute(async (trx) => {
    // Room to group tens of thousands of entities in memory. Nested loops would be chosen on stale
    // statistics, just after the upload that makes them slow.
    await sql`set local work_mem = '64MB'; set local enable_nestloop = off`.execute(trx);
    return (await sql<Row>`${query}`.execute(trx)).rows;
  });
}

/** One query for every target of the scopes. A target that is known but has no rows in the range has nulls. */
export function readTargets(db: Kysely<Tables>, request: ReadingRequest): Promise<Reading[]> {
  const ofScopes = sql.join(
    request.scopes.map((scope) => readingsOf(request, scope)),
    sql` union all `,
  );
  return runWithRoom(db, withFacts(request, request.measures, sql`${ofScopes} order by key`));
}

export function readByCurrency(
  db: Kysely<Tables>,
  selection: FactSelection,
  measures: readonly Measure[],
): Promise<{ key: string | null; values: (string | null)[] }[]> {
  return runWithRoom(
    db,
    withFacts(selection, measures, sql`${rolledUp(measures, 'tenant', sql`currency`)} order by 1`),
  );
}

/** An upload that has had no row for this long will never be whole. */
const ABANDONED_MS = 10 * MINUTE;

export async function listSources(
  db: Kysely<Tables>,
  request: SourceRequest,
  now: number,
): Promise<MetricSource[]> {
  const { rows } = await sql<MetricSource>`
    select client, platform, ${formatDay(sql`max(last_date)`)} as last_date from metric_entities
    where ${sql.join(entityConditions(request), sql` and `)} and last_date is not null
      and (tenant_id, client, platform) not in (
        select source.* from metric_uploads,
          json_to_recordset(progress -> 'sources') as source (tenant_id text, client text, platform text)
        where touched_at > ${new Date(now - ABANDONED_MS)})
    group by 1, 2`.execute(db);
  return rows;
}
