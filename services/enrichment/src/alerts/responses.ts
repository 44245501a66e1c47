import { type Alert, findOutcomeText, SECOND, type TimelineEntry } from '@tocsin/contracts';
import { isoTime, say } from '@tocsin/runtime';
import { revise, type StoredAlert } from './versions';

export const UNACKNOWLEDGED = {
  acknowledged_at: null,
  acknowledged_by: null,
  acknowledgement_notes: null,
  snoozed_until: null,
};
export const UNRESOLVED = {
  resolved_at: null,
  resolved_by: null,
  resolution_notes: null,
  outcome: null,
  resolution_time_seconds: null,
};

function ageOf({ created_at }: Alert, now: number): number {
  return Math.max(0, now - Date.parse(created_at)) / SECOND;
}

/** What a person does to an alert. */
export type Response = { by: string; notes?: string | null } & (
  | { action: 'acknowledge'; until?: string }
  | { action: 'resolve'; outcome?: string | null }
  | { action: 'assign'; assignee: string | null }
  | { action: 'unacknowledge' | 'read' | 'note' }
);

type Remark = Pick<TimelineEntry, 'by' | 'notes'>;

function acknowledge(
  alert: StoredAlert,
  remark: Remark,
  until: string | undefined,
  now: number,
): StoredAlert {
  const changes = {
    status: 'acknowledged',
    acknowledged_at: isoTime(now),
    acknowledged_by: remark.by,
    acknowledgement_notes: remark.notes,
    snoozed_until: until ?? null,
    response_time_seconds: alert.response_time_seconds ?? ageOf(alert, now),
  } as const;
  return revise(alert, changes, now, { type: until ? 'snoozed' : 'acknowledged', ...remark, until });
}

/** Without a remark, it is a snooze that has run out. */
export function unacknowledge(alert: StoredAlert, remark: Remark, now: number): StoredAlert {
  return revise(alert, { status: 'active', ...UNACKNOWLEDGED }, now, { type: 'unacknowledged', ...remark });
}

/** Undefined where the alert is already as the person wants it, or has been resolved. */
function act(alert: StoredAlert, response: Response, now: number): StoredAlert | undefined {
  const { by, notes = null } = response;
  switch (response.action) {
    case 'acknowledge': {
      const isSame = alert.status === 'acknowledged' && alert.snoozed_until === (response.until ?? null);
      if (isSame || alert.status === 'resolved') return undefined;
      return acknowledge(alert, { by, notes }, response.until, now);
    }
    case 'unacknowledge':
      return alert.status === 'acknowledged' ? unacknowledge(alert, { by, notes }, now) : undefined;
    case 'resolve':
      if (alert.status === 'resolved') return undefined;
      return resolve(
        alert,
        { resolved_by: by, resolution_notes: notes, outcome: response.outcome ?? null },
        now,
      );
    case 'assign': {
      const { assignee } = response;
      if ((alert.assigned_to ?? null) === assignee) return undefined;
      return revise(alert, { assigned_to: assignee }, now, {
        type: 'assigned',
        by,
        assignee,
        notes: notes ?? undefined,
      });
    }
    case 'read':
      if (alert.is_read) return undefined;
      return revise(alert, { is_read: true }, now, { type: 'read', by, notes: notes ?? undefined });
    case 'note':
      return revise(alert, {}, now, { type: 'note', by, notes });
  }
}

/** For a request that changes nothing else. One that is sent again adds no second note. */
export function keepNotes(alert: StoredAlert, { by, notes }: Remark, now: number): StoredAlert {
  const isNew = notes && !alert.timeline?.some((entry) => entry.by === by && entry.notes === notes);
  return isNew ? revise(alert, {}, now, { type: 'note', by, notes }) : alert;
}

/** Returns the alert itself when there is nothing to do. */
export function respond(alert: StoredAlert, response: Response, now: number): StoredAlert {
  return act(alert, response, now) ?? keepNotes(alert, response, now);
}

/** Without `resolved_by`, it is the condition that has ended, and nobody has responded. */
export function resolve(alert: StoredAlert, details: Partial<Alert>, now: number): StoredAlert {
  const { resolved_by: by, outcome } = details;
  const text = by ? undefined : findOutcomeText(outcome);
  const notes = text ? say(alert.language, text) : details.resolution_notes;
  const changes = {
    ...details,
    resolution_notes: notes ?? null,
    status: 'resolved',
    resolved_at: isoTime(now),
    snoozed_until: null,
    muted: null,
    response_time_seconds: alert.response_time_seconds ?? (by ? ageOf(alert, now) : null),
    resolution_time_seconds: ageOf(alert, now),
  } as const;
  return revise(alert, changes, now, { type: 'resolved', by, notes, outcome });
}
