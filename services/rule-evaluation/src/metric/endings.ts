import {
  type FactSelection,
  type MetricEntity,
  metricEntity,
  type MetricRule,
  type Reading,
  topics,
} from '@tocsin/contracts';
import { groupBy, indexBy, insertRows, type Unit } from '@tocsin/runtime';
import { deleteCrossings, toCrossing, toEnding } from '../rules/crossings';
import type { Tables } from '../tables';
import { scopeOf } from './decide';
import { entityOf, type MetricFinding } from './finding';

export interface Judged {
  rule: MetricRule;
  selection: FactSelection;
  order: number;
  findings: readonly MetricFinding[];
  /** The targets whose windows have data and do not cross. */
  passed: readonly { reading: Reading; value: string }[];
  /** The keys of the targets that have data for the window's last day. */
  findUpToDate(): Promise<Set<string>>;
}

/** Stays the same when the entity is renamed under its id. */
function identify(entity: MetricEntity): string {
  const levels = (['campaign', 'ad_set', 'ad'] as const).map(
    (level) => entity[`${level}_id`] ?? entity[level],
  );
  return JSON.stringify([entity.client, entity.platform, ...levels]);
}

/**
 * Records the targets that cross, and ends the crossings of those that have passed. A later day ends one only
 * when that day's own data is there: until then its window is a day short, and its sum too low.
 */
export async function followCrossings(unit: Unit<Tables>, judged: Judged): Promise<void> {
  const { trx, now } = unit;
  const { rule, selection, order, findings, passed } = judged;
  const day = selection.to;
  const crossing = findings.map(({ subject, details }) =>
    toCrossing(rule.id, subject ?? '', metricEntity.parse(details), day),
  );
  await insertRows(trx, 'crossings', [...indexBy(crossing, ({ key }) => key).values()], {
    replaceOn: ['rule_id', 'key'],
    newerBy: 'day',
  });
  if (passed.length === 0) return;

  const open = await trx
    .selectFrom('crossings')
    .selectAll()
    .where('rule_id', '=', rule.id)
    .where('day', '<=', day)
    .execute();
  const byEntity = groupBy(open, ({ entity }) => identify(entity));
  const clear = passed.flatMap((target) =>
    (byEntity.get(identify(entityOf(selection, target.reading.entity))) ?? []).map((one) => ({
      ...target,
      one,
    })),
  );
  const upToDate = clear.some(({ one }) => one.day !== day) ? await judged.findUpToDate() : new Set();
  const ended = clear.filter(({ one, reading }) => one.day === day || upToDate.has(reading.key));

  const endings = ended.map(({ one, value }) =>
    toEnding(
      rule,
      one,
      { order, now },
      {
        alert_type: 'metric_threshold',
        scope: scopeOf(rule),
        message: `On ${day}, ${rule.metric_key} is ${value} and no longer crosses the threshold.`,
        observed: value,
        details: { ...one.entity, metric_date: day },
        outcome: one.day === day ? 'corrected' : undefined,
      },
    ),
  );
  unit.publish(topics.findingsMade, endings);
  await deleteCrossings(
    unit,
    ended.map(({ one }) => one),
  );
}
