import { type Finding, type LogRule, topics, type Watermark } from '@tocsin/contracts';
import { groupBy, indexBy, insertRows, isAnyOf, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import { type Crossing, deleteCrossings, toCrossing, toEnding } from '../rules/crossings';
import { lockRules } from '../rules/locking';
import { nextOrder } from '../rules/order';
import type { Tables } from '../tables';
import { latestUpTo, rulesBehind } from '../watermark';
import { type Group, listCrossingSubjects } from './decide';
import { groupFieldsOf } from './match';

const RULES_PER_STEP = 20;

/** Records the subjects that cross in a run, and marks the rules' other crossings as clear. */
export async function recordCrossings(
  { trx, now }: Unit<Tables>,
  rules: readonly LogRule[],
  groups: ReadonlyMap<string, Group[]>,
  findings: readonly Finding[],
): Promise<void> {
  const ids = rules.map(({ id }) => id);
  const earlier = await trx
    .updateTable('crossings')
    .set({ clear_at: sql`coalesce(clear_at, ${new Date(now)})` })
    .where(isAnyOf('rule_id', ids))
    .returning(['rule_id', 'subject'])
    .execute();
  const alerted = groupBy([...earlier, ...findings], ({ rule_id }) => rule_id);
  const crossings = rules.flatMap((rule) => {
    const withAlerts = indexBy(alerted.get(rule.id) ?? [], ({ subject }) => subject);
    return [...listCrossingSubjects(rule, groups.get(rule.id) ?? [])]
      .filter((subject) => withAlerts.has(subject))
      .map((subject) => toCrossing(rule.id, subject));
  });
  await insertRows(trx, 'crossings', crossings, { replaceOn: ['rule_id', 'key'] });
}

async function endCrossings(unit: Unit<Tables>, rule: LogRule, clear: readonly Crossing[]): Promise<void> {
  const { trx, now } = unit;
  const collected = await trx.selectFrom('log_groups').selectAll().where('rule_id', '=', rule.id).execute();
  const next = listCrossingSubjects(
    rule,
    collected.map((group) => ({ ...group, samples: [] })),
  );
  const goingOn = clear.filter(({ subject }) => next.has(subject)).map((one) => ({ ...one, clear_at: null }));
  await insertRows(trx, 'crossings', goingOn, { replaceOn: ['rule_id', 'key'] });

  const ended = clear.filter(({ subject }) => !next.has(subject));
  const order = await nextOrder(unit);
  const found = rule.threshold === '1' ? 'no matches' : `fewer than ${rule.threshold} matches`;
  const said = {
    alert_type: 'log_match',
    scope: groupFieldsOf(rule).join(', ') || 'index',
    message: `A later run had ${found}.`,
    observed: null,
  };
  unit.publish(
    topics.findingsMade,
    ended.map((crossing) => toEnding(rule, crossing, { order, now }, said)),
  );
  await deleteCrossings(unit, ended);
}

/**
 * Ends the crossings that a run found clear, once every entry from before that run has been examined.
 * So a run that was empty only because its entries waited in our queue resolves nothing.
 */
export async function endClearCrossings(unit: Unit<Tables>, watermarks: readonly Watermark[]): Promise<void> {
  const { trx, now } = unit;
  const watermark = latestUpTo(watermarks, now);
  const clear = trx.selectFrom('crossings').where('clear_at', '<=', new Date(watermark.at));
  const due = trx
    .selectFrom('rules')
    .select('id')
    .where('id', 'in', clear.select('rule_id'))
    .where(sql<boolean>`enabled and not ${rulesBehind(watermark)}`)
    .limit(RULES_PER_STEP);
  // This transaction may hold other rules already, so waiting could deadlock. The rest stay due.
  const rules = await lockRules(unit, 'log', sql`id = any(array(${due}))`, { skipLocked: true });
  for (const rule of rules)
    await endCrossings(unit, rule, await clear.selectAll().where('rule_id', '=', rule.id).execute());
  if (rules.length === RULES_PER_STEP) unit.publish(topics.logWatermarkIngested, [watermark]);
}
