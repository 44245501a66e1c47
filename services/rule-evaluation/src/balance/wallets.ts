import { type Balance, DEFAULT_WALLET_SETTINGS, type WalletSettings } from '@tocsin/contracts';
import { digestOf, insertRows, lockKeys, type Unit } from '@tocsin/runtime';
import type { Tables } from '../tables';
import type { CheckState } from './decide';
import type { Place } from './reports';

export interface WalletRecord extends Place {
  /** Null until someone sets them. */
  settings: WalletSettings | null;
  balance: Balance;
  /** The order of that balance: an older one is ignored. */
  balance_order: number;
  /** The order of its latest finding. */
  finding_order: number;
  states: readonly CheckState[];
  /** The checks whose alerts a person has resolved, until they are next reported. */
  dismissed?: string[];
  created_at: number;
  updated_at: number;
}

export function walletKey({ tenant_id, environment_id, id }: Place): string {
  return digestOf(tenant_id, environment_id, id);
}

export function settingsOf({ settings }: WalletRecord): WalletSettings {
  return settings ?? DEFAULT_WALLET_SETTINGS;
}

/** Following the clock keeps it rising even if the wallet is forgotten and comes back. */
export function nextOrder({ finding_order }: WalletRecord, now: number): number {
  return Math.max(finding_order + 1, now * 1000);
}

function newWallet({ tenant_id, environment_id, id }: Place, now: number): WalletRecord {
  return {
    ...{ tenant_id, environment_id, id },
    settings: null,
    balance: { credit_balance: null, ongoing_balance: null, as_of: null },
    balance_order: -1,
    finding_order: 0,
    states: [],
    created_at: now,
    updated_at: now,
  };
}

/** Locks the wallets, by key. One that is not known yet is made, and must be saved before the commit. */
export async function lockWallets(
  { trx, now }: Unit<Tables>,
  places: ReadonlyMap<string, Place>,
): Promise<Map<string, WalletRecord>> {
  const rows = await lockKeys(trx, 'wallets', places.keys(), now);
  return new Map(
    [...places].map(([key, place]) => {
      const { id, record } = rows.get(key) ?? {};
      return [
        key,
        id && record ? record : { ...newWallet(place, now), finding_order: record?.finding_order ?? 0 },
      ];
    }),
  );
}

/** The row keeps the order of its findings, for a wallet that is made again at once. No query by id or tenant sees it. */
export async function removeWallet({ trx, now }: Unit<Tables>, wallet: WalletRecord): Promise<void> {
  const record = { ...newWallet(wallet, now), finding_order: nextOrder(wallet, now) };
  const row = { key: walletKey(wallet), touched_at: new Date(now), is_configured: false, record };
  await insertRows(trx, 'wallets', [{ ...row, tenant_id: null, environment_id: null, id: null }], {
    replaceOn: ['key'],
  });
}

export function saveWallets({ trx, now }: Unit<Tables>, wallets: readonly WalletRecord[]): Promise<void> {
  const rows = wallets.map((record) => ({
    key: walletKey(record),
    touched_at: new Date(now),
    tenant_id: record.tenant_id,
    environment_id: record.environment_id,
    id: record.id,
    is_configured: record.settings !== null,
    record,
  }));
  return insertRows(trx, 'wallets', rows, { replaceOn: ['key'] });
}
