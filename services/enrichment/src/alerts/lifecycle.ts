import { type Alert, type KindDetails, priorityLevel, severity, type TimelineEntry } from '@tocsin/contracts';
import { extended, isoTime } from '@tocsin/runtime';
import { assess, type Assessed, type Draft, type Moment } from '../describing/assess';
import { rate } from '../describing/rate';
import { withPoint } from '../describing/trend';
import { identifyEpisode } from './episodes';
import { resolve, UNACKNOWLEDGED, UNRESOLVED } from './responses';
import { createAlert, revise, startTimeline, type StoredAlert } from './versions';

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
  | 'rule_generation'
  | 'former_rule_names'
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

export interface Occurrence {
  /** That of its row in `fingerprints`. */
  key: string;
  facts: Facts;
  at: number;
  /** What was measured, for the trend. */
  value?: string | null;
  /** It has come to light well after `at`. */
  late?: boolean;
  /** The orchestrator could not be asked, so its silence says nothing. */
  isContextUnknown?: boolean;
}

const MAX_DUPLICATES = 20;
const MAX_METADATA_LENGTH = 512 * 1024;
const MAX_METADATA_KEYS = 500;
const MAX_CONTEXT_LENGTH = 2000;

/** Where a new alert stands among the others. */
export type Placing = Pick<StoredAlert, 'id' | 'thread_id' | 'previous_alert_id' | 'run_order'>;

function keepEntries(draft: Draft, { profile }: Moment): void {
  const { kept, shown } = profile.settings.log_entries;
  draft.logs = draft.logs?.slice(0, kept);
  draft.logs_shown = shown;
}

export function open(placing: Placing, occurrence: Occurrence, moment: Moment): StoredAlert {
  const [detected, created_at] = [isoTime(occurrence.at), isoTime(moment.now)];
  const draft: Draft = createAlert(placing, occurrence.facts, {
    key: occurrence.key,
    version: 1,
    status: 'active' as const,
    original: null,
    has_alarmed: occurrence.facts.level === 'in_alarm',
    occurrence_count: 1,
    escalation_count: 0,
    reopen_count: 0,
    next_alert_id: null,
    continues_alert_id: null,
    late: occurrence.late ?? false,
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
    notification_status: 'none' as const,
    error_msg: null,
    timeline: [],
  });
  if (draft.logs) keepEntries(draft, moment);
  const alert = rate(assess(draft, withPoint([], detected, occurrence.value), moment), moment);
  alert.timeline = startTimeline(alert);
  return alert;
}

/** The next alert of an episode that has reached `max_occurrences`. It keeps what people and routing have done. */
export function continueEpisode(
  full: StoredAlert,
  id: string,
  occurrence: Occurrence,
  moment: Moment,
): StoredAlert {
  const { thread_id, severity, labels } = full;
  const facts = { ...occurrence.facts, severity, labels };
  const opened = open({ id, thread_id, previous_alert_id: full.id }, { ...occurrence, facts }, moment);
  const { status, acknowledged_at, acknowledged_by, acknowledgement_notes, snoozed_until, assigned_to } =
    full;
  const { response_time_seconds, muted, incident_id, priority_breakdown, metadata } = full;
  const inherited = {
    ...opened,
    ...{ status, acknowledged_at, acknowledged_by, acknowledgement_notes, snoozed_until, assigned_to },
    ...{ response_time_seconds, muted, incident_id, priority_breakdown },
    metadata: { ...opened.metadata, escalation: metadata.escalation },
    continues_alert_id: identifyEpisode(full),
  };
  const alert = rate(inherited, moment, full);
  return { ...alert, timeline: startTimeline(alert) };
}

function withDuplicate(metadata: Alert['metadata'], { at, facts }: Occurrence): Alert['metadata'] {
  const context = JSON.stringify(facts.metadata).length > MAX_CONTEXT_LENGTH ? null : facts.metadata;
  const duplicates = [...(metadata.duplicates ?? []), { occurred_at: isoTime(at), context }];
  return extended(metadata, { duplicates: duplicates.slice(-MAX_DUPLICATES) });
}

/** The alert with one more occurrence. A ready-made one remembers what each of them said. */
function counted(alert: StoredAlert, occurrence: Occurrence): StoredAlert {
  return {
    ...alert,
    occurrence_count: alert.occurrence_count + 1,
    first_detected_at: isoTime(Math.min(Date.parse(alert.first_detected_at), occurrence.at)),
    last_detected_at: isoTime(Math.max(Date.parse(alert.last_detected_at), occurrence.at)),
    metadata: alert.kind === 'alert' ? withDuplicate(alert.metadata, occurrence) : alert.metadata,
  };
}

/** A handled issue is so only while that is still said. A cancelled action stays cancelled when it is sent again. */
function orchestrationAfter(
  { orchestrator_context: before }: Alert,
  occurrence: Occurrence,
): Alert['orchestrator_context'] {
  const { orchestrator_context: next } = occurrence.facts;
  if (!next.status) return before.ai_already_handled && !occurrence.isContextUnknown ? next : before;
  const isStale =
    before.status === 'cancelled' && next.status === 'scheduled' && next.action_id === before.action_id;
  return isStale ? before : next;
}

/** Repeats that each bring new keys must not make an alert grow without end. */
function mergedMetadata(older: Alert['metadata'], newer: Alert['metadata']): Alert['metadata'] {
  const merged = extended(older, { i18n: undefined, ...newer });
  const { chain, escalation, duplicates } = older;
  return Object.keys(merged).length > MAX_METADATA_KEYS || JSON.stringify(merged).length > MAX_METADATA_LENGTH
    ? { ...newer, chain, escalation, duplicates }
    : merged;
}

function withFactsOf(alert: StoredAlert, occurrence: Occurrence): Draft {
  const { facts } = occurrence;
  return {
    ...alert,
    ...facts,
    original: null,
    has_alarmed: alert.has_alarmed || facts.level === 'in_alarm',
    metadata: mergedMetadata(alert.metadata, facts.metadata),
    orchestrator_context: orchestrationAfter(alert, occurrence),
    looked_up: facts.looked_up ?? alert.looked_up,
  };
}

function pointsAfter(alert: StoredAlert, { at, value }: Occurrence): ReturnType<typeof withPoint> {
  return withPoint(alert.trend_context?.points ?? [], isoTime(at), value);
}

const rankSeverity = ({ severity: word }: Pick<Alert, 'severity'>): number => severity.options.indexOf(word);
const rankLevel = ({ priority_level }: Alert): number => priorityLevel.options.indexOf(priority_level);

function hasWorsened(before: StoredAlert, after: StoredAlert): boolean {
  if (rankLevel(after) > rankLevel(before) || (after.has_alarmed && !before.has_alarmed)) return true;
  if (after.orchestrator_context.ai_already_handled) return false;
  // An alert that was stored without its step may have been at any.
  const lastStep = before.deadline_step ?? (before.urgency_context.deadline ? Infinity : 0);
  const isDeadlineNearer = before.status === 'acknowledged' && (after.deadline_step ?? 0) > lastStep;
  return isDeadlineNearer || rankSeverity(after) > rankSeverity(before);
}

/** Takes on a new rating. An alert that has got worse needs attention afresh, and is told again. */
export function rerate(
  before: StoredAlert,
  assessed: Assessed,
  moment: Moment,
  event?: Omit<TimelineEntry, 'at'>,
): StoredAlert {
  const updated = { ...assessed, updated_at: isoTime(moment.now) };
  const asTimed = rate(updated, moment, before);
  const escalates = before.status !== 'resolved' && hasWorsened(before, asTimed);
  const after = escalates ? rate(updated, moment) : asTimed;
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
function absorb(alert: StoredAlert, draft: Draft, occurrence: Occurrence, moment: Moment): StoredAlert {
  const worst = rankSeverity(occurrence.facts) > rankSeverity(alert) ? occurrence.facts : alert;
  const labels = worst.labels.severity ? { ...draft.labels, severity: worst.labels.severity } : draft.labels;
  const assessed = assess(
    { ...draft, severity: worst.severity, labels },
    pointsAfter(alert, occurrence),
    moment,
  );
  const isLower = assessed.priority_breakdown.base_score < alert.priority_breakdown.base_score;
  const isNewlyHandled =
    draft.orchestrator_context.ai_already_handled && !alert.orchestrator_context.ai_already_handled;
  if (isLower && !isNewlyHandled) assessed.priority_breakdown = alert.priority_breakdown;
  return rerate(alert, assessed, moment, { type: 'repeated', occurrence_count: draft.occurrence_count });
}

/** A balance's alert shows how the wallet stands now, and not the worst that it has been. A change of level counts. */
function followBalance(alert: StoredAlert, occurrence: Occurrence, moment: Moment): StoredAlert {
  const isChange = occurrence.facts.level !== alert.level;
  const seen = isChange ? counted(alert, occurrence) : { ...alert, last_detected_at: isoTime(occurrence.at) };
  const assessed = assess(withFactsOf(seen, occurrence), pointsAfter(alert, occurrence), moment);
  const event = { type: 'repeated', occurrence_count: seen.occurrence_count } as const;
  return rerate(alert, assessed, moment, isChange ? event : undefined);
}

/** The newest occurrence: it counts, and its facts replace the older ones. */
export function repeat(alert: StoredAlert, occurrence: Occurrence, moment: Moment): StoredAlert {
  if (alert.kind === 'balance') return followBalance(alert, occurrence, moment);
  const draft = withFactsOf(counted(alert, occurrence), occurrence);
  if (occurrence.facts.logs) keepEntries(draft, moment);
  return absorb(alert, draft, occurrence, moment);
}

/** An occurrence that a newer one has overtaken: it counts, but its facts are out of date. */
export function countLate(alert: StoredAlert, occurrence: Occurrence, moment: Moment): StoredAlert {
  // An older balance says nothing of how the wallet stands.
  if (alert.kind === 'balance') return revise(alert, {}, moment.now);
  return absorb(alert, counted(alert, occurrence), occurrence, moment);
}

/**
 * The same day, judged again, and silently. Only a new value is an occurrence, and only that undoes a resolve. A day
 * that a later one has ended stays over, since platforms go on revising the figures of past days.
 */
export function restate(alert: StoredAlert, occurrence: Occurrence, moment: Moment): StoredAlert {
  const wasCorrected = alert.outcome === 'corrected' && !alert.resolved_by;
  const isNews = occurrence.facts.observed !== alert.observed || wasCorrected;
  if (alert.status === 'resolved' && !isNews) return alert;
  const reopens = wasCorrected || alert.resolved_by !== null;
  const reopened = {
    status: 'active',
    is_read: false,
    reopen_count: alert.reopen_count + 1,
    ...UNACKNOWLEDGED,
    ...UNRESOLVED,
  } as const;
  const draft = {
    ...withFactsOf(isNews ? counted(alert, occurrence) : alert, occurrence),
    ...(reopens && reopened),
  };
  const points = pointsAfter(alert, { ...occurrence, value: isNews ? occurrence.value : null });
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
export function reassess(alert: StoredAlert, moment: Moment): Assessed {
  const enrichment_notes = alert.enrichment_notes.filter((note) => !note.startsWith('playbook '));
  return assess({ ...alert, enrichment_notes }, alert.trend_context?.points ?? [], moment);
}
