import { randomUUID } from 'node:crypto';
import { type Alert, api, SECOND } from '@tocsin/contracts';
import { answer, type Context, type Handler, type Job, requireTenant, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import { reassess } from '../alerts/lifecycle';
import { lockAlerts, saveAlerts } from '../alerts/store';
import { revise, type StoredAlert } from '../alerts/versions';
import type { Moment } from '../describing/assess';
import { rate } from '../describing/rate';
import type { Tables } from '../tables';
import type { LoadProfiles } from './profiles';

/** How far a pass over a tenant's alerts has come. */
export interface Pass {
  include_resolved: boolean;
  after?: { created_at: string; serial: number };
}

const ALERTS_PER_STEP = 500;

/**
 * Says that the tenant's profile is changing, and has its alerts enriched again from the start. This locks
 * the tenant's row, making it if need be, so changes to one profile take their turns.
 */
export async function touchProfile(
  { trx }: Unit<Tables>,
  tenant_id: string,
  include_resolved = false,
): Promise<void> {
  await sql`
    insert into settings (tenant_id, body, revision, pass)
    values (${tenant_id}, '{}', ${randomUUID()}, json_build_object('include_resolved', ${include_resolved}::boolean))
    on conflict (tenant_id) do update set revision = excluded.revision, pass = json_build_object(
      'include_resolved', ${include_resolved}::boolean or coalesce((settings.pass ->> 'include_resolved')::boolean, false))`.execute(
    trx,
  );
}

function substanceOf({ summary, ...alert }: Alert): string {
  return JSON.stringify([alert, summary.summary_text, summary.impact_summary]);
}

/** Nobody is told, even of a higher level: moving a weight must not page for every open alert. */
function enrichAgain(alert: StoredAlert, moment: Moment): StoredAlert {
  const rated = rate(reassess(alert, moment), moment, alert.status === 'resolved' ? alert : undefined);
  if (substanceOf(rated) === substanceOf(alert)) return alert;
  const { priority_score } = rated;
  return revise(
    alert,
    rated,
    moment.now,
    priority_score === alert.priority_score ? undefined : { type: 'rescored', priority_score },
  );
}

async function continuePass(unit: Unit<Tables>, loadProfiles: LoadProfiles): Promise<boolean> {
  const { trx, now } = unit;
  const tenant = await trx
    .selectFrom('settings')
    .select(['tenant_id', 'pass'])
    .where('pass', 'is not', null)
    .limit(1)
    .forUpdate()
    .executeTakeFirst();
  if (!tenant?.pass) return false;
  const { tenant_id, pass } = tenant;
  const page = await trx
    .selectFrom('alerts')
    .select(['id', 'serial', sql<string>`created_at::text`.as('created_at')])
    .where('tenant_id', '=', tenant_id)
    .where(sql<boolean>`(${pass.include_resolved} or status <> 'resolved')`)
    .where(
      sql<boolean>`(created_at, serial) > (${pass.after?.created_at ?? '-infinity'}, ${pass.after?.serial ?? 0})`,
    )
    .orderBy('alerts.created_at')
    .orderBy('serial')
    .limit(ALERTS_PER_STEP)
    .execute();

  const moment = { now, profile: (await loadProfiles(trx, [tenant_id]))(tenant_id) };
  const locked = await lockAlerts(
    trx,
    page.map(({ id }) => id),
  );
  const versions = locked.map(({ merge_key, body }) => ({ merge_key, body: enrichAgain(body, moment) }));
  await saveAlerts(
    unit,
    versions.filter(({ body }, at) => body !== locked[at]?.body),
  );
  const after = page[ALERTS_PER_STEP - 1];
  await trx
    .updateTable('settings')
    .set({ pass: after ? { ...pass, after } : null })
    .where('tenant_id', '=', tenant_id)
    .execute();
  return true;
}

export function reEnrichJob({ transact }: Context<Tables>, loadProfiles: LoadProfiles): Job {
  return {
    name: 'enrich alerts again',
    everyMs: 2 * SECOND,
    run: () => transact((unit) => continuePass(unit, loadProfiles)),
  };
}

export function reEnrichEndpoint({ transact }: Context<Tables>): Handler {
  return answer(api.enrichAlertsAgain, ({ tenant, body: { include_resolved } }) =>
    transact(async (unit) => {
      const tenant_id = requireTenant(tenant);
      await touchProfile(unit, tenant_id, include_resolved);
      return unit.trx
        .selectFrom('alert_counts')
        .select(sql<number>`coalesce(sum(count), 0)::bigint`.as('alerts'))
        .where('tenant_id', '=', tenant_id)
        .where(sql<boolean>`(${include_resolved} or status <> 'resolved')`)
        .executeTakeFirstOrThrow();
    }),
  );
}
