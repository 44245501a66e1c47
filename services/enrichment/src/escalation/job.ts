import { SECOND } from '@tocsin/contracts';
import type { Context, Job } from '@tocsin/runtime';
import { rerate } from '../alerts/lifecycle';
import { unacknowledge } from '../alerts/responses';
import { saveAlerts, wholeOf } from '../alerts/store';
import type { Instruments } from '../instruments';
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
    everyMs: SECOND,
    run: () =>
      transact(async (unit) => {
        const { trx, now } = unit;
        const due = await trx
          .selectFrom('alerts')
          .selectAll()
          .where('escalate_at', '<=', new Date(now))
          .orderBy('escalate_at')
          .limit(ALERTS_PER_STEP)
          .forUpdate()
          .skipLocked()
          .execute();
        if (due.length === 0) return false;
        const profileOf = await loadProfiles(
          trx,
          due.map(({ tenant_id }) => tenant_id),
        );
        const versions = due.map(wholeOf).map(({ merge_key, body }) => ({
          merge_key,
          body:
            Date.parse(body.snoozed_until ?? '') <= now
              ? unacknowledge(body, {}, now)
              : rerate(body, body, { now, profile: profileOf(body.tenant_id) }),
        }));
        await instruments.time('escalation', () => saveAlerts(unit, versions));

        const raised = versions.filter(
          ({ body }, at) => body.priority_breakdown.escalation_boost > (due[at]?.boost ?? 0),
        );
        unit.afterCommit(() => {
          instruments.countEscalations(raised.map(({ body }) => body));
          log.info({ due: due.length, escalated: raised.length }, 'priorities were recalculated');
        });
        return due.length === ALERTS_PER_STEP;
      }),
  };
}
