import { api, type BackfillStep, floorTo, internalApi, MINUTE, queues, topics } from '@tocsin/contracts';
import {
  answer,
  type Context,
  createConsumer,
  type Handler,
  invalid,
  isoTime,
  journalTrustedSince,
  Problem,
  type RuntimeTables,
  sumBy,
  zip,
} from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import { countEvents } from '../counting/count-events';
import { slotsOf } from '../counting/slots';
import { createTagger } from '../counting/tagger';
import type { Folder } from '../recent/fold';
import type { SegmentCache } from '../recent/segments';
import type { Tables } from '../tables';
import { reviseAll } from '../watching/heads';
import { createInterestLoader } from '../watching/interests';
import { addToRebuilt, findDifferences, prepare, repair, within } from './compare';
import { listEntries, readEntries, type Slice } from './journal-reader';

/** A message younger than this is taken to be on its way rather than lost. */
const IN_FLIGHT_MS = MINUTE;

/** The journal holds those events too, so a rebuild and a later replay would each count them. */
async function refuseIfEventsAreSetAside(trx: Kysely<Tables>): Promise<void> {
  const waiting = await trx
    .withTables<Pick<RuntimeTables, 'set_aside'>>()
    .selectFrom('set_aside')
    .select('id')
    .where('routing_key', '=', topics.eventsAccepted.name)
    .limit(1)
    .execute();
  if (waiting.length > 0)
    throw new Problem(409, 'aggregation has events set aside; replay or discard them first');
}

export function backfillEndpoint(context: Context<Tables>, cache: SegmentCache, folder: Folder): Handler {
  const { db, peers, clock, settings } = context;
  const counter = createConsumer(queues.events, [countEvents(cache, folder)], context);

  /** Finds the messages that never arrived. Unless verifying, counts them as if they had: once, even if they still do. */
  async function catchUp(slice: Slice, verify: boolean): Promise<number> {
    const { uncounted } = await listEntries(db, peers, slice);
    const lost = uncounted.filter(({ received_at }) => received_at < clock.now() - IN_FLIGHT_MS);
    let count = 0;
    for await (const page of readEntries(peers, lost, slice)) {
      count += sumBy(page, ({ signals }) => signals.length);
      if (!verify)
        await counter.process(
          page.map(({ message }) => ({ routingKey: topics.eventsAccepted.name, body: Buffer.from(message) })),
        );
    }
    return count;
  }

  /**
   * One snapshot says both which messages have been counted and what they came to, so live counting need
   * not pause. Should it touch a row under repair, this transaction fails and the caller retries.
   */
  function rebuild(
    slice: Slice,
    verify: boolean,
    trustedSince: number,
  ): Promise<Omit<BackfillStep, 'next' | 'uncounted'>> {
    return db
      .transaction()
      .setIsolationLevel('repeatable read')
      .execute(async (trx) => {
        await refuseIfEventsAreSetAside(trx);
        const skipped = await prepare(trx, slice, trustedSince);
        const [tag, loadInterests] = [createTagger('rebuilt'), createInterestLoader()];
        let count = 0;
        for await (const page of readEntries(peers, (await listEntries(trx, peers, slice)).counted, slice)) {
          const events = page.flatMap((entry) => entry.signals);
          const slots = slotsOf(events);
          // Within one snapshot, each type has one epoch.
          const interests = await loadInterests(trx, slots, (type) => type);
          // A rebuilt row is as old as its first message, or a later backfill would trust it past the journal's end.
          await addToRebuilt(trx, await tag(trx, zip(slots, interests)), page[0]?.receivedAt ?? 0);
          count += events.length;
        }
        await sql`analyze rebuilt`.execute(trx);
        const found = await findDifferences(trx, within(slice, skipped));
        if (!verify) await repair(trx, within(slice, skipped));
        return { ...found, events: count, skipped_minutes: skipped.length };
      });
  }

  return answer(api.backfill, async ({ tenant, body: { verify, ...asked } }) => {
    if (Date.parse(asked.from) >= Date.parse(asked.to))
      throw invalid({ field: 'from', cause: 'must be before to' });
    const [from, end] = [
      floorTo(MINUTE, Date.parse(asked.from)),
      floorTo(MINUTE, Date.parse(asked.to) + MINUTE - 1),
    ];
    const { to, kept_since } = await peers.call(internalApi.planJournal, { kind: 'event', from, to: end });
    const slice = { tenant, from, to };
    const trustedSince = journalTrustedSince(kept_since, settings.TOCSIN_SIGNAL_RETENTION, clock.now());

    const uncounted = await catchUp(slice, verify);
    await folder.all();
    const rebuilt = await rebuild(slice, verify, trustedSince);
    // Outside the rebuild, whose snapshot is older than any live batch.
    if (!verify) await reviseAll(db, clock.now());
    return {
      ...rebuilt,
      events: rebuilt.events + (verify ? uncounted : 0),
      uncounted,
      next: to < end ? isoTime(to) : null,
    };
  });
}
