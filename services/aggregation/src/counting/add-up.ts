import { setImmediate } from 'node:timers/promises';
import { Exact, MINUTE, OPERATOR_TENANT, type Series, type Tags } from '@tocsin/contracts';
import { digestOf, ensure, isFailure, tagsOf } from '@tocsin/runtime';
import type { Batch, PackedEvents } from './append';
import type { Filter } from './filters';
import { fingerprint, listTalliedKeys, TagBudget } from './tags';
import { addValue, type ValueTotals } from './totals';

/** Alerts may share the process, so other work gets a turn after this much has been unpacked. */
const BYTES_PER_TURN = 100_000;

/** The events of one type in one minute, for one tenant or, under the operator's, for all of them. */
export interface Minute {
  tenant_id: string;
  event_type: string;
  minute: number;
  /** When the first of them arrived. */
  created_at: number;
  byTags: Map<string, PackedEvents[]>;
}

/** What is to be added to one row of `event_minutes`. */
export interface Row extends Series, ValueTotals, Omit<Minute, 'byTags'> {
  tags_key: string;
  tags: Tags;
  count: number;
  failure_count: number;
}

export function findWidestScope(tenant: string): string {
  return tenant === OPERATOR_TENANT ? 'global' : 'tenant';
}

/** Every event is in two minutes: its tenant's and the global one. They are sorted as the table's index is. */
export async function groupByMinute(batches: readonly Batch[]): Promise<Minute[]> {
  const minutes = new Map<string, Minute>();
  function findMinute(tenant_id: string, event_type: string, minute: number, created_at: number): Minute {
    const start = (): Minute => ({ tenant_id, event_type, minute, created_at, byTags: new Map() });
    const found = ensure(minutes, `${tenant_id}\0${event_type}\0${minute / MINUTE}`, start);
    found.created_at = Math.min(found.created_at, created_at);
    return found;
  }

  let bytes = 0;
  for (const { tenant_id, created_at, events } of batches) {
    for (const packed of JSON.parse(events) as PackedEvents[]) {
      const [event_type, minute, tags] = packed;
      ensure(findMinute(tenant_id, event_type, minute, created_at.getTime()).byTags, tags, () => []).push(
        packed,
      );
    }
    if ((bytes += events.length) > BYTES_PER_TURN) bytes = await setImmediate(0);
  }
  for (const { event_type, minute, created_at, byTags } of [...minutes.values()]) {
    const global = findMinute(OPERATOR_TENANT, event_type, minute, created_at);
    for (const [tags, groups] of byTags) ensure(global.byTags, tags, () => []).push(...groups);
  }
  return [...minutes].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, group]) => group);
}

/** Gives a row for each series and combination of tags. `stored` are the tags that the minute has so far. */
export function addUp(
  { tenant_id, event_type, minute, created_at, byTags }: Minute,
  filters: readonly Filter[],
  stored: readonly Tags[],
): Row[] {
  const isGlobal = tenant_id === OPERATOR_TENANT;
  const budget = new TagBudget(filters, stored);
  const combinations = new Map<string, Map<string, Map<string, Row>>>();
  const rows: Row[] = [];

  for (const [text, groups] of byTags) {
    const sent = JSON.parse(text) as Tags;
    const failures = isFailure({ metadata: sent }) ? 1 : 0;
    const tags = budget.admit(isGlobal ? tagsOf(sent, listTalliedKeys(filters)) : sent);
    const tags_key = digestOf(fingerprint(tags));
    const byScope = ensure(combinations, tags_key, () => new Map());

    const count = (scope: string, subject: string, value: ValueTotals['value_sum']): void => {
      const bySubject = ensure(byScope, scope, () => new Map());
      let row = bySubject.get(subject);
      if (!row) {
        row = {
          tenant_id,
          event_type,
          scope,
          subject,
          minute,
          created_at,
          tags_key,
          tags,
          count: 0,
          failure_count: 0,
          value_count: 0,
        };
        bySubject.set(subject, row);
        rows.push(row);
      }
      row.count += 1;
      row.failure_count += failures;
      if (value) addValue(row, value);
    };

    for (const [, , , subjects, values] of groups) {
      subjects.forEach((ofEvent, n) => {
        const value = values[n] ? new Exact(values[n]) : undefined;
        count(findWidestScope(tenant_id), '', value);
        if (!isGlobal) for (const scope in ofEvent) count(scope, ofEvent[scope] as string, value);
      });
    }
  }
  return rows;
}
