import {
  type Alert,
  api,
  type bulkAction,
  type Dismissal,
  durationMs,
  type IncidentResponse,
  isRunOrDay,
  topics,
} from '@tocsin/contracts';
import {
  answer,
  type Call,
  type Context,
  describeActor,
  groupBy,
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
import { identifyEpisode, isInEpisodes } from './episodes';
import { respond, type Response } from './responses';
import { lockAlerts, saveAlerts } from './store';
import { shown, type StoredAlert } from './versions';

/** One alert's part of a request. */
interface Instruction {
  id: string;
  tenant: TenantScope;
  /** Undefined leaves the alert as it is. */
  choose(alert: Alert): Response | undefined;
}

const NEEDS_OPEN_ALERT = new Set<Response['action'] | undefined>(['acknowledge', 'unacknowledge']);

async function lockEpisodes({ trx }: Unit<Tables>, ids: string[]): Promise<StoredAlert[]> {
  const locked = await lockAlerts(trx, isInEpisodes(ids));
  // A repeat may have opened the episode's next alert while this waited for the lock.
  return locked.some(({ status, next_alert_id }) => next_alert_id && status !== 'resolved')
    ? lockAlerts(trx, isInEpisodes(ids))
    : locked;
}

/** A missing signal and a low balance make no further finding by themselves, so their service has to be told. */
function toDismissal(alert: Alert, at: number): Dismissal[] {
  const { kind, tenant_id, rule_id, subject, alert_type, metadata } = alert;
  if ((kind === 'event' || kind === 'log') && rule_id && !isRunOrDay(kind, metadata)) {
    const { group } = metadata as { group?: Record<string, string | null> };
    return [{ kind, tenant_id, rule_id, subject, group, at }];
  }
  if (kind !== 'balance' || !subject) return [];
  const { environment_id, feature_id } = metadata as { environment_id: string; feature_id?: string };
  return [{ kind, tenant_id, environment_id, wallet_id: subject, alert_type, feature_id }];
}

/** A response covers the open alerts of the episode. Gives each named alert as it is afterwards, or the refusal. */
async function applyResponses(
  unit: Unit<Tables>,
  instructions: readonly Instruction[],
): Promise<(Alert | Problem)[]> {
  const locked = await lockEpisodes(unit, instructions.map(({ id }) => id).filter(isUuid));
  const alerts = indexBy(locked, ({ id }) => id);
  const episodes = groupBy(locked, identifyEpisode);
  const versions: StoredAlert[] = [];

  function apply(before: StoredAlert, instruction: Instruction): StoredAlert {
    const response = instruction.choose(before);
    const after = response ? respond(before, response, unit.now) : before;
    if (after !== before) versions.push(after);
    alerts.set(after.id, after);
    return after;
  }

  const results = instructions.map((instruction) => {
    const named = alerts.get(instruction.id.toLowerCase());
    if (!named || (instruction.tenant ?? named.tenant_id) !== named.tenant_id)
      return new Problem(404, 'there is no such id among the alerts');
    const after = apply(named, instruction);
    const { action, notes } = instruction.choose(named) ?? {};
    if (named.status === 'resolved' && NEEDS_OPEN_ALERT.has(action))
      return new Problem(409, `the alert is already resolved${notes ? '; the note was added' : ''}`);
    for (const { id } of episodes.get(identifyEpisode(named)) ?? []) {
      const other = alerts.get(id);
      if (other && id !== named.id && other.status !== 'resolved') apply(other, instruction);
    }
    return shown(after);
  });
  await saveAlerts(unit, versions);
  const resolved = locked.filter(
    ({ id, status }) => status !== 'resolved' && alerts.get(id)?.status === 'resolved',
  );
  unit.publish(
    topics.findingsDismissed,
    resolved.flatMap((alert) => toDismissal(alert, unit.now)),
  );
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
