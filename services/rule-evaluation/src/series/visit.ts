import { DAY, topics } from '@tocsin/contracts';
import { chunks, groupBy, sumBy, type Unit } from '@tocsin/runtime';
import { addSamples } from '../engine/steps';
import { drawOrders } from '../rules/order';
import { makeSeriesKey } from '../sources/selection';
import type { Addition } from '../sources/source';
import type { Tables } from '../tables';
import { readProgress } from '../watermark';
import { type Example, keepExamples, type NewExamples, toExamples } from './examples';
import { addOperatorCopy, condense, type Report, toFinding } from './findings';
import type { LiveSelection } from './rule-sets';
import {
  archiveSteps,
  type ChangedSeries,
  deleteSeries,
  insertSeries,
  readExamples,
  readSeries,
  saveSeries,
  type StoredSeries,
  takeOldSteps,
} from './store';
import {
  createRecord,
  dropExpired,
  findExpiry,
  findNeededFrom,
  type Occasion,
  type Update,
  updateSeries,
} from './update';

/** A series to be judged. With an addition it is made if need be. */
export interface Visit {
  key: string;
  selection: LiveSelection;
  addition?: Addition;
}

export interface Purpose extends Pick<Occasion, 'isSweep' | 'demand'> {
  /** The additions are stored signals, which a series takes only once. */
  isFill?: boolean;
  /** For a transaction that may hold other series already, where waiting could deadlock. */
  skipsLocked?: boolean;
}

interface Judged extends Visit, Update {
  tenant: string;
  labels: Addition['labels'];
  stored?: StoredSeries;
}

const SERIES_PER_STEP = 5000;
/** Past this, the alerts of one step get fewer of their examples. Their values stay exact. */
const EXAMPLE_LENGTH_PER_STEP = 32 * 1024 * 1024;
const MAX_ALERTS_PER_RUN = 1000;
const OTHER = '(other)';

async function judge(unit: Unit<Tables>, visits: readonly Visit[], purpose: Purpose): Promise<Judged[]> {
  const { trx, now } = unit;
  const { isSweep, demand, isFill } = purpose;
  const progress = await readProgress(trx, now);
  const keys = visits.map(({ key }) => key);
  const rows = await readSeries(trx, keys, now, purpose.skipsLocked ? 'skip' : 'wait');

  const found = visits.flatMap((visit) => {
    const { key, selection, addition } = visit;
    const stored = rows.get(key);
    const tenant = stored?.tenant ?? addition?.tenant;
    if (tenant === undefined || (isFill && stored?.record.isFilled)) return [];
    const occasion = { now, isSweep, demand, progress: progress(selection.rule.kind, tenant) };
    const given = addition?.samples ?? [];
    const samples = isFill ? given : dropExpired(selection, given, occasion);
    if (given.length > 0 && samples.length === 0) return [];
    const record = stored?.record ?? createRecord({ labels: addition?.labels ?? [], samples }, now);
    const from = record.archivedUntil === undefined ? Infinity : findNeededFrom(selection, record, samples);
    return { visit, key, stored, tenant, occasion, samples, record, from };
  });
  const older = await takeOldSteps(
    unit,
    found.filter(({ record, from }) => from <= (record.archivedUntil ?? 0)),
  );

  return found.map(({ visit, key, stored, tenant, occasion, samples, record }) => {
    const { selection, addition } = visit;
    record.steps = addSamples(record.steps, older.get(key) ?? [], selection);
    if (isFill) record.isFilled = true;
    const update = updateSeries(selection, record, { samples, last: addition?.last }, occasion);
    return { key, selection, addition, stored, tenant, labels: record.labels, ...update };
  });
}

/** Past a limit, the smallest groups of a run share one alert. It takes their reports, and gives that alert's visit. */
function takeSmallestRuns(judged: readonly Judged[], now: number): Visit[] {
  const count = ({ transitions }: Judged): number => Number(transitions[0]?.[1][0]?.value ?? 0);
  const reporting = judged.filter(
    ({ transitions, labels }) => transitions[0]?.[1][0]?.runFrom !== undefined && labels[0] !== OTHER,
  );
  if (reporting.length <= MAX_ALERTS_PER_RUN) return [];
  return [...groupBy(reporting, ({ selection, tenant }) => `${selection.id} ${tenant}`).values()].flatMap(
    (run) => {
      const rest = run.sort((a, b) => count(b) - count(a)).slice(MAX_ALERTS_PER_RUN);
      if (!rest[0]) return [];
      const { selection, tenant } = rest[0];
      const labels = rest[0].labels.map(() => OTHER);
      const key = makeSeriesKey(selection, tenant, labels);
      const samples = [{ at: now, part: sumBy(rest, count) }];
      for (const one of rest) one.transitions = [];
      return { key, selection, addition: { key, selection, tenant, labels, samples, examples: [] } };
    },
  );
}

/** Numbers the transitions, and notes in each state the episode that its findings carry. */
async function report(unit: Unit<Tables>, judged: readonly Judged[]): Promise<Report[][]> {
  const telling = judged.filter(({ transitions }) => transitions.length > 0);
  for (const one of telling) one.transitions = one.transitions.map(([rule, all]) => [rule, condense(all)]);
  // The entries of a log alert are large, and a repeat does not bring them again.
  const showsExamples = ({ selection, transitions }: Judged): boolean =>
    transitions.some(([{ plan }, all]) =>
      all.some(
        ({ from, level }) =>
          level !== 'ok' && (selection.rule.kind === 'event' || plan.runs || from !== level),
      ),
    );
  const shown = telling.filter((one) => one.stored && showsExamples(one)).map(({ key }) => key);
  const [orders, kept] = await Promise.all([
    drawOrders(
      unit,
      sumBy(telling, ({ transitions }) => sumBy(transitions, ([, all]) => all.length)),
    ),
    readExamples(unit, shown, Math.floor(EXAMPLE_LENGTH_PER_STEP / (shown.length + 1))),
  ]);

  let drawn = 0;
  return judged.map(({ key, addition, tenant, labels, record, stored, transitions }) => {
    if (transitions.length === 0) return [];
    const examples: Example[] = [...(kept.get(key) ?? []), ...toExamples(addition?.examples ?? [])];
    return transitions.flatMap(([{ rule, plan, stateKey }, all]) => {
      let [present, past] = [stored?.record.states[stateKey]?.episode ?? 0, 0];
      const reports = all.map((transition): Report => {
        const order = orders[drawn++] ?? 0;
        const isPast = transition.pastEpisode !== undefined;
        if (transition.from === 'ok' || plan.runs)
          [present, past] = isPast ? [present, order] : [order, past];
        return {
          ...transition,
          rule,
          plan,
          tenant,
          labels,
          examples,
          order,
          episode: isPast ? past : present,
        };
      });
      const state = record?.states[stateKey];
      if (state) state.episode = state.level === 'ok' ? undefined : present;
      return reports.filter(({ level }) => level !== 'ok' || rule.auto_resolve !== false);
    });
  });
}

/** Gives the keys of the new series that another replica has made meanwhile. */
async function save(
  unit: Unit<Tables>,
  judged: readonly Judged[],
  { isSweep }: Purpose,
): Promise<Set<string>> {
  const room = EXAMPLE_LENGTH_PER_STEP / judged.length;
  const [made, changed]: [ChangedSeries[], ChangedSeries[]] = [[], []];
  for (const { key, selection, addition, tenant, record, stored, dueAt } of judged) {
    if (!record) continue;
    const isReported = selection.arrivalsFrom !== undefined && record.steps.times.length === 0;
    if (isReported) record.sampled = undefined;
    const examples: NewExamples = isReported
      ? { action: 'clear' }
      : keepExamples(selection, record, addition?.examples ?? [], room);
    // Looking too early costs one visit. Moving the time with every batch would cost an index entry each.
    const due = stored && !isSweep ? Math.min(dueAt, stored.dueAt) : dueAt;
    (stored ? changed : made).push({ key, kind: selection.rule.kind, tenant, record, dueAt: due, examples });
  }
  await saveSeries(unit, changed);
  await deleteSeries(
    unit,
    judged.flatMap(({ key, stored, record }) => (stored && !record ? key : [])),
  );
  const contested = await insertSeries(unit, made);
  const archives = judged.flatMap(({ key, selection, archived: steps }) =>
    steps && !contested.has(key)
      ? { key, steps, expiresAt: findExpiry(selection, steps.times.at(-1) ?? 0) + DAY }
      : [],
  );
  await archiveSteps(unit, archives);
  return contested;
}

function publish(unit: Unit<Tables>, reports: readonly Report[]): void {
  unit.publish(
    topics.findingsMade,
    reports.flatMap((one) => addOperatorCopy(one.rule, toFinding(one, unit.now))),
  );
  const runs = groupBy(
    reports.filter(({ runFrom }) => runFrom !== undefined),
    ({ rule }) => rule.id,
  );
  unit.publish(
    topics.runsReported,
    [...runs].map(([id, { length }]) => ({ id, alert_count: length })),
  );
}

async function visitSome(unit: Unit<Tables>, visits: readonly Visit[], purpose: Purpose): Promise<number> {
  const all = await judge(unit, visits, purpose);
  const others = takeSmallestRuns(all, unit.now);
  const judged = all.filter(({ key }) => !others.some((other) => other.key === key));
  const reports = await report(unit, judged);
  const contested = await save(unit, judged, purpose);
  const told = judged.flatMap(({ key }, index) => (contested.has(key) ? [] : (reports[index] ?? [])));
  publish(unit, told);

  const again = visits.filter(({ key }) => contested.has(key));
  const flush = { ...purpose, skipsLocked: false, demand: 'flush' } as const;
  return told.length + (await visitSeries(unit, again, purpose)) + (await visitSeries(unit, others, flush));
}

/**
 * Locks these series, adds what has come for them, has their rules decide, and publishes the findings. The caller
 * holds the locks of their rules. Whoever comes to a series later draws higher orders. Gives the number of findings.
 */
export async function visitSeries(
  unit: Unit<Tables>,
  visits: readonly Visit[],
  purpose: Purpose,
): Promise<number> {
  let findings = 0;
  // A run must see all of its groups at once.
  const isOneRun = purpose.isSweep && visits.some(({ selection }) => selection.arrivalsFrom !== undefined);
  const isLarge = visits.length > SERIES_PER_STEP && !isOneRun;
  const steps = isLarge
    ? chunks(
        visits.toSorted((a, b) => (a.key < b.key ? -1 : 1)),
        SERIES_PER_STEP,
      )
    : [visits];
  for (const some of steps) if (some.length > 0) findings += await visitSome(unit, some, purpose);
  return findings;
}
