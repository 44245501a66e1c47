import { Evaluation, type Transition } from './evaluation';
import type { Plan } from './plan';
import { RANK, type State } from './state';
import { listSamples, type Sample, type Steps } from './steps';

/** An episode that is over: its start, its end, and the rank of its worst level. */
export type Episode = [from: number, to: number, rank: number];

/** Parts transitions into episodes. The last one may not have ended. */
export function splitEpisodes(transitions: readonly Transition[]): Transition[][] {
  const episodes: Transition[][] = [];
  for (const transition of transitions) {
    if (transition.from === 'ok' || episodes.length === 0) episodes.push([]);
    episodes.at(-1)?.push(transition);
  }
  return episodes;
}

export function summarize(transitions: readonly Transition[]): Episode {
  const last = transitions.at(-1);
  const rank = transitions.reduce((worst, { level }) => Math.max(worst, RANK[level]), 0);
  return [transitions[0]?.at ?? 0, last?.level === 'ok' ? last.at : Infinity, rank];
}

/** What a rule has told of a series. */
export interface Told extends State {
  /** The start and the worst rank of the present episode. */
  open?: [from: number, rank: number];
  /** The episodes that late signals could still bring up again. */
  ended?: Episode[];
}

export interface Review {
  /** Of the episodes that the late signals have brought to light. */
  transitions: Transition[];
  state: State;
  ended: Episode[];
}

/** The transitions from `start` until `until`, and the state then, if every one of the steps had come on time. */
function replay(plan: Plan, steps: Steps, start: number, until: number): Evaluation {
  const known = { completeUntil: until, listenedFrom: 0, heardAt: Infinity };
  const evaluation = new Evaluation(plan, steps, { level: 'ok' }, start, known);
  evaluation.judge();
  for (const sample of listSamples(steps))
    if (sample.at > start && sample.at <= until) evaluation.add(sample);
  evaluation.advanceTo(until);
  return evaluation;
}

/**
 * Goes over the stretch that late signals have changed, up to the time `until` to which the rule has been judged.
 * `steps` has those signals. An episode that overlaps one that has been told only lengthens that, unless it is worse.
 */
export function reviewPast(
  plan: Plan,
  steps: Steps,
  late: readonly Sample[],
  told: Told,
  until: number,
): Review {
  const review: Review = { transitions: [], state: told, ended: [...(told.ended ?? [])] };
  const [first = until, last = until] = [late[0]?.at, late.at(-1)?.at];
  // More signals cannot show that there were too few.
  if (plan.onSilence === 'fires' || first >= until - plan.timing.stepMs) return review;

  const replayed = replay(plan, steps, first - plan.forMs - 1, until);
  const [openAt = 0, openRank = RANK.in_alarm] = told.open ?? [];
  for (const transitions of splitEpisodes(replayed.transitions)) {
    const [from, to, rank] = summarize(transitions);
    if (to <= first || from > plan.timing.findExit(last) + plan.forMs) continue;
    if (told.level !== 'ok' && to > openAt && (to === Infinity || rank <= openRank)) continue;
    const index = review.ended.findIndex((one) => one[0] < to && from < one[1] && one[2] >= rank);
    const known = review.ended[index];
    if (known && to < Infinity)
      review.ended[index] = [Math.min(from, known[0]), Math.max(to, known[1]), known[2]];
    if (known) continue;
    const pastEpisode = to === Infinity ? undefined : from;
    for (const one of transitions) review.transitions.push({ ...one, isBySignal: true, pastEpisode });
    if (to === Infinity) review.state = replayed.state;
  }
  // A wait for `for` counts from when the rule began to hold.
  if (review.state.level === 'ok' && replayed.state.level === 'ok') review.state = replayed.state;
  return review;
}
