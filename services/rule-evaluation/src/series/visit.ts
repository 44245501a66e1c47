import { DAY } from '@tocsin/contracts';
import { chunks, type Unit } from '@tocsin/runtime';
import type { Tables } from '../tables';
import { EXAMPLE_LENGTH_PER_STEP, keepExamples, type NewExamples } from './examples';
import { archiveSteps, type ChangedSeries, deleteSeries, insertSeries, saveSeries } from './store';
import { findExpiry } from './update';
import { type Judged, judge, type Purpose, type Visit } from './judge';
import { publish, report, takeSmallestRuns } from './report';

const SERIES_PER_STEP = 5000;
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
