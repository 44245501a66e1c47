import { type Alert, isByModel, type JsonObject } from '@tocsin/contracts';
import { extended, isoTime } from '@tocsin/runtime';
import { deriveLabels, readAnnotatedRunbook } from '../describing/labels';
import { summarise } from '../describing/summary';
import { isSameJson, omitUsual } from '../sparse';
import type { Tables } from '../tables';
import { createAlert, startTimeline, type StoredAlert } from './versions';

// An alert is stored as a narrow row and a body. The body leaves out what the row has, what has its usual value,
// and what follows from the rest. That makes 2.7 KB into 0.6.

/** A stored body is read against these, so a value must never change. */
const USUAL = {
  version: 1,
  language: 'en',
  time_zone: 'UTC',
  message: '',
  metadata: {},
  original: null,
  late: false,
  entity_type: null,
  scope: null,
  level: null,
  has_alarmed: false,
  observed: null,
  threshold: null,
  channels: [],
  occurrence_count: 1,
  escalation_count: 0,
  reopen_count: 0,
  previous_alert_id: null,
  next_alert_id: null,
  acknowledged_at: null,
  acknowledged_by: null,
  acknowledgement_notes: null,
  resolved_at: null,
  resolved_by: null,
  resolution_notes: null,
  outcome: null,
  orchestrator_context: { ai_already_handled: false },
  user_agency: { can_act: true, must_act: false, action_urgency: 'soon', alternative_actions: [] },
  trend_context: null,
  smart_actions: [],
  looked_up: null,
  enrichment_notes: [],
  confidence_score: 0.8,
  scheduled_send_time: null,
  placement: ['dashboard', 'notifications'],
} satisfies Partial<Alert>;

const USUAL_BREAKDOWN = {
  user_agency: 50,
  confidence: 80,
  weights: { business_impact: '0.4', urgency: '0.3', user_agency: '0.2', confidence: '0.1' },
  escalation_boost: 0,
};

function deriveFields(alert: StoredAlert): Partial<Alert> {
  return {
    thread_id: alert.key,
    entity_id: alert.subject,
    updated_at: alert.created_at,
    first_detected_at: alert.last_detected_at,
    labels: deriveLabels(alert),
    runbook_url: readAnnotatedRunbook(alert.metadata),
  };
}

/** The columns that hold a field of the same name as it is, with their types. */
const FIELD_COLUMNS = {
  id: 'uuid',
  key: 'uuid',
  tenant_id: 'text',
  kind: 'text',
  status: 'text',
  is_read: 'boolean',
  severity: 'text',
  priority_score: 'bigint',
  priority_level: 'text',
  type_class: 'text',
  timing_decision: 'text',
  item_type: 'text',
  service: 'text',
  alert_type: 'text',
  rule_id: 'text',
  rule_name: 'text',
  rule_generation: 'bigint',
  subject: 'text',
  assigned_to: 'text',
  continues_alert_id: 'uuid',
  notification_status: 'text',
  error_msg: 'text',
  muted: 'json',
  incident_id: 'text',
};
const FIELD_NAMES = Object.keys(FIELD_COLUMNS) as (keyof typeof FIELD_COLUMNS)[];

/** The columns of `alerts` that follow from an alert. */
export const ALERT_COLUMNS = {
  ...FIELD_COLUMNS,
  created_at: 'timestamptz',
  last_detected_at: 'timestamptz',
  snoozed_until: 'timestamptz',
  escalate_at: 'timestamptz',
  response_seconds: 'float',
  resolution_seconds: 'float',
  is_open: 'boolean',
  has_context: 'boolean',
  action_count: 'bigint',
  boost: 'bigint',
  indices: 'text',
  words: 'text',
  impact: 'numeric',
  savings: 'numeric',
};

const NOT_IN_BODY = new Set([
  ...FIELD_NAMES,
  ...['created_at', 'last_detected_at', 'snoozed_until', 'escalate_at', 'timeline', 'logs'],
  ...['response_time_seconds', 'resolution_time_seconds'],
]);

const MAX_SEARCHED_LENGTH = 300;

/** What `q` looks in. It is put in lower case here, since a database's locale may know only ASCII. */
function joinWords({ title, message, subject, rule_name, alert_type, service }: Alert): string {
  return [title, message, subject, rule_name, alert_type, service]
    .map((text) => text?.slice(0, MAX_SEARCHED_LENGTH))
    .join(' ')
    .replaceAll('\0', '')
    .toLowerCase();
}

export function toAlertRow(alert: StoredAlert): JsonObject {
  const { index, escalate_at, orchestrator_context: action } = alert;
  const is_open = alert.status !== 'resolved';
  const row: JsonObject = {
    created_at: alert.created_at,
    last_detected_at: alert.last_detected_at,
    snoozed_until: alert.snoozed_until,
    escalate_at: is_open && !alert.next_alert_id && escalate_at ? isoTime(escalate_at) : null,
    response_seconds: alert.response_time_seconds,
    resolution_seconds: alert.resolution_time_seconds,
    is_open,
    has_context: action.status !== undefined,
    action_count: alert.smart_actions.length,
    boost: alert.priority_breakdown.escalation_boost,
    indices: index === undefined ? null : [index, alert.metadata.indices].flat().join('\n'),
    words: joinWords(alert),
    impact: alert.business_impact.financial_impact_eur,
    savings: action.ai_already_handled ? (action.estimated_savings_eur ?? '0') : null,
  };
  for (const name of FIELD_NAMES) row[name] = alert[name];
  return row;
}

export function toBody(alert: StoredAlert): JsonObject {
  const [fields, derived, usual]: JsonObject[] & [JsonObject, JsonObject, JsonObject] = [
    alert,
    deriveFields(alert),
    USUAL,
  ];
  const body: JsonObject = {};
  for (const name in fields) {
    const expected = name in derived ? derived[name] : usual[name];
    if (!NOT_IN_BODY.has(name) && !isSameJson(fields[name], expected)) body[name] = fields[name];
  }
  body.priority_breakdown = omitUsual(alert.priority_breakdown, USUAL_BREAKDOWN);
  const { summary, updated_at } = alert;
  if (!isByModel(summary))
    body.summary = summary.generated_at === updated_at ? undefined : { generated_at: summary.generated_at };
  return body;
}

export function fromRows(row: Tables['alerts'] & Partial<Tables['alert_bodies']>): StoredAlert {
  const { body = {} } = row;
  const stored: JsonObject = createAlert(USUAL, body, {
    ...Object.fromEntries(FIELD_NAMES.map((name) => [name, row[name]])),
    priority_breakdown: extended(USUAL_BREAKDOWN, body.priority_breakdown ?? {}),
    created_at: isoTime(row.created_at),
    last_detected_at: isoTime(row.last_detected_at),
    snoozed_until: row.snoozed_until && isoTime(row.snoozed_until),
    escalate_at: row.escalate_at?.getTime() ?? null,
    response_time_seconds: row.response_seconds,
    resolution_time_seconds: row.resolution_seconds,
    logs: row.logs ?? undefined,
  });
  const derived = Object.entries(deriveFields(stored as StoredAlert)).filter(([name]) => !(name in body));
  const alert = Object.assign(stored, Object.fromEntries(derived)) as StoredAlert;
  alert.timeline = row.timeline ?? startTimeline(alert);
  if (!body.summary?.summary_text)
    alert.summary = Object.assign(summarise(alert, alert.language), body.summary);
  return alert;
}
