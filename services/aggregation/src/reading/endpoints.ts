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
import { rollUp } from '../counting/roll-up';
import type { Tables } from '../tables';
import { type Range, readBuckets, readTopSubjects } from './buckets';
import { readEventTypes } from './event-types';
import { readFieldBuckets } from './field';
import { endOfOlderMinutes, listMinutes } from './minutes';

/** Widens the asked range to whole buckets. It defaults to the last day, with what fast clocks have sent. */
function widenRange(asked: { from?: string; to?: string }, sizeMs: number, now: number): Range {
  const from = asked.from ? Date.parse(asked.from) : (asked.to ? Date.parse(asked.to) : now) - DAY;
  const to = asked.to ? Date.parse(asked.to) : Math.max(from, now + HOUR);
  checkRange(from, to);
  return { from: floorTo(sizeMs, from), to: floorTo(sizeMs, to + sizeMs - 1) };
}

export function readingEndpoints(context: Context<Tables>, defaultBucket: string): Handler[] {
  const { db, clock } = context;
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
      const sizeMs = durationMs(query.bucket ?? defaultBucket);
      const range = widenRange(query, sizeMs, clock.now());
      if (query.field)
        return { buckets: await readFieldBuckets(context, series, range, sizeMs, query.field) };
      await rollUp(context, tenant_id);
      return { buckets: await readBuckets(db, series, range, sizeMs) };
    }),
    answer(api.listTopSubjects, async ({ tenant, query }) => {
      const range = widenRange(query, MINUTE, clock.now());
      await rollUp(context, requireTenant(tenant));
      return { subjects: await readTopSubjects(db, requireTenant(tenant), query, range) };
    }),
    answer(api.listEventTypes, async ({ tenant }) => {
      await rollUp(context, requireTenant(tenant));
      return { event_types: await readEventTypes(db, requireTenant(tenant)) };
    }),
    answer(internalApi.endOfOlderMinutes, async ({ body }) => {
      await rollUp(context, body.tenant_id);
      return { end: await endOfOlderMinutes(db, body, body.begun_before) };
    }),
    answer(internalApi.listMinutes, async ({ body }) => {
      await rollUp(context, body.tenant_id);
      return listMinutes(db, body);
    }),
  ];
}
