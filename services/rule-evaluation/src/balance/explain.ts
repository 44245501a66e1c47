import { type AcceptedBalance, type Branch, type Level, type SignalQuestion } from '@tocsin/contracts';
import { endsIn, quoted, sentences } from '@tocsin/runtime';
import { type Selectable, sql } from 'kysely';
import type { Probe } from '../explain/probe';
import { RULES_SHOWN } from '../explain/rules-then';
import { step } from '../explain/wording';
import type { Tables } from '../tables';
import { type Check, checksOf, measure, type Transition } from './decide';
import { changeOf, findingsOf, type Report } from './reports';
import { settingsOf, walletKey, type WalletRecord } from './wallets';

type Logged = Selectable<Tables['alert_logs']>;

const nameOf = (check: Check): string =>
  check.alert_type === 'feature_balance'
    ? `feature ${quoted(check.feature.name)}`
    : `the wallet's own threshold`;

const identityOf = (check: Check): string =>
  check.alert_type === 'feature_balance' ? `feature ${check.feature.id}` : check.alert_type;

function comparisonOf({ check, to, amount, balance_type }: Transition): string {
  const balance = `the ${balance_type.replace('_', ' ')} of ${amount}`;
  if (check.alert_type !== 'feature_balance')
    return `${balance} is ${to === 'ok' ? 'above' : 'at or below'} ${check.threshold}`;
  const { lowerbound, upperbound } = check.feature.alert_settings;
  const places: Record<Level, string> = {
    ok: `at or above the upper bound of ${upperbound}`,
    warning: `below the upper bound of ${upperbound}`,
    in_alarm: `at or below the lower bound of ${lowerbound}`,
  };
  return `${balance} is ${places[to]}`;
}

/** The alert log has the bounds as they were. */
function transitionIn({ alert_type, alert_status: to, sequence, alert_info: info }: Logged): Transition {
  const { feature_id: id = '', feature_name: name = '', alert_settings, threshold = '', balance_type } = info;
  const check: Check =
    alert_type === 'feature_balance'
      ? {
          alert_type,
          feature: { id, name, alert_settings: alert_settings ?? { lowerbound: '', upperbound: '' } },
        }
      : { alert_type, watches: balance_type, threshold };
  return {
    check,
    from: sequence > 1 ? 'warning' : undefined,
    to,
    sequence,
    balance_type,
    amount: info.wallet_balance,
  };
}

function changed(report: Report, now: number): Branch {
  const { check, to, now: at } = report;
  const reason = `For ${nameOf(check)}, the state became ${to}: ${comparisonOf(report)}.`;
  const story = endsIn('not_told', step(at, to === 'ok' ? 'not_crossed' : 'crossed', reason));
  const [finding] = findingsOf(report);
  const branch = { ...story, change: changeOf(report) };
  if (!finding) return branch;
  if (to === 'ok') return { ...branch, lead: { finding, expects: 'end', from: at, until: now } };
  const otherwise = step(
    now,
    'behind',
    'Its alert is not stored yet: that is on its way to the enrichment service.',
    { inferred: true },
  );
  return {
    ...branch,
    ending: { status: 'waiting', why: otherwise.reason },
    lead: { finding, expects: 'alert', from: at, until: now, otherwise },
  };
}

function unchanged(report: Report, isOvertaken: boolean): Branch {
  const { check, to, now: at } = report;
  const reason = sentences(
    `For ${nameOf(check)}, it changed no state, and only a change is told. By the present settings ${comparisonOf(report)}, which is ${to}.`,
    isOvertaken && 'The wallet has a newer balance; if that came first, this one was ignored.',
  );
  const story = endsIn('not_told', step(at, 'unchanged', reason, { inferred: true }));
  const [finding] = to === 'ok' ? [] : findingsOf(report);
  return { ...story, lead: finding && { finding, expects: 'open', from: at, until: at } };
}

function unwatched(
  wallet: WalletRecord | null | undefined,
  { environment_id }: AcceptedBalance,
  at: number,
): Branch {
  const settings = wallet && settingsOf(wallet);
  const hindrance =
    settings &&
    (settings.wallet_status !== 'active'
      ? `is ${settings.wallet_status}`
      : !settings.alert_enabled && 'has its alerts disabled');
  return endsIn(
    'not_told',
    hindrance
      ? step(at, 'disabled', `It changed no state. The wallet ${hindrance}, and so is not evaluated.`, {
          inferred: true,
        })
      : step(
          at,
          'no_rule',
          `It changed no state. No feature in environment ${quoted(environment_id)} has bounds, and the wallet has no threshold for this balance.`,
          { inferred: true },
        ),
  );
}

export async function judgeBalance(
  { db, now }: Probe,
  { taken_at: at }: SignalQuestion,
  signal: AcceptedBalance,
): Promise<Branch[]> {
  const { tenant_id, environment_id, wallet_id, as_of, order } = signal;
  const place = { tenant_id, environment_id, id: wallet_id };
  const [row, features, logs] = await Promise.all([
    db.selectFrom('wallets').select('record').where('key', '=', walletKey(place)).executeTakeFirst(),
    db
      .selectFrom('features')
      .selectAll()
      .where((where) => where.and({ tenant_id, environment_id }))
      .where('created_at', '<=', new Date(at))
      .orderBy('id')
      .execute(),
    // A balance is judged in the transaction that takes it in.
    db
      .selectFrom('alert_logs')
      .selectAll()
      .where((where) => where.and({ tenant_id, environment_id, wallet_id, created_at: new Date(at) }))
      .where(sql`alert_info ->> 'timestamp'`, '=', as_of)
      .orderBy('id')
      .execute(),
  ]);
  const reportOf = (transition: Transition): Report => ({
    ...transition,
    wallet: place,
    balance: signal,
    order,
    now: at,
  });
  const made = logs.map(transitionIn).filter(({ amount, balance_type }) => amount === signal[balance_type]);

  const wallet = row?.record;
  const isOvertaken = wallet != null && wallet.balance_order > order;
  if (made.length === 0 && isOvertaken && wallet.updated_at < at) {
    return [
      endsIn(
        'not_told',
        step(at, 'too_late', `It was ignored: the wallet already had a newer balance.`, { inferred: true }),
      ),
    ];
  }
  const others = (wallet ? checksOf(settingsOf(wallet), features) : []).filter(
    (check) => !made.some((one) => identityOf(one.check) === identityOf(check)),
  );
  const levels = others.flatMap((check): Transition[] => {
    const measured = measure(check, signal);
    return measured ? [{ check, from: undefined, sequence: 0, ...measured }] : [];
  });
  const branches = [
    ...made.map((one) => changed(reportOf(one), now)),
    ...levels.map((one) => unchanged(reportOf(one), isOvertaken)),
  ];
  if (branches.length === 0) return [unwatched(wallet, signal, at)];
  if (branches.length <= RULES_SHOWN) return branches;
  const rest = step(
    now,
    'omitted',
    `Left out here: ${branches.length - RULES_SHOWN} more of the wallet's features.`,
  );
  return [
    ...branches.slice(0, RULES_SHOWN),
    endsIn(made.length > RULES_SHOWN ? 'unknown' : 'not_told', rest),
  ];
}
