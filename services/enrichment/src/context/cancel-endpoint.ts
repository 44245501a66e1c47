import { type Alert, api } from '@tocsin/contracts';
import { answer, type Context, describeActor, type Handler, Problem } from '@tocsin/runtime';
import { reassess, rerate } from '../alerts/lifecycle';
import { keepNotes } from '../alerts/responses';
import { findAlert, saveAlerts } from '../alerts/store';
import { shown } from '../alerts/versions';
import type { Tables } from '../tables';
import type { LoadProfiles } from '../tenants/profiles';
import type { Sources } from './look-up';

function checkCancellable({ orchestrator_context: { status, executes_at = '' } }: Alert, now: number): void {
  if (status === 'cancelled') return;
  if (status !== 'scheduled') throw new Problem(409, 'no automatic action is scheduled for this alert');
  if (Date.parse(executes_at) <= now)
    throw new Problem(409, `it is too late: the action was due at ${executes_at}`);
}

export function cancelEndpoint(
  { db, transact, clock }: Context<Tables>,
  sources: Sources,
  loadProfiles: LoadProfiles,
): Handler {
  return answer(api.cancelAlertAction, async (call) => {
    const seen = await findAlert(db, call);
    checkCancellable(seen, clock.now());
    const { status, action_id } = seen.orchestrator_context;
    const { user_id, notes } = call.body;

    // The alert must not say "cancelled" of an action that will still run, so the orchestrator goes first.
    if (status === 'scheduled' && action_id && sources.orchestrator) {
      const told = await sources.orchestrator.command('/api/internal/cancel-action', {
        ...{ tenant_id: seen.tenant_id, alert_id: seen.id, action_id, user_id: user_id ?? call.caller.name },
      });
      if (!told.ok) throw new Problem(502, `the orchestrator has not cancelled it: ${told.reason}`);
    }

    return transact(async (unit) => {
      const moment = {
        now: unit.now,
        profile: (await loadProfiles(unit.trx, [seen.tenant_id]))(seen.tenant_id),
      };
      const before = await findAlert(unit.trx, call);
      const { orchestrator_context: action } = before;
      const remark = { by: describeActor(call.caller, user_id, before.language), notes };
      const cancelled = { ...before, orchestrator_context: { ...action, status: 'cancelled' as const } };
      const after =
        action.status === 'scheduled' && action.action_id === action_id
          ? rerate(before, reassess(cancelled, moment), moment, { type: 'action_cancelled', ...remark })
          : keepNotes(before, remark, unit.now);
      if (after !== before) await saveAlerts(unit, [after]);
      return shown(after);
    }, call.request.id);
  });
}
