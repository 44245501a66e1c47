import type { Step, Story } from '@tocsin/contracts';
import { counted, endsIn, listed, quoted, sentences, sumBy, when } from '@tocsin/runtime';
import { holds } from '../../engine/condition';
import { findNextRun, hasRuns, planRule } from '../../engine/plan';
import { findNextChange, RANK } from '../../engine/state';
import { Window } from '../../engine/window';
import type { Probe } from '../../explain/probe';
import { lastRunSteps, step } from '../../explain/wording';
import { MISSING } from '../../rules/templates';
import { sampleStored } from '../../sources/doubts';
import type { StoredSeriesRule } from '../rule-sets';
import { explainSkip } from './skips';
import { readStandings, type Standing } from './states';
import { describeMeasure, type Reading, readValue } from './wording';

const SUBJECTS_READ = 1000;
const SUBJECTS_SHOWN = 5;

export const countPending = ({ record }: Standing): number =>
  sumBy(record.steps.parts as number[], (count) => count);

function describeRuns(
  rule: Extract<StoredSeriesRule, { kind: 'log' }>,
  standings: Standing[],
  doubts: string,
  now: number,
): Story {
  const links = { rule_id: rule.id };
  const plan = planRule(rule, Date.parse(rule.created_at));
  const since = rule.last_run_at ? 'since its last run' : 'since the rule was made';
  const next = plan.runs?.origin !== undefined && `It runs next at ${when(findNextRun(plan, now), now)}.`;
  const [largest] = standings.sort((a, b) => countPending(b) - countPending(a));
  const count = largest ? countPending(largest) : 0;
  if (!largest || count === 0)
    return endsIn(
      'not_told',
      step(now, 'no_data', sentences(`No entry has matched ${since}.`, next, doubts), links),
      lastRunSteps(rule),
    );

  const whose = listed(largest.record.labels.map((label) => quoted(label ?? MISSING)));
  const figure = `It has ${counted(count, 'match', 'matches')}${whose && ` for ${whose}`} ${since}, and needs ${rule.threshold}.`;
  const isReached = holds(count, plan.condition.alarm);
  const last = step(now, isReached ? 'waiting' : 'not_crossed', sentences(figure, next), links);
  return endsIn(isReached ? 'waiting' : 'not_told', last, lastRunSteps(rule));
}

function describeStanding(
  rule: StoredSeriesRule,
  { record, state, ...reading }: Standing & Reading,
  now: number,
): Step {
  const plan = planRule(rule);
  const figure = `Right now ${describeMeasure(rule, record.labels)} is ${reading.comparison}.`;
  const links = { rule_id: rule.id };
  const change = state && findNextChange(state, plan);
  if (change && change.at > now) {
    const wait = change.level === 'ok' ? rule.keep_firing_for : rule.for;
    return step(
      now,
      'waiting',
      `${figure} That must last for ${wait}, so until ${when(change.at, now)}.`,
      links,
    );
  }
  if (reading.level !== 'ok' && state?.level === 'ok' && plan.onSilence === 'fires')
    return step(
      now,
      'waiting',
      `${figure} Silence counts only once Tocsin has listened for a whole window.`,
      links,
    );
  return step(
    now,
    reading.level !== 'ok' ? 'crossed' : reading.value === null ? 'no_data' : 'not_crossed',
    figure,
    links,
  );
}

/** How an enabled rule stands now, by its series. */
export async function describeRule(probe: Probe, rule: StoredSeriesRule): Promise<Story> {
  const { now } = probe;
  const [standings, sample] = await Promise.all([
    readStandings(probe, rule.id, { most: SUBJECTS_READ }),
    sampleStored(probe.readers, rule).catch(() => undefined),
  ]);
  const doubts = sample?.doubts.join(' ') ?? '';
  if (hasRuns(rule)) return describeRuns(rule, standings, doubts, now);
  const plan = planRule(rule);
  if (standings.length === 0) {
    const latest = sample?.signals.at(-1);
    const skip = latest && explainSkip(rule, latest, now);
    const what = rule.kind === 'event' ? `event of type ${quoted(rule.event_type)}` : 'log entry';
    const none = `There has been no ${what} that it counts since ${when(plan.timing.startWindow(now), now)}.`;
    const [outcome, why] =
      skip && skip[0] !== 'too_late' ? [skip[0], `As for the latest, it ${skip[1]}`] : (['no_data'] as const);
    return endsIn('not_told', step(now, outcome, sentences(none, why, doubts), { rule_id: rule.id }));
  }

  // Those that hold come first, and then those nearest to it.
  const distance = ({ value }: Reading): number =>
    value === null ? Number.MAX_VALUE : Math.abs(Number(value) - Number(rule.threshold));
  const steps = standings
    .map((one) => ({ ...one, ...readValue(rule, new Window(plan, one.record.steps, now).value) }))
    .sort(
      (a, b) => RANK[b.level] - RANK[a.level] || (a.level === 'ok' ? 1 : -1) * (distance(a) - distance(b)),
    )
    .slice(0, SUBJECTS_SHOWN)
    .map((one) => describeStanding(rule, one, now));
  const waiting = steps.find(({ outcome }) => outcome === 'waiting');
  const ending = {
    status: waiting ? 'waiting' : 'not_told',
    why: sentences((waiting ?? steps[0])?.reason, doubts),
  } as const;
  if (standings.length > steps.length) {
    const count = `${standings.length === SUBJECTS_READ ? 'at least ' : ''}${counted(standings.length, 'subject')}`;
    steps.push(step(now, 'omitted', `The rule has ${count}. Those shown are the most pressing.`));
  }
  return { steps, ending };
}
