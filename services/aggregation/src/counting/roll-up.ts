import {
  type AcceptedEvent,
  Exact,
  floorTo,
  MINUTE,
  OPERATOR_TENANT,
  type SeriesChange,
} from '@tocsin/contracts';
import { chunks, groupBy, isFailure } from '@tocsin/runtime';
import type { Decimal } from 'decimal.js';
import type { Figures } from '../tables';
import type { Combination } from './tags';

/** The events of one type in one minute, for one tenant or, under the operator's, for all of them. */
export interface Slot {
  tenant_id: string;
  event_type: string;
  minute: number;
  events: AcceptedEvent[];
}

/** The events of a slot that have the same tags, by their subject in one scope. */
export interface Run extends Omit<SeriesChange, 'subjects'> {
  tags_key: string;
  bySubject: Map<string, AcceptedEvent[]>;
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

/** What each of a run's subjects has in it. Without values, their count and sum are left out. */
export function figuresOf(events: readonly AcceptedEvent[]): Partial<Figures> {
  let failure_count = 0;
  const values: Decimal[] = [];
  for (const event of events) {
    if (isFailure(event)) failure_count += 1;
    if (event.value !== undefined) values.push(new Exact(event.value));
  }
  const count = events.length;
  if (values.length === 0) return { count, failure_count };
  return {
    count,
    failure_count,
    value_count: values.length,
    value_sum: values.reduce((a, b) => a.plus(b)).toFixed(),
    value_min: values.reduce((a, b) => (a.lt(b) ? a : b)).toFixed(),
    value_max: values.reduce((a, b) => (a.gt(b) ? a : b)).toFixed(),
  };
}

function byScope(tenant: string, events: AcceptedEvent[]): Map<string, Run['bySubject']> {
  const scopes = new Map<string, Run['bySubject']>();
  scopes.set(widestScopeOf(tenant), new Map<string, AcceptedEvent[]>().set('', events));
  for (const event of tenant === OPERATOR_TENANT ? [] : events) {
    for (const scope in event.subjects) {
      const subject = event.subjects[scope] as string;
      const subjects = scopes.get(scope) ?? new Map<string, AcceptedEvent[]>();
      const own = subjects.get(subject);
      if (own) own.push(event);
      else scopes.set(scope, subjects.set(subject, [event]));
    }
  }
  return scopes;
}

/** What a slot, whose events have been parted by their tags, adds to its series. */
export function rollUp({ tenant_id, event_type, minute }: Slot, combinations: readonly Combination[]): Run[] {
  const runs: Run[] = [];
  for (const { tags_key, tags, events } of combinations) {
    for (const [scope, bySubject] of byScope(tenant_id, events))
      runs.push({ tenant_id, event_type, scope, minute, tags_key, tags, bySubject });
  }
  return runs;
}

/** A change is never split between turns, and each of its subjects may open an alert. */
const SUBJECTS_PER_CHANGE = 500;

export function changesOf(runs: readonly Run[]): SeriesChange[] {
  const changes: SeriesChange[] = [];
  for (const { tenant_id, event_type, scope, tags, minute, bySubject } of runs) {
    for (const subjects of chunks([...bySubject.keys()], SUBJECTS_PER_CHANGE))
      changes.push({ tenant_id, event_type, scope, tags, minute, subjects });
  }
  return changes;
}
