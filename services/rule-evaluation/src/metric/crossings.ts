import { type Finding, type MetricEntity, metricEntity, type MetricRule } from '@tocsin/contracts';
import { digestOf, indexBy, isAnyOf } from '@tocsin/runtime';
import { type Expression, type Kysely, sql, type SqlBool } from 'kysely';
import { type Crossing, toCrossing, toEnding } from '../rules/crossings';
import type { Tables } from '../tables';
import { type DayDecision, scopeOf } from './decide';
import type { MetricFinding, Moment } from './finding';

// A metric rule has a crossing for each target and day whose alert is open. Where the rule applies to all tenants,
// the crossing's entity also names the tenant.

function isOfTenant(tenant: string): Expression<SqlBool> {
  return sql`coalesce(entity ->> 'tenant_id', ${tenant}) = ${tenant}`;
}

export function readCrossings(db: Kysely<Tables>, { id, tenant_id }: MetricRule): Promise<Crossing[]> {
  return db
    .selectFrom('crossings')
    .selectAll()
    .where('rule_id', '=', id)
    .where(isOfTenant(tenant_id))
    .execute();
}

export async function listOpenDays(
  db: Kysely<Tables>,
  ruleIds: readonly string[],
  tenant: string,
): Promise<string[]> {
  const rows = await db
    .selectFrom('crossings')
    .select('day')
    .distinct()
    .where(isAnyOf('rule_id', ruleIds))
    .where(isOfTenant(tenant))
    .execute();
  return rows.flatMap(({ day }) => day ?? []);
}

/** Stays the same when the entity is renamed under its id. */
export function identifyTarget(entity: MetricEntity): string {
  const levels = (['campaign', 'ad_set', 'ad'] as const).map(
    (level) => entity[`${level}_id`] ?? entity[level],
  );
  return JSON.stringify([entity.client, entity.platform, ...levels]);
}

export function openCrossing(
  rule: MetricRule,
  { subject, details, alert_id }: MetricFinding,
  day: string,
): Crossing {
  const entity = { ...metricEntity.parse(details), ...(rule.applies_to && { tenant_id: rule.tenant_id }) };
  return { ...toCrossing(rule.id, subject ?? '', entity, day), key: alert_id };
}

/** One finding ends all of a target's days, but a target that has been renamed needs one for each name. */
export function endCrossings(
  rule: MetricRule,
  crossings: readonly Crossing[],
  { day, ending, value }: Pick<DayDecision, 'ending'> & { day: string; value: string | null },
  moment: Moment,
): Finding[] {
  const byName = indexBy(crossings, ({ subject, entity }) =>
    digestOf(subject, JSON.stringify(metricEntity.parse(entity))),
  );
  return [...byName.values()].map((crossing) =>
    toEnding(rule, crossing, moment, {
      alert_type: 'metric_threshold',
      scope: scopeOf(rule),
      message:
        value === null
          ? ''
          : `On ${day}, ${rule.metric_key} is ${value} and no longer crosses the threshold.`,
      observed: value,
      details: { ...metricEntity.parse(crossing.entity), metric_date: day },
      outcome: ending === 'passed' ? undefined : ending,
    }),
  );
}
