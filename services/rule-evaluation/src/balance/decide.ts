import {
  type Balance,
  type BalanceAlertType,
  type BalanceType,
  balanceType,
  type Bounds,
  type Level,
  type WalletSettings,
} from '@tocsin/contracts';
import { digestOf } from '@tocsin/runtime';
import { classify, compareValues, type Condition } from '../engine/condition';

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
  /** What its alert shows, while the state is low. */
  shown?: string;
  /** Its alert has been resolved for another reason than a change of state. */
  is_ended?: boolean;
}

export interface Transition {
  check: Check;
  from: Level | undefined;
  to: Level;
  sequence: number;
  balance_type: BalanceType;
  amount: string;
  /** The state is as low as before, but its alert was resolved. */
  raised_again?: boolean;
}

/** The upper bound comes first, so a balance equal to both is `ok`. */
function toCondition(check: Check): Condition {
  if (check.alert_type !== 'feature_balance')
    return { alarm: { operator: '<=', threshold: check.threshold } };
  const { upperbound, lowerbound } = check.feature.alert_settings;
  return {
    alarm: { operator: compareValues(lowerbound, upperbound) === 0 ? '<' : '<=', threshold: lowerbound },
    warning: { operator: '<', threshold: upperbound },
  };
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

/** Undefined if the balance lacks the amount that the check is about. */
export function measure(
  check: Check,
  balance: Balance,
): Pick<Transition, 'to' | 'balance_type' | 'amount'> | undefined {
  const balance_type = balanceTypeFor(check, balance);
  const amount = balance[balance_type];
  return amount === null
    ? undefined
    : { to: classify(toCondition(check), amount, 'ok'), balance_type, amount };
}

interface Decision {
  states: readonly CheckState[];
  transitions: Transition[];
  /** For states that stay low: their alerts get the present figures, or are raised again. */
  repeats: Transition[];
}

/**
 * The one decision for balances. `dismissed` names the checks whose alerts a person has resolved. Only a balance that
 * `isNew` raises those again.
 */
export function decide(
  balance: Balance,
  checks: readonly Check[],
  before: readonly CheckState[],
  { isNew = true, dismissed = [] }: { isNew?: boolean; dismissed?: readonly string[] } = {},
): Decision {
  const states = new Map(before.map((state) => [nameCheck(state), state]));
  const transitions: Transition[] = [];
  const repeats: Transition[] = [];
  for (const check of checks) {
    const measured = measure(check, balance);
    if (!measured) continue;
    const { to, amount } = measured;
    const identity = identify(check);
    const name = nameCheck(identity);
    const previous = states.get(name);
    const from = previous?.alert_status;
    const shown = to === 'ok' ? undefined : digestOf(amount, JSON.stringify(check));

    // A feature's first state is news even when it is ok, but a wallet that never dropped has not recovered.
    if (to !== (from ?? (check.alert_type === 'feature_balance' ? undefined : 'ok'))) {
      const sequence = (previous?.sequence ?? 0) + 1;
      states.set(name, { ...identity, alert_status: to, sequence, shown });
      transitions.push({ check, from, sequence, ...measured });
    } else if (previous && to !== 'ok') {
      const { sequence, is_ended } = previous;
      const isDismissed = dismissed.includes(name);
      const raised_again = is_ended === true || (isDismissed && isNew);
      // Where it is not known what the alert shows, it may also have been resolved, so that waits for a balance too.
      const isOutdated =
        previous.shown !== shown && (isNew || (previous.shown !== undefined && !isDismissed));
      if (!raised_again && !isOutdated) continue;
      states.set(name, { ...identity, alert_status: to, sequence, shown });
      repeats.push({ check, from, sequence, ...measured, raised_again });
    }
  }
  return {
    states: transitions.length + repeats.length === 0 ? before : [...states.values()],
    transitions,
    repeats,
  };
}
