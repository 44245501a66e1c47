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

export interface Review {
  /** Of the episodes that the late signals have brought to light. */
  transitions: Transition[];
  state: State;
}

/**
 * Goes over the stretch that late signals have changed, up to the time `until` at which the rule has `state`.
 * `steps` has those signals. An episode that overlaps one that is `told` is no news, unless it is worse.
 */
export function reviewPast(
  plan: Plan,
  steps: Steps,
  late: readonly Sample[],
  { state, until, told }: { state: State; until: number; told: readonly Episode[] },
): Review {
  const [first = until, last = until] = [late[0]?.at, late.at(-1)?.at];
  // More signals cannot show that there were too few.
  if (plan.onSilence === 'fires' || first >= until - plan.timing.stepMs) return { transitions: [], state };

  const start = first - plan.forMs - 1;
  const known = { completeUntil: until, listenedFrom: 0, heardAt: Infinity };
  const replay = new Evaluation(plan, steps, { level: 'ok' }, start, known);
  replay.judge();
  for (const sample of listSamples(steps)) if (sample.at > start && sample.at <= until) replay.add(sample);
  replay.advanceTo(until);

  const review: Review = { transitions: [], state };
  const isOpen = state.level !== 'ok';
  for (const transitions of splitEpisodes(replay.transitions)) {
    const [from, to, rank] = summarize(transitions);
    const isTouched = to > first && from <= plan.timing.findExit(last) + plan.forMs;
    if (!isTouched || told.some((one) => one[0] < to && from < one[1] && one[2] >= rank)) continue;
    if (to === Infinity && isOpen) continue;
    const pastEpisode = to === Infinity ? undefined : from;
    for (const one of transitions) review.transitions.push({ ...one, isBySignal: true, pastEpisode });
    if (to === Infinity) review.state = replay.state;
  }
  // A wait for `for` counts from when the rule began to hold.
  if (review.state.level === 'ok' && replay.state.level === 'ok') review.state = replay.state;
  return review;
}
