import { isRunOrDay, topics } from '@tocsin/contracts';
import { columnsOf, found, indexBy, isAnyOf, namedBy, type TenantScope, type Unit } from '@tocsin/runtime';
import { type Expression, type Kysely, type SelectQueryBuilder, sql, type SqlBool } from 'kysely';
import type { Tables } from '../tables';
import { ALERT_COLUMNS, fromRows, toAlertRow, toBody } from './rows';
import { shown, type StoredAlert } from './versions';

export type AlertSelection = SelectQueryBuilder<Tables, 'alerts', object>;

/** In the order of the selection. With `isBrief`, they have neither their log entries nor their timeline. */
export async function readAlerts(
  db: Kysely<Tables>,
  selection: AlertSelection,
  { isBrief = false } = {},
): Promise<StoredAlert[]> {
  // `offset 0` has each body looked up by its id, and only once the page has been chosen.
  const { rows } = await sql<Tables['alerts'] & Tables['alert_bodies']>`
    select * from ${selection.selectAll()} as page, lateral (
      select ${isBrief ? sql`body` : sql`body, timeline, logs`} from alert_bodies where id = page.id offset 0) as rest`.execute(
    db,
  );
  return rows.map(fromRows);
}

/** Everyone locks in id order. The bodies are read afterwards, since one that waited for a lock would be out of date. */
export async function lockAlerts(trx: Kysely<Tables>, which: Expression<SqlBool>): Promise<StoredAlert[]> {
  const alerts = trx.selectFrom('alerts');
  const locked = await alerts.select('id').where(which).orderBy('id').forUpdate().execute();
  if (locked.length === 0) return [];
  return readAlerts(
    trx,
    alerts.where(
      isAnyOf(
        'id',
        locked.map(({ id }) => id),
      ),
    ),
  );
}

/** Locks some of the alerts whose time has come, and leaves those that are being changed for the next round. */
export async function lockDue(
  trx: Kysely<Tables>,
  column: 'escalate_at' | 'snoozed_until',
  now: number,
  limit: number,
): Promise<StoredAlert[]> {
  const due = trx
    .selectFrom('alerts')
    .select('id')
    .where(column, '<=', new Date(now))
    .orderBy(column)
    .limit(limit);
  return lockAlerts(trx, sql`id = any(array${due.forUpdate().skipLocked()})`);
}

/** The alert that a request names, or a 404. Inside a transaction it is also locked, to be changed. */
export async function findAlert(
  db: Kysely<Tables>,
  request: { id: string; tenant: TenantScope },
): Promise<StoredAlert> {
  const which = namedBy(request);
  const [alert] = await (db.isTransaction
    ? lockAlerts(db, which)
    : readAlerts(db, db.selectFrom('alerts').where(which)));
  return found(alert, 'id among the alerts');
}

const COLUMNS = Object.keys(ALERT_COLUMNS);
const GIVEN_COLUMNS = { ...ALERT_COLUMNS, body: 'json', timeline: 'json', logs: 'json' };

function toGiven(alerts: readonly StoredAlert[], { isNew }: { isNew: boolean }): Expression<unknown> {
  const rows = alerts.map((alert) => {
    const row = toAlertRow(alert);
    row.body = toBody(alert);
    row.timeline = alert.version === 1 ? null : alert.timeline;
    row.logs = isNew || !isRunOrDay(alert.kind, alert.metadata) ? alert.logs : null;
    return row;
  });
  return columnsOf(rows, GIVEN_COLUMNS);
}

async function insertAlerts(trx: Kysely<Tables>, alerts: readonly StoredAlert[]): Promise<void> {
  if (alerts.length === 0) return;
  const columns = sql.raw(COLUMNS.join());
  await sql`
    with given as ${toGiven(alerts, { isNew: true })},
      narrow as (insert into alerts (${columns}) select ${columns} from given)
    insert into alert_bodies select id, body, timeline, logs from given`.execute(trx);
}

/** The log entries of a run never change, so they are not written again. */
async function updateAlerts(trx: Kysely<Tables>, alerts: readonly StoredAlert[]): Promise<void> {
  if (alerts.length === 0) return;
  const assignments = sql.raw(COLUMNS.map((name) => `${name} = given.${name}`).join());
  await sql`
    with given as ${toGiven(alerts, { isNew: false })},
      narrow as (update alerts set ${assignments} from given where alerts.id = given.id)
    update alert_bodies set body = given.body, timeline = given.timeline, logs = coalesce(given.logs, alert_bodies.logs)
    from given where alert_bodies.id = given.id`.execute(trx);
}

/** Each version carries the whole alert, so a thousand short repeats of a large one must not all be announced. */
const VERSIONS_ANNOUNCED = 20;

/** Stores the last version of each alert, and announces its first few versions and that one. */
export async function saveAlerts(unit: Unit<Tables>, versions: readonly StoredAlert[]): Promise<void> {
  const newest = indexBy(versions, ({ id }) => id);
  const opened = new Set(versions.filter(({ version }) => version === 1).map(({ id }) => id));
  const alerts = [...newest.values()];
  await insertAlerts(
    unit.trx,
    alerts.filter(({ id }) => opened.has(id)),
  );
  await updateAlerts(
    unit.trx,
    alerts.filter(({ id }) => !opened.has(id)),
  );

  const counts = new Map<string, number>();
  const announced = versions.filter((version) => {
    const count = (counts.get(version.id) ?? 0) + 1;
    counts.set(version.id, count);
    return count <= VERSIONS_ANNOUNCED || version === newest.get(version.id);
  });
  unit.publish(topics.alertsChanged, announced.map(shown));
}

const DELETIONS_PER_STEP = 2000;

/** Deletes a bounded number of alerts, here and wherever there are copies. Resolves to true if more may be left. */
export async function deleteAlerts(unit: Unit<Tables>, which: Expression<SqlBool>): Promise<boolean> {
  const { rows } = await sql<{ id: string; tenant_id: string }>`
    with deleted as (
      delete from alerts where id = any(array(
        select id from alerts where ${which} limit ${DELETIONS_PER_STEP} for update skip locked))
      returning id, tenant_id),
    bodies as (delete from alert_bodies where id = any(array(select id from deleted)))
    table deleted`.execute(unit.trx);
  unit.publish(topics.alertsDeleted, rows);
  return rows.length === DELETIONS_PER_STEP;
}
