import { BALANCE_SEVERITIES, type Finding } from '@tocsin/contracts';
import { isoTime } from '@tocsin/runtime';
import { type CheckState, checksOf, identify, measure, nameCheck, type Watching } from './decide';
import { identifyAlert } from './reports';
import { nextOrder, settingsOf, type WalletRecord } from './wallets';

// Alerts that end with no change of state, because nothing watches their wallet any more.

const hasOpenAlert = ({ alert_status, is_ended }: CheckState): boolean => alert_status !== 'ok' && !is_ended;

/** Why the alert of this state is over, if it is. */
function findOutcome(
  wallet: WalletRecord,
  features: readonly Watching[],
  state: CheckState,
): string | undefined {
  const { wallet_status, alert_enabled, thresholds } = settingsOf(wallet);
  const feature = features.filter(({ id }) => id === state.feature_id);
  if (state.feature_id !== null && feature.length === 0) return 'feature_deleted';
  if (wallet_status === 'closed') return 'wallet_closed';
  if (!alert_enabled) return 'alerts_disabled';
  const check = checksOf({ wallet_status: 'active', alert_enabled, thresholds }, feature).find(
    (one) => nameCheck(identify(one)) === nameCheck(state),
  );
  if (!check) return state.feature_id === null ? 'threshold_removed' : 'bounds_removed';
  return wallet_status === 'frozen' && measure(check, wallet.balance)?.to === 'ok'
    ? 'wallet_frozen'
    : undefined;
}

function toEnding(wallet: WalletRecord, state: CheckState, outcome: string, now: number): Finding {
  return {
    ...identifyAlert(wallet, state),
    ...{
      order: nextOrder(wallet, now),
      at: isoTime(now),
      level: 'ok',
      severity: BALANCE_SEVERITIES.ok,
      outcome,
    },
    ...{ title: '', message: '', observed: null, threshold: '', evidence: {} },
  };
}

/** For a wallet that is being removed. */
export function endAllAlerts(
  wallet: WalletRecord,
  outcome: 'wallet_deleted' | 'wallet_expired',
  now: number,
): Finding[] {
  return wallet.states.filter(hasOpenAlert).map((state) => toEnding(wallet, state, outcome, now));
}

/** The states stay, so that their `sequence` goes on if they are watched again. Those of deleted features go. */
export function endUnwatched(
  wallet: WalletRecord,
  features: readonly Watching[],
  now: number,
): { wallet: WalletRecord; endings: Finding[] } {
  const ids = new Set(features.map(({ id }) => id));
  const endings: Finding[] = [];
  const states = wallet.states.flatMap((state) => {
    const outcome = hasOpenAlert(state) && findOutcome(wallet, features, state);
    if (outcome) endings.push(toEnding(wallet, state, outcome, now));
    if (state.feature_id !== null && !ids.has(state.feature_id)) return [];
    return outcome ? { ...state, is_ended: true } : state;
  });
  const isSame = endings.length === 0 && states.length === wallet.states.length;
  return { wallet: isSame ? wallet : { ...wallet, states, finding_order: nextOrder(wallet, now) }, endings };
}
