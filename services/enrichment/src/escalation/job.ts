import { type Alert, SECOND } from '@tocsin/contracts';
import type { Context, Job } from '@tocsin/runtime';
import { sql } from 'kysely';
import { rerate } from '../alerts/lifecycle';
import { lockDue, saveAlerts } from '../alerts/store';
import type { Instruments } from '../instruments';
import { logAlerts } from '../log-alerts';
import type { Tables } from '../tables';
import type { LoadProfiles } from '../tenants/profiles';

const ALERTS_PER_STEP = 500;

/** Each alert knows when its boost next changes, so the work does not grow with those that are merely active. */
export function escalationJob(
  { transact, log }: Context<Tables>,
  loadProfiles: LoadProfiles,
  instruments: Instruments,
): Job {
  return {
    name: 'escalate alerts',
    everyMs: 10 * SECOND,
    dueAt: sql`select min(escalate_at) from alerts`,
    run: () =>
      transact(async (unit) => {
        const { trx, now } = unit;
        const due = await lockDue(trx, 'escalate_at', now, ALERTS_PER_STEP);
        if (due.length === 0) return false;
        const profileOf = await loadProfiles(
          trx,
          due.map(({ tenant_id }) => tenant_id),
        );
        const versions = due.map((alert) =>
          rerate(alert, alert, { now, profile: profileOf(alert.tenant_id) }),
        );
        await instruments.time('escalation', () => saveAlerts(unit, versions));

        const readBoost = (alert?: Alert): number => alert?.priority_breakdown.escalation_boost ?? 0;
        const raised = versions.filter((alert, at) => readBoost(alert) > readBoost(due[at]));
        unit.afterCommit(() => {
          instruments.countEscalations(raised);
          logAlerts(log, 'escalated', raised);
        });
        return due.length === ALERTS_PER_STEP;
      }),
  };
}
