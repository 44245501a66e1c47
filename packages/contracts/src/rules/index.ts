import { z } from 'zod';
import { paging } from '../paging';
import { flag, name } from '../values';
import { echoedStatistics, type RuleContract, ruleFields } from './common';
import { eventContract } from './event';
import { logContract } from './log';
import { metricContract } from './metric';

export type { Operator, WatchedSignal } from './common';
export * from './event';
export * from './log';
export * from './metric';
export * from './window';

const CONTRACTS = {
  event: eventContract,
  log: logContract,
  metric: metricContract,
};

type Kind = keyof typeof CONTRACTS;
type Contract = (typeof CONTRACTS)[Kind];
type Some<Item> = [Item, ...Item[]];

export const ruleKind = z.enum(Object.keys(CONTRACTS) as Some<Kind>);

/** The contract of a kind, for a rule that is known to be of it. */
export function contractOf(kind: Kind): RuleContract<z.ZodObject> {
  return CONTRACTS[kind];
}

/** What a rule of this kind is given, besides the fields of every rule. */
export function ownFieldsOf(kind: Kind): Record<string, z.ZodType> {
  const shared = { ...ruleFields, ...echoedStatistics, kind };
  return Object.fromEntries(
    Object.entries(CONTRACTS[kind].input.shape).filter(([field]) => !(field in shared)),
  );
}

function ofEachKind<Part extends 'input' | 'stored'>(part: Part): Some<Contract[Part]> {
  return Object.values(CONTRACTS).map((contract) => contract[part]) as Some<Contract[Part]>;
}

export const ruleInput = z.discriminatedUnion('kind', ofEachKind('input'), {
  error: (issue) =>
    issue.code === 'invalid_union' ? `must be one of ${ruleKind.options.join(', ')}` : undefined,
});
export type RuleInput = z.output<typeof ruleInput>;

export const rule = z.discriminatedUnion('kind', ofEachKind('stored'));
export type Rule = z.output<typeof rule>;
export type RuleOf<Of extends Kind> = Extract<Rule, { kind: Of }>;
export type SignalWatchedBy<Of extends Kind> = (typeof CONTRACTS)[Of]['signal'];

/** Such a rule belongs to the operator, and watches the signals of every tenant. */
export function isGlobal({ scope }: { kind: string; scope?: string }): boolean {
  return scope === 'global';
}

/** The operator's rule that looks at the signals of every tenant, together or apart. */
export function spansTenants(rule: { kind: string; scope?: string; applies_to?: string | null }): boolean {
  return isGlobal(rule) || !!rule.applies_to;
}

export const ruleQuery = paging.extend({
  kind: ruleKind.optional(),
  enabled: flag.optional(),
  search: name.optional().describe('The name contains this, in any letter case'),
});
