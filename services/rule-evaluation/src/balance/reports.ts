import { type Balance, BALANCE_SEVERITIES, type BalanceChange, type Finding } from '@tocsin/contracts';
import { isoTime } from '@tocsin/runtime';
import type { Insertable } from 'kysely';
import type { Tables } from '../tables';
import { type Text, worded } from '../wording';
import { type CheckState, identify, type Transition } from './decide';

export interface Place {
  tenant_id: string;
  environment_id: string;
  id: string;
}

/** One change of state, with all that the log, the webhook and the alert each need to say. */
export interface Report extends Transition {
  wallet: Place;
  balance: Balance;
  order: number;
  now: number;
}

export function changeOf({ check, wallet, balance, to, sequence, balance_type, now }: Report): BalanceChange {
  const isFeature = check.alert_type === 'feature_balance';
  const type = isFeature
    ? 'feature.balance.threshold.alert'
    : (`wallet.${check.watches}.${to === 'ok' ? 'recovered' : 'dropped'}` as const);
  return {
    type,
    event_type: type,
    timestamp: isoTime(now),
    sequence,
    alert_type: check.alert_type,
    alert_status: to,
    tenant_id: wallet.tenant_id,
    environment_id: wallet.environment_id,
    balance_type,
    ...(isFeature ? { feature: check.feature } : { threshold: check.threshold }),
    wallet: {
      id: wallet.id,
      credit_balance: balance.credit_balance,
      ongoing_balance: balance.ongoing_balance,
    },
  };
}

function infoOf({
  check,
  wallet,
  balance,
  amount,
  balance_type,
  now,
}: Report): Tables['alert_logs']['alert_info'] {
  const against =
    check.alert_type === 'feature_balance'
      ? {
          feature_id: check.feature.id,
          feature_name: check.feature.name,
          alert_settings: check.feature.alert_settings,
        }
      : { threshold: check.threshold };
  return {
    ...against,
    wallet_id: wallet.id,
    wallet_balance: amount,
    balance_type,
    timestamp: balance.as_of ?? isoTime(now),
  };
}

export function logEntryOf(report: Report): Insertable<Tables['alert_logs']> {
  const { check, wallet, to, sequence, now } = report;
  const isFeature = check.alert_type === 'feature_balance';
  return {
    tenant_id: wallet.tenant_id,
    environment_id: wallet.environment_id,
    entity_type: isFeature ? 'feature' : 'wallet',
    entity_id: isFeature ? check.feature.id : wallet.id,
    wallet_id: wallet.id,
    alert_type: check.alert_type,
    alert_status: to,
    sequence,
    alert_info: infoOf(report),
    created_at: new Date(now),
  };
}

function thresholdOf({ check, to }: Report): string {
  if (check.alert_type !== 'feature_balance') return check.threshold;
  const { upperbound, lowerbound } = check.feature.alert_settings;
  return to === 'in_alarm' ? lowerbound : upperbound;
}

function titleOf({ check, wallet, balance_type }: Report): Text {
  return check.alert_type === 'feature_balance'
    ? {
        key: 'tocsin.balance.feature.title',
        params: { feature_name: check.feature.name, wallet_id: wallet.id },
      }
    : { key: 'tocsin.balance.wallet.title', params: { balance_type, wallet_id: wallet.id } };
}

function messageOf({ check, wallet, to, amount, balance_type }: Report, threshold: string): Text {
  const { id: wallet_id, environment_id } = wallet;
  return {
    key: `tocsin.balance.${check.alert_type === 'feature_balance' ? 'feature' : 'wallet'}.message`,
    params: { balance_type, wallet_id, environment_id, amount, level: to, threshold },
  };
}

type Identity = Pick<
  Finding,
  | 'tenant_id'
  | 'kind'
  | 'key'
  | 'episode'
  | 'alert_type'
  | 'rule_id'
  | 'rule_name'
  | 'channels'
  | 'scope'
  | 'subject'
>;

/** What every finding about one wallet and one feature or threshold has in common. */
export function identifyAlert(
  { tenant_id, environment_id, id }: Place,
  { alert_type, feature_id }: Pick<CheckState, 'alert_type' | 'feature_id'>,
): Identity {
  return {
    ...{ tenant_id, kind: 'balance', alert_type, scope: 'wallet', subject: id },
    ...{ rule_id: null, rule_name: null, channels: [] },
    key: JSON.stringify([environment_id, id, alert_type, feature_id]),
    // Every return to ok resolves the alert, so an unresolved one is always of the present episode.
    episode: 0,
  };
}

/** A first `ok` has no alert to resolve, and so no finding. */
export function findingsOf(report: Report): Finding[] {
  const { check, wallet, from, to, amount, order, now, raised_again } = report;
  if (from === undefined && to === 'ok') return [];
  const threshold = thresholdOf(report);
  return [
    {
      ...identifyAlert(wallet, identify(check)),
      order,
      at: isoTime(now),
      level: to,
      severity: BALANCE_SEVERITIES[to],
      ...worded(titleOf(report), messageOf(report, threshold)),
      observed: amount,
      threshold,
      evidence: {
        environment_id: wallet.environment_id,
        ...infoOf(report),
        ...(raised_again && { raised_again }),
      },
    },
  ];
}
