import { DAY, floorTo, MINUTE } from '@tocsin/contracts';
import { type Advanced, advanceWindow, type Moment } from '../engine/advance';
import type { Transition } from '../engine/evaluation';
import { findLateLimit } from '../engine/listening';
import { advanceRuns, type Demand } from '../engine/runs';
import { addSamples, countLeading, NO_STEPS, type Sample, sliceSteps, type Steps } from '../engine/steps';
import type { Addition } from '../sources/source';
import type { SeriesRecord } from './record';
import type { LiveRule, LiveSelection } from './rule-sets';

export interface Occasion extends Moment {
  demand?: Demand;
}

/** What has become of one series. */
export interface Update {
  /** Undefined when nothing of it need be kept. */
  record?: SeriesRecord;
  dueAt: number;
  transitions: [LiveRule, Transition[]][];
  /** Steps that only a late signal could need. */
  archived?: Steps;
}

/** Fewer than this are not worth a row of their own. */
const STEPS_PER_ARCHIVE = 60;
/** Series expire together, so that an idle Tocsin seldom wakes for them. */
const EXPIRY_GRID_MS = 10 * MINUTE;

export function createRecord(
  { labels, samples }: Pick<Addition, 'labels' | 'samples'>,
  now: number,
): SeriesRecord {
  return { labels, steps: NO_STEPS, states: {}, firstAt: samples[0]?.at ?? now, latenessMs: 0, savedAt: now };
}

/** Leaves out those that no window since the limit for late crossings has. */
export function dropExpired(
  selection: LiveSelection,
  samples: Sample[],
  { progress, now }: Moment,
): Sample[] {
  const [{ plan }] = selection.rules;
  if (plan.runs) return samples;
  const limit = findLateLimit(progress, selection.maxDelayMs, now);
  const isKept = ({ at }: Sample): boolean => selection.widest.findExit(at) > limit;
  return samples[0] && !isKept(samples[0]) ? samples.filter(isKept) : samples;
}

/** The time from which judging these samples, or a rule that has been saved since, needs the steps. */
export function findNeededFrom(
  selection: LiveSelection,
  record: SeriesRecord,
  samples: readonly Sample[],
): number {
  let from = Infinity;
  for (const { plan, stateKey, savedAt } of selection.rules) {
    const judgedAt = Math.max(record.states[stateKey]?.at ?? 0, savedAt - record.latenessMs);
    const lateAt = samples[0] && samples[0].at < judgedAt ? samples[0].at - plan.forMs : Infinity;
    from = Math.min(from, plan.timing.startWindow(Math.min(judgedAt, lateAt)));
  }
  return from;
}

function judgeRules(
  selection: LiveSelection,
  record: SeriesRecord,
  samples: readonly Sample[],
  occasion: Occasion,
): Required<Omit<Update, 'archived'>> {
  const after = { ...record, states: {} as SeriesRecord['states'] };
  const transitions: Update['transitions'] = [];
  let dueAt = Infinity;
  let steps: Steps | undefined;
  for (const rule of selection.rules) {
    const { plan, stateKey, savedAt, expected } = rule;
    const before = record.states[stateKey];
    const isExpected = expected.size > 0 && expected.has(JSON.stringify(record.labels));
    // Only another rule expects this subject, which has never been seen.
    if (record.lastAt === undefined && !isExpected && !before) continue;
    const advanced: Advanced & { steps?: Steps } = plan.runs
      ? advanceRuns(plan, record.steps, before, samples, occasion, occasion.demand)
      : advanceWindow(
          { plan, savedAt: Math.min(savedAt, occasion.now), isExpected },
          record,
          before,
          samples,
          occasion,
        );
    after.states[stateKey] = advanced.state;
    steps = advanced.steps;
    dueAt = Math.min(dueAt, advanced.dueAt);
    if (advanced.transitions.length > 0) transitions.push([rule, advanced.transitions]);
  }
  after.steps = steps ?? addSamples(record.steps, samples, selection);
  return { record: after, transitions, dueAt };
}

/** Drops the steps that nothing can need, and parts with those that only a late signal could. */
function trimSteps(
  selection: LiveSelection,
  record: SeriesRecord,
  { progress, now }: Moment,
): Steps | undefined {
  const limit = findLateLimit(progress, selection.maxDelayMs, now);
  const judgedAt = Math.min(now, ...Object.values(record.states).map(({ at }) => at));
  const expired = countLeading(
    record.steps,
    (at) => selection.widest.findExit(at) <= Math.min(limit, judgedAt),
  );
  const old = countLeading(record.steps, (at) => selection.longest.findExit(at) <= judgedAt - MINUTE);
  const archived = old - expired >= STEPS_PER_ARCHIVE ? sliceSteps(record.steps, expired, old) : undefined;
  if (archived) record.archivedUntil = Math.max(record.archivedUntil ?? 0, archived.times.at(-1) ?? 0);
  if (archived || expired > 0) record.steps = sliceSteps(record.steps, archived ? old : expired);
  return archived;
}

/** When no step up to this time can matter any more, if Tocsin is not down meanwhile. */
export function findExpiry({ widest, maxDelayMs }: LiveSelection, at: number): number {
  return floorTo(EXPIRY_GRID_MS, widest.findExit(at) + maxDelayMs) + EXPIRY_GRID_MS;
}

/** Adds samples to a series, and has each of its rules decide. */
export function updateSeries(
  selection: LiveSelection,
  before: SeriesRecord,
  {
    samples,
    last = samples.at(-1),
  }: Pick<Addition, 'samples'> & { last?: { at: number; receivedAt?: number } },
  occasion: Occasion,
): Update {
  const { now, progress } = occasion;
  const heard = { ...before, savedAt: now };
  if (samples[0] && last) {
    const silentMs = samples[0].at - (before.lastAt ?? Infinity);
    const wasForgotten = selection.rules.some(({ plan }) => silentMs >= plan.forgetMs);
    heard.firstAt = wasForgotten ? samples[0].at : Math.min(before.firstAt, samples[0].at);
    heard.lastAt = Math.max(before.lastAt ?? 0, last.at);
    if (heard.lastAt === last.at) heard.latenessMs = Math.max(0, (last.receivedAt ?? 0) - last.at);
  }
  if (selection.isFilling) {
    const steps = addSamples(heard.steps, samples, selection);
    return { record: { ...heard, steps }, transitions: [], dueAt: now + MINUTE };
  }

  const { record, transitions, dueAt } = judgeRules(selection, heard, samples, occasion);
  const [{ plan }] = selection.rules;
  const archived = plan.runs ? undefined : trimSteps(selection, record, occasion);
  const isQuiet = dueAt === Infinity && Object.values(record.states).every(({ level }) => level === 'ok');
  // It is looked at now and then in any case, since that is how it goes if its rules do.
  if (!isQuiet) return { record, transitions, archived, dueAt: Math.min(dueAt, now + 7 * DAY) };

  const lastAt = record.lastAt ?? 0;
  const isOver = selection.widest.findExit(lastAt) <= findLateLimit(progress, selection.maxDelayMs, now);
  if (isOver || (plan.runs && record.steps.times.length === 0)) return { transitions, dueAt };
  const soonest = floorTo(EXPIRY_GRID_MS, now) + EXPIRY_GRID_MS;
  return { record, transitions, archived, dueAt: Math.max(findExpiry(selection, lastAt), soonest) };
}
