import { type Alert, api, internalApi } from '@tocsin/contracts';
import {
  answer,
  audit,
  type Call,
  type Context,
  describeActor,
  findRow,
  type Handler,
  namedBy,
  Problem,
  tenantsIn,
} from '@tocsin/runtime';
import type { Tables } from '../tables';
import { acknowledge, assign, markRead, resolve } from './responses';
import { listAlerts } from './search';
import { changeAlert, deleteAlerts, shown, wholeOf } from './store';

export function alertEndpoints({ db, transact }: Context<Tables>): Handler[] {
  const update = (
    call: Call<unknown, unknown>,
    change: (alert: Alert, now: number) => Alert,
  ): Promise<Alert> =>
    transact((unit) => changeAlert(unit, call, (alert) => change(alert, unit.now)), call.request.id);

  return [
    answer(api.listAlerts, ({ tenant, query }) => listAlerts(db, tenant, query)),

    answer(internalApi.listAlertedTenants, ({ body }) => tenantsIn(db, 'alert_counts', body.search)),

    answer(api.getAlert, async (call) => shown(wholeOf(await findRow(db, 'alerts', call)).body)),

    answer(api.getAlertLogs, async (call) => ({ logs: (await findRow(db, 'alerts', call)).logs ?? [] })),

    answer(api.getAlertTimeline, async (call) => ({
      timeline: (await findRow(db, 'alerts', call)).timeline,
    })),

    answer(api.deleteAlert, (call) =>
      transact(async (unit) => {
        const { id, tenant_id, body } = await findRow(unit.trx, 'alerts', call);
        await deleteAlerts(unit, namedBy(call));
        // Who deleted which alert is kept, but nothing of what it said.
        const before = { id, tenant_id, rule_id: body.rule_id, created_at: body.created_at };
        audit(unit, call.caller, 'alert', { before });
      }),
    ),

    answer(api.markAlertRead, (call) => update(call, (alert, now) => markRead(alert, call.caller.name, now))),

    answer(api.acknowledgeAlert, (call) =>
      update(call, (alert, now) => {
        if (alert.status === 'resolved') throw new Problem(409, 'the alert is already resolved');
        const { user_id, notes } = call.body;
        return alert.status === 'active'
          ? acknowledge(alert, describeActor(call.caller, user_id, alert.language), notes ?? null, now)
          : alert;
      }),
    ),

    answer(api.assignAlert, (call) =>
      update(call, (alert, now) =>
        assign(alert, call.body.assignee, describeActor(call.caller, call.body.user_id, alert.language), now),
      ),
    ),

    answer(api.resolveAlert, (call) =>
      update(call, (alert, now) => {
        const { user_id, resolution_notes, notes, outcome } = call.body;
        const details = {
          resolved_by: describeActor(call.caller, user_id, alert.language),
          resolution_notes: resolution_notes ?? notes ?? null,
          outcome: outcome ?? null,
        };
        return alert.status === 'resolved' ? alert : resolve(alert, details, now);
      }),
    ),
  ];
}
