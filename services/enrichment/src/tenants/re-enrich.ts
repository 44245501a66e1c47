import { randomUUID } from 'node:crypto';
import { api, SECOND, topics } from '@tocsin/contracts';
import {
  answer,
  type Context,
  dueIfAny,
  type Handler,
  isAnyOf,
  type Job,
  on,
  ownedBy,
  requireTenant,
  type Subscription,
  type Unit,
} from '@tocsin/runtime';
import { sql } from 'kysely';
import { reassess } from '../alerts/lifecycle';
import { lockAlerts, saveAlerts } from '../alerts/store';
import { revise, type StoredAlert } from '../alerts/versions';
import type { Moment } from '../describing/assess';
import { rate } from '../describing/rate';
import { isSameJson } from '../sparse';
import type { Progress, Tables } from '../tables';
import type { LoadProfiles } from './profiles';

const ALERTS_PER_STEP = 500;

/**
 * Says that the tenant's profile is changing, and has its alerts enriched again from the start. This locks
 * the tenant's row, making it if need be, so changes to one profile take their turns.
 */
export async function touchProfile(
  unit: Unit<Tables>,
  tenant_id: string,
  wanted: Partial<Progress> = {},
): Promise<void> {
  const { trx } = unit;
  const { progress: before } = await trx
    .insertInto('settings')
    .values({ tenant_id, body: sql`'{}'`, revision: randomUUID() })
    .onConflict((conflict) => conflict.column('tenant_id').doUpdateSet({ revision: sql`excluded.revision` }))
    .returning('progress')
    .executeTakeFirstOrThrow();
  const progress = {
    include_resolved: Boolean(wanted.include_resolved || before?.include_resolved),
    has_new_hours: wanted.has_new_hours || before?.has_new_hours,
  };
  if (wanted.has_new_hours) unit.publish(topics.hoursChanged, [{ tenant_id }]);
  await trx.updateTable('settings').set({ progress }).where('tenant_id', '=', tenant_id).execute();
}

/** Leaves out what differs only because time has passed. */
function pickSubstance({ summary, urgency_context, escalate_at, ...alert }: StoredAlert): unknown {
  const { deadline, dependencies, urgency_level } = urgency_context;
  const escalates = alert.status !== 'resolved' && !alert.next_alert_id && escalate_at;
  return [
    alert,
    summary.summary_text,
    summary.impact_summary,
    deadline,
    dependencies,
    urgency_level,
    escalates,
  ];
}

/** Nobody is told, even of a higher level: moving a weight must not page for every open alert. */
function enrichAgain(alert: StoredAlert, moment: Moment, { has_new_hours }: Progress): StoredAlert {
  const isHeld = alert.status !== 'resolved' && Date.parse(alert.scheduled_send_time ?? '') > moment.now;
  const rated = rate(reassess(alert, moment), moment, has_new_hours && isHeld ? undefined : alert);
  if (isSameJson(pickSubstance(rated), pickSubstance(alert))) return alert;
  const { priority_score } = rated;
  return revise(
    alert,
    rated,
    moment.now,
    priority_score === alert.priority_score ? undefined : { type: 'rescored', priority_score },
  );
}

async function enrichNextPage(
  unit: Unit<Tables>,
  loadProfiles: LoadProfiles,
  only?: string,
): Promise<boolean> {
  const { trx, now } = unit;
  const tenant = await trx
    .selectFrom('settings')
    .select(['tenant_id', 'progress'])
    .where('progress', 'is not', null)
    .where(ownedBy(only))
    .limit(1)
    .forUpdate()
    .executeTakeFirst();
  if (!tenant?.progress) return false;
  const { tenant_id, progress } = tenant;
  const page = await trx
    .selectFrom('alerts')
    .select(['id', 'serial', sql<string>`created_at::text`.as('created_at')])
    .where('tenant_id', '=', tenant_id)
    .where(sql<boolean>`(${progress.include_resolved} or is_open)`)
    .where(
      sql<boolean>`(created_at, serial) > (${progress.after?.created_at ?? '-infinity'}, ${progress.after?.serial ?? 0})`,
    )
    .orderBy('alerts.created_at')
    .orderBy('serial')
    .limit(ALERTS_PER_STEP)
    .execute();

  const moment = { now, profile: (await loadProfiles(trx, [tenant_id]))(tenant_id) };
  const locked = await lockAlerts(
    trx,
    isAnyOf(
      'id',
      page.map(({ id }) => id),
    ),
  );
  const versions = locked.map((alert) => enrichAgain(alert, moment, progress));
  await saveAlerts(
    unit,
    versions.filter((alert, at) => alert !== locked[at]),
  );
  const after = page[ALERTS_PER_STEP - 1];
  await trx
    .updateTable('settings')
    .set({ progress: after ? { ...progress, after } : null })
    .where('tenant_id', '=', tenant_id)
    .execute();
  return true;
}

/** An alert that is held may be due at any moment, so new hours do not wait for the job. */
export function followHours(loadProfiles: LoadProfiles): Subscription<Tables> {
  return on<Tables, { tenant_id: string }>(topics.hoursChanged, async (unit, tenants) => {
    for (const { tenant_id } of tenants)
      if (await enrichNextPage(unit, loadProfiles, tenant_id))
        unit.publish(topics.hoursChanged, [{ tenant_id }]);
  });
}

export function reEnrichJob({ transact }: Context<Tables>, loadProfiles: LoadProfiles): Job {
  return {
    name: 'enrich alerts again',
    everyMs: 2 * SECOND,
    dueAt: dueIfAny(sql`select from settings where progress is not null`),
    run: () => transact((unit) => enrichNextPage(unit, loadProfiles)),
  };
}

export function reEnrichEndpoint({ transact }: Context<Tables>): Handler {
  return answer(api.enrichAlertsAgain, ({ tenant, body: { include_resolved } }) =>
    transact(async (unit) => {
      const tenant_id = requireTenant(tenant);
      await touchProfile(unit, tenant_id, { include_resolved });
      return unit.trx
        .selectFrom('alert_counts')
        .select(sql<number>`coalesce(sum(count), 0)::bigint`.as('alerts'))
        .where('tenant_id', '=', tenant_id)
        .where(sql<boolean>`(${include_resolved} or status <> 'resolved')`)
        .executeTakeFirstOrThrow();
    }),
  );
}
