import { isDeepStrictEqual } from 'node:util';
import type { Endpoint, PageCounts, Paging } from '@tocsin/contracts';
import {
  answer,
  answerChange,
  audit,
  type Call,
  checkIfMatch,
  type Context,
  deleteRow,
  findRow,
  type Handler,
  insertRows,
  keepWithinQuota,
  ownedBy,
  readPage,
  requireTenant,
  stampOf,
  type Unit,
  type Worker,
} from '@tocsin/runtime';
import { type Expression, type Insertable, type Kysely, type Selectable, sql, type SqlBool } from 'kysely';
import type { Owned, Tables } from '../tables';
import { type MapChannels, toChannelIds, toChannelNames } from './channel-references';
import { type Affected, revisitAlerts } from './revisit';
import { revisePolicy } from './store';

type Table = 'channels' | 'routes' | 'silences' | 'inhibitions';

/** `timers` routes the alerts that a change has made due. */
export type PolicyContext = Context<Tables> & { timers: Worker };

export interface Saving<Row, Input> extends Call<unknown, Input> {
  /** The id, tenant and times that the row is to have. */
  stamp: Owned;
  previous?: Row;
}

/** One part of a tenant's policy. */
export interface Resource<Name extends Table, Input, Shown, Query> {
  table: Name;
  endpoints: {
    create: Endpoint<unknown, Input, Shown>;
    list: Endpoint<Query, unknown, PageCounts & Record<Name, Shown[]>>;
    get: Endpoint<unknown, unknown, Shown>;
    replace: Endpoint<unknown, Input, Shown>;
    delete: Endpoint<unknown, unknown, void>;
  };
  shown(row: Tables[Name], now: number): Shown;
  /** Which rows a list has, if not all. */
  filter?(query: Query, now: number): Expression<SqlBool>;
  /** Which rows count towards the tenant's quota, if not all. */
  countsAt?(now: number): Expression<SqlBool>;
  /** Throws the problem with the input, if it has one. `once` is in this answer and never again. */
  make(
    unit: Unit<Tables>,
    saving: Saving<Tables[Name], Input>,
  ): Promise<{ row: Tables[Name]; once?: Partial<Shown> }>;
  /** For rows that refer to channels. `make` and `shown` see their names, and the table has their ids. */
  mapChannels?: MapChannels<Tables[Name]>;
  /** The open alerts that a row has a bearing on. */
  findAffected?(row: Tables[Name], change: 'added' | 'removed'): Affected;
  afterwards?(unit: Unit<Tables>, row: Tables[Name], change: 'saved' | 'deleted'): Promise<void>;
}

/** Locks the row that a call names, to change it. Its tenant is locked first, as everywhere else. */
export async function lockForRevision<Name extends Table>(
  unit: Unit<Tables>,
  table: Name,
  call: Call<unknown, unknown>,
): Promise<Tables[Name]> {
  const find = async (isLocking: boolean): Promise<Tables[Name]> =>
    (await findRow(unit.trx, table, call, { isLocking })) as Selectable<Tables[Name]> & Tables[Name];
  await revisePolicy(unit, (await find(false)).tenant_id);
  return find(true);
}

export function resourceEndpoints<
  Name extends Table,
  Input,
  Shown extends { id: string; tenant_id: string },
  Query extends Paging,
>(context: PolicyContext, resource: Resource<Name, Input, Shown, Query>): Handler[] {
  const { db, clock, transact } = context;
  const { table, endpoints, mapChannels = (row) => row } = resource;
  const noun = table.slice(0, -1);

  async function show(from: Kysely<Tables>, rows: readonly unknown[]): Promise<Shown[]> {
    const named = await toChannelNames(from, rows as Tables[Name][], mapChannels);
    return named.map((row) => resource.shown(row, clock.now()));
  }

  const showOne = async (from: Kysely<Tables>, row: unknown): Promise<Shown> =>
    (await show(from, [row]))[0] as Shown;

  function revisit(unit: Unit<Tables>, row: Tables[Name] | undefined, change: 'added' | 'removed'): void {
    if (!row || !resource.findAffected) return;
    revisitAlerts(unit, row.tenant_id, resource.findAffected(row, change));
    unit.afterCommit(() => context.timers.wake());
  }

  async function save(
    unit: Unit<Tables>,
    call: Call<unknown, Input>,
    tenant_id: string,
    previous?: Tables[Name],
  ): Promise<Shown> {
    const { trx, now } = unit;
    const before = previous && (await showOne(trx, previous));
    const stamp = { ...stampOf(previous, now), tenant_id };
    const { row, once } = await resource.make(unit, { ...call, stamp, previous });
    await insertRows(trx, table, [row as Tables[Name] & Insertable<Tables[Name]>], { replaceOn: ['id'] });
    // Last, since a later change of the same list may make the channel.
    unit.checkLast(async () => {
      const withIds = await toChannelIds(trx, row, mapChannels);
      if (withIds !== row) await storeReferences(trx, withIds);
    });
    keepWithinQuota(unit, table, tenant_id, resource.countsAt?.(now));
    await resource.afterwards?.(unit, row, 'saved');
    const after = resource.shown(row, now);
    if (!isDeepStrictEqual({ ...before, updated_at: null }, { ...after, updated_at: null })) {
      revisit(unit, previous, 'removed');
      revisit(unit, row, 'added');
    }
    audit(unit, call.caller, noun, { before, after });
    return { ...after, ...once };
  }

  return [
    answerChange(transact, endpoints.create, async (unit, call) => {
      const tenant = requireTenant(call.tenant);
      await revisePolicy(unit, tenant);
      return save(unit, call, tenant);
    }),

    answer(endpoints.list, async ({ tenant, query }) => {
      const name = sql.raw(table === 'channels' ? 'name' : `body ->> 'name'`);
      const all = db.selectFrom<Table>(table).selectAll().where(ownedBy(tenant)).orderBy(name).orderBy('id');
      const filter = resource.filter?.(query, clock.now());
      const { rows, counts } = await readPage(filter ? all.where(filter) : all, query);
      return { ...({ [table]: await show(db, rows) } as Record<Name, Shown[]>), ...counts };
    }),

    answer(endpoints.get, async (call) => showOne(db, await findRow(db, table, call))),

    answerChange(transact, endpoints.replace, async (unit, call) => {
      const previous = await lockForRevision(unit, table, call);
      checkIfMatch(call, await showOne(unit.trx, previous));
      return save(unit, call, previous.tenant_id, previous);
    }),

    answerChange(transact, endpoints.delete, async (unit, call) => {
      const row = await lockForRevision(unit, table, call);
      const before = await showOne(unit.trx, row);
      await deleteRow(unit.trx, table, call);
      await resource.afterwards?.(unit, row, 'deleted');
      revisit(unit, row, 'removed');
      audit(unit, call.caller, noun, { before });
    }),
  ];
}

async function storeReferences(trx: Kysely<Tables>, row: Tables[Table]): Promise<void> {
  await (
    'body' in row
      ? sql`update routes set body = ${JSON.stringify(row.body)} where id = ${row.id}`
      : sql`update channels set fallback = ${row.fallback} where id = ${row.id}`
  ).execute(trx);
}

/** Leaves out what a GET gave and a PUT sends back. */
export function omitEchoed<Input extends Partial<Record<keyof Owned, unknown>>>({
  id,
  tenant_id,
  created_at,
  updated_at,
  ...settings
}: Input): Omit<Input, keyof Owned> {
  return settings;
}
