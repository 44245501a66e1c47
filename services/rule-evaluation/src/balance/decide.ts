import {
  type Balance,
  type BalanceAlertType,
  type BalanceType,
  balanceType,
  type Bounds,
  Exact,
  type Level,
  type WalletSettings,
} from '@tocsin/contracts';
import type { Decimal } from 'decimal.js';

export interface Watching {
  id: string;
  name: string;
  alert_settings: Bounds | null;
}

/** One thing that a wallet is compared with: a feature's bounds, or a threshold of its own. */
export type Check =
  | { alert_type: 'feature_balance'; feature: Watching & { alert_settings: Bounds } }
  | { alert_type: Exclude<BalanceAlertType, 'feature_balance'>; watches: BalanceType; threshold: string };

export interface CheckState {
  alert_type: BalanceAlertType;
  feature_id: string | null;
  alert_status: Level;
  sequence: number;
}

export interface Transition {
  check: Check;
  from: Level | undefined;
  to: Level;
  sequence: number;
  balance_type: BalanceType;
  amount: string;
}

/** The upper bound is tried first, so a balance equal to both is `ok`. */
export function levelWithin(amount: Decimal, { upperbound, lowerbound }: Bounds): Level {
  if (amount.gte(upperbound)) return 'ok';
  return amount.gt(lowerbound) ? 'warning' : 'in_alarm';
}

export function checksOf(
  { wallet_status, alert_enabled, thresholds }: WalletSettings,
  features: readonly Watching[],
): Check[] {
  if (wallet_status !== 'active' || !alert_enabled) return [];
  return [
    ...features.flatMap(({ id, name, alert_settings }): Check[] =>
      alert_settings ? [{ alert_type: 'feature_balance', feature: { id, name, alert_settings } }] : [],
    ),
    ...balanceType.options.flatMap((watches): Check[] => {
      const threshold = thresholds[watches];
      return threshold == null ? [] : [{ alert_type: `low_${watches}`, watches, threshold }];
    }),
  ];
}

/** The credit balance stands in for the ongoing one when that is all there is; never the other way round. */
function balanceTypeFor(check: Check, balance: Balance): BalanceType {
  return check.alert_type === 'low_credit_balance' || balance.ongoing_balance === null
    ? 'credit_balance'
    : 'ongoing_balance';
}

export function identify(check: Check): Pick<CheckState, 'alert_type' | 'feature_id'> {
  return {
    alert_type: check.alert_type,
    feature_id: check.alert_type === 'feature_balance' ? check.feature.id : null,
  };
}

export function nameCheck({
  alert_type,
  feature_id,
}: {
  alert_type: string;
  feature_id: string | null;
}): string {
  return `${alert_type} ${feature_id}`;
}

/**
 * The one decision for balances: which states this balance changes, and all states afterwards. `repeats` are those
 * of the `dismissed` checks that are still low.
 */
export function decide(
  balance: Balance,
  checks: readonly Check[],
  before: readonly CheckState[],
  dismissed: readonly string[] = [],
): { states: readonly CheckState[]; transitions: Transition[]; repeats: Transition[] } {
  const states = new Map(before.map((state) => [nameCheck(state), state]));
  const transitions: Transition[] = [];
  const repeats: Transition[] = [];
  for (const check of checks) {
    const balance_type = balanceTypeFor(check, balance);
    const amount = balance[balance_type];
    if (amount === null) continue;

    const isFeature = check.alert_type === 'feature_balance';
    const identity = identify(check);
    const previous = states.get(nameCheck(identity));
    const exact = new Exact(amount);
    const to = isFeature
      ? levelWithin(exact, check.feature.alert_settings)
      : exact.lte(check.threshold)
        ? 'in_alarm'
        : 'ok';
    if (to !== 'ok' && to === previous?.alert_status && dismissed.includes(nameCheck(identity)))
      repeats.push({ check, from: to, to, sequence: previous.sequence, balance_type, amount });
    // A feature's first state is news even when it is ok, but a wallet that never dropped has not recovered.
    if (to === (previous?.alert_status ?? (isFeature ? undefined : 'ok'))) continue;

    const sequence = (previous?.sequence ?? 0) + 1;
    states.set(nameCheck(identity), { ...identity, alert_status: to, sequence });
    transitions.push({ check, from: previous?.alert_status, to, sequence, balance_type, amount });
  }
  return { states: transitions.length === 0 ? before : [...states.values()], transitions, repeats };
}
