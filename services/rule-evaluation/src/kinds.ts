import type { BacktestRule, Rule } from '@tocsin/contracts';
import type { Context } from '@tocsin/runtime';
import type { Backtester } from './backtest/backtester';
import type { Tried } from './backtest/trial';
import { balanceBacktester } from './balance/backtest';
import { metricKind } from './metric/kind';
import type { LiveKinds, RuleKind } from './rules/kind';
import type { Engine } from './series/engine';
import { seriesKind } from './series/kind';
import type { Tables } from './tables';

/** A run by hand goes in this order. Metric rules have limits, so they are first: a refused request runs nothing. */
const KINDS = {
  metric: metricKind,
  log: seriesKind,
  event: seriesKind,
};

/** The caller sees to it that a kind gets only its own rules. */
export const ruleKinds = KINDS as Record<Rule['kind'], RuleKind>;

export function startKinds(context: Context<Tables>, engine: Engine): LiveKinds {
  const started = Object.entries(ruleKinds).map(([name, kind]) => [name, kind.start(context, engine)]);
  return Object.fromEntries(started) as LiveKinds;
}

/** A feature's bounds are no rule, but can be tried like one. */
export function backtesterOf({ kind }: BacktestRule): Backtester<Tried> {
  return kind === 'balance' ? balanceBacktester : ruleKinds[kind].backtester;
}
