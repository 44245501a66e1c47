import { type AcceptedEvent, floorTo, MINUTE, OPERATOR_TENANT } from '@tocsin/contracts';
import { groupBy } from '@tocsin/runtime';

/** The events of one type in one minute, for one tenant or, under the operator's, for all of them. */
export interface Slot {
  tenant_id: string;
  event_type: string;
  minute: number;
  events: AcceptedEvent[];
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

/** Whom an event is counted under in one of a tenant's scopes, if anyone. */
export function subjectOf({ subjects }: AcceptedEvent, tenant: string, scope: string): string | undefined {
  if (scope === widestScopeOf(tenant)) return '';
  return tenant !== OPERATOR_TENANT && Object.hasOwn(subjects, scope) ? subjects[scope] : undefined;
}
