import { type AcceptedBalance, type Balance, topics } from '@tocsin/contracts';
import { groupBy, indexBy, insertRows, isOrderVoid, keyOf, rowsOf, type Unit } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import type { Tables } from '../tables';
import { checksOf, decide, identify, nameCheck, type Watching } from './decide';
import { changeOf, findingsOf, logEntryOf, type Place, type Report } from './reports';
import { lockWallets, saveWallets, settingsOf, walletKey, type WalletRecord } from './wallets';

export interface Reading {
  balance: Balance;
  order: number;
}

/** A locked wallet, with its new balances in order of arrival. Without any, the one that it has is checked again. */
export interface Visit {
  wallet: WalletRecord;
  readings: readonly Reading[];
}

const environmentKey = ({ tenant_id, environment_id }: Omit<Place, 'id'>): string =>
  keyOf(tenant_id, environment_id);

async function loadFeatures(
  trx: Kysely<Tables>,
  wallets: readonly Place[],
): Promise<Map<string, Watching[]>> {
  const asked = [...indexBy(wallets, environmentKey).values()].map(({ tenant_id, environment_id }) => ({
    tenant_id,
    environment_id,
  }));
  const { rows } = await sql<Watching & Place>`
    select tenant_id, environment_id, feature.id, feature.name, feature.alert_settings
    from ${rowsOf('features', asked)} as asked join features as feature using (tenant_id, environment_id)
    order by feature.id`.execute(trx);
  return groupBy(rows, environmentKey);
}

/** Takes one wallet through its readings. The same wallet comes back when nothing about it has changed. */
function advance(
  { wallet: before, readings }: Visit,
  features: readonly Watching[],
  now: number,
): { wallet: WalletRecord; reports: Report[] } {
  let wallet = before;
  const reports: Report[] = [];
  const ids = new Set(features.map(({ id }) => id));
  const remembered = wallet.states.filter(({ feature_id }) => feature_id === null || ids.has(feature_id));
  if (remembered.length < wallet.states.length) wallet = { ...wallet, states: remembered };

  const checks = checksOf(settingsOf(wallet), features);
  function judge(dismissed?: string[]): void {
    const { states, transitions, repeats } = decide(wallet.balance, checks, wallet.states, dismissed);
    const told = [...transitions, ...repeats];
    if (told.length === 0) return;
    // Following the clock keeps the order rising even if the wallet is forgotten and comes back.
    const order = Math.max(wallet.finding_order + 1, now * 1000);
    const untold = wallet.dismissed?.filter(
      (name) => !told.some(({ check }) => nameCheck(identify(check)) === name),
    );
    wallet = { ...wallet, states, finding_order: order, dismissed: untold };
    for (const transition of told)
      reports.push({ ...transition, wallet, balance: wallet.balance, order, now });
  }

  if (readings.length === 0) judge();
  for (const { balance, order } of readings) {
    if (order < wallet.balance_order && !isOrderVoid(wallet.balance_order, order, now)) continue;
    wallet = { ...wallet, balance, balance_order: order, updated_at: now };
    judge(wallet.dismissed);
  }
  return { wallet, reports };
}

/**
 * Features are read only now that the wallets are locked, so a change of settings and a balance cannot
 * each miss the other. Returns the number of changes of state.
 */
export async function evaluateWallets(unit: Unit<Tables>, visits: readonly Visit[]): Promise<number> {
  if (visits.length === 0) return 0;
  const features = await loadFeatures(
    unit.trx,
    visits.map(({ wallet }) => wallet),
  );
  const results = visits.map((visit) =>
    advance(visit, features.get(environmentKey(visit.wallet)) ?? [], unit.now),
  );
  const reports = results.flatMap((result) => result.reports);
  const changes = reports.filter(({ from, to }) => from !== to);

  await saveWallets(
    unit,
    results.map(({ wallet }) => wallet).filter((wallet, index) => wallet !== visits[index]?.wallet),
  );
  await insertRows(unit.trx, 'alert_logs', changes.map(logEntryOf));
  unit.publish(topics.balancesChanged, changes.map(changeOf));
  unit.publish(topics.findingsMade, reports.flatMap(findingsOf));
  return changes.length;
}

export async function evaluateBalances(
  unit: Unit<Tables>,
  balances: readonly AcceptedBalance[],
): Promise<void> {
  const arrivals = balances.map(
    ({ tenant_id, environment_id, wallet_id: id, credit_balance, ongoing_balance, as_of, order }) => {
      const place = { tenant_id, environment_id, id };
      return { key: walletKey(place), place, balance: { credit_balance, ongoing_balance, as_of }, order };
    },
  );
  const byWallet = groupBy(arrivals, ({ key }) => key);
  const wallets = await lockWallets(unit, new Map(arrivals.map(({ key, place }) => [key, place])));
  await evaluateWallets(
    unit,
    [...wallets].map(([key, wallet]) => ({ wallet, readings: byWallet.get(key) ?? [] })),
  );
}
