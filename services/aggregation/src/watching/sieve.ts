import { floorTo, MINUTE, type SeriesChange, type Window } from '@tocsin/contracts';
import { chunks, createMemo, groupBy, keyOf, passesFilters, type Unit, zip } from '@tocsin/runtime';
import type { Run } from '../counting/roll-up';
import { countWindows } from '../reading/windows';
import type { Tables } from '../tables';
import { type Ceiling, isInDoubt, unreadCeiling } from './ceiling';
import type { Head } from './heads';
import type { Watch } from './interests';

/** A change is never split between turns, and each of its subjects may open an alert. */
const SUBJECTS_PER_CHANGE = 500;
/** Each watch multiplies the subjects of a batch, so their doubts are not all held at once. */
const MOST_DOUBTS = 2000;

interface Doubt extends Window {
  settle(count: number): void;
}

function addedBySubject(runs: readonly Run[], { scope, filters }: Watch, from: number): Map<string, number> {
  const added = new Map<string, number>();
  for (const run of runs) {
    if (run.scope !== scope || run.minute < from || !passesFilters(run.tags, filters)) continue;
    for (const { subject, count } of run.bySubject.values())
      added.set(subject, (added.get(subject) ?? 0) + count);
  }
  return added;
}

function changesOf(runs: readonly Run[], reached: ReadonlySet<string>): SeriesChange[] {
  return runs.flatMap(({ tenant_id, event_type, scope, tags, minute, bySubject }) =>
    chunks(
      [...bySubject.keys()].filter((subject) => reached.has(keyOf(scope, subject))),
      SUBJECTS_PER_CHANGE,
    ).map((subjects) => ({ tenant_id, event_type, scope, tags, minute, subjects })),
  );
}

/** Given the runs that have just been stored, it keeps the changes of the subjects that are within some rule's reach. */
export type Sieve = (
  unit: Unit<Tables>,
  runs: readonly Run[],
  heads: ReadonlyMap<string, Head>,
) => Promise<SeriesChange[]>;

/** A window is read only when its ceiling leaves a doubt, so rules that are far from holding cost next to nothing. */
export function createSieve(): Sieve {
  const ceilings = createMemo<Ceiling>(100_000);

  return async ({ trx, now }, runs, heads) => {
    const doubts: Doubt[] = [];
    async function settleDoubts(): Promise<void> {
      const asked = doubts.splice(0);
      for (const [doubt, count] of zip(asked, await countWindows(trx, asked))) doubt.settle(count);
    }

    const sources = [...groupBy(runs, ({ interest }) => interest)].map(([{ watches }, own]) => ({
      watches,
      own,
      reached: new Set<string>(),
    }));
    for (const { watches, own, reached } of sources) {
      const { tenant_id, event_type } = own[0] as Run;
      const { unseen } = heads.get(event_type) as Head;
      for (const watch of watches) {
        const { serial, scope, filters, least_count, length_ms } = watch;
        const from = floorTo(MINUTE, now - length_ms);
        for (const [subject, added] of addedBySubject(own, watch, from)) {
          const judge = (count: number): void =>
            void (count >= least_count && reached.add(keyOf(scope, subject)));
          if (least_count <= 1) {
            judge(added);
            continue;
          }
          const ceiling = ceilings(keyOf(serial, subject), unreadCeiling);
          ceiling.count += added;
          if (isInDoubt(ceiling, least_count, { from, unseen })) {
            const settle = (count: number): void =>
              judge(Object.assign(ceiling, { count, from, unseen }).count);
            doubts.push({ tenant_id, event_type, scope, subject, filters, from, settle });
          } else judge(ceiling.count);
        }
        if (doubts.length >= MOST_DOUBTS) await settleDoubts();
      }
    }
    await settleDoubts();
    return sources.flatMap(({ own, reached }) => (reached.size > 0 ? changesOf(own, reached) : []));
  };
}
