import type { Alert, AlertPart, Concern, Step, TimelineEntry } from '@tocsin/contracts';
import { counted, quoted, sentences, shownAgainst, stepsOf } from '@tocsin/runtime';
import { shown, type StoredAlert } from '../alerts/versions';

const step = stepsOf('enrichment');

function originOf({ kind, rule_name, service }: Alert): string {
  if (rule_name) return `Rule ${quoted(rule_name)}`;
  return kind === 'balance' ? 'A balance' : `Service ${quoted(service)}`;
}

/** An alert keeps only its latest value. */
function valueOf({ observed, threshold, version, occurrence_count, status }: Alert): string | undefined {
  if (observed === null || threshold === null) return undefined;
  const isFirst = version === 1 || (occurrence_count === 1 && status !== 'resolved');
  return `${isFirst ? 'The value was' : 'Its latest value is'} ${shownAgainst(observed, threshold)}, against a threshold of ${threshold}.`;
}

function priorityOf({ priority_score, priority_level, ai_reasoning_summary }: Alert, first?: number): string {
  const priority = `${priority_score} (${priority_level})`;
  return first === undefined || first === priority_score
    ? `Its priority is ${priority}. ${ai_reasoning_summary}`
    : `Its priority was ${first} at first, and is now ${priority}. ${ai_reasoning_summary}`;
}

function entrySteps(alert: Alert, entry: TimelineEntry): [Step['outcome'], string][] {
  const by = entry.by && quoted(entry.by);
  switch (entry.type) {
    case 'opened':
      return [
        ['opened', sentences(`${originOf(alert)} opened the alert ${quoted(alert.title)}.`, valueOf(alert))],
        ['prioritised', priorityOf(alert, entry.priority_score)],
      ];
    case 'repeated':
      return [
        ['merged', `It happened again, which made ${counted(entry.occurrence_count ?? 0, 'occurrence')}.`],
      ];
    case 'escalated':
      return [['escalated', `It escalated, to a priority of ${entry.priority_score}.`]];
    case 'reopened':
      return [
        ['reopened', 'It opened again, because its value had changed and still crossed the threshold.'],
      ];
    case 'acknowledged':
      return [['acknowledged', `${by} acknowledged it.`]];
    case 'snoozed':
      return [['acknowledged', `${by} snoozed it until ${entry.until}.`]];
    case 'unacknowledged':
      return [['reopened', by ? `${by} undid its acknowledgement.` : 'Its snooze ran out.']];
    case 'resolved':
      if (by) return [['resolved', `${by} resolved it.`]];
      if (entry.outcome === 'superseded')
        return [['resolved', 'It was resolved, because its condition had ended and then began again.']];
      if (entry.outcome === 'expired')
        return [['resolved', 'It was resolved, because its sender had stopped sending it.']];
      if (entry.outcome && entry.notes) return [['resolved', sentences('It was resolved.', entry.notes)]];
      return [['resolved', 'It was resolved, because its condition had ended.']];
    case 'note':
    case 'chained':
    case 'read':
    case 'assigned':
    case 'rescored':
    case 'action_cancelled':
      return [];
  }
}

export function withHistory(alert: StoredAlert, concern: Concern): NonNullable<AlertPart['found']> {
  const links = { alert_id: alert.id, rule_id: alert.rule_id ?? undefined };
  const history = (alert.timeline ?? []).flatMap((entry) =>
    entrySteps(alert, entry).map(([outcome, reason]) => step(entry.at, outcome, reason, links)),
  );
  return { alert: shown(alert), history, concern };
}

const DELIVERY = { none: 'No channel has had it.', sent: 'It was sent.', failed: 'A delivery has failed.' };

export function earlierStep({ id, title, status, notification_status, created_at }: Alert): Step {
  const reason = `An earlier alert, ${quoted(title)}, is ${status}. ${DELIVERY[notification_status]}`;
  return step(created_at, 'opened', reason, { alert_id: id });
}
