import { type Backtest, DAY, floorTo, time } from '@tocsin/contracts';
import { type Context, invalid, isoTime, Problem } from '@tocsin/runtime';
import type { Backtester } from '../backtest/backtester';
import type { Range } from '../backtest/range';
import { noteCut, noteRetention } from '../backtest/stored';
import { type Asked, Trial, type Tried } from '../backtest/trial';
import { findNextRun, hasRuns, planRule } from '../engine/plan';
import { compileQuery } from '../query/compile';
import { gather, type Signal } from '../sources';
import { findDoubts, sampleStored, isWatchedBy } from '../sources/doubts';
import type { Selection } from '../sources/selection';
import { Additions } from '../sources/source';
import { canUseMinutes, findJournalPart, readJournalPart, readMinutes } from '../sources/stored';
import type { Tables } from '../tables';
import { findStart, replay, select } from './replay';

type Rule = Tried<'event' | 'log'>;
const MOST_SIGNALS = 300_000;
const MOST_MINUTES = 300_000;

/** A stored log rule keeps the times of its own runs, so its range begins where one of those does. */
function alignWithRuns(rule: Rule, { from, to }: Range): Range {
  const plan = planRule(rule, Date.parse(time.safeParse(rule.created_at).data ?? isoTime(from)));
  return {
    from: plan.runs?.origin === undefined ? from : findNextRun(plan, from) - plan.timing.lengthMs,
    to,
  };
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
