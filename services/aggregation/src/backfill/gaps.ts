// A gap is a message that ingestion has accepted and that never arrived, as when RabbitMQ loses its disk.
import { envelope, internalApi, MINUTE, topics, type Watermark } from '@tocsin/contracts';
import {
  type Consumer,
  type Context,
  isoTime,
  type Job,
  publishing,
  sumBy,
  type Unit,
} from '@tocsin/runtime';
import { sql } from 'kysely';
import type { Tables } from '../tables';
import { keepCounted, listEntries, readEntries, type Slice } from './journal';

/** A message younger than this is taken to be on its way rather than lost. */
export const IN_FLIGHT_MS = MINUTE;
const CHECK_EVERY_MS = 10 * MINUTE;

/**
 * Gives the number of the slice's events that were accepted before a time and never counted. With a consumer, it
 * counts their messages and sends them on to the rules. They keep their ids, so each service takes each once.
 */
export async function findGaps(
  { db, peers, outbox, clock, settings }: Context<Tables>,
  slice: Slice,
  acceptedBefore: number,
  consumer?: Consumer,
): Promise<number> {
  // Of an older message, the inbox may have forgotten that it came.
  const acceptedSince = clock.now() - settings.TOCSIN_SIGNAL_RETENTION;
  const entries = await listEntries(peers, slice);
  const counted = new Set(await keepCounted(db, entries));
  const lost = entries.filter(
    (entry) =>
      !counted.has(entry) && entry.received_at >= acceptedSince && entry.received_at < acceptedBefore,
  );

  let events = 0;
  for await (const page of readEntries(peers, lost, slice)) {
    events += sumBy(page, ({ signals }) => signals.length);
    if (!consumer) continue;
    const messages = page.map(({ message }) => {
      const { id, type } = envelope.parse(JSON.parse(message));
      return { id, routingKey: type, body: Buffer.from(message) };
    });
    // In one transaction, so that a message which has been counted is sure to be sent.
    await consumer.process(messages, (trx, part) => outbox.store(trx, part as typeof messages));
    outbox.send(messages);
  }
  return events;
}

/** The job's watermark has come through the queue, so what was sent before it is not merely waiting there. */
export async function noteArrival({ trx }: Unit<Tables>, marks: readonly Watermark[]): Promise<void> {
  const at = new Date(Math.max(...marks.map((mark) => mark.at)) - IN_FLIGHT_MS);
  // The journal is searched by when events occurred, so each check goes back for those that were sent late.
  await sql`
    update gap_check
    set arrived_until = ${at}, checked_until = least(checked_until, ${at}) - ${`${CHECK_EVERY_MS} ms`}::interval`.execute(
    trx,
  );
}

/** Checks the journal up to the last run's watermark, and then sends the next. It reads only the ids, unless one is missing. */
export function gapCheckJob(context: Context<Tables>, consumer: Consumer): Job {
  const { db, peers, transact, log } = context;
  const sendWatermark = publishing(transact, topics.historyWatermarkIssued, (at) => ({ at }));
  return {
    name: 'check for gaps',
    everyMs: CHECK_EVERY_MS,
    startsLater: true,
    async run(now) {
      const state = await db.selectFrom('gap_check').selectAll().executeTakeFirstOrThrow();
      const [from, end] = [state.checked_until.getTime(), state.arrived_until.getTime()];
      if (from >= end) return sendWatermark(now);

      const { to } = await peers.call(internalApi.planJournal, { kind: 'event', from, to: end });
      const events = await findGaps(context, { tenant: undefined, from, to }, end, consumer);
      if (events > 0)
        log.warn(
          { events, before: isoTime(to) },
          'accepted events had never arrived, and have been counted from the journal',
        );
      await db
        .updateTable('gap_check')
        .set({ checked_until: new Date(to) })
        .execute();
      return true;
    },
  };
}
