import {
  type Alert,
  type DigestEntry,
  type DigestScope,
  type DigestSection,
  type DigestTopic,
  digestTopic,
  internalApi,
} from '@tocsin/contracts';
import {
  answer,
  type Context,
  createdBetween,
  type Handler,
  indexBy,
  isAnyOf,
  truncate,
} from '@tocsin/runtime';
import { type Expression, type Kysely, sql, type SqlBool } from 'kysely';
import { readAlerts } from '../alerts/store';
import type { Tables } from '../tables';
import type { LoadProfiles } from '../tenants/profiles';
import { IS_COUNTED, readFigures } from './dashboard';

const SHOWN_PER_TOPIC = 15;
const MAX_TEXT_LENGTH = 200;

function entryOf(alert: Alert): DigestEntry {
  const action = alert.orchestrator_context.ai_already_handled ? alert.orchestrator_context : undefined;
  return {
    id: alert.id,
    title: truncate(alert.title, MAX_TEXT_LENGTH),
    detail: truncate(action?.action_summary ?? alert.message, MAX_TEXT_LENGTH),
    status: alert.status,
    priority_level: alert.priority_level,
    occurrence_count: alert.occurrence_count,
    estimated_savings_eur: action?.estimated_savings_eur ?? null,
    change_percent:
      alert.type_class === 'trend_warning' ? (alert.trend_context?.change_percent ?? null) : null,
  };
}

/** An older alert counts again if it has escalated or reopened, and its timing has left that to this digest. */
function belongsTo({ tenant_id, from, to }: DigestScope): Expression<SqlBool> {
  const isLeftToIt = sql`status = 'active' and timing_decision = 'batch_for_digest'
    and (select (body ->> 'scheduled_send_time')::timestamptz <@ tstzrange(${from}, ${to}, '(]')
      and (body ->> 'escalation_count' <> '0' or body ->> 'reopen_count' <> '0') from alert_bodies where id = alerts.id)`;
  return sql`tenant_id = ${tenant_id} and ${IS_COUNTED} and (${createdBetween({ from, to })} or ${isLeftToIt})`;
}

/** Alerts are ranked by their columns, so that only the bodies of those shown are read. */
async function readSections(db: Kysely<Tables>, which: Expression<SqlBool>): Promise<DigestSection[]> {
  const { rows } = await sql<{ topic: DigestTopic; count: number; id: string }>`
    with ranked as (
      select id, topic, count(*) over (partition by topic) as count, row_number() over (
        partition by topic order by savings desc nulls last, status = 'resolved', priority_score desc, serial) as place
      from alerts, lateral (select case
        when type_class = 'prevented_issue' then 'prevented'
        when type_class in ('action_needed', 'escalation') and status <> 'resolved' then 'action_needed'
        when type_class = 'trend_warning' then 'trends'
        else 'other' end as topic) as sorted
      where ${which})
    select topic, count, id from ranked where place <= ${SHOWN_PER_TOPIC} order by place`.execute(db);
  const listed = db.selectFrom('alerts').where(
    isAnyOf(
      'id',
      rows.map(({ id }) => id),
    ),
  );
  const alerts = indexBy(await readAlerts(db, listed, { isBrief: true }), ({ id }) => id);
  return digestTopic.options.flatMap((topic) => {
    const shown = rows.filter((row) => row.topic === topic);
    return shown[0]
      ? { topic, count: shown[0].count, alerts: shown.flatMap(({ id }) => alerts.get(id) ?? []).map(entryOf) }
      : [];
  });
}

/** Reads from one snapshot, so that the totals agree with the lists. */
export function digestEndpoint({ db }: Context<Tables>, loadProfiles: LoadProfiles): Handler {
  return answer(internalApi.readDigest, async ({ body: scope }) => {
    const profileOf = await loadProfiles(db, [scope.tenant_id]);
    const { language, time_zone } = profileOf(scope.tenant_id).settings;
    return db
      .transaction()
      .setIsolationLevel('repeatable read')
      .execute(async (trx) => ({
        ...scope,
        language,
        time_zone,
        totals: await readFigures(trx, belongsTo(scope)),
        sections: await readSections(trx, belongsTo(scope)),
      }));
  });
}
