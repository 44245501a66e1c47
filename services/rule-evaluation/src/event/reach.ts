import type { EventRule, TrackedRule } from '@tocsin/contracts';
import { canHoldByTimeAlone, isCount } from './decide';
import { longestSpanMs } from './window';

/**
 * With fewer events the rule neither holds nor waits to recover, and if it did before, a re-check is due already.
 * It is 0 for a rule that goes by anything else than a rising count.
 */
export function leastCountOf(rule: EventRule): number {
  if (!isCount(rule) || canHoldByTimeAlone(rule)) return 0;
  const thresholds = [rule.threshold, rule.warn_threshold, rule.recover_threshold];
  const least = Math.floor(Math.min(...thresholds.map((threshold) => Number(threshold ?? Infinity))));
  return Math.max(0, Math.min(least, Number.MAX_SAFE_INTEGER));
}

export function asTracked(rule: EventRule, order: number): TrackedRule {
  const { id: rule_id, tenant_id, event_type, scope, filters, enabled } = rule;
  const reach = { scope, least_count: leastCountOf(rule), length_ms: longestSpanMs(rule) };
  return { rule_id, order, tenant_id, event_type, filters, reach: enabled ? reach : undefined };
}
