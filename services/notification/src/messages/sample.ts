import type { Alert, Assessment } from '@tocsin/contracts';
import { isoTime, say } from '@tocsin/runtime';
import type { Notice } from './message';

const NOTHING_AT_STAKE: Assessment = {
  priority_score: 0,
  priority_level: 'info',
  priority_breakdown: {
    ...{ business_impact: 0, urgency: 0, user_agency: 0, confidence: 0, weights: {} },
    ...{ weighted_score: 0, severity_floor: 0, base_score: 0, escalation_boost: 0 },
  },
  confidence_score: 1,
  ai_reasoning_summary: '',
  timing_decision: 'send_now',
  scheduled_send_time: null,
  type_class: 'information',
  placement: [],
  orchestrator_context: { ai_already_handled: false },
  business_impact: { impact_level: 'low' },
  urgency_context: { urgency_level: 'low', reason: '' },
  user_agency: { can_act: false, must_act: false, action_urgency: 'none', alternative_actions: [] },
  trend_context: null,
  smart_actions: [],
  looked_up: null,
  original: null,
  enrichment_notes: [],
};

const WITHOUT_A_RULE = {
  ...{ entity_type: null, entity_id: null, rule_id: null, rule_name: null, scope: null, subject: null },
  ...{ level: null, has_alarmed: false, observed: null, threshold: null, channels: [] },
} satisfies Partial<Alert>;

const UNTOUCHED = {
  ...{ version: 1, occurrence_count: 1, escalation_count: 0, reopen_count: 0, is_read: false },
  ...{ error_msg: null, previous_alert_id: null, next_alert_id: null, continues_alert_id: null },
  ...{ late: false, muted: null, incident_id: null, snoozed_until: null },
  ...{ acknowledged_at: null, acknowledged_by: null, acknowledgement_notes: null },
  ...{ resolved_at: null, resolved_by: null, resolution_notes: null, outcome: null },
  ...{ response_time_seconds: null, resolution_time_seconds: null },
} satisfies Partial<Alert>;

/** What a channel's test sends. The alert is whole, so that a receiver's parser is tested too, but is stored nowhere. */
export function sampleNotice(
  tenant_id: string,
  language: string,
  id: string,
  now: number,
  time_zone = 'UTC',
): Notice {
  const at = isoTime(now);
  const message = say(language, 'tocsin.card.sample.message');
  const data: Alert = {
    ...NOTHING_AT_STAKE,
    ...WITHOUT_A_RULE,
    ...UNTOUCHED,
    ...{ id, thread_id: id, tenant_id, language, time_zone },
    ...{ created_at: at, updated_at: at, first_detected_at: at, last_detected_at: at },
    ...{ kind: 'alert', item_type: 'alert', alert_type: 'test', service: 'tocsin' },
    status: 'active',
    notification_status: 'none',
    severity: 'info',
    title: say(language, 'tocsin.card.sample.title'),
    message,
    labels: { alertname: 'test', service: 'tocsin', severity: 'info' },
    runbook_url: null,
    metadata: {},
    summary: {
      summary_text: message,
      impact_summary: '',
      affected_scope: '',
      severity: 'info',
      suggested_actions: [],
      confidence_score: 1,
      generated_at: at,
    },
  };
  return { type: 'alert.opened', timestamp: at, occasion: 'test', data };
}
