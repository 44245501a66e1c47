import { type Backtest, DAY, floorTo, time } from '@tocsin/contracts';
import { type Context, groupBy, invalid, isoTime, Problem } from '@tocsin/runtime';
import type { Backtester } from '../backtest/backtester';
import type { Ledger } from '../backtest/ledger';
import type { Range } from '../backtest/range';
import { noteCut, noteRetention } from '../backtest/stored';
import { type Asked, Trial, type Tried } from '../backtest/trial';
import type { RuleState } from '../engine/advance';
import { Evaluation, type Transition } from '../engine/evaluation';
import { findNextRun, hasRuns, type Plan, planRule } from '../engine/plan';
import { advanceRuns } from '../engine/runs';
import { addSamples, NO_STEPS, type Sample } from '../engine/steps';
import { compileQuery } from '../query/compile';
import { gather, type Signal } from '../sources';
import { findDoubts, sampleStored, isWatchedBy } from '../sources/doubts';
import { type Selection, toSelection } from '../sources/selection';
import { type Addition, Additions } from '../sources/source';
import { canUseMinutes, findJournalPart, readJournalPart, readMinutes } from '../sources/stored';
import type { Tables } from '../tables';
import { toExpectedLabels } from './rule-sets';
import { nameSubject, showValue } from './wording';

type Rule = Tried<'event' | 'log'>;
type Replayed = Pick<Addition, 'key' | 'tenant' | 'labels' | 'samples'> & { isExpected?: boolean };

const MOST_SIGNALS = 300_000;
const MOST_MINUTES = 300_000;

function select(rule: Rule): Selection {
  return toSelection(0, rule, planRule(rule));
}

/** A stored log rule keeps the times of its own runs, so its range begins where one of those does. */
function alignWithRuns(rule: Rule, { from, to }: Range): Range {
  const plan = planRule(rule, Date.parse(time.safeParse(rule.created_at).data ?? isoTime(from)));
  return {
    from: plan.runs?.origin === undefined ? from : findNextRun(plan, from) - plan.timing.lengthMs,
    to,
  };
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

async function replay(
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
function findStart({ timing, watchesSilence, arrivalsFrom }: Selection, { from }: Range): number {
  return arrivalsFrom === undefined
    ? Math.max(0, timing.startWindow(from) - (watchesSilence ? DAY : 0))
    : from;
}

function startTrial(asked: Asked<Rule>, range: Range): Trial<Rule> {
  return new Trial(asked, range, hasRuns(asked.rule) ? planRule(asked.rule).timing.lengthMs : undefined);
}

async function readOlder(
  context: Context<Tables>,
  trial: Trial<Rule>,
  selection: Selection,
  to: number,
  into: Additions,
): Promise<void> {
  const before = `Before ${isoTime(to)}`;
  if (to > trial.range.from)
    trial.note('by_minute', `${before}, each minute's events are taken together, at its start.`);
  let count = 0;
  for await (const page of readMinutes(
    context,
    selection,
    { from: findStart(selection, trial.range), to },
    into,
  )) {
    if ((count += page.minutes.length) > MOST_MINUTES)
      throw new Problem(422, 'the range has too many subjects and minutes; shorten it, or add a filter');
    if (page.untallied.length > 0)
      trial.note(
        'untallied',
        `${before}, only events that a rule was then filtering by ${page.untallied.join(' and ')} count.`,
      );
    await trial.pace();
  }
}

async function onStored(context: Context<Tables>, asked: Asked<Rule>, wanted: Range): Promise<Backtest> {
  const { rule } = asked;
  const selection = select(rule);
  const aligned = alignWithRuns(rule, wanted);
  const from = findStart(selection, aligned);
  const part = await findJournalPart(context, [selection], { from, to: aligned.to + 1 }, MOST_SIGNALS);
  const hasMinutes = canUseMinutes(selection);
  const what = rule.kind === 'event' ? 'events' : 'log entries';
  const unitMs = hasRuns(rule) ? selection.timing.lengthMs : 1;
  const lostMs = hasMinutes || !part.isCut ? 0 : Math.max(0, part.from - aligned.from);
  const start = aligned.from + Math.ceil(lostMs / unitMs) * unitMs;
  if (start > aligned.to)
    throw new Problem(422, `the end of the range has more ${what} than a backtest reads`);

  const trial = startTrial(asked, { from: start, to: aligned.to });
  if (start > aligned.from) noteCut(trial, what);
  const retention = hasMinutes ? 'TOCSIN_AGGREGATE_RETENTION' : 'TOCSIN_SIGNAL_RETENTION';
  const neededFrom = hasRuns(rule) ? aligned.from : selection.timing.startWindow(aligned.from);
  noteRetention(context, trial, neededFrom, rule.kind === 'event' ? 'Events' : 'Log entries', retention);

  const additions = new Additions();
  if (hasMinutes && part.from > from)
    await readOlder(context, trial, selection, Math.min(part.from, part.to), additions);
  const pieces = readJournalPart(context, () => [selection], part, additions);
  while (!(await pieces.next()).done) await trial.pace();
  return replay(trial, additions.take(), (await sampleStored(context, rule)).doubts);
}

export const seriesBacktester: Backtester<Rule> = {
  usualMs: 7 * DAY,
  check({ query }) {
    const compiled = compileQuery(query ?? '*');
    if (!compiled.ok) throw invalid(...compiled.errors.map(({ cause }) => ({ field: 'rule.query', cause })));
  },
  onStored,
  async onRecording(given, recording) {
    // The recording stands for whichever index the rule watches.
    const rule = given.kind === 'log' ? { ...given, index: '*' } : given;
    const [selection, additions] = [select(rule), new Additions()];
    const extent = { from: Infinity, to: -Infinity };
    let last: readonly Signal[] = [];
    for await (const page of rule.kind === 'log' ? recording.logs() : recording.events()) {
      for (const { at } of page)
        [extent.from, extent.to] = [Math.min(extent.from, at), Math.max(extent.to, at)];
      last = [...last, ...page.filter((signal) => isWatchedBy(rule, signal))].slice(-1000);
      Array.from(gather(rule.kind, page, () => [selection], additions));
    }
    const all = additions.take();
    if (hasRuns(rule)) extent.from = floorTo(selection.timing.lengthMs, extent.from);
    return {
      extent,
      replay: (asked, range) =>
        replay(startTrial(asked, alignWithRuns(rule, range)), all, findDoubts(rule, last)),
    };
  },
};
