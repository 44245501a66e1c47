import {
  type AcceptedBalance,
  api,
  balanceSignal,
  check,
  DEFAULT_ENVIRONMENT,
  Exact,
  topics,
} from '@tocsin/contracts';
import { isoTime, keyOf } from '@tocsin/runtime';
import { createOrdering, dropIfFuture } from '../ordering';
import { findTime, type SignalKind } from './kind';

/** Keeps the decimal places that the sender used: 900.00 less 150 is 750.00. */
function subtract(amount: string, less: string): string {
  const places = Math.max(...[amount, less].map((text) => text.split('.')[1]?.length ?? 0));
  return new Exact(amount).minus(less).toFixed(places);
}

export function balances(): SignalKind<AcceptedBalance> {
  const orderOf = createOrdering();
  return {
    name: 'balance',
    routingKeys: 'balance.<anything>',
    endpoint: api.sendBalances,
    topic: topics.balancesAccepted,
    accept(item, origin) {
      const balance = check(balanceSignal, item);
      if (!balance.ok) return balance;
      const {
        id,
        tenant_id,
        environment_id,
        wallet_id,
        credit_balance,
        ongoing_balance,
        pending_charges,
        as_of,
      } = balance.value;
      const at = findTime('as_of', as_of, origin);
      if (!at.ok) return at;
      return {
        ok: true,
        value: {
          id: id ?? undefined,
          tenant_id,
          environment_id: environment_id ?? DEFAULT_ENVIRONMENT,
          wallet_id,
          credit_balance: credit_balance ?? null,
          ongoing_balance:
            ongoing_balance ??
            (credit_balance && pending_charges ? subtract(credit_balance, pending_charges) : null),
          as_of: isoTime(at.value),
          order: orderOf(dropIfFuture(as_of, origin.now), origin.now),
        },
      };
    },
    identityOf: ({ id, environment_id }) => (id ? keyOf(id, environment_id) : undefined),
    timeOf: ({ as_of }) => Date.parse(as_of),
  };
}
