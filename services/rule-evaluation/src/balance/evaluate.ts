import { type AcceptedBalance, type Balance, type Finding, topics } from '@tocsin/contracts';
import { groupBy, indexBy, insertRows, isOrderVoid, keyOf, rowsOf, type Unit } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import type { Tables } from '../tables';
import { checksOf, decide, identify, nameCheck, type Watching } from './decide';
import { endUnwatched } from './endings';
import type { Instruments } from './instruments';
import { changeOf, findingsOf, logEntryOf, type Place, type Report } from './reports';
import { lockWallets, nextOrder, saveWallets, settingsOf, walletKey, type WalletRecord } from './wallets';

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
): { wallet: WalletRecord; changes: Report[]; repeats: Report[]; endings: Finding[] } {
  let wallet = before;
  const changes: Report[] = [];
  const repeats = new Map<string, Report>();
  const checks = checksOf(settingsOf(wallet), features);

  function judge(isNew: boolean): void {
    const { balance, dismissed } = wallet;
    const decision = decide(balance, checks, wallet.states, { isNew, dismissed });
    if (decision.states === wallet.states) return;
    const order = nextOrder(wallet, now);
    const told = new Set<string>();
    for (const transition of [...decision.transitions, ...decision.repeats]) {
      const name = nameCheck(identify(transition.check));
      const report = { ...transition, wallet, balance, order, now };
      const earlier = repeats.get(name);
      told.add(name);
      // Of many balances at one level, the alert needs only the last.
      if (report.from === report.to)
        repeats.set(name, { ...report, raised_again: earlier?.raised_again === true || report.raised_again });
      else {
        changes.push(report);
        if (!earlier?.raised_again) repeats.delete(name);
      }
    }
    wallet = {
      ...wallet,
      states: decision.states,
      finding_order: order,
      dismissed: dismissed?.filter((name) => !told.has(name)),
    };
  }

  if (readings.length === 0) judge(false);
  for (const { balance, order } of readings) {
    if (order < wallet.balance_order && !isOrderVoid(wallet.balance_order, order, now)) continue;
    wallet = { ...wallet, balance, balance_order: order, updated_at: now };
    judge(true);
  }
  return { ...endUnwatched(wallet, features, now), changes, repeats: [...repeats.values()] };
}

/**
 * Features are read only now that the wallets are locked, so a change of settings and a balance cannot
 * each miss the other. Returns the number of changes of state.
 */
export async function evaluateWallets(
  unit: Unit<Tables>,
  visits: readonly Visit[],
  instruments: Instruments,
): Promise<number> {
  if (visits.length === 0) return 0;
  const started = performance.now();
  const features = await loadFeatures(
    unit.trx,
    visits.map(({ wallet }) => wallet),
  );
  const results = visits.map((visit) =>
    advance(visit, features.get(environmentKey(visit.wallet)) ?? [], unit.now),
  );
  const changes = results.flatMap((result) => result.changes);
  const repeats = results.flatMap((result) => result.repeats);
  const endings = results.flatMap((result) => result.endings);

  await saveWallets(
    unit,
    results.map(({ wallet }) => wallet).filter((wallet, index) => wallet !== visits[index]?.wallet),
  );
  await insertRows(unit.trx, 'alert_logs', changes.map(logEntryOf));
  unit.publish(topics.balancesChanged, changes.map(changeOf));
  const reports = [...changes, ...repeats].sort((a, b) => a.order - b.order);
  unit.publish(topics.findingsMade, [...reports.flatMap(findingsOf), ...endings]);
  instruments.noteEvaluation(unit, {
    wallets: visits.length,
    changes,
    endings,
    seconds: (performance.now() - started) / 1000,
  });
  return changes.length;
}

export async function evaluateBalances(
  unit: Unit<Tables>,
  balances: readonly AcceptedBalance[],
  instruments: Instruments,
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
    instruments,
  );
}
