import { DAY, HOUR, MINUTE, topics } from '@tocsin/contracts';
import { chunks, type Context, groupBy, isAnyOf, type Journalled, type RuntimeTables } from '@tocsin/runtime';
import { addSamples, listSamples, NO_STEPS } from '../engine/steps';
import { type Addition, Additions } from '../sources/source';
import {
  canUseMinutes,
  findJournalPart,
  type JournalPart,
  readJournalPart,
  readMinutes,
} from '../sources/stored';
import type { Tables } from '../tables';
import { type LiveSelection, reviseRules } from './rule-sets';
import { visitSeries } from './visit';

type Some<Item> = [Item, ...Item[]];

/** About ten seconds of reading. */
const SIGNALS_PER_FILL = 2_000_000;
const SERIES_PER_COMMIT = 1000;
const EXAMPLES_PER_SERIES = 20;

/** A subject that fell silent in the day before the window is absent too. */
function findStart({ widest, watchesSilence, maxDelayMs, rules }: LiveSelection, now: number): number {
  const from = widest.startWindow(Math.min(now, ...rules.map(({ savedAt }) => savedAt)));
  return Math.max(0, from - Math.max(maxDelayMs, watchesSilence ? DAY : 0));
}

/**
 * Which of the journal's messages the fill must count, so that each counts once. One that is not in the inbox will be
 * counted when it comes. Of the others, those that came while a selection was being filled have been noted.
 */
async function readCounted(
  { db }: Context<Tables>,
  selections: readonly LiveSelection[],
  { entries }: JournalPart,
): Promise<{ arrived: Set<string>; counted: Map<number, Set<string>> }> {
  const ids = selections.map(({ id }) => id);
  const messageIds = entries.map(({ id }) => id);
  return db
    .transaction()
    .setIsolationLevel('repeatable read')
    .execute(async (trx) => {
      const inbox = await trx
        .withTables<Pick<RuntimeTables, 'inbox'>>()
        .selectFrom('inbox')
        .select('message_id')
        .where(isAnyOf('message_id', messageIds))
        .execute();
      const rows = await trx
        .selectFrom('counted_messages')
        .selectAll()
        .where(isAnyOf('selection_id', ids))
        .execute();
      const bySelection = groupBy(rows, ({ selection_id }) => selection_id);
      // Another replica may have finished some, and dropped their notes.
      const filling = await trx
        .selectFrom('selections')
        .select('id')
        .where(isAnyOf('id', ids))
        .where('is_filling', '=', true)
        .execute();
      const counted = filling.map(
        ({ id }) => [id, new Set(bySelection.get(id)?.flatMap((row) => row.message_ids))] as const,
      );
      return { arrived: new Set(inbox.map(({ message_id }) => message_id)), counted: new Map(counted) };
    });
}

/** Puts the samples of each series into steps, so that memory follows the series and not the signals. */
function compact(additions: Additions): Addition[] {
  const all = additions.take();
  for (const one of all) {
    if (one.samples.length < 2 && one.examples.length <= EXAMPLES_PER_SERIES) continue;
    one.samples = listSamples(addSamples(NO_STEPS, one.samples, one.selection));
    one.examples = one.examples.slice(-EXAMPLES_PER_SERIES);
  }
  return all;
}

/** Gives each selection's stored signals, and for those that do not reach back far enough, since when they do. */
async function readStored(
  context: Context<Tables>,
  selections: Some<LiveSelection>,
  isStopping: () => boolean,
): Promise<{ additions: Addition[]; completeFrom: Map<number, number> }> {
  const now = context.clock.now();
  const from = Math.min(...selections.map((selection) => findStart(selection, now)));
  const part = await findJournalPart(context, selections, { from, to: now + HOUR }, SIGNALS_PER_FILL);
  const { arrived, counted } = await readCounted(context, selections, part);
  const additions = new Additions();

  const choose = ({ id, type }: Journalled<unknown>): LiveSelection[] => {
    if (!arrived.has(id) && type !== topics.olderEventsAccepted.name) return [];
    return selections.filter((selection) => counted.get(selection.id)?.has(id) === false);
  };
  const pieces = readJournalPart(context, choose, part, additions);
  for (let limit = 500_000; !(await pieces.next()).done;) {
    if (isStopping()) throw new Error('the service is stopping');
    if (additions.weight < limit) continue;
    additions.restore(compact(additions));
    limit = additions.weight + 500_000;
  }

  const completeFrom = new Map<number, number>();
  for (const selection of selections) {
    const older = { from: findStart(selection, now), to: part.from };
    if (older.from >= older.to || !counted.has(selection.id)) continue;
    const { stepMs } = selection.timing;
    let isComplete = canUseMinutes(selection) && (stepMs === 0 || stepMs >= MINUTE);
    if (isComplete)
      for await (const page of readMinutes(context, selection, older, additions))
        isComplete = page.untallied.length === 0;
    if (!isComplete) completeFrom.set(selection.id, part.from);
  }
  return { additions: compact(additions), completeFrom };
}

/** Starts the series of one tenant's new selections with the signals that were stored before. It can be repeated. */
export async function fillSeries(
  context: Context<Tables>,
  selections: Some<LiveSelection>,
  isStopping: () => boolean,
): Promise<void> {
  const { transact } = context;
  const completeFrom = new Map<number, number>();
  const windowed = selections.filter(({ arrivalsFrom }) => arrivalsFrom === undefined);
  for (const ofKind of groupBy(windowed, ({ rule }) => rule.kind).values()) {
    const stored = await readStored(context, ofKind as Some<LiveSelection>, isStopping);
    for (const [id, from] of stored.completeFrom) completeFrom.set(id, from);
    for (const some of chunks(stored.additions, SERIES_PER_COMMIT)) {
      if (isStopping()) return;
      const visits = some.map((addition) => ({
        ...addition,
        selection: addition.selection as LiveSelection,
        addition,
      }));
      await transact((unit) => visitSeries(unit, visits, { isSweep: false, isFill: true }));
    }
  }

  const ids = selections.map(({ id }) => id);
  await transact(async (unit) => {
    const { trx } = unit;
    await reviseRules(unit, selections[0].rule.tenant_id, async () => {
      await trx.deleteFrom('counted_messages').where(isAnyOf('selection_id', ids)).execute();
    });
    await trx.updateTable('selections').set({ is_filling: false }).where(isAnyOf('id', ids)).execute();
    for (const [id, from] of completeFrom)
      await trx
        .updateTable('selections')
        .set({ complete_from: new Date(from) })
        .where('id', '=', id)
        .execute();
  });
}
