import {
  type AcceptedEvent,
  Exact,
  floorTo,
  MINUTE,
  OPERATOR_TENANT,
  type SeriesChange,
} from '@tocsin/contracts';
import { groupBy, isFailure } from '@tocsin/runtime';
import type { Decimal } from 'decimal.js';
import type { Interest } from '../watching/interests';
import type { Combination } from './tags';

/** The events of one type in one minute, for one tenant or, under the operator's, for all of them. */
export interface Slot {
  tenant_id: string;
  event_type: string;
  minute: number;
  events: AcceptedEvent[];
}

export interface Tagged {
  slot: Slot;
  interest: Interest;
  combinations: Combination[];
}

/** What a subject has in a run. Without values, their figures are left out. */
export interface Sum {
  run: number;
  subject: string;
  count: number;
  failure_count: number;
  value_count?: number;
  value_sum?: Decimal;
  value_min?: Decimal;
  value_max?: Decimal;
}

/** The events of a slot that have the same tags, by their subject in one scope. */
export interface Run extends Omit<SeriesChange, 'subjects'> {
  /** Its place in the batch, from 1. */
  ordinal: number;
  tags_key: string;
  interest: Interest;
  bySubject: Map<string, Sum>;
}

/** Every event is in two slots: its tenant's and the global one. */
export function slotsOf(events: readonly AcceptedEvent[]): Slot[] {
  const slots: Slot[] = [];
  for (const [event_type, ofType] of groupBy(events, (event) => event.event_type)) {
    for (const [minute, inMinute] of groupBy(ofType, ({ at }) => floorTo(MINUTE, at))) {
      slots.push({ tenant_id: OPERATOR_TENANT, event_type, minute, events: inMinute });
      for (const [tenant_id, own] of groupBy(inMinute, (event) => event.tenant_id)) {
        slots.push({ tenant_id, event_type, minute, events: own });
      }
    }
  }
  return slots;
}

export function widestScopeOf(tenant: string): string {
  return tenant === OPERATOR_TENANT ? 'global' : 'tenant';
}

function add({ ordinal, bySubject }: Run, subject: string, failures: number, value?: Decimal): void {
  let sum = bySubject.get(subject);
  if (!sum) bySubject.set(subject, (sum = { run: ordinal, subject, count: 0, failure_count: 0 }));
  sum.count += 1;
  sum.failure_count += failures;
  if (!value) return;
  sum.value_count = (sum.value_count ?? 0) + 1;
  sum.value_sum = sum.value_sum?.plus(value) ?? value;
  if (!sum.value_min?.lte(value)) sum.value_min = value;
  if (!sum.value_max?.gte(value)) sum.value_max = value;
}

/** What slots, whose events have been parted by their tags, add to their series. */
export function rollUp(slots: readonly Tagged[]): Run[] {
  const runs: Run[] = [];
  for (const { slot, interest, combinations } of slots) {
    const { tenant_id, event_type, minute } = slot;
    for (const { tags_key, tags, events } of combinations) {
      const begin = (scope: string): Run => {
        const [ordinal, bySubject] = [runs.length + 1, new Map<string, Sum>()];
        return (runs[ordinal - 1] = {
          ordinal,
          tenant_id,
          event_type,
          scope,
          minute,
          tags_key,
          tags,
          interest,
          bySubject,
        });
      };
      const widest = begin(widestScopeOf(tenant_id));
      const byScope = new Map<string, Run>();
      for (const event of events) {
        const failures = Number(isFailure(event));
        const value = event.value === undefined ? undefined : new Exact(event.value);
        add(widest, '', failures, value);
        if (tenant_id === OPERATOR_TENANT) continue;
        for (const scope in event.subjects) {
          if (!byScope.has(scope)) byScope.set(scope, begin(scope));
          add(byScope.get(scope) as Run, event.subjects[scope] as string, failures, value);
        }
      }
    }
  }
  return runs;
}
