import {
  type Alert,
  Exact,
  floorTo,
  hasSubjects,
  HOUR,
  internalApi,
  type JsonObject,
  type Tags,
} from '@tocsin/contracts';
import { groupBy, isoTime, type Peers, sumBy } from '@tocsin/runtime';

const HOURS = 12;

/** For an event rule's alert: the events that the rule selects for its subject, by the hour, up to the present one. */
export async function readRecentAggregates(
  peers: Peers,
  { kind, tenant_id, alert_type: event_type, scope, subject, metadata }: Alert,
  now: number,
): Promise<JsonObject[] | undefined> {
  // Counts are not kept by query or by group.
  if (kind !== 'event' || scope === null || metadata.query || metadata.group) return undefined;
  const from = floorTo(HOUR, now) - (HOURS - 1) * HOUR;
  const { minutes } = await peers.call(internalApi.listMinutes, {
    ...{ tenant_id, event_type, scope, subject: hasSubjects(scope) ? (subject ?? '') : '' },
    ...{ filters: metadata.filters as Tags, from, to: from + HOURS * HOUR },
  });
  const byHour = groupBy(minutes, ({ at }) => floorTo(HOUR, at));
  return Array.from({ length: HOURS }, (_, n) => {
    const own = byHour.get(from + n * HOUR) ?? [];
    const failure_count = sumBy(own, (minute) => minute.failure_count);
    const highest = own.flatMap(({ max }) => max ?? []);
    return {
      hour: isoTime(from + n * HOUR),
      count: sumBy(own, ({ count }) => count),
      ...(failure_count > 0 && { failure_count }),
      ...(highest.length > 0 && {
        sum: Exact.sum(...own.map(({ sum }) => sum)).toFixed(),
        max: Exact.max(...highest).toFixed(),
      }),
    };
  });
}
