import { SECOND } from '@tocsin/contracts';
import type { Context, Job } from '@tocsin/runtime';
import { sql } from 'kysely';
import type { Tables } from '../tables';
import { unacknowledge } from './responses';
import { lockDue, saveAlerts } from './store';

const ALERTS_PER_STEP = 500;

export function snoozeJob({ transact }: Context<Tables>): Job {
  return {
    name: 'end snoozes',
    everyMs: SECOND,
    dueAt: sql`select min(snoozed_until) from alerts`,
    run: () =>
      transact(async (unit) => {
        const due = await lockDue(unit.trx, 'snoozed_until', unit.now, ALERTS_PER_STEP);
        await saveAlerts(
          unit,
          due.map((alert) => unacknowledge(alert, {}, unit.now)),
        );
        return due.length === ALERTS_PER_STEP;
      }),
  };
}
