import { type LogRule, topics } from '@tocsin/contracts';
import { type Context, groupBy, isAnyOf, type Job, keyOf, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import { lockRules } from '../rules/locking';
import { nextOrder } from '../rules/order';
import { countRuns, schedule } from '../rules/runs';
import type { Tables } from '../tables';
import { alarming, findingOf, type Group } from './decide';
import { recordCrossings } from './endings';

export const RULES_PER_STEP = 100;
/** Past this, alerts get fewer of their entries, the first ones first. Their counts stay exact. */
const SAMPLE_BYTES_PER_STEP = 32 * 1024 * 1024;

/** Removes what the rules have matched so far, and returns it by rule. */
export async function takeGroups(
  { trx }: Unit<Tables>,
  ids: readonly string[],
): Promise<Map<string, Group[]>> {
  const ofRules = isAnyOf('rule_id', ids);
  const groups = await trx.deleteFrom('log_groups').where(ofRules).returningAll().execute();
  if (groups.length === 0) return new Map();
  const { rows } = await sql<Tables['log_samples']>`
    with taken as (delete from log_samples where ${ofRules} returning *)
    select rule_id, key, index, entry from (
      select *, sum(octet_length(entry::text)) over (order by position, rule_id, key) as bytes from taken
    ) as running where bytes <= ${SAMPLE_BYTES_PER_STEP} order by position`.execute(trx);
  const samples = groupBy(rows, ({ rule_id, key }) => keyOf(rule_id, key));
  const whole = groups
    .sort((a, b) => a.serial - b.serial)
    .map((group) => ({ ...group, samples: samples.get(keyOf(group.rule_id, group.key)) ?? [] }));
  return groupBy(whole, ({ rule_id }) => rule_id);
}

/** Runs locked rules over what has arrived since their last run. Resolves to the number of findings. */
export async function runLogRules(unit: Unit<Tables>, rules: readonly LogRule[]): Promise<number> {
  const ids = rules.map(({ id }) => id);
  const [groups, order, earlier] = await Promise.all([
    takeGroups(unit, ids),
    nextOrder(unit),
    unit.trx.selectFrom('rules').select(['id', 'last_run_at']).where(isAnyOf('id', ids)).execute(),
  ]);
  const lastRuns = new Map(earlier.map(({ id, last_run_at }) => [id, last_run_at?.getTime()]));

  const opened = new Map<string, number>();
  const findings = rules.flatMap((rule) => {
    const run = { from: lastRuns.get(rule.id) ?? Date.parse(rule.created_at), to: unit.now, order };
    const ofRule = alarming(rule, groups.get(rule.id) ?? []).map((group) => findingOf(rule, group, run));
    opened.set(rule.id, ofRule.length);
    return ofRule;
  });
  await countRuns(unit, opened);
  await recordCrossings(unit, rules, groups, findings);
  unit.publish(topics.findingsMade, findings);
  return findings.length;
}

export function logRunJob({ db, transact }: Context<Tables>): Job {
  return {
    name: 'run log rules',
    everyMs: 100,
    async run(now) {
      const due = await db
        .selectFrom('rules')
        .select('id')
        .where('kind', '=', 'log')
        .where('next_run_at', '<=', new Date(now))
        .orderBy('next_run_at')
        .limit(RULES_PER_STEP)
        .execute();
      if (due.length === 0) return false;
      await transact(async (unit) => {
        const ids = due.map(({ id }) => id);
        const rules = await lockRules(unit, 'log', isAnyOf('id', ids));
        await runLogRules(unit, rules);
        await schedule(unit, rules);
      });
      return due.length === RULES_PER_STEP;
    },
  };
}
