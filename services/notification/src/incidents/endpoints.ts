import {
  api,
  DEFAULT_SETTINGS,
  durationMs,
  type Incident,
  incidentAlert,
  type IncidentEvent,
  internalApi,
} from '@tocsin/contracts';
import {
  answer,
  type Call,
  type Context,
  describeActor,
  findRow,
  type Handler,
  isoTime,
  ownedBy,
  readPage,
  sliceOf,
  type Worker,
} from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import { readAlerts } from '../changes/log';
import type { Tables } from '../tables';
import type { IncidentState } from './incident';
import { respond, type Response } from './respond';

const MAX_JOINS_SHOWN = 200;

const show = ({ paging, ...incident }: IncidentState): Incident => incident;

async function readTimeline(db: Kysely<Tables>, { id, created_at }: Incident): Promise<IncidentEvent[]> {
  const events = await db
    .selectFrom('incident_events')
    .select('event')
    .where('incident_id', '=', id)
    .orderBy('serial')
    .execute();
  const { rows: joins } = await sql<{ at: Date; count: number }>`
    select min(joined_at) as at, count(*) from incident_alerts
    where incident_id = ${id} and joined_at > ${created_at}
    group by date_trunc('minute', joined_at) order by at desc limit ${MAX_JOINS_SHOWN}`.execute(db);
  return [
    ...joins.map(({ at, count }) => ({ at: isoTime(at), type: 'joined' as const, count })),
    ...events.map(({ event }) => event),
  ].sort((a, b) => a.at.localeCompare(b.at));
}

export function incidentEndpoints(
  { db, transact, peers, clock }: Context<Tables>,
  timers: Worker,
): Handler[] {
  async function describeCaller(call: Call<unknown, { user_id?: string | null }>): Promise<string> {
    if (!call.body.user_id) return call.caller.name;
    const { tenant_id } = await findRow(db, 'incidents', call);
    const [{ language } = DEFAULT_SETTINGS] = await peers.call(internalApi.readSettings, [tenant_id]);
    return describeActor(call.caller, call.body.user_id, language);
  }

  async function record(
    call: Call<unknown, { user_id?: string | null }>,
    response: Omit<Response, 'by'>,
  ): Promise<Incident> {
    const by = await describeCaller(call);
    const incident = await transact((unit) => respond(unit, call, { ...response, by }), call.request.id);
    timers.wake();
    return show(incident);
  }

  return [
    answer(api.listIncidents, async ({ tenant, query }) => {
      const { status = 'all', assigned_to } = query;
      const hasStatus = { all: sql<boolean>`true`, open: sql<boolean>`status <> 'resolved'` }[
        status as string
      ];
      const matching = db
        .selectFrom('incidents')
        .select('body')
        .where(ownedBy(tenant))
        .where(hasStatus ?? sql<boolean>`status = ${status}`)
        .where((where) => where.and({ assigned_to }))
        .orderBy(tenant === undefined ? 'created_at' : 'number', 'desc')
        .orderBy('number', 'desc');
      const { rows, counts } = await readPage(matching, query);
      return { incidents: rows.map(({ body }) => show(body)), ...counts };
    }),

    answer(api.getIncident, async (call) => {
      const { id, body } = await findRow(db, 'incidents', call);
      const { limit, offset } = sliceOf(call.query);
      const members = await db
        .selectFrom('incident_alerts')
        .innerJoin('routed_alerts', 'id', 'alert_id')
        .select('position')
        .where('incident_id', '=', id)
        .orderBy(sql`status = 'resolved'`)
        .orderBy('joined_at', 'desc')
        .orderBy('id')
        .limit(limit)
        .offset(offset)
        .execute();
      const bodies = await readAlerts(db, members);
      const alerts = members.flatMap(({ position }) => bodies.get(position ?? -1) ?? []);
      return {
        ...show(body),
        timeline: await readTimeline(db, body),
        alerts: alerts.map((one) => incidentAlert.parse(one)),
      };
    }),

    answer(api.acknowledgeIncident, (call) => record(call, { type: 'acknowledged', notes: call.body.notes })),

    answer(api.snoozeIncident, (call) => {
      const until = isoTime(clock.now() + durationMs(call.body.for));
      return record(call, { type: 'snoozed', until, notes: call.body.notes });
    }),

    answer(api.unacknowledgeIncident, (call) =>
      record(call, { type: 'unacknowledged', notes: call.body.notes }),
    ),

    answer(api.resolveIncident, (call) => {
      const { resolution_notes, notes, outcome } = call.body;
      return record(call, { type: 'resolved', notes: resolution_notes ?? notes, outcome });
    }),

    answer(api.assignIncident, (call) => record(call, { type: 'assigned', assignee: call.body.assignee })),

    answer(api.addIncidentNote, (call) => record(call, { type: 'note', notes: call.body.text })),
  ];
}
