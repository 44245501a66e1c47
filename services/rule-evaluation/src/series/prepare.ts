import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '@tocsin/contracts';
import { chunks, type Context, dueIfAny, isAnyOf, messageOf, type Worker } from '@tocsin/runtime';
import { sql } from 'kysely';
import type { Demand } from '../engine/runs';
import { findOwner, type Labels, makeSeriesKey } from '../sources/selection';
import type { Tables } from '../tables';
import type { Visit } from './judge';
import { fillSeries } from './fill';
import type { LiveSelection, LockRuleSets } from './rule-sets';
import { listKeys } from './store';
import { visitSeries } from './visit';

export const UNJUDGED = sql`select from selections where saved is not null`;

const SERIES_PER_COMMIT = 1000;
/** A tenant whose rules take long to prepare holds up no other. */
const TENANTS_AT_ONCE = 3;

/** The subjects that must report. For all tenants there are none, since tenants are known only by their signals. */
function listExpectedVisits(selection: LiveSelection): Visit[] {
  if (selection.rule.applies_to) return [];
  const tenant = findOwner(selection, selection.rule.tenant_id);
  return [...new Set(selection.rules.flatMap(({ expected }) => [...expected]))].map((json) => {
    const labels = JSON.parse(json) as Labels;
    const key = makeSeriesKey(selection, tenant, labels);
    return { key, selection, addition: { key, selection, tenant, labels, samples: [], examples: [] } };
  });
}

/** Judges every series of a selection, a page to a transaction. Gives the number of findings. */
export async function judgeSelection(
  { transact }: Context<Tables>,
  lockRuleSets: LockRuleSets,
  { tenant_id, id }: { tenant_id: string; id: number },
  demand?: Demand,
): Promise<number> {
  let findings = 0;
  for (let after: string | undefined = ''; after !== undefined;) {
    const cursor: string = after;
    after = await transact(async (unit) => {
      const selection = (await lockRuleSets(unit.trx, [tenant_id])).find(tenant_id, id);
      if (!selection) return undefined;
      const pageSize = selection.arrivalsFrom === undefined ? SERIES_PER_COMMIT : undefined;
      const keys = await listKeys(unit.trx, id, pageSize, cursor);
      const isLast = keys.length !== pageSize;
      const pages = [
        keys.map((key) => ({ key, selection })),
        ...(isLast ? chunks(listExpectedVisits(selection), SERIES_PER_COMMIT) : []),
      ];
      for (const visits of pages) findings += await visitSeries(unit, visits, { isSweep: true, demand });
      return isLast ? undefined : keys.at(-1);
    });
  }
  return findings;
}

async function prepareTenant(
  context: Context<Tables>,
  lockRuleSets: LockRuleSets,
  tenant_id: string,
  isStopping: () => boolean,
): Promise<void> {
  const { db, transact } = context;
  const unjudged = db
    .selectFrom('selections')
    .where('tenant_id', '=', tenant_id)
    .where('saved', 'is not', null);
  const rows = await unjudged.select(['id', 'saved']).execute();
  const rules = await transact(({ trx }) => lockRuleSets(trx, [tenant_id]));
  const [first, ...rest] = rows
    .flatMap(({ id }) => rules.find(tenant_id, id) ?? [])
    .filter(({ isFilling }) => isFilling);
  if (first) await fillSeries(context, [first, ...rest], isStopping);

  // Most new rules have no series yet, and cost nothing more.
  const hasSeries = sql<boolean>`exists (select from series where key >= id || ':' collate "C" and key < id || ';' collate "C")`;
  const withSeries = new Set((await unjudged.select('id').where(hasSeries).execute()).map(({ id }) => id));
  for (const { id } of rows) {
    const expectsAny = rules.find(tenant_id, id)?.rules.some(({ expected }) => expected.size > 0);
    if (isStopping()) return;
    if (withSeries.has(id) || expectsAny) await judgeSelection(context, lockRuleSets, { tenant_id, id });
  }
  const judged = rows.flatMap(({ saved }) => saved ?? []);
  await transact(async (unit) => {
    // A save locks the tenant's rules before its selections, in any order.
    await unit.trx
      .selectFrom('rule_sets')
      .select('tenant_id')
      .where('tenant_id', '=', tenant_id)
      .forUpdate()
      .execute();
    await unit.trx
      .updateTable('selections')
      .set({ saved: null })
      .where('tenant_id', '=', tenant_id)
      .where(isAnyOf('saved', judged))
      .execute();
  });
}

/** Two replicas may prepare the same rule, which is only wasteful. */
export function startPreparing(context: Context<Tables>, lockRuleSets: LockRuleSets): Worker {
  const { db, log, scheduler } = context;
  const running = new Map<string, Promise<void>>();
  let isStopping = false;

  async function prepare(tenant: string): Promise<void> {
    try {
      await prepareTenant(context, lockRuleSets, tenant, () => isStopping);
    } catch (error) {
      if (!isStopping)
        log.warn({ tenant, cause: messageOf(error) }, 'saved rules are not judged yet; trying again');
      if (!isStopping) await sleep(SECOND);
    }
    running.delete(tenant);
    worker.wake();
  }

  async function step(): Promise<boolean> {
    const waiting = await db
      .selectFrom('selections')
      .select('tenant_id')
      .where('saved', 'is not', null)
      .groupBy('tenant_id')
      .orderBy(sql`random()`)
      .limit(2 * TENANTS_AT_ONCE)
      .execute();
    for (const { tenant_id } of waiting)
      if (running.size < TENANTS_AT_ONCE && !running.has(tenant_id))
        running.set(tenant_id, prepare(tenant_id));
    return false;
  }

  const worker = scheduler.startWorker({ name: 'saved rules', dueAt: () => dueIfAny(UNJUDGED), step });
  return {
    ...worker,
    async close() {
      isStopping = true;
      await worker.close();
      await Promise.all(running.values());
    },
  };
}
