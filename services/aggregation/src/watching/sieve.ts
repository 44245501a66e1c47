import { floorTo, MINUTE, type SeriesChange, type Window } from '@tocsin/contracts';
import { chunks, createMemo, ensure, groupBy, passesFilters, unique, type Unit, zip } from '@tocsin/runtime';
import { subjectOf } from '../counting/slots';
import type { Run } from '../counting/tagger';
import { mostInWindows } from '../reading/windows';
import type { Recent } from '../recent/recent';
import type { Tables } from '../tables';
import { type Ceiling, isInDoubt, unreadCeiling } from './ceiling';
import type { Head } from './heads';
import type { Watch } from './interests';

/** A change is never split between turns, and each of its subjects may open an alert. */
const SUBJECTS_PER_CHANGE = 500;
/** Each watch multiplies the subjects of a batch, so their doubts are not all held at once. */
const MOST_DOUBTS = 2000;

/** The runs of one tenant and event type, and by scope, those of their subjects that are within reach. */
interface Source {
  runs: Run[];
  reached?: Map<string, Set<string>>;
}

interface Doubt extends Window {
  /** Takes what the window held before this batch. */
  settle(count: number): void;
}

function addedBySubject(runs: readonly Run[], { scope, filters }: Watch, from: number): Map<string, number> {
  const added = new Map<string, number>();
  for (const { tenant_id, minute, tags, events } of runs) {
    if (minute < from || !passesFilters(tags, filters)) continue;
    for (const event of events) {
      const subject = subjectOf(event, tenant_id, scope);
      if (subject !== undefined) added.set(subject, (added.get(subject) ?? 0) + 1);
    }
  }
  return added;
}

function judge(source: Source, { scope, least_count }: Watch, subject: string, count: number): void {
  if (count >= least_count)
    ensure((source.reached ??= new Map<string, Set<string>>()), scope, () => new Set()).add(subject);
}

function changesOf({ runs, reached }: Source): SeriesChange[] {
  return [...(reached ?? [])].flatMap(([scope, withinReach]) =>
    runs.flatMap(({ tenant_id, event_type, tags, minute, events }) => {
      const own = unique(events.flatMap((event) => subjectOf(event, tenant_id, scope) ?? []));
      return chunks(
        own.filter((subject) => withinReach.has(subject)),
        SUBJECTS_PER_CHANGE,
      ).map((subjects) => ({ tenant_id, event_type, scope, tags, minute, subjects }));
    }),
  );
}

/** Given the runs that are about to be stored, it keeps the changes of the subjects that are within some rule's reach. */
export type Sieve = (
  unit: Unit<Tables>,
  runs: readonly Run[],
  heads: ReadonlyMap<string, Head>,
  recent: Recent,
) => Promise<SeriesChange[]>;

/** A window is read only when its ceiling leaves a doubt, so rules that are far from holding cost next to nothing. */
export function createSieve(): Sieve {
  const ceilings = createMemo<Map<string, Ceiling>, number>(200_000);
  const newCeiling = (): Ceiling => (ceilings.weigh(1), unreadCeiling());

  /** Judges each subject that it can, and gives the doubts about the others. */
  function sift(source: Source, watch: Watch, heads: ReadonlyMap<string, Head>, now: number): Doubt[] {
    const { tenant_id, event_type } = source.runs[0] as Run;
    const { unseen } = heads.get(event_type) as Head;
    const { serial, scope, filters, least_count, length_ms } = watch;
    const from = floorTo(MINUTE, now - length_ms);
    const doubts: Doubt[] = [];
    for (const [subject, added] of addedBySubject(source.runs, watch, from)) {
      if (least_count <= 1) {
        judge(source, watch, subject, added);
        continue;
      }
      const ceiling = ensure(
        ceilings(serial, () => new Map()),
        subject,
        newCeiling,
      );
      ceiling.count += added;
      if (isInDoubt(ceiling, least_count, { from, unseen })) {
        const settle = (before: number): void =>
          judge(
            source,
            watch,
            subject,
            Object.assign(ceiling, { count: before + added, from, unseen }).count,
          );
        doubts.push({ tenant_id, event_type, scope, subject, filters, from, settle });
      } else judge(source, watch, subject, ceiling.count);
    }
    return doubts;
  }

  return async ({ trx, now }, runs, heads, recent) => {
    const doubts: Doubt[] = [];
    async function settleDoubts(): Promise<void> {
      const asked = doubts.splice(0);
      for (const [doubt, count] of zip(asked, await mostInWindows(trx, recent, asked))) doubt.settle(count);
    }

    const sources: Source[] = [];
    for (const [{ watches }, own] of groupBy(runs, ({ interest }) => interest)) {
      const source = { runs: own };
      sources.push(source);
      for (const watch of watches) {
        for (const doubt of sift(source, watch, heads, now)) doubts.push(doubt);
        if (doubts.length >= MOST_DOUBTS) await settleDoubts();
      }
    }
    await settleDoubts();
    return sources.flatMap(changesOf);
  };
}
