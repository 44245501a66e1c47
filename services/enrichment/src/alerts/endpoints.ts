import { api, internalApi } from '@tocsin/contracts';
import { answer, audit, type Context, findRow, type Handler, namedBy, tenantsIn } from '@tocsin/runtime';
import type { Tables } from '../tables';
import { listAlerts } from './search';
import { deleteAlerts, shown, wholeOf } from './store';

export function alertEndpoints({ db, transact }: Context<Tables>): Handler[] {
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
  ];
}
