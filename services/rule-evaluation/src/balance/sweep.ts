import { HOUR, MINUTE, topics, type WalletCursor } from '@tocsin/contracts';
import { type Context, isAnyOf, type Job, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import type { Tables } from '../tables';
import { endAllAlerts } from './endings';
import { evaluateWallets } from './evaluate';
import type { Instruments } from './instruments';

const WALLETS_PER_PAGE = 250;

export interface SweptPage {
  wallets: number;
  changes: number;
  /** The cursors that have more wallets after them. */
  rest: WalletCursor[];
}

/** Checks the next page of each cursor against the balances that those wallets already have. */
export async function sweepPage(
  unit: Unit<Tables>,
  cursors: readonly WalletCursor[],
  instruments: Instruments,
): Promise<SweptPage> {
  const keys: string[] = [];
  const rest: WalletCursor[] = [];
  for (const { after, ...environment } of cursors) {
    const page = await unit.trx
      .selectFrom('wallets')
      .select('key')
      .where((where) => where.and(environment))
      .$if(after !== undefined, (query) => query.where('key', '>', after ?? ''))
      .orderBy('key')
      .limit(WALLETS_PER_PAGE)
      .execute();
    keys.push(...page.map(({ key }) => key));
    if (page.length === WALLETS_PER_PAGE) rest.push({ ...environment, after: keys.at(-1) });
  }
  // All in one statement and in key order, as a batch of balances locks them.
  const rows = await unit.trx
    .selectFrom('wallets')
    .select('record')
    .where(isAnyOf('key', keys))
    .orderBy('key')
    .forUpdate()
    .execute();
  const visits = rows.flatMap(({ record }) => (record ? { wallet: record, readings: [] } : []));
  return { wallets: visits.length, changes: await evaluateWallets(unit, visits, instruments), rest };
}

/** Does a page now and queues the rest, so that a sweep of any size survives a crash and holds no lock for long. */
export async function continueSweep(
  unit: Unit<Tables>,
  cursors: readonly WalletCursor[],
  instruments: Instruments,
): Promise<void> {
  unit.publish(topics.walletsDue, (await sweepPage(unit, cursors, instruments)).rest);
}

/** Catches a wallet that was being made at the very moment that its features changed. */
export function walletSweepJob({ transact }: Context<Tables>, instruments: Instruments): Job {
  return {
    name: 'sweep wallets',
    everyMs: 5 * MINUTE,
    run: () => transact((unit) => continueSweep(unit, [{}], instruments)),
  };
}

/** Forgets the wallets that have no settings and have had no balance for as long as alerts are kept. */
export function expireWalletsJob({ transact, settings }: Context<Tables>): Job {
  const keepMs = settings.TOCSIN_ALERT_RETENTION;
  return {
    name: 'expire wallets',
    everyMs: Math.min(keepMs, HOUR),
    startsLater: true,
    run: (now) =>
      transact(async (unit) => {
        const { rows } = await sql<Pick<Tables['wallets'], 'record'>>`
          delete from wallets where key = any(array(
            select key from wallets where not is_configured and touched_at < ${new Date(now - keepMs)}
            limit ${WALLETS_PER_PAGE} for update skip locked))
          returning record`.execute(unit.trx);
        unit.publish(
          topics.findingsMade,
          rows.flatMap(({ record }) => (record ? endAllAlerts(record, 'wallet_expired', now) : [])),
        );
        return rows.length === WALLETS_PER_PAGE;
      }),
  };
}
