import { type Backtest, DAY, floorTo } from '@tocsin/contracts';
import { groupBy } from '@tocsin/runtime';
import type { Ledger } from '../backtest/ledger';
import type { Range } from '../backtest/range';
import type { Trial, Tried } from '../backtest/trial';
import type { RuleState } from '../engine/advance';
import { Evaluation, type Transition } from '../engine/evaluation';
import { hasRuns, type Plan, planRule } from '../engine/plan';
import { advanceRuns } from '../engine/runs';
import { addSamples, NO_STEPS, type Sample } from '../engine/steps';
import { type Selection, toSelection } from '../sources/selection';
import { type Addition, Additions } from '../sources/source';
import { toExpectedLabels } from './rule-sets';
import { nameSubject, showValue } from './wording';

type Rule = Tried<'event' | 'log'>;
type Replayed = Pick<Addition, 'key' | 'tenant' | 'labels' | 'samples'> & { isExpected?: boolean };

export function select(rule: Rule): Selection {
  return toSelection(0, rule, planRule(rule));
}

/** As for a rule that is saved as the range starts, with each signal arriving when it happened. */
async function replayWindow(
  trial: Trial<Rule>,
  plan: Plan,
  { samples, isExpected }: Replayed,
  isCharted: boolean,
): Promise<Transition[]> {
  const { range, series, pace } = trial;
  const earlier = samples.filter(({ at }) => at < range.from);
  const firstAt = samples[0]?.at ?? range.from;
  const start = earlier.length > 0 || isExpected ? range.from : firstAt;
  const evaluation = new Evaluation(plan, addSamples(NO_STEPS, earlier, plan), { level: 'ok' }, start, {
    completeUntil: Infinity,
    listenedFrom: Math.min(firstAt, start),
    heardAt: isExpected ? Infinity : (earlier.at(-1)?.at ?? start),
  });
  let standing: { value: number; since: number } | undefined;
  const chart: Evaluation['onValue'] = (value, at) => {
    if (standing) series.add(standing.value, standing.since, at);
    standing = value === null ? undefined : { value: Number(value), since: at };
  };
  if (isCharted) evaluation.onValue = chart;

  if (firstAt !== start) evaluation.judge();
  for (const sample of samples.slice(earlier.length)) {
    evaluation.add(sample);
    await pace();
  }
  evaluation.advanceTo(range.to);
  chart(null, range.to + 1);
  return evaluation.transitions;
}

/** Entries of the range's last moments count, though the run that reports them comes after it. */
async function replayRuns(
  { range, series, pace }: Trial<Rule>,
  plan: Plan,
  { samples }: Replayed,
  isCharted: boolean,
): Promise<Transition[]> {
  const transitions: Transition[] = [];
  let [steps, dueAt] = [NO_STEPS, Infinity];
  let state: RuleState | undefined;
  function advance(now: number, arrived: Sample[]): void {
    const moment = { now, progress: { until: now, outages: [] }, isSweep: arrived.length === 0 };
    const advanced = advanceRuns(plan, steps, state, arrived, moment);
    ({ steps, state, dueAt } = advanced);
    transitions.push(...advanced.transitions);
  }
  for (const sample of samples) {
    while (dueAt <= sample.at) advance(dueAt, []);
    advance(sample.at, [sample]);
    await pace();
  }
  while (dueAt <= range.to || (dueAt < Infinity && steps.times.length > 0)) advance(dueAt, []);

  const { lengthMs } = plan.timing;
  for (const [start, own] of isCharted
    ? groupBy(samples, ({ at }) => floorTo(lengthMs, at - range.from))
    : [])
    series.add(
      own.reduce((count, { part }) => count + Number(part), 0),
      range.from + start,
    );
  return transitions;
}

function enter(
  ledger: Ledger,
  rule: Rule,
  { key, tenant, labels }: Replayed,
  transitions: readonly Transition[],
): void {
  const name = nameSubject(rule, tenant, labels);
  const subject = rule.applies_to && name !== tenant ? `${tenant}: ${name}` : name;
  for (const { at, level, value } of transitions) {
    const observed = showValue(value);
    if (level === 'ok') {
      if (hasRuns(rule)) ledger.resolve(at, [key]);
      else if (rule.auto_resolve !== false) ledger.find(key, subject, at, level, observed);
      ledger.clear(key, at);
    } else if (hasRuns(rule)) ledger.addHit(at, { key, subject, values: [observed] });
    else {
      ledger.find(key, subject, at, level, observed);
      ledger.hold(key, subject, at, observed);
    }
  }
}

export async function replay(
  trial: Trial<Rule>,
  all: readonly Addition[],
  doubts: readonly string[],
): Promise<Backtest> {
  const { rule, range, variants, series } = trial;
  const selection = select(rule);
  const start = hasRuns(rule) ? range.from : findStart(selection, range);
  const seen = all
    .map((one) => ({ ...one, samples: one.samples.filter(({ at }) => at >= start && at <= range.to) }))
    .filter(({ samples }) => samples.length > 0);
  if (seen.length === 0) {
    const what = rule.kind === 'event' ? `"${rule.event_type}" event` : 'log entry';
    trial.note('no_data', `There is no ${what} in the range that the rule counts.`);
  }
  if (doubts.length > 0) trial.note('cannot_match', doubts.join(' '));

  for (const variant of variants) {
    const plan = planRule(variant.rule, range.from);
    const replayed = new Map<string, Replayed>(seen.map((one) => [one.key, one]));
    for (const labels of rule.applies_to ? [] : toExpectedLabels(variant.rule, plan)) {
      const expected = new Additions().find(selection, rule.tenant_id, labels);
      replayed.set(expected.key, { ...expected, ...replayed.get(expected.key), isExpected: true });
    }
    for (const one of replayed.values()) {
      const transitions = await (plan.runs ? replayRuns : replayWindow)(
        trial,
        plan,
        one,
        variant.rule === rule,
      );
      enter(variant.ledger, rule, one, transitions);
    }
  }
  if (hasRuns(rule)) series.fillGaps(0);
  return trial.report();
}

/** A subject that fell silent in the day before the window is absent too. */
export function findStart({ timing, watchesSilence, arrivalsFrom }: Selection, { from }: Range): number {
  return arrivalsFrom === undefined
    ? Math.max(0, timing.startWindow(from) - (watchesSilence ? DAY : 0))
    : from;
}
