import { api, internalApi } from '@tocsin/contracts';
import { answer, audit, type Context, type Handler, namedBy, tenantsIn } from '@tocsin/runtime';
import type { Tables } from '../tables';
import { listAlerts, listOpenSeries } from './search';
import { deleteAlerts, findAlert } from './store';
import { shown } from './versions';

export function alertEndpoints({ db, transact }: Context<Tables>): Handler[] {
  return [
    answer(api.listAlerts, ({ tenant, query }) => listAlerts(db, tenant, query)),

    answer(internalApi.listAlertedTenants, ({ body }) => tenantsIn(db, 'alert_counts', body.search)),

    answer(internalApi.listOpenSeries, ({ body }) => listOpenSeries(db, body)),

    answer(api.getAlert, async (call) => shown(await findAlert(db, call))),

    answer(api.getAlertLogs, async (call) => ({ logs: (await findAlert(db, call)).logs ?? [] })),

    answer(api.getAlertTimeline, async (call) => ({
      timeline: (await findAlert(db, call)).timeline ?? [],
    })),

    answer(api.deleteAlert, (call) =>
      transact(async (unit) => {
        const { id, tenant_id, rule_id, created_at } = await findAlert(unit.trx, call);
        await deleteAlerts(unit, namedBy(call));
        // Who deleted which alert is kept, but nothing of what it said.
        const before = { id, tenant_id, rule_id, created_at };
        audit(unit, call.caller, 'alert', { before });
      }),
    ),
  ];
}
