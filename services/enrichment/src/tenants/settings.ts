import { api, DEFAULT_SETTINGS, internalApi, type TenantSettings } from '@tocsin/contracts';
import {
  answer,
  answerChange,
  audit,
  changesEndpoint,
  checkIfMatch,
  type Context,
  type Handler,
  indexBy,
  isAnyOf,
  ownedBy,
  readPage,
  requireTenant,
} from '@tocsin/runtime';
import type { Kysely } from 'kysely';
import { nextCleanupOf } from '../alerts/cleanup';
import { isSameJson } from '../sparse';
import type { Tables } from '../tables';
import { touchProfile } from './re-enrich';

function withDefaults(tenant_id: string, stored: TenantSettings | undefined): TenantSettings {
  return { tenant_id, ...DEFAULT_SETTINGS, ...stored };
}

async function settingsOf(db: Kysely<Tables>, tenant_id: string): Promise<TenantSettings> {
  const row = await db
    .selectFrom('settings')
    .select('body')
    .where('tenant_id', '=', tenant_id)
    .executeTakeFirst();
  return withDefaults(tenant_id, row?.body);
}

export function settingsEndpoints({ db, transact }: Context<Tables>): Handler[] {
  return [
    answer(api.getSettings, ({ tenant }) => settingsOf(db, requireTenant(tenant))),

    answer(api.listSettings, async ({ tenant, query }) => {
      const all = db
        .selectFrom('settings')
        .select(['tenant_id', 'body'])
        .where(ownedBy(tenant))
        .orderBy('tenant_id');
      const { rows, counts } = await readPage(all, query);
      return {
        settings: rows.map(({ tenant_id, body }) => withDefaults(tenant_id, body)),
        ...counts,
      };
    }),

    changesEndpoint(transact, api.changeEnrichmentConfig),

    answer(internalApi.readSettings, async ({ body: tenants }) => {
      const rows = await db
        .selectFrom('settings')
        .select(['tenant_id', 'body'])
        .where(isAnyOf('tenant_id', tenants))
        .execute();
      const stored = indexBy(rows, ({ tenant_id }) => tenant_id);
      return tenants.map((tenant_id) => withDefaults(tenant_id, stored.get(tenant_id)?.body));
    }),

    answerChange(transact, api.changeSettings, async (unit, call) => {
      const { caller, tenant, body: changes } = call;
      const { trx, now } = unit;
      const tenant_id = requireTenant(tenant);
      await touchProfile(unit, tenant_id);
      const before = await settingsOf(trx, tenant_id);
      checkIfMatch(call, before);
      const body = { ...before, ...changes, tenant_id };
      if (body.time_zone !== before.time_zone || !isSameJson(body.hours, before.hours))
        await touchProfile(unit, tenant_id, { has_new_hours: true });
      await trx
        .updateTable('settings')
        .set({ body, cleanup_at: nextCleanupOf(body, now) })
        .where('tenant_id', '=', tenant_id)
        .execute();
      audit(unit, caller, 'settings', {
        before: { id: tenant_id, ...before },
        after: { id: tenant_id, ...body },
      });
      return body;
    }),
  ];
}
