import {
  type Branch,
  contractOf,
  type EvaluationInput,
  type EvaluationResult,
  type Finding,
  type Rule,
  type RuleOf,
  type SightedSignal,
  type SignalQuestion,
  type SignalWatchedBy,
  type Story,
} from '@tocsin/contracts';
import type { Context, Job, Unit } from '@tocsin/runtime';
import type { Backtester } from '../backtest/backtester';
import type { Tried } from '../backtest/trial';
import type { Probe } from '../explain/probe';
import type { Engine } from '../series/engine';
import type { StoredRule, Tables } from '../tables';

export interface ManualRun extends Omit<EvaluationInput, 'rule_ids'> {
  tenant_id: string;
  /** Rules of one kind. Only metric rules can be disabled ones, which their run's record then lists. */
  ids: string[];
  /** The name of the key that asked. */
  asker: string;
}

/** One kind of rule in the running service. */
export interface LiveKind<OfKind extends Rule> {
  /** A digest of what the rule watches. */
  triggerOf(rule: OfKind): string;
  /** Differs between two versions of a rule if they watch different things, which ends the alerts of the first. */
  describeWatch(rule: OfKind): string;
  /** Puts the rule in force, inside the transaction that stores it. Throws a problem to refuse it. */
  activate(unit: Unit<Tables>, rule: OfKind, previous: OfKind | undefined): Promise<void>;
  runNow(run: ManualRun): Promise<EvaluationResult>;
  jobs: Job[];
}

export type LiveKinds = Record<Rule['kind'], LiveKind<Rule>>;

/** All that the service knows about one kind of rule. */
export interface RuleKind<Kind extends Rule['kind'] = Rule['kind']> {
  start(context: Context<Tables>, engine: Engine): LiveKind<RuleOf<Kind>>;
  backtester: Backtester<Tried<Kind>>;
  /** For explanations: what a rule does, as the rest of a sentence that starts with its name. */
  define(rule: RuleOf<Kind>): string;
  /** For explanations: how an enabled rule stands now. */
  describe(probe: Probe, rule: RuleOf<Kind>): Promise<Story>;
  /** For explanations: what each rule of the kind made of a signal. */
  judge(
    probe: Probe,
    question: SignalQuestion,
    sighted: Extract<SightedSignal, { kind: SignalWatchedBy<Kind> }>,
  ): Promise<Branch[]>;
}

/** What every finding of a rule says of it. */
export function originOf(
  rule: StoredRule,
): Pick<
  Finding,
  | 'tenant_id'
  | 'kind'
  | 'rule_id'
  | 'rule_name'
  | 'rule_description'
  | 'channels'
  | 'channel_ids'
  | 'severity'
  | 'labels'
  | 'runbook_url'
  | 'generation'
  | 'former_rule_names'
> {
  const { tenant_id, channels, channel_ids, severity } = rule;
  return {
    tenant_id,
    kind: contractOf(rule.kind).signal,
    rule_id: rule.id,
    rule_name: rule.name,
    rule_description: rule.description,
    channels,
    channel_ids,
    severity,
    labels: rule.labels ?? undefined,
    runbook_url: rule.runbook_url,
    generation: rule.generation,
    former_rule_names: rule.former_names,
  };
}
