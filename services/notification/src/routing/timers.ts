import { type Context, unique, type Worker } from '@tocsin/runtime';
import { sql } from 'kysely';
import { fallBack } from '../deliveries/fall-back';
import { endSnoozes } from '../incidents/respond';
import type { Tables } from '../tables';
import { type Listeners, routeBatch } from './route-batch';

const ALERTS_PER_STEP = 500;
const DELIVERIES_PER_STEP = 5000;

const NEXT_TIMER = sql`least(
  (select min(due_at) from routed_alerts),
  (select min(snoozed_until) from incidents),
  (select min(fallback_at) from delivery_queue))`;

/** Takes up what time or a new policy brings: held alerts, steps, reminders, ends of silences and snoozes, fallbacks. */
export function startTimers(context: Context<Tables>, listeners: Listeners): Worker {
  const { db, clock, scheduler, transact } = context;
  /** The tenants that have had their turn. Each gets another only when all the others have had one. */
  let served: string[] = [];

  async function step(): Promise<boolean> {
    const now = new Date(clock.now());
    const { rows } = await sql<{ kind: 'alert' | 'incident' | 'delivery'; id: string; tenant_id: string }>`
      (select 'alert' as kind, id, tenant_id from routed_alerts where due_at <= ${now} and tenant_id <> all(${served})
        order by due_at limit ${ALERTS_PER_STEP})
      union all (select 'incident', id, tenant_id from incidents where snoozed_until <= ${now} limit ${ALERTS_PER_STEP})
      union all (select 'delivery', id, tenant_id from delivery_queue where fallback_at <= ${now}
        order by fallback_at limit ${DELIVERIES_PER_STEP})`.execute(db);
    const [alerts = [], incidents = [], deliveries = []] = ['alert', 'incident', 'delivery'].map((kind) =>
      rows.filter((row) => row.kind === kind),
    );
    if (incidents.length > 0) await transact((unit) => endSnoozes(unit, incidents));
    if (alerts.length > 0) await transact((unit) => routeBatch(unit, listeners, [], alerts));
    if (deliveries.length > 0) await transact((unit) => fallBack(unit, deliveries));
    if (rows.length > 0) listeners.dispatcher.wake();

    const hasMore = served.length + incidents.length > 0 || alerts.length === ALERTS_PER_STEP;
    served =
      alerts.length === ALERTS_PER_STEP
        ? unique([...served, ...alerts.map(({ tenant_id }) => tenant_id)])
        : [];
    return hasMore || deliveries.length === DELIVERIES_PER_STEP;
  }

  return scheduler.startWorker({ name: 'held alerts and fallbacks', dueAt: () => NEXT_TIMER, step });
}
