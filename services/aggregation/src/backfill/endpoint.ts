import { api, type BackfillStep, floorTo, internalApi, MINUTE, topics } from '@tocsin/contracts';
import {
  answer,
  type Consumer,
  type Context,
  type Handler,
  invalid,
  isoTime,
  journalTrustedSince,
  Problem,
  type RuntimeTables,
} from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import { addToMinutes } from '../counting/add-to-minutes';
import { packEvents } from '../counting/append';
import { lockMinutes, rollUp, takePending } from '../counting/roll-up';
import type { Tables } from '../tables';
import { createRebuilt, findDifferences, listOlderMinutes, repair, within } from './compare';
import { findGaps, IN_FLIGHT_MS } from './gaps';
import { keepCounted, listEntries, readEntries, type Slice } from './journal';

/** The journal holds those events too, so a rebuild and a later replay would each count them. */
async function refuseIfEventsAreSetAside(trx: Kysely<Tables>): Promise<void> {
  const waiting = await trx
    .withTables<Pick<RuntimeTables, 'set_aside'>>()
    .selectFrom('set_aside')
    .select('id')
    .where('routing_key', 'in', [topics.eventsAccepted.name, topics.olderEventsAccepted.name])
    .limit(1)
    .execute();
  if (waiting.length > 0)
    throw new Problem(409, 'aggregation has events set aside; replay or discard them first');
}

/**
 * One snapshot says both which messages have arrived and what they came to, so the consumer need not pause. Should a
 * roll-up end between the snapshot and the lock, this transaction fails and the caller tries again.
 */
function rebuild(
  context: Context<Tables>,
  slice: Slice,
  verify: boolean,
  trustedSince: number,
): Promise<Omit<BackfillStep, 'next' | 'uncounted'>> {
  const { db, peers } = context;
  return db
    .transaction()
    .setIsolationLevel('repeatable read')
    .execute(async (trx) => {
      const live = await lockMinutes(trx, context);
      await refuseIfEventsAreSetAside(trx);
      for (let some; (some = await takePending(trx, sql`true`)).length > 0;)
        await addToMinutes(trx, live, some);

      await createRebuilt(trx);
      let events = 0;
      for await (const page of readEntries(
        peers,
        await keepCounted(trx, await listEntries(peers, slice)),
        slice,
      )) {
        const signals = page.flatMap((entry) => entry.signals);
        // A rebuilt row is as old as its first message, or a later backfill would trust it past the journal's end.
        await addToMinutes(
          trx,
          { ...live, table: 'rebuilt' },
          await packEvents(trx, signals, new Date(page[0]?.receivedAt ?? 0)),
        );
        events += signals.length;
      }
      await sql`analyze rebuilt`.execute(trx);

      const skipped = await listOlderMinutes(trx, slice, trustedSince);
      const found = await findDifferences(trx, within(slice, skipped));
      if (!verify) await repair(trx, within(slice, skipped));
      return { ...found, events, skipped_minutes: skipped.length };
    });
}

export function backfillEndpoint(context: Context<Tables>, consumer: Consumer): Handler {
  const { peers, clock, settings } = context;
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

    const uncounted = await findGaps(
      context,
      slice,
      clock.now() - IN_FLIGHT_MS,
      verify ? undefined : consumer,
    );
    await rollUp(context);
    const rebuilt = await rebuild(context, slice, verify, trustedSince);
    return {
      ...rebuilt,
      events: rebuilt.events + (verify ? uncounted : 0),
      uncounted,
      next: to < end ? isoTime(to) : null,
    };
  });
}
