import {
  type AcceptedBalance,
  type Backtest,
  type Balance,
  DAY,
  DEFAULT_ENVIRONMENT,
  DEFAULT_WALLET_SETTINGS,
  internalApi,
  topics,
  type WalletSettings,
} from '@tocsin/contracts';
import { type Context, groupBy, Problem } from '@tocsin/runtime';
import { sql } from 'kysely';
import type { Backtester } from '../backtest/backtester';
import type { Range } from '../backtest/range';
import { sample } from '../backtest/recording';
import { noteCut, noteRetention, sampleJournal } from '../backtest/stored';
import { type Asked, Trial, type Tried } from '../backtest/trial';
import type { Tables } from '../tables';
import { type CheckState, checksOf, decide } from './decide';
import type { WalletRecord } from './wallets';

type Rule = Tried<'balance'>;

const MAX_WALLETS = 100_000;

interface BalanceSample extends Balance {
  wallet_id: string;
  /** Its time in microseconds. */
  order: number;
}

function environmentOf(rule: Rule): string {
  return rule.environment_id ?? DEFAULT_ENVIRONMENT;
}

function balanceSamples(rule: Rule, balances: readonly AcceptedBalance[]): BalanceSample[] {
  return balances.filter(
    ({ environment_id, wallet_id }) =>
      environment_id === environmentOf(rule) && (rule.wallet_id ?? wallet_id) === wallet_id,
  );
}

const timeOf = ({ order }: BalanceSample): number => Math.floor(order / 1000);

/** Each balance arrives at its `as_of`. The last one before the range is judged as the bounds are saved. */
async function replayBalances(
  trial: Trial<Rule>,
  samples: readonly BalanceSample[],
  settings: ReadonlyMap<string, WalletSettings> = new Map(),
): Promise<Backtest> {
  const { range, variants, series } = trial;
  const known = samples.filter((one) => timeOf(one) <= range.to);
  if (known.length === 0)
    trial.note('no_data', `No such wallet has a balance in the environment "${environmentOf(trial.rule)}".`);

  for (const [wallet, all] of groupBy(known, ({ wallet_id }) => wallet_id)) {
    // The wallet's own thresholds are not what is being tried.
    const watched = { ...(settings.get(wallet) ?? DEFAULT_WALLET_SETTINGS), thresholds: {} };
    const runs = variants.map(({ rule: { name, alert_settings }, ledger }) => ({
      ledger,
      checks: checksOf(watched, [{ id: name, name, alert_settings }]),
      states: [] as readonly CheckState[],
    }));
    if (runs[0]?.checks.length === 0) continue;

    all.sort((a, b) => a.order - b.order);
    const balances = all.slice(
      Math.max(
        0,
        all.findLastIndex((one) => timeOf(one) < range.from),
      ),
    );
    for (const [position, balance] of balances.entries()) {
      const now = Math.max(timeOf(balance), range.from);
      for (const run of runs) {
        const { states, transitions } = decide(balance, run.checks, run.states);
        run.states = states;
        for (const { to: level, amount } of transitions) {
          run.ledger.find(wallet, wallet, now, level, amount);
          if (level === 'ok') run.ledger.clear(wallet, now);
          else run.ledger.hold(wallet, wallet, now, amount);
        }
      }
      const next = balances[position + 1];
      series.add(
        Number(balance.ongoing_balance ?? balance.credit_balance),
        now,
        next ? timeOf(next) : Infinity,
      );
      await trial.pace();
    }
  }
  return trial.report();
}

/** The settings of the wallets, and the balances of those that have had none since before `from`. */
async function readWallets(
  { db }: Context<Tables>,
  rule: Rule,
  from: number,
): Promise<{ idle: BalanceSample[]; configured: Map<string, WalletSettings> }> {
  const rows = await db
    .selectFrom('wallets')
    .select(sql<WalletRecord>`record`.as('record'))
    .where((where) =>
      where.and({
        tenant_id: rule.tenant_id,
        environment_id: environmentOf(rule),
        id: rule.wallet_id ?? undefined,
      }),
    )
    .limit(MAX_WALLETS + 1)
    .execute();
  if (rows.length > MAX_WALLETS)
    throw new Problem(422, 'there are too many wallets; name one with wallet_id');
  const wallets = rows.map(({ record }) => record);
  return {
    idle: wallets
      .filter(({ balance, balance_order }) => balance.as_of !== null && balance_order < from * 1000)
      .map(({ id, balance, balance_order }) => ({ ...balance, wallet_id: id, order: balance_order })),
    configured: new Map(wallets.flatMap(({ id, settings }) => (settings ? [[id, settings]] : []))),
  };
}

async function onStored(
  context: Context<Tables>,
  asked: Asked<Rule>,
  { from, to }: Range,
): Promise<Backtest> {
  const { rule } = asked;
  // A balance stands until the next, so the one at the start of the range may be of any age.
  const tail = await context.peers.call(internalApi.listJournalTail, {
    kind: 'balance',
    tenant_id: rule.tenant_id,
    most_signals: 300_000,
    from: 0,
    to: to + 1,
  });
  const start = Math.max(from, tail.complete_from ?? from);
  if (start > to) throw new Problem(422, 'the end of the range has more balances than a backtest reads');

  const trial = new Trial(asked, { from: start, to });
  if (start > from) noteCut(trial, 'balances');
  noteRetention(context, trial, start, 'Balances', 'TOCSIN_SIGNAL_RETENTION');
  const { idle, configured } = await readWallets(context, rule, start);
  const journalled = await sampleJournal(context, trial, topics.balancesAccepted, tail.entries, (signals) =>
    balanceSamples(rule, signals),
  );
  return replayBalances(trial, journalled.concat(idle), configured);
}

export const balanceBacktester: Backtester<Rule> = {
  usualMs: 7 * DAY,
  onStored,
  async onRecording(rule, recording) {
    const { samples, extent } = await sample(
      recording.balances(),
      ({ as_of }) => Date.parse(as_of),
      (page) => balanceSamples(rule, page),
    );
    return { extent, replay: (asked, range) => replayBalances(new Trial(asked, range), samples) };
  },
};
