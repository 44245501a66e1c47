import { randomUUID } from 'node:crypto';
import { DAY, topics } from '@tocsin/contracts';
import { invalid, type Unit, valid } from '@tocsin/runtime';
import { sql } from 'kysely';
import { hasRuns, planRule } from '../engine/plan';
import { compileQuery } from '../query/compile';
import { recordElapsedRuns, reschedule } from '../rules/runs';
import { digestSelection } from '../sources/selection';
import type { Tables } from '../tables';
import { makeStateKey, reviseRules, type StoredSeriesRule, toLiveSelection } from './rule-sets';
import { isOfSelection, listKeys } from './store';
import { visitSeries } from './visit';

export function checkRule(rule: StoredSeriesRule, keptMs: number): void {
  if (rule.query) valid(compileQuery(rule.query));
  if (planRule(rule).timing.lengthMs <= keptMs || hasRuns(rule)) return;
  const cause = `is longer than the ${keptMs / DAY} days that counts are kept (TOCSIN_AGGREGATE_RETENTION)`;
  throw invalid({ field: rule.period ? 'period' : 'window', cause });
}

/** That of the rules with the same digest, or a new one. Either way its series are to be judged. */
async function joinSelection(
  { trx }: Unit<Tables>,
  rule: StoredSeriesRule,
  keptId: number | null,
): Promise<number> {
  const saved = randomUUID();
  const selection = {
    tenant_id: rule.tenant_id,
    digest: digestSelection(rule),
    is_filling: !hasRuns(rule),
    saved,
  };
  const { id } =
    keptId === null
      ? await trx
          .insertInto('selections')
          .values(selection)
          .onConflict((conflict) => conflict.column('digest').doUpdateSet({ saved }))
          .returning('id')
          .executeTakeFirstOrThrow()
      : await trx
          .updateTable('selections')
          .set({ saved })
          .where('id', '=', keptId)
          .returning('id')
          .executeTakeFirstOrThrow();
  return id;
}

/** What a log rule has matched since its last run is reported as the rule was. */
async function flushRuns(unit: Unit<Tables>, previous: StoredSeriesRule, id: number): Promise<void> {
  const selection = toLiveSelection(id, [{ body: previous }], false);
  const visits = (await listKeys(unit.trx, id)).map((key) => ({ key, selection }));
  await visitSeries(unit, visits, { isSweep: true, demand: 'flush' });
}

/** A rule that watches the same with other steps keeps its episodes, its waits and the subjects that it expects. */
async function carryStates(
  { trx, now }: Unit<Tables>,
  rule: StoredSeriesRule,
  from: number,
  to: number,
): Promise<void> {
  const isEachWatched = planRule(rule).onSilence === 'fires';
  const state = sql`states -> ${makeStateKey(rule)}::text`;
  await sql`
    insert into series (key, kind, tenant_id, body, states, due_at)
    select ${to}::text || substring(key from position(':' in key)), kind, tenant_id,
      body::jsonb - array['archivedUntil', 'isFilled', 'sampled'] || '{"gaps": [], "parts": []}',
      json_build_object(${makeStateKey(rule)}::text, ${state}), ${new Date(now)}
    from series where ${isOfSelection(from)} and ${state} is not null
      and (${isEachWatched} or ${state} ->> 'level' <> 'ok' or ${state} -> 'warningSince' is not null)
    on conflict (key) do update set states = series.states::jsonb || excluded.states::jsonb`.execute(trx);
}

/** Puts a saved rule in force. Series whose selection has gone are deleted when they are next due. */
export async function activateRule(
  unit: Unit<Tables>,
  rule: StoredSeriesRule,
  previous: StoredSeriesRule | undefined,
): Promise<void> {
  const { trx } = unit;
  let [before, after]: (number | null)[] = [null, null];
  await reviseRules(unit, rule.tenant_id, async () => {
    if (!previous || !before || before === after) return;
    if (hasRuns(previous)) await flushRuns(unit, previous, before);
    if (after && rule.generation === previous.generation) await carryStates(unit, rule, before, after);
  });

  const row = trx.selectFrom('rules').select('selection_id').where('id', '=', rule.id);
  before = previous ? (await row.executeTakeFirstOrThrow()).selection_id : null;
  const isKept = previous && digestSelection(previous) === digestSelection(rule);
  after = rule.enabled ? await joinSelection(unit, rule, isKept ? before : null) : null;
  await trx.updateTable('rules').set({ selection_id: after }).where('id', '=', rule.id).execute();
  if (before && before !== after)
    await sql`
      with gone as (
        delete from selections where id = ${before} and not exists (select from rules where selection_id = ${before})
        returning id)
      delete from counted_messages where selection_id in (table gone)`.execute(trx);

  if (previous && hasRuns(previous)) await recordElapsedRuns(unit, previous);
  if (rule.kind === 'log')
    await reschedule(
      unit,
      { ...rule, enabled: rule.enabled && hasRuns(rule) },
      previous && hasRuns(previous) ? previous : undefined,
    );
  if (rule.kind === 'event' && Object.keys(rule.filters).length > 0) {
    const { id: rule_id, tenant_id, event_type, filters } = rule;
    unit.publish(topics.filtersSaved, [{ rule_id, tenant_id, event_type, filters }]);
  }
}
