// A number in the metadata is in no count, so it is added up from the journal when it is asked for.
import {
  type Bucket,
  decimal,
  Exact,
  floorTo,
  hasSubjects,
  internalApi,
  OPERATOR_TENANT,
  type Series,
} from '@tocsin/contracts';
import { type Context, ensure, invalid, isoTime, journalTrustedSince, tagOf } from '@tocsin/runtime';
import { keepCounted, readEntries } from '../backfill/journal';
import { rollUp } from '../counting/roll-up';
import { addValue, type ValueTotals } from '../counting/totals';
import type { Tables } from '../tables';
import { type Range, readBuckets } from './buckets';
import { endOfOlderMinutes } from './minutes';

/** A few seconds of reading. */
const MAX_EVENTS = 200_000;

function refuseBefore(earliest: number | null, range: Range, sizeMs: number, why: string): void {
  if (earliest === null || earliest <= range.from) return;
  const start = isoTime(floorTo(sizeMs, earliest + sizeMs - 1));
  throw invalid({
    field: 'from',
    cause: `must be ${start} or later with a field, since ${why}; a number sent as the event's value has no such limit`,
  });
}

/** The buckets of a series, with the field in the place of each event's value. */
export async function readFieldBuckets(
  context: Context<Tables>,
  series: Series,
  range: Range,
  sizeMs: number,
  field: string,
): Promise<Bucket[]> {
  const { db, peers, settings, clock } = context;
  const tenant = series.tenant_id === OPERATOR_TENANT ? undefined : series.tenant_id;
  const tail = await peers.call(internalApi.listJournalTail, {
    kind: 'event',
    ...range,
    tenant_id: tenant,
    most_signals: MAX_EVENTS,
  });
  refuseBefore(tail.complete_from, range, sizeMs, 'the range has too many events to read one by one');

  const entries = await keepCounted(db, tail.entries);
  await rollUp(context, tenant);
  const trustedSince = journalTrustedSince(tail.kept_since, settings.TOCSIN_SIGNAL_RETENTION, clock.now());
  const forgottenUntil = await endOfOlderMinutes(db, { ...series, ...range }, trustedSince);
  refuseBefore(
    forgottenUntil,
    range,
    sizeMs,
    'the journal no longer holds earlier events (TOCSIN_SIGNAL_RETENTION)',
  );
  const buckets = await readBuckets(db, series, range, sizeMs);

  const byStart = new Map<number, ValueTotals>();
  for await (const page of readEntries(peers, entries, { tenant, ...range })) {
    for (const { event_type, subjects, at, metadata } of page.flatMap(({ signals }) => signals)) {
      if (event_type !== series.event_type) continue;
      if (hasSubjects(series.scope) && subjects[series.scope] !== series.subject) continue;
      const text = tagOf(metadata, field);
      const number = text === undefined ? undefined : decimal.safeParse(text).data;
      if (number)
        addValue(
          ensure(byStart, floorTo(sizeMs, at), () => ({ value_count: 0 })),
          new Exact(number),
        );
    }
  }

  return buckets.map((bucket) => {
    const totals = byStart.get(Date.parse(bucket.bucket_start_at));
    return {
      ...bucket,
      value_count: totals?.value_count ?? 0,
      value_sum: totals?.value_sum?.toFixed() ?? '0',
      value_min: totals?.value_min?.toFixed() ?? null,
      value_max: totals?.value_max?.toFixed() ?? null,
    };
  });
}
