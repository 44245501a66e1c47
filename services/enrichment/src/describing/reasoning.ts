import { type Alert, HOUR, type JsonObject, type TextKey } from '@tocsin/contracts';
import { say } from '@tocsin/runtime';
import { BY_SEVERITY, scoreAmounts } from './factors';

type Rated = Omit<Alert, 'summary' | 'ai_reasoning_summary'>;
type Cause = [key: TextKey, params?: JsonObject];

function listUrgencyCauses({ urgency_context, priority_breakdown, severity }: Rated, now: number): Cause[] {
  const { deadline, urgency_level: grade } = urgency_context;
  if (!deadline)
    return priority_breakdown.urgency === BY_SEVERITY[severity].urgency
      ? []
      : [['tocsin.cause.urgency', { grade }]];
  const hours = Math.ceil((Date.parse(deadline) - now) / HOUR);
  return [hours > 0 ? ['tocsin.cause.due', { hours }] : ['tocsin.cause.overdue']];
}

function listImpactCauses({ business_impact: impact, priority_breakdown, severity }: Rated): Cause[] {
  const { financial_impact_eur: amount, affected_orders: orders, production_delay_hours: hours } = impact;
  const causes: Cause[] = [];
  if (Number(amount) > 0) causes.push(['tocsin.cause.money', { amount }]);
  if (orders) causes.push(['tocsin.cause.orders', { orders }]);
  if (hours) causes.push(['tocsin.cause.delay', { hours }]);
  // The grade is named where neither those amounts nor the severity account for it.
  const accounted = causes.length > 0 ? scoreAmounts(impact) : [BY_SEVERITY[severity].impact];
  if (!accounted.includes(priority_breakdown.business_impact))
    causes.push(['tocsin.cause.impact', { grade: impact.impact_level }]);
  return causes;
}

/** Why an alert has its priority, in the facts behind the score. The score's parts are in `priority_breakdown`. */
export function explainPriority(alert: Rated, now: number): string {
  const { severity, user_agency, language } = alert;
  const { base_score, weighted_score, escalation_boost: boost } = alert.priority_breakdown;
  const causes = [...listUrgencyCauses(alert, now), ...listImpactCauses(alert)];
  if (causes.length === 0 || base_score > weighted_score)
    causes.unshift(['tocsin.cause.severity', { severity }]);
  if (alert.orchestrator_context.ai_already_handled) causes.unshift(['tocsin.cause.handled']);
  if (user_agency.must_act) causes.push(['tocsin.cause.must_act']);
  if (!user_agency.can_act) causes.push(['tocsin.cause.cannot_act']);
  if (boost > 0) causes.push(['tocsin.cause.boost', { boost }]);

  const words = causes.map(([key, params]) => say(language, key, params));
  return say(language, 'tocsin.reasoning', {
    level: alert.priority_level,
    causes: words.reduce((all, one) => all + say(language, 'tocsin.cause.separator') + one),
  });
}
