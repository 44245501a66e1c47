import {
  api,
  type BacktestRule,
  type Caller,
  floorTo,
  spansTenants,
  MINUTE,
  OPERATOR_TENANT,
} from '@tocsin/contracts';
import {
  answer,
  type Context,
  type Handler,
  requireOperator,
  requireTenant,
  type TenantScope,
  tenantScopeOf,
} from '@tocsin/runtime';
import { backtesterOf } from '../kinds';
import type { Tables } from '../tables';
import { rangeOf } from './range';
import { takingTurns } from './turns';

function ownerOf(rule: BacktestRule, caller: Caller, tenant: TenantScope): string {
  if (!spansTenants(rule)) return requireTenant(tenantScopeOf(caller, tenant, rule.tenant_id));
  requireOperator(caller, 'a rule for all tenants');
  return OPERATOR_TENANT;
}

export function backtestEndpoint(context: Context<Tables>): Handler {
  const inTurn = takingTurns();
  return answer(api.backtestRule, ({ caller, tenant, body }) => {
    const rule = { ...body.rule, tenant_id: ownerOf(body.rule, caller, tenant) };
    const backtester = backtesterOf(rule);
    backtester.check?.(rule);
    return inTurn(rule.tenant_id, (pace) => {
      const range = rangeOf(body, context.clock.now(), (to) => floorTo(MINUTE, to - backtester.usualMs));
      return backtester.onStored(context, { ...body, rule, pace }, range);
    });
  });
}
