import {
  type Alert,
  floorTo,
  hasSubjects,
  HOUR,
  internalApi,
  type JsonObject,
  type Tags,
} from '@tocsin/contracts';
import { isoTime, type Peers, zip } from '@tocsin/runtime';

const HOURS = 12;

/** For an event rule's alert: the events that the rule selects for its subject, by the hour, up to the present one. */
export async function readRecentAggregates(
  peers: Peers,
  { kind, tenant_id, alert_type: event_type, scope, subject, metadata }: Alert,
  now: number,
): Promise<JsonObject[] | undefined> {
  if (kind !== 'event' || scope === null) return undefined;
  const series = { tenant_id, event_type, scope, subject: hasSubjects(scope) ? (subject ?? '') : '' };
  const windows = Array.from({ length: HOURS }, (_, n) => {
    const from = floorTo(HOUR, now) - (HOURS - 1 - n) * HOUR;
    return { ...series, filters: metadata.filters as Tags, from, to: from + HOUR };
  });
  const totals = await peers.call(internalApi.totalWindows, windows);
  return zip(windows, totals).map(([{ from }, { count, failure_count, value_count, sum, max }]) => ({
    hour: isoTime(from),
    count,
    ...(failure_count > 0 && { failure_count }),
    ...(value_count > 0 && { sum, max }),
  }));
}
