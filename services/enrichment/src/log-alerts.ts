import type { Alert, JsonObject } from '@tocsin/contracts';
import type { Host } from '@tocsin/runtime';

const DETAILS = {
  enriched: ({ priority_level, type_class, smart_actions, orchestrator_context }) => ({
    priority_level,
    type_class,
    smart_actions: smart_actions.length,
    ai_already_handled: orchestrator_context.ai_already_handled,
  }),
  merged: ({ occurrence_count }) => ({ occurrence_count }),
  chained: ({ metadata: { chain } }) => ({
    chain_id: chain?.chain_id,
    chain_type: chain?.chain_type,
    parent_alert_id: chain?.parent_alert_id,
  }),
  escalated: ({ priority_breakdown, metadata }) => ({
    base_score: priority_breakdown.base_score,
    boost: priority_breakdown.escalation_boost,
    reason: metadata.escalation?.escalation_reason,
  }),
} satisfies Record<string, (alert: Alert) => JsonObject>;

/** One line for the batch at `info`, and one for each alert at `debug`. None has a sender's text. */
export function logAlerts(log: Host['log'], step: keyof typeof DETAILS, alerts: readonly Alert[]): void {
  if (alerts.length === 0) return;
  log.info({ count: alerts.length }, `alerts were ${step}`);
  if (!log.isLevelEnabled('debug')) return;
  for (const alert of alerts) {
    const { id: alert_id, tenant_id, priority_score } = alert;
    log.debug({ alert_id, tenant_id, priority_score, ...DETAILS[step](alert) }, `an alert was ${step}`);
  }
}
