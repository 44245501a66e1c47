import { type Alert, api, type bulkAction, durationMs, type IncidentResponse } from '@tocsin/contracts';
import {
  answer,
  type Call,
  type Context,
  describeActor,
  type Handler,
  indexBy,
  invalid,
  isoTime,
  isUuid,
  Problem,
  type TenantScope,
  type Unit,
} from '@tocsin/runtime';
import type { z } from 'zod';
import type { Tables } from '../tables';
import { respond, type Response } from './responses';
import { type Keyed, lockAlerts, saveAlerts, shown } from './store';

/** One alert's part of a request. */
interface Order {
  id: string;
  tenant: TenantScope;
  /** Undefined leaves the alert as it is. */
  choose(alert: Alert): Response | undefined;
}

const NEEDS_OPEN_ALERT = new Set<Response['action']>(['acknowledge', 'unacknowledge']);

/** Gives each alert as it is afterwards, or why it was refused. */
async function applyResponses(unit: Unit<Tables>, orders: readonly Order[]): Promise<(Alert | Problem)[]> {
  const locked = await lockAlerts(unit.trx, orders.map(({ id }) => id).filter(isUuid));
  const alerts = indexBy(locked, ({ body }) => body.id);
  const versions: Keyed[] = [];
  const results = orders.map((order) => {
    const found = alerts.get(order.id.toLowerCase());
    if (!found || (order.tenant ?? found.body.tenant_id) !== found.body.tenant_id)
      return new Problem(404, 'there is no such id among the alerts');
    const response = order.choose(found.body);
    if (!response) return shown(found.body);
    const body = respond(found.body, response, unit.now);
    if (body !== found.body) {
      alerts.set(body.id, { ...found, body });
      versions.push({ ...found, body });
    }
    if (body.status !== 'resolved' || !NEEDS_OPEN_ALERT.has(response.action)) return shown(body);
    return new Problem(409, `the alert is already resolved${response.notes ? '; the note was added' : ''}`);
  });
  await saveAlerts(unit, versions);
  return results;
}

export async function applyIncidentResponses(
  unit: Unit<Tables>,
  items: readonly IncidentResponse[],
): Promise<void> {
  await applyResponses(
    unit,
    items.map(({ id, tenant_id, escalation_count, ...response }) => ({
      id,
      tenant: tenant_id,
      choose: (alert) =>
        response.action === 'acknowledge' && alert.escalation_count > escalation_count ? undefined : response,
    })),
  );
}

type Request = Omit<z.output<typeof bulkAction>, 'ids' | 'action'> & {
  action: z.output<typeof bulkAction>['action'] | 'note';
};

function readResponse(request: Request, by: string, now: number): Response {
  const { action, outcome, assignee = null } = request;
  const notes = request.resolution_notes ?? request.notes;
  if (action === 'snooze')
    return { action: 'acknowledge', by, notes, until: isoTime(now + durationMs(request.for ?? '0s')) };
  return { action, by, notes, outcome, assignee };
}

export function responseEndpoints({ transact }: Context<Tables>): Handler[] {
  const respondToAll = (
    call: Call<unknown, unknown>,
    ids: string[],
    request: Request,
  ): Promise<(Alert | Problem)[]> =>
    transact((unit) => {
      const choose = ({ language }: Alert): Response =>
        readResponse(request, describeActor(call.caller, request.user_id, language), unit.now);
      return applyResponses(
        unit,
        ids.map((id) => ({ id, tenant: call.tenant, choose })),
      );
    }, call.request.id);

  async function respondToOne(call: Call<unknown, unknown>, request: Request): Promise<Alert> {
    const [result] = await respondToAll(call, [call.id], request);
    if (result instanceof Problem) throw result;
    return result as Alert;
  }

  return [
    answer(api.markAlertRead, (call) => respondToOne(call, { action: 'read' })),
    answer(api.acknowledgeAlert, (call) => respondToOne(call, { action: 'acknowledge', ...call.body })),
    answer(api.snoozeAlert, (call) => respondToOne(call, { action: 'snooze', ...call.body })),
    answer(api.unacknowledgeAlert, (call) => respondToOne(call, { action: 'unacknowledge', ...call.body })),
    answer(api.assignAlert, (call) => respondToOne(call, { action: 'assign', ...call.body })),
    answer(api.resolveAlert, (call) => respondToOne(call, { action: 'resolve', ...call.body })),
    answer(api.addAlertNote, (call) =>
      respondToOne(call, { action: 'note', user_id: call.body.user_id, notes: call.body.text }),
    ),

    answer(api.changeAlerts, async (call) => {
      const { ids, ...request } = call.body;
      if (request.action === 'snooze' && request.for === undefined)
        throw invalid({ field: 'for', cause: 'is required to snooze' });
      if (request.action === 'assign' && request.assignee === undefined)
        throw invalid({
          field: 'assignee',
          cause: 'is required to assign; null leaves the alerts to nobody',
        });
      const results = await respondToAll(call, ids, request);
      return {
        results: ids.map((id, at) => {
          const result = results[at];
          return result instanceof Problem
            ? { id, ok: false, status: result.status, error: result.message }
            : { id, ok: true, status: 200 };
        }),
      };
    }),
  ];
}
