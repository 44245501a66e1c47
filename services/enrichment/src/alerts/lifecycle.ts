import { type Alert, type KindDetails, priorityLevel, severity, type TimelineEntry } from '@tocsin/contracts';
import { extended, isoTime } from '@tocsin/runtime';
import { assess, type Assessed, type Draft, type Moment } from '../describing/assess';
import { rate } from '../describing/rate';
import { withPoint } from '../describing/trend';
import { resolve, UNACKNOWLEDGED, UNRESOLVED } from './responses';
import { revise, type StoredAlert } from './versions';

/** What one detection says about its alert. */
export type Facts = Pick<
  Alert,
  | 'tenant_id'
  | 'kind'
  | 'item_type'
  | 'alert_type'
  | 'service'
  | 'severity'
  | 'title'
  | 'message'
  | 'metadata'
  | 'labels'
  | 'runbook_url'
  | 'entity_type'
  | 'entity_id'
  | 'rule_id'
  | 'rule_name'
  | 'rule_description'
  | 'scope'
  | 'subject'
  | 'level'
  | 'observed'
  | 'threshold'
  | 'channels'
  | 'channel_ids'
  | 'smart_actions'
  | 'orchestrator_context'
  | 'looked_up'
  | 'enrichment_notes'
> &
  KindDetails;

export interface Sighting {
  /** What it merges on. */
  key: string;
  facts: Facts;
  at: number;
  /** What was measured, for the trend. */
  value?: string | null;
  /** The orchestrator could not be asked, so its silence says nothing. */
  isContextUnknown?: boolean;
}

const MAX_DUPLICATES = 20;
const MAX_METADATA_LENGTH = 512 * 1024;
const MAX_METADATA_KEYS = 500;
const MAX_CONTEXT_LENGTH = 2000;

export function open(id: string, sighting: Sighting, previousId: string | null, moment: Moment): StoredAlert {
  const [detected, created_at] = [isoTime(sighting.at), isoTime(moment.now)];
  const draft: Draft = {
    id,
    version: 1,
    status: 'active',
    ...sighting.facts,
    original: null,
    has_alarmed: sighting.facts.level === 'in_alarm',
    occurrence_count: 1,
    escalation_count: 0,
    reopen_count: 0,
    thread_id: sighting.key,
    previous_alert_id: previousId,
    next_alert_id: null,
    continues_alert_id: null,
    late: false,
    muted: null,
    incident_id: null,
    first_detected_at: detected,
    last_detected_at: detected,
    created_at,
    updated_at: created_at,
    ...UNACKNOWLEDGED,
    ...UNRESOLVED,
    response_time_seconds: null,
    assigned_to: null,
    is_read: false,
    notification_status: 'none',
    error_msg: null,
  };
  const alert = rate(assess(draft, withPoint([], detected, sighting.value), moment), moment);
  return extended(alert, {
    timeline: [{ at: created_at, type: 'opened' as const, priority_score: alert.priority_score }],
  });
}

function withDuplicate(metadata: Alert['metadata'], { at, facts }: Sighting): Alert['metadata'] {
  const context = JSON.stringify(facts.metadata).length > MAX_CONTEXT_LENGTH ? null : facts.metadata;
  const duplicates = [...(metadata.duplicates ?? []), { occurred_at: isoTime(at), context }];
  return { ...metadata, duplicates: duplicates.slice(-MAX_DUPLICATES) };
}

/** The alert with one more occurrence. A ready-made one remembers what each of them said. */
function counted(alert: Alert, sighting: Sighting): Alert {
  return {
    ...alert,
    occurrence_count: alert.occurrence_count + 1,
    first_detected_at: isoTime(Math.min(Date.parse(alert.first_detected_at), sighting.at)),
    last_detected_at: isoTime(Math.max(Date.parse(alert.last_detected_at), sighting.at)),
    metadata: alert.kind === 'alert' ? withDuplicate(alert.metadata, sighting) : alert.metadata,
  };
}

/** A handled issue is so only while that is still said. A cancelled action stays cancelled when it is sent again. */
function orchestrationAfter(
  { orchestrator_context: before }: Alert,
  sighting: Sighting,
): Alert['orchestrator_context'] {
  const { orchestrator_context: next } = sighting.facts;
  if (!next.status) return before.ai_already_handled && !sighting.isContextUnknown ? next : before;
  const isStale =
    before.status === 'cancelled' && next.status === 'scheduled' && next.action_id === before.action_id;
  return isStale ? before : next;
}

/** Repeats that each bring new keys must not make an alert grow without end. */
function mergedMetadata(older: Alert['metadata'], newer: Alert['metadata']): Alert['metadata'] {
  const merged = { ...older, i18n: undefined, ...newer };
  const { chain, escalation, duplicates } = older;
  return Object.keys(merged).length > MAX_METADATA_KEYS || JSON.stringify(merged).length > MAX_METADATA_LENGTH
    ? { ...newer, chain, escalation, duplicates }
    : merged;
}

function withFactsOf(alert: Alert, sighting: Sighting): Draft {
  const { facts } = sighting;
  return {
    ...alert,
    ...facts,
    original: null,
    has_alarmed: alert.has_alarmed || facts.level === 'in_alarm',
    metadata: mergedMetadata(alert.metadata, facts.metadata),
    orchestrator_context: orchestrationAfter(alert, sighting),
    looked_up: facts.looked_up ?? alert.looked_up,
  };
}

function pointsAfter(alert: Alert, { at, value }: Sighting): ReturnType<typeof withPoint> {
  return withPoint(alert.trend_context?.points ?? [], isoTime(at), value);
}

/** Takes on a new rating. A rise to a higher level needs attention afresh, and is told again. */
export function rerate(
  before: StoredAlert,
  assessed: Assessed,
  moment: Moment,
  { event, reachesAlarm }: { event?: Omit<TimelineEntry, 'at'>; reachesAlarm?: boolean } = {},
): StoredAlert {
  const after = rate({ ...assessed, updated_at: isoTime(moment.now) }, moment, before);
  const rank = ({ priority_level }: Alert): number => priorityLevel.options.indexOf(priority_level);
  const escalates = before.status !== 'resolved' && (reachesAlarm === true || rank(after) > rank(before));
  const isBoosted = after.priority_breakdown.escalation_boost > before.priority_breakdown.escalation_boost;
  const escalation = { type: 'escalated', priority_score: after.priority_score } as const;
  const attention = {
    escalation_count: before.escalation_count + 1,
    status: 'active',
    is_read: false,
    ...UNACKNOWLEDGED,
  } as const;
  return revise(
    before,
    { ...after, ...(escalates && attention) },
    moment.now,
    event?.by ? event : escalates || isBoosted ? escalation : event,
  );
}

/** The severity and the base score are the highest of any occurrence, until something handles the issue. */
function absorb(alert: StoredAlert, draft: Draft, sighting: Sighting, moment: Moment): StoredAlert {
  const rank = (one: Alert['severity']): number => severity.options.indexOf(one);
  const worst = rank(sighting.facts.severity) > rank(alert.severity) ? sighting.facts : alert;
  const labels = worst.labels.severity ? { ...draft.labels, severity: worst.labels.severity } : draft.labels;
  const assessed = assess(
    { ...draft, severity: worst.severity, labels },
    pointsAfter(alert, sighting),
    moment,
  );
  const isLower = assessed.priority_breakdown.base_score < alert.priority_breakdown.base_score;
  const isNewlyHandled =
    draft.orchestrator_context.ai_already_handled && !alert.orchestrator_context.ai_already_handled;
  if (isLower && !isNewlyHandled) assessed.priority_breakdown = alert.priority_breakdown;
  return rerate(alert, assessed, moment, {
    event: { type: 'repeated', occurrence_count: draft.occurrence_count },
    reachesAlarm: draft.has_alarmed && !alert.has_alarmed,
  });
}

/** The newest sighting: it counts, and its facts replace the older ones. */
export function repeat(alert: StoredAlert, sighting: Sighting, moment: Moment): StoredAlert {
  return absorb(alert, withFactsOf(counted(alert, sighting), sighting), sighting, moment);
}

/** A sighting that a newer one has overtaken: it counts, but its facts are out of date. */
export function countLate(alert: StoredAlert, sighting: Sighting, moment: Moment): StoredAlert {
  return absorb(alert, counted(alert, sighting), sighting, moment);
}

/** The same day, judged again, and silently. Only a new value is an occurrence, and only that undoes a resolve. */
export function restate(alert: StoredAlert, sighting: Sighting, moment: Moment): StoredAlert {
  const isNews = sighting.facts.observed !== alert.observed;
  const reopens = alert.status === 'resolved';
  if (reopens && !isNews) return alert;
  const reopened = {
    status: 'active',
    is_read: false,
    reopen_count: alert.reopen_count + 1,
    ...UNACKNOWLEDGED,
    ...UNRESOLVED,
  } as const;
  const draft = {
    ...withFactsOf(isNews ? counted(alert, sighting) : alert, sighting),
    ...(reopens && reopened),
  };
  const points = pointsAfter(alert, { ...sighting, value: isNews ? sighting.value : null });
  const rated = rate(
    assess({ ...draft, updated_at: isoTime(moment.now) }, points, moment),
    moment,
    reopens ? undefined : alert,
  );
  const event = {
    type: reopens ? 'reopened' : 'repeated',
    occurrence_count: draft.occurrence_count,
  } as const;
  return revise(alert, rated, moment.now, isNews ? event : undefined);
}

/** The condition has ended. A finding says with what value, and that is worded like any other. */
export function endedBy(alert: StoredAlert, resolution: Partial<Alert>, moment: Moment): StoredAlert {
  if (!resolution.metadata) return resolve(alert, resolution, moment.now);
  const { title } = alert.original ?? alert;
  const metadata = { ...alert.metadata, ...resolution.metadata };
  const points = withPoint(alert.trend_context?.points ?? [], isoTime(moment.now), resolution.observed);
  const ended = assess(
    { ...alert, ...resolution, status: 'resolved', title, original: null, metadata },
    points,
    moment,
  );
  return resolve(
    alert,
    rate({ ...ended, priority_breakdown: alert.priority_breakdown }, moment, alert),
    moment.now,
  );
}

/** The stored alert by the settings and playbooks of the moment. Notes on its signal and its look-ups stay. */
export function reassess(alert: Alert, moment: Moment): Assessed {
  const enrichment_notes = alert.enrichment_notes.filter((note) => !note.startsWith('playbook '));
  return assess({ ...alert, enrichment_notes }, alert.trend_context?.points ?? [], moment);
}
