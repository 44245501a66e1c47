import { BALANCE_SEVERITIES, type Level, type PriorityLevel } from '@tocsin/contracts';
import type { Matchable } from '../policy/selector';

const PRIORITY_LEVELS: Record<Level, PriorityLevel> = {
  ok: 'info',
  warning: 'standard',
  in_alarm: 'critical',
};

/** What a route can see of a change of balance, which has not been through enrichment as its alert has. */
export function toBalanceView(
  { tenant_id, alert_type }: { tenant_id: string; alert_type: string },
  wallet: string | null,
  level: Level,
): Matchable {
  const [service, severity] = ['tocsin', BALANCE_SEVERITIES[level]];
  return {
    tenant_id,
    alert_type,
    service,
    severity,
    kind: 'balance',
    subject: wallet,
    entity_type: 'wallet',
    entity_id: wallet,
    priority_level: PRIORITY_LEVELS[level],
    labels: { alertname: alert_type, severity, service, wallet: wallet ?? '' },
  };
}
