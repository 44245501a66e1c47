import {
  api,
  DAY,
  durationMs,
  floorTo,
  hasSubjects,
  HOUR,
  internalApi,
  MINUTE,
  OPERATOR_TENANT,
} from '@tocsin/contracts';
import {
  answer,
  checkRange,
  type Context,
  type Handler,
  invalid,
  requireOperator,
  requireTenant,
} from '@tocsin/runtime';
import { readRecent, type Recent } from '../recent/recent';
import type { SegmentCache } from '../recent/segments';
import type { Tables } from '../tables';
import { type Range, readBuckets, readTopSubjects } from './buckets';
import { readEventTypes } from './event-types';
import { endOfOlderMinutes, listMinutes } from './minutes';
import { listSubjects, tallyWindows, totalWindows } from './windows';

/** Widens the asked range to whole buckets. It defaults to the last day, with what fast clocks have sent. */
function rangeOf(asked: { from?: string; to?: string }, sizeMs: number, now: number): Range {
  const from = asked.from ? Date.parse(asked.from) : (asked.to ? Date.parse(asked.to) : now) - DAY;
  const to = asked.to ? Date.parse(asked.to) : Math.max(from, now + HOUR);
  checkRange(from, to);
  return { from: floorTo(sizeMs, from), to: floorTo(sizeMs, to + sizeMs - 1) };
}

export function readingEndpoints({ db, clock }: Context<Tables>, cache: SegmentCache): Handler[] {
  const recentOf = (asked: readonly { event_type: string }[]): Promise<Recent> =>
    readRecent(
      db,
      cache,
      asked.map(({ event_type }) => event_type),
    );

  return [
    answer(api.listBuckets, async ({ caller, tenant, query }) => {
      const { event_type, scope } = query;
      if (hasSubjects(scope) && !query.subject)
        throw invalid({ field: 'subject', cause: `is required with the scope ${scope}` });
      if (!hasSubjects(scope) && query.subject && query.subject !== tenant) {
        throw invalid({ field: 'scope', cause: 'must name the kind of the subject, such as asset' });
      }
      if (scope === 'global') requireOperator(caller, 'scope: global');

      const tenant_id = scope === 'global' ? OPERATOR_TENANT : requireTenant(tenant);
      const series = {
        tenant_id,
        event_type,
        scope,
        subject: hasSubjects(scope) ? (query.subject ?? '') : '',
      };
      const sizeMs = durationMs(query.bucket);
      const range = rangeOf(query, sizeMs, clock.now());
      return { buckets: await readBuckets(db, await recentOf([series]), series, range, sizeMs) };
    }),
    answer(api.listTopSubjects, async ({ tenant, query }) => {
      const range = rangeOf(query, MINUTE, clock.now());
      const recent = await readRecent(
        db,
        cache,
        query.event_type === undefined ? undefined : [query.event_type],
      );
      return { subjects: await readTopSubjects(db, recent, requireTenant(tenant), query, range) };
    }),
    answer(api.listEventTypes, async ({ tenant }) => ({
      event_types: await readEventTypes(db, await readRecent(db, cache), requireTenant(tenant)),
    })),
    answer(internalApi.endOfOlderMinutes, async ({ body }) => ({
      end: await endOfOlderMinutes(db, await recentOf([body]), body),
    })),
    answer(internalApi.listMinutes, async ({ body }) => listMinutes(db, await recentOf([body]), body)),
  ];
}
