import type { RuleEdit, TrackedRule } from '@tocsin/contracts';
import { digestOf, insertRows, isAnyOf, rowsOf, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import { fingerprint } from '../counting/tags';
import type { Tables } from '../tables';
import { revise, reviseIfFree } from './heads';

type Source = Pick<TrackedRule, 'event_type'>;

const typesOf = (rows: readonly Source[]): string[] => rows.map(({ event_type }) => event_type);

function reachRowOf({ reach, ...rule }: TrackedRule): Tables['tracked_reaches'][] {
  if (!reach) return [];
  const { scope, least_count, length_ms } = reach;
  const key = digestOf(
    rule.rule_id,
    rule.event_type,
    scope,
    least_count,
    length_ms,
    fingerprint(rule.filters),
  );
  return [{ key, ...rule, ...reach }];
}

/** Only adds: a rule's old filters and reach must hold until its edit is committed. Gives the rules that were news. */
export async function trackRules(
  { trx, now }: Unit<Tables>,
  rules: readonly TrackedRule[],
): Promise<string[]> {
  const { rows: known } = await sql<{ rule_id: string }>`
    select known.rule_id from ${rowsOf('tracked_reaches', rules.flatMap(reachRowOf))} as given
    join tracked_reaches as known using (key) where known."order" >= given."order"`.execute(trx);
  const isKnown = new Set(known.map(({ rule_id }) => rule_id));
  const news = rules.filter(({ rule_id }) => !isKnown.has(rule_id));
  const filters = news.flatMap(({ rule_id, tenant_id, event_type, filters }) =>
    Object.entries(filters).map(([key, value]) => ({ rule_id, tenant_id, event_type, key, value })),
  );

  // Types are locked before rows, as in a batch that forgets a rule.
  await revise(trx, typesOf(news), now);
  await insertRows(trx, 'tracked_filters', filters, { keepOld: true });
  await insertRows(trx, 'tracked_reaches', news.flatMap(reachRowOf), {
    replaceOn: ['key'],
    newerBy: 'order',
  });
  return news.map(({ rule_id }) => rule_id);
}

/** Filters stay, so that the counts are there if the edit is undone. */
export async function forgetOlderReaches({ trx }: Unit<Tables>, edits: readonly RuleEdit[]): Promise<void> {
  const { rows } = await sql<Source>`
    delete from tracked_reaches as known using ${rowsOf('tracked_reaches', edits)} as edit
    where known.rule_id = edit.rule_id and known."order" < edit."order" returning known.event_type`.execute(
    trx,
  );
  await reviseIfFree(trx, typesOf(rows));
}

export async function forgetRules(
  { trx }: Unit<Tables>,
  rules: readonly { rule_id: string }[],
): Promise<void> {
  const ids = rules.map(({ rule_id }) => rule_id);
  for (const table of ['tracked_filters', 'tracked_reaches'] as const) {
    const gone = await trx.deleteFrom(table).where(isAnyOf('rule_id', ids)).returning('event_type').execute();
    await reviseIfFree(trx, typesOf(gone));
  }
}
