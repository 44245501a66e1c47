import {
  api,
  check,
  DEFAULT_ENVIRONMENT,
  subjectId,
  topics,
  type FeatureStates,
  type Wallet,
  type WalletCursor,
} from '@tocsin/contracts';
import {
  answer,
  audit,
  checkIfMatch,
  contains,
  type Context,
  found,
  type Handler,
  invalid,
  isoTime,
  ownedBy,
  readPage,
  requireTenant,
} from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import type { Tables } from '../tables';
import { type Addressed, addressedBy, environmentOf, theOnly } from './addressing';
import { endAllAlerts } from './endings';
import { evaluateWallets } from './evaluate';
import type { Instruments } from './instruments';
import type { Place } from './reports';
import { sweepPage } from './sweep';
import { lockWallets, removeWallet, saveWallets, settingsOf, walletKey, type WalletRecord } from './wallets';

/** What the audit log keeps of a wallet: its settings, without its balance. */
function configurationOf(wallet: WalletRecord): Place & ReturnType<typeof settingsOf> {
  const { id, tenant_id, environment_id } = wallet;
  return { id, tenant_id, environment_id, ...settingsOf(wallet) };
}

function shown(wallet: WalletRecord): Wallet {
  const times = { created_at: isoTime(wallet.created_at), updated_at: isoTime(wallet.updated_at) };
  const states = wallet.states.map(({ shown, is_ended, ...state }) => state);
  return { ...configurationOf(wallet), ...wallet.balance, states, ...times };
}

async function findWallet(db: Kysely<Tables>, call: Addressed): Promise<WalletRecord | undefined> {
  const rows = await db
    .selectFrom('wallets')
    .select(['tenant_id', 'record'])
    .where(addressedBy(call))
    .execute();
  return theOnly(rows)?.record ?? undefined;
}

function placeOfNew(call: Addressed): Place {
  const id = check(subjectId, call.id);
  if (!id.ok) throw invalid({ field: 'id', cause: id.reason });
  return {
    tenant_id: requireTenant(call.tenant),
    environment_id: environmentOf(call) ?? DEFAULT_ENVIRONMENT,
    id: id.value,
  };
}

export function walletEndpoints({ db, transact }: Context<Tables>, instruments: Instruments): Handler[] {
  return [
    answer(api.listWallets, async ({ tenant, query }) => {
      const { environment_id, search, feature_id, alert_status } = query;
      const state = JSON.stringify([{ feature_id, alert_status }]);
      const matching = db
        .selectFrom('wallets')
        .select('record')
        .where(ownedBy(tenant))
        .where('id', 'is not', null)
        .where((where) => where.and({ environment_id }))
        .where(search ? contains('id', search) : sql<boolean>`true`)
        .where(
          (feature_id ?? alert_status)
            ? sql<boolean>`(record->'states')::jsonb @> ${state}::jsonb`
            : sql<boolean>`true`,
        )
        .orderBy('id')
        .orderBy('key');
      const { rows, counts } = await readPage(matching, query);
      return { wallets: rows.flatMap(({ record }) => (record ? shown(record) : [])), ...counts };
    }),

    answer(api.countWalletStates, async ({ tenant, query }) => {
      const { rows } = await sql<FeatureStates>`
        select environment_id, feature_id, alert_status, count(*) as wallets
        from wallets, json_to_recordset(record->'states') as state (feature_id text, alert_status text)
        where ${ownedBy(tenant)} and feature_id is not null
          and environment_id = coalesce(${query.environment_id ?? null}, environment_id)
        group by 1, 2, 3 order by 1, 2, 3`.execute(db);
      return { states: rows };
    }),

    answer(api.getWallet, async (call) => shown(found(await findWallet(db, call), 'wallet'))),

    answer(api.replaceWallet, (call) =>
      transact(async (unit) => {
        const known = await findWallet(unit.trx, call);
        const place = known ?? placeOfNew(call);
        const [before] = (await lockWallets(unit, new Map([[walletKey(place), place]]))).values();
        checkIfMatch(call, known && before && shown(before));
        const { wallet_status, alert_enabled, thresholds } = call.body;
        const wallet = {
          ...found(before, 'wallet'),
          settings: { wallet_status, alert_enabled, thresholds },
          updated_at: unit.now,
        };
        await saveWallets(unit, [wallet]);
        const change = { before: known && before && configurationOf(before), after: configurationOf(wallet) };
        audit(unit, call.caller, 'wallet', change);
        instruments.noteSettings(unit, 'wallet', change);
        await evaluateWallets(unit, [{ wallet, readings: [] }], instruments);
        // Its id may have been taken elsewhere meanwhile.
        const exactly = { ...call, tenant: place.tenant_id, query: { environment_id: place.environment_id } };
        return shown(found(await findWallet(unit.trx, exactly), 'wallet'));
      }),
    ),

    answer(api.deleteWallet, (call) =>
      transact(async (unit) => {
        const place = found(await findWallet(unit.trx, call), 'wallet');
        const [wallet = place] = (await lockWallets(unit, new Map([[walletKey(place), place]]))).values();
        unit.publish(topics.findingsMade, endAllAlerts(wallet, 'wallet_deleted', unit.now));
        await removeWallet(unit, wallet);
        instruments.noteSettings(unit, 'wallet', { before: wallet });
        audit(unit, call.caller, 'wallet', { before: configurationOf(wallet) });
      }),
    ),

    answer(api.evaluateWallets, async ({ tenant, query }) => {
      const total = { wallets: 0, changes: 0 };
      let cursors: WalletCursor[] = [
        { tenant_id: requireTenant(tenant), environment_id: query.environment_id },
      ];
      while (cursors.length > 0) {
        const page = await transact((unit) => sweepPage(unit, cursors, instruments));
        total.wallets += page.wallets;
        total.changes += page.changes;
        cursors = page.rest;
      }
      return total;
    }),
  ];
}
