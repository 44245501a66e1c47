import type { Branch, Rule, RuleOf, SignalQuestion, Step } from '@tocsin/contracts';
import { counted, endsIn, indexBy, isAnyOf, quoted, when } from '@tocsin/runtime';
import { withStatistics } from '../rules/runs';
import type { Probe } from './probe';
import { step } from './wording';

/** Of the rules that looked at a signal, and again of those that did not. */
export const RULES_SHOWN = 20;

export interface Then<OfKind> {
  /** As it was when the signal came, as far as that is known. */
  rule: OfKind;
  /** As it is now, with its runs. */
  current?: OfKind;
}

export async function rulesThen<Kind extends Rule['kind']>(
  { db, now }: Probe,
  kind: Kind,
  { owners, former_rules }: SignalQuestion,
): Promise<Then<RuleOf<Kind>>[]> {
  const rows = await db
    .selectFrom('rules')
    .selectAll()
    .where(isAnyOf('tenant_id', owners))
    .where('kind', '=', kind)
    .execute();
  const current = indexBy(
    rows.map((row) => ({ ...withStatistics(row, now), generation: row.body.generation })),
    ({ id }) => id,
  );
  const former = former_rules.filter((rule) => rule.kind === kind);
  return [...indexBy([...current.values(), ...former], ({ id }) => id).values()]
    .sort((a, b) => a.created_at.localeCompare(b.created_at) || a.name.localeCompare(b.name))
    .map((rule) => ({ rule, current: current.get(rule.id) }) as Then<RuleOf<Kind>>);
}

export type Said = [outcome: Step['outcome'], predicate: string];

/** A step whose sentence starts with the rule. */
export function ruleStep(rule: Rule, at: number, [outcome, predicate]: Said): Step {
  return step(at, outcome, `Rule ${quoted(rule.name)} ${predicate}`, { rule_id: rule.id, inferred: true });
}

export function noRule(at: number, reason: string): Branch {
  return endsIn('not_told', step(at, 'no_rule', reason, { inferred: true }));
}

/** Why a rule was not there to look at a signal. */
export function absenceOf(rule: Rule, at: number, now: number): Said | undefined {
  if (Date.parse(rule.created_at) > at)
    return ['made_later', `was made afterwards, at ${when(rule.created_at, now)}.`];
  return rule.enabled ? undefined : ['disabled', 'was disabled.'];
}

/** Says so when the rule has not stayed as it was. */
export function withChanges(branch: Branch, { rule, current }: Then<Rule>, at: number, now: number): Branch {
  const changedAt = Date.parse(current?.updated_at ?? '');
  if (current && (changedAt <= at || Date.parse(rule.created_at) > at)) return branch;
  const basis =
    Date.parse(rule.updated_at) > at
      ? 'The earlier version is not at hand, so this goes by a later one.'
      : 'This goes by the version of that time.';
  const note = ruleStep(rule, current ? changedAt : now, [
    current ? 'saved' : 'deleted',
    `has been ${current ? 'changed' : 'deleted'} since. ${basis}`,
  ]);
  return { ...branch, steps: [...branch.steps, { ...note, inferred: undefined }] };
}

export function leftOut(count: number, now: number, { looked }: { looked: boolean }): Branch[] {
  if (count <= RULES_SHOWN) return [];
  const reason = `Left out here: ${counted(count - RULES_SHOWN, 'more rule')} that ${looked ? 'looked at it' : 'passed it by'}.`;
  return [endsIn(looked ? 'unknown' : 'not_told', step(now, 'omitted', reason))];
}

/** The branches of the rules that passed a signal by. */
export function passedBy(skips: readonly (Then<Rule> & { skip: Said })[], at: number, now: number): Branch[] {
  return [
    ...skips
      .slice(0, RULES_SHOWN)
      .map((one) => withChanges(endsIn('not_told', ruleStep(one.rule, at, one.skip)), one, at, now)),
    ...leftOut(skips.length, now, { looked: false }),
  ];
}

/** Parts rules into those that looked at a signal and those that had a reason not to. */
export function sortOut<OfKind>(
  rules: readonly Then<OfKind>[],
  skipOf: (rule: OfKind) => Said | undefined,
): { looked: Then<OfKind>[]; skips: (Then<OfKind> & { skip: Said })[] } {
  const all = rules.map((one) => ({ ...one, skip: skipOf(one.rule) }));
  return {
    looked: all.filter(({ skip }) => !skip),
    skips: all.flatMap(({ skip, ...one }) => (skip ? { ...one, skip } : [])),
  };
}
