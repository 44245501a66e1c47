import { MINUTE } from '@tocsin/contracts';
import { DISORDER_MS, Evaluation, type Knowledge, type Transition } from './evaluation';
import { reviewPast, splitEpisodes, summarize, type Told } from './late';
import { findLateLimit, findOutage, measureDowntime, type Progress } from './listening';
import type { Plan } from './plan';
import { RANK } from './state';
import { addSamples, listSamples, type Sample, type Steps } from './steps';

/** What is stored of one rule for one series. */
export interface RuleState extends Told {
  /** The time up to which it has been judged. */
  at: number;
  /** The number that the findings of the present episode carry. */
  episode?: number;
  /** When to say again that it holds, since a person has resolved its alert. */
  repeatAt?: number;
  /** For runs: the last report, and the arrival of the first entry after it. */
  reportedAt?: number;
  pendingSince?: number;
}

export interface Series {
  steps: Steps;
  /** Since when it is known. */
  firstAt: number;
  /** Of its newest signal, with how long after that time it arrived. */
  lastAt?: number;
  latenessMs: number;
}

export interface Moment {
  now: number;
  progress: Progress;
  /** Time has passed, as well as signals may have come. */
  isSweep: boolean;
}

export interface Advanced {
  state: RuleState;
  transitions: Transition[];
  dueAt: number;
}

export interface Watcher {
  plan: Plan;
  savedAt: number;
  /** The subject must report, so it is never forgotten. */
  isExpected: boolean;
}

const EPISODES_REMEMBERED = 100;
const SLOW_CLOCK_MS = 5 * MINUTE;

/**
 * How far behind the clock a series is judged. A sender with a slow clock, or a slow way here, would otherwise
 * seem to have stopped. One signal that is very late but still inside the window says nothing of the next.
 */
function findDelay(
  { timing, maxDelayMs }: Plan,
  { lastAt = 0, latenessMs }: Series,
  progress: Progress,
): number {
  const ownMs = latenessMs - measureDowntime(progress, lastAt, lastAt + latenessMs);
  if (ownMs > maxDelayMs) return 0;
  return ownMs >= timing.lengthMs ? ownMs : Math.min(ownMs, SLOW_CLOCK_MS);
}

/** What Tocsin knows of the time around the series, on a clock that is `delayMs` behind. */
function gatherKnowledge(
  { plan, isExpected }: Watcher,
  { firstAt, lastAt = -Infinity }: Series,
  before: RuleState | undefined,
  { now, progress }: Moment,
  delayMs: number,
): Knowledge {
  const { lengthMs, stepMs } = plan.timing;
  const [downAt, backAt] = findOutage(progress, lengthMs);
  const wasHolding = before && before.level !== 'ok' && (before.open?.[0] ?? 0) <= downAt;
  const [longDownAt, longBackAt] = findOutage(progress, plan.forgetMs);
  const heardAt = Math.max(lastAt, longDownAt < lastAt + plan.forgetMs ? longBackAt : -Infinity);
  return {
    completeUntil: progress.until - delayMs,
    listenedFrom: Math.max(firstAt, backAt - delayMs),
    heardAt: isExpected ? Infinity : heardAt,
    keptOpen:
      wasHolding && plan.onSilence === 'clears' && stepMs > 0
        ? [downAt, backAt - delayMs + lengthMs]
        : undefined,
    backlogUntil: now - DISORDER_MS,
  };
}

/** Leaves out the episodes that only signals from before the limit have made, unless they go on. */
function dropTooLate(plan: Plan, transitions: Transition[], limit: number): Transition[] {
  if (!transitions.some(({ at }) => at < limit)) return transitions;
  return splitEpisodes(transitions).flatMap((episode) => {
    const [from, to] = summarize(episode);
    const isNew = episode[0]?.from === 'ok' && episode[0].isBySignal;
    return isNew && from < limit && to <= plan.timing.findExit(limit) + plan.keepFiringMs ? [] : episode;
  });
}

function rememberEpisodes(
  { open, ended = [] }: Partial<RuleState>,
  transitions: readonly Transition[],
  limit: number,
): Pick<RuleState, 'open' | 'ended'> {
  const all = ended.filter(([, to]) => to > limit);
  const past = transitions.filter(({ pastEpisode }) => pastEpisode !== undefined);
  all.push(...splitEpisodes(past).map(summarize));
  for (const { at, level, pastEpisode } of transitions) {
    if (pastEpisode !== undefined) continue;
    if (level === 'ok') all.push([open?.[0] ?? 0, at, open?.[1] ?? RANK.in_alarm]);
    open = level === 'ok' ? undefined : [open?.[0] ?? at, Math.max(open?.[1] ?? 0, RANK[level])];
  }
  // The oldest become one, which can only keep a late episode between them from being told.
  const oldest = all.sort((a, b) => a[0] - b[0]).splice(0, Math.max(0, all.length - EPISODES_REMEMBERED));
  if (oldest[0] && all[0]) all[0] = [oldest[0][0], all[0][1], all[0][2]];
  return { open, ended: all.length > 0 ? all : undefined };
}

/**
 * Takes a rule with a window through the new samples of a series, which are in order of time, and through the time
 * that has passed. `series.steps` lacks those samples, and its other fields have them.
 */
export function advanceWindow(
  watcher: Watcher,
  series: Series,
  before: RuleState | undefined,
  samples: readonly Sample[],
  moment: Moment,
): Advanced {
  const [{ plan, savedAt }, { now, progress, isSweep }] = [watcher, moment];
  const { timing } = plan;
  const delayMs = findDelay(plan, series, progress);
  const limit = findLateLimit(progress, plan.maxDelayMs, now);
  // A rule judges what was stored before it was saved only as it stood then.
  const isUnknown = !before && series.steps.times.length === 0;
  const start = Math.max(before?.at ?? 0, isUnknown && samples[0] ? samples[0].at : savedAt - delayMs);

  const late = samples.filter(({ at }) => at < start);
  const steps = addSamples(series.steps, late, plan);
  const review = reviewPast(plan, steps, late, before ?? { level: 'ok' }, start);

  const known = gatherKnowledge(watcher, series, before, moment, delayMs);
  const evaluation = new Evaluation(plan, steps, review.state, start, known);
  const hasLateNews = late.some(({ at }) => timing.findExit(at) > start);
  // Stored steps lie ahead only for a rule that has not been judged since they came.
  const ahead = (steps.times.at(-1) ?? 0) > start ? listSamples(steps).filter(({ at }) => at > start) : [];
  const coming = ahead.concat(samples.slice(late.length));
  if (ahead.length > 0) coming.sort((a, b) => a.at - b.at);
  if (coming[0]?.at !== start) evaluation.judge(hasLateNews);
  for (const sample of coming) evaluation.add(sample);

  if (samples.length > 0 && evaluation.at < limit) evaluation.advanceTo(now, now);
  if (isSweep) evaluation.advanceTo(known.completeUntil);
  const isRepeatDue = isSweep && (before?.repeatAt ?? Infinity) <= progress.until;
  if (isRepeatDue && evaluation.transitions.length === 0) evaluation.judge(true);

  const all = review.transitions.concat(evaluation.transitions);
  const transitions = samples.length > 0 ? dropTooLate(plan, all, limit) : all;
  const repeatAt = transitions.length > 0 || isRepeatDue ? undefined : before?.repeatAt;
  const { level, warningSince, alarmSince, clearSince } = evaluation.state;
  const { open, ended } = rememberEpisodes(
    { open: before?.open, ended: review.ended },
    transitions,
    timing.startWindow(limit),
  );
  const { at } = evaluation;
  return {
    state: {
      level,
      warningSince,
      alarmSince,
      clearSince,
      at,
      episode: before?.episode,
      open,
      ended,
      repeatAt,
    },
    transitions,
    dueAt: Math.min(evaluation.findDue() + delayMs, repeatAt ?? Infinity),
  };
}
