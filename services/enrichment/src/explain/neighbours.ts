import type { AlertLead } from '@tocsin/contracts';
import { type Kysely, sql } from 'kysely';
import { type AlertSelection, readAlerts } from '../alerts/store';
import type { StoredAlert } from '../alerts/versions';
import type { Detection } from '../merging/detections';
import { fromFingerprintsRow } from '../merging/fingerprints';
import { findState } from '../merging/firing-state';
import type { Tables } from '../tables';

/** The alerts of one fingerprint on either side of a signal. */
export interface Neighbours {
  before?: StoredAlert;
  after?: StoredAlert;
  /** The fingerprint has had a detection since, and its latest alert is gone. */
  isDeleted?: boolean;
}

/** A run makes up to 1,001, and a signal may fall into either of two runs at the same instant. */
const ALERTS_OF_TWO_RUNS = 2002;

export async function findNeighbours(
  db: Kysely<Tables>,
  { key, service, run }: Detection,
  { from, until }: Pick<AlertLead, 'from' | 'until'>,
): Promise<Neighbours> {
  const own = db
    .selectFrom('alerts')
    .where((where) =>
      where.and(run?.alert_id ? { id: run.alert_id } : { key, service: service || undefined }),
    );
  const nearest = (direction: 'asc' | 'desc'): AlertSelection =>
    own.orderBy('created_at', direction).orderBy('serial', direction).limit(1);
  const [[before], [after], row] = await Promise.all([
    readAlerts(db, nearest('desc').where('created_at', '<', new Date(from))),
    readAlerts(
      db,
      nearest('asc').where('created_at', '>=', new Date(from)).where('created_at', '<=', new Date(until)),
    ),
    db
      .selectFrom('fingerprints')
      .selectAll()
      .where('key', '=', key)
      .where('touched_at', '>=', new Date(from))
      .executeTakeFirst(),
  ]);
  const { alert_id, days } = findState(row ? fromFingerprintsRow(row).states : [], service);
  const latestId = run?.day && days.includes(run.day) ? run.alert_id : alert_id;
  const isDeleted = latestId
    ? !(await own.select('id').where('id', '=', latestId).executeTakeFirst())
    : false;
  return { before, after, isDeleted };
}

/** Each run of a log rule has an alert of its own, which is known by the time that it covers. */
export async function neighboursOfRun(db: Kysely<Tables>, { finding, from }: AlertLead): Promise<Neighbours> {
  const at = new Date(from);
  const [after] = await readAlerts(
    db,
    db
      .selectFrom('alerts')
      .where(
        sql<boolean>`id = any(array(
          select id from alerts where rule_id = ${finding.rule_id} and created_at >= ${at}
          order by created_at limit ${ALERTS_OF_TWO_RUNS}))`,
      )
      .where('subject', '=', finding.subject)
      .where(
        sql<boolean>`(select ${at} between (body #>> '{time_range,from}')::timestamptz
          and (body #>> '{time_range,to}')::timestamptz from alert_bodies where id = alerts.id)`,
      )
      .orderBy('serial', 'desc')
      .limit(1),
  );
  return { after };
}
