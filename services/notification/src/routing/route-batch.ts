import { type Alert, type AlertKey, topics } from '@tocsin/contracts';
import { groupBy, indexBy, insertRows, isAnyOf, type Unit } from '@tocsin/runtime';
import { appendChanges, readAlerts } from '../changes/log';
import type { Dispatcher } from '../deliveries/dispatcher';
import { enqueue } from '../deliveries/enqueue';
import { listTerms } from '../policy/selector';
import { lockTenants } from '../policy/store';
import type { Tables } from '../tables';
import { loadContexts } from './context';
import { isShownAlike, type Known, type Progress, routeVersions } from './route-versions';

type Row = Tables['routed_alerts'];

const TYPES = {
  id: 'uuid',
  state: 'json',
  position: 'bigint',
  active_position: 'bigint',
  due_at: 'timestamptz',
  muted_by: 'uuid',
  terms: 'int[]',
};

/** Who is to look again once a batch has been routed. */
export interface Listeners {
  dispatcher: Dispatcher;
  onChanges(): void;
  onAlertsDue(): void;
}

function toRow(
  { state, dueAt, latest, changes }: Progress,
  before: Row | undefined,
): Omit<Row, 'deleted_at'> {
  const { id, tenant_id, status } = latest.body;
  const changedAt = changes.findLast(({ kind }) => kind === 'change')?.position ?? before?.active_position;
  return {
    id,
    tenant_id,
    status,
    state,
    position: latest.position ?? null,
    active_position: status === 'active' ? (changedAt ?? null) : null,
    due_at: dueAt === Infinity ? null : new Date(dueAt),
    muted_by: state.shown.muted?.id ?? null,
    terms: status === 'resolved' ? null : listTerms(latest.body),
  };
}

async function readKnown({ trx, now }: Unit<Tables>, rows: readonly Row[]): Promise<Map<string, Known>> {
  const isDue = ({ due_at }: Row): boolean => due_at !== null && due_at.getTime() <= now;
  const bodies = await readAlerts(trx, rows.filter(isDue));
  const known = new Map<string, Known>();
  for (const { id, state, position } of rows) {
    const body = position === null ? undefined : bodies.get(position);
    if (state)
      known.set(id, {
        state,
        due: body && { kind: 'other', alert_id: id, body, position: position ?? undefined },
      });
  }
  return known;
}

/** Enrichment shows on each alert what mutes it and which incident it is in. */
function reportRouting(
  unit: Unit<Tables>,
  progress: readonly Progress[],
  arrived: ReadonlyMap<string, Alert[]>,
  known: ReadonlyMap<string, Known>,
): void {
  const news = progress.flatMap(({ state: { shown }, latest: { body, position = 0 } }) => {
    const before = known.get(body.id)?.state.shown ?? arrived.get(body.id)?.[0];
    return before && isShownAlike(before, shown)
      ? []
      : [{ id: body.id, tenant_id: body.tenant_id, order: position, ...shown }];
  });
  unit.publish(topics.alertsRouted, news);
}

/** Turns new versions of alerts, and alerts whose time has come, into entries of the log and deliveries. */
export async function routeBatch(
  unit: Unit<Tables>,
  listeners: Listeners,
  versions: readonly Alert[],
  due: readonly AlertKey[] = [],
): Promise<void> {
  const { trx } = unit;
  const named = [...due, ...versions];
  const findPolicy = await lockTenants(unit, named);
  const ids = named.map(({ id }) => id);
  const rows = await trx
    .selectFrom('routed_alerts')
    .selectAll()
    .where(isAnyOf('id', ids))
    .orderBy('active_position')
    .orderBy('position')
    .execute();
  const [stored, known] = [indexBy(rows, ({ id }) => id), await readKnown(unit, rows)];
  const fresh = versions
    .filter(
      ({ id, version }) => !stored.get(id)?.deleted_at && version > (known.get(id)?.state.seen.version ?? 0),
    )
    .sort((a, b) => a.version - b.version);
  const arrived = groupBy(fresh, ({ id }) => id);

  const alerts = [...[...known.values()].flatMap(({ due }) => due?.body ?? []), ...fresh];
  const states = [...known.values()].map(({ state }) => state);
  const contexts = await loadContexts(unit, alerts, states, findPolicy);
  // The alerts of one thread must be told in the order in which they opened.
  const progress = [...indexBy(alerts, ({ id }) => id).values()]
    .sort(
      (a, b) =>
        Date.parse(a.created_at) - Date.parse(b.created_at) ||
        Number(known.has(b.id)) - Number(known.has(a.id)),
    )
    .flatMap(
      ({ id, tenant_id }) =>
        routeVersions(known.get(id), arrived.get(id) ?? [], contexts.find(tenant_id)) ?? [],
    );

  const changes = progress.flatMap((one) => one.changes);
  await appendChanges(unit, changes);
  await enqueue(
    unit,
    progress.flatMap(({ deliveries }) => [...deliveries.values()]),
    {
      dispatcher: listeners.dispatcher,
      released: progress.flatMap(({ released }) => released),
    },
  );
  const updated = progress.map((one) => toRow(one, stored.get(one.latest.body.id)));
  await insertRows(trx, 'routed_alerts', updated, { replaceOn: ['id'], types: TYPES });
  reportRouting(unit, progress, arrived, known);
  if (await contexts.save()) unit.afterCommit(() => listeners.onAlertsDue());
  if (changes.length > 0) unit.afterCommit(() => listeners.onChanges());
}
