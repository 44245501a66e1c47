import { api, DAY, durationMs, floorTo, HOUR, internalApi, MINUTE, OPERATOR_TENANT } from '@tocsin/contracts';
import {
  answer,
  checkRange,
  type Context,
  type Handler,
  invalid,
  requireOperator,
  requireTenant,
} from '@tocsin/runtime';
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

export function readingEndpoints({ db, clock }: Context<Tables>): Handler[] {
  return [
    answer(api.listBuckets, async ({ caller, tenant, query }) => {
      const { event_type, scope } = query;
      const hasSubjects = scope !== 'tenant' && scope !== 'global';
      if (hasSubjects && !query.subject)
        throw invalid({ field: 'subject', cause: `is required with the scope ${scope}` });
      if (!hasSubjects && query.subject && query.subject !== tenant) {
        throw invalid({ field: 'scope', cause: 'must name the kind of the subject, such as asset' });
      }
      if (scope === 'global') requireOperator(caller, 'scope: global');

      const tenant_id = scope === 'global' ? OPERATOR_TENANT : requireTenant(tenant);
      const series = { tenant_id, event_type, scope, subject: hasSubjects ? (query.subject ?? '') : '' };
      const sizeMs = durationMs(query.bucket);
      return { buckets: await readBuckets(db, series, rangeOf(query, sizeMs, clock.now()), sizeMs) };
    }),
    answer(api.listTopSubjects, async ({ tenant, query }) => ({
      subjects: await readTopSubjects(db, requireTenant(tenant), query, rangeOf(query, MINUTE, clock.now())),
    })),
    answer(api.listEventTypes, async ({ tenant }) => ({
      event_types: await readEventTypes(db, requireTenant(tenant)),
    })),
    answer(internalApi.totalWindows, ({ body }) => totalWindows(db, body)),
    answer(internalApi.tallyWindows, ({ body }) => tallyWindows(db, body)),
    answer(internalApi.listSubjects, ({ body }) => listSubjects(db, body)),
    answer(internalApi.endOfOlderMinutes, async ({ body }) => ({ end: await endOfOlderMinutes(db, body) })),
    answer(internalApi.listMinutes, ({ body }) => listMinutes(db, body)),
  ];
}
