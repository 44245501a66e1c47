import { type Alert, formatMatcher } from '@tocsin/contracts';
import type { Environment } from '@tocsin/runtime';
import { paint, printable, printJson } from '../terminal';
import { connect } from './server';

export interface TailOptions {
  tenant?: string;
  json?: boolean;
  repeats?: boolean;
}

const LEVEL_COLOURS = { critical: 'red', important: 'yellow', standard: 'cyan', info: 'dim' } as const;
const STATUS_COLOURS = { active: 'bold', acknowledged: 'blue', resolved: 'green' } as const;

const toTheSecond = (time: string): string => `${time.slice(0, 19)}Z`;

/** Leaves out the labels that every alert has, and that say little more than its title does. */
function formatLabels({ labels, subject }: Alert): string {
  const own = Object.entries(labels).filter(
    ([label, value]) =>
      !['alertname', 'severity'].includes(label) &&
      value !== subject &&
      !(label === 'service' && ['tocsin', 'external'].includes(value)),
  );
  const pairs = own.map(([label, value]) => formatMatcher({ label, operator: '=', value }));
  return pairs.length > 0 ? `{${pairs.join(', ')}}` : '';
}

function listRemarks({ muted, snoozed_until, incident_id }: Alert): string[] {
  const until = muted?.until ? ` until ${toTheSecond(muted.until)}` : '';
  return [
    muted && `${muted.by === 'silence' ? 'silenced' : 'inhibited'} by "${muted.name}"${until}`,
    snoozed_until && `snoozed until ${toTheSecond(snoozed_until)}`,
    incident_id && `incident ${incident_id}`,
  ].flatMap((remark) => (remark ? `[${remark}]` : []));
}

export function formatAlert(alert: Alert): string {
  const { updated_at, status, priority_level, tenant_id, title, message } = alert;
  const parts = [tenant_id, title, message, formatLabels(alert), ...listRemarks(alert)];
  return [
    toTheSecond(updated_at),
    paint(STATUS_COLOURS[status], status.padEnd(12)),
    paint(LEVEL_COLOURS[priority_level], priority_level.padEnd(9)),
    printable(parts.filter(Boolean).join('  ').trimEnd()),
  ].join('  ');
}

export function tail({ tenant, repeats, json }: TailOptions, env: Environment): Promise<void> {
  return connect(env, tenant).streamAlerts({
    query: { repeats },
    onAlert: json ? printJson : (alert) => console.log(formatAlert(alert)),
  });
}
