import type { AlertLead } from '@tocsin/contracts';
import { type Kysely, type SelectQueryBuilder, sql } from 'kysely';
import { BODY_COLUMNS, currentBodyOf } from '../alerts/outcomes';
import type { StoredAlert } from '../alerts/versions';
import type { Tables } from '../tables';

/** The alerts of one thread on either side of a signal. */
export interface Neighbours {
  before?: StoredAlert;
  after?: StoredAlert;
  /** The thread has had a detection since, and its latest alert is gone. */
  isDeleted?: boolean;
}

/** A run makes up to 1,001, and a signal may fall into either of two runs at the same instant. */
const ALERTS_OF_TWO_RUNS = 2002;

export async function withTimelines(
  alerts: SelectQueryBuilder<Tables, 'alerts', object>,
): Promise<StoredAlert[]> {
  const rows = await alerts.select([...BODY_COLUMNS, 'timeline']).execute();
  return rows.map((row) => ({ ...currentBodyOf(row), timeline: row.timeline }));
}

export async function neighboursIn(
  db: Kysely<Tables>,
  key: string,
  { from, until }: Pick<AlertLead, 'from' | 'until'>,
): Promise<Neighbours> {
  const nearest = (direction: 'asc' | 'desc'): SelectQueryBuilder<Tables, 'alerts', object> =>
    db
      .selectFrom('alerts')
      .where('merge_key', '=', key)
      .orderBy('created_at', direction)
      .orderBy('serial', direction)
      .limit(1);
  const [[before], [after], orphaned] = await Promise.all([
    withTimelines(nearest('desc').where('created_at', '<', new Date(from))),
    withTimelines(
      nearest('asc').where('created_at', '>=', new Date(from)).where('created_at', '<=', new Date(until)),
    ),
    sql`select from threads where key = ${key} and touched_at >= ${new Date(from)}
      and state ->> 'latest_alert_id' is not null
      and not exists (select from alerts where id = (state ->> 'latest_alert_id')::uuid)`.execute(db),
  ]);
  return { before, after, isDeleted: orphaned.rows.length > 0 };
}

/** Each run of a log rule has threads of its own, so its alert is known by the time that it covers. */
export async function neighboursOfRun(db: Kysely<Tables>, { finding, from }: AlertLead): Promise<Neighbours> {
  const at = new Date(from);
  const [after] = await withTimelines(
    db
      .selectFrom('alerts')
      .where(
        sql<boolean>`id = any(array(
          select id from alerts where rule_id = ${finding.rule_id} and created_at >= ${at}
          order by created_at limit ${ALERTS_OF_TWO_RUNS}))`,
      )
      .where('subject', '=', finding.subject)
      .where(
        sql<boolean>`${at} between (body -> 'time_range' ->> 'from')::timestamptz and (body -> 'time_range' ->> 'to')::timestamptz`,
      )
      .orderBy('serial', 'desc')
      .limit(1),
  );
  return { after };
}
