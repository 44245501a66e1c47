import type { FastifyInstance } from 'fastify';
import { sql } from 'kysely';
import { z } from 'zod';
import type { RuntimeDatabase } from './database/tables';
import { codeOf, Unavailable } from './errors';
import type { Host } from './host';
import { withDeadline } from './lifetime';
import type { Watchdog } from './watchdog';

const fault = z.object({
  code: z.enum(['cannot_write', 'stalled', 'unreadable_channels']),
  detail: z.string(),
});
export type Fault = z.output<typeof fault>;

export const health = z.looseObject({
  status: z.enum(['healthy', 'degraded', 'unhealthy']),
  ready: z.boolean().describe('It reaches PostgreSQL and RabbitMQ, and so can take requests'),
  faults: z.array(fault).describe('Why it could not page, besides a lost connection'),
  database: z.string().optional(),
  rabbitmq: z.string().optional(),
  redis: z.string().optional(),
});
export type Health = z.output<typeof health>;

const PATIENCE_MS = 2000;

export const DISK_FULL: Fault = { code: 'cannot_write', detail: "the database's disk is full" };

/** By SQLSTATE. PostgreSQL's own words name files and roles, and anyone may read these. */
const WRITE_REFUSALS: Partial<Record<string, string>> = {
  '53100': DISK_FULL.detail,
  '53400': "the database's temp_file_limit is too low for this check, which needs 140 KB",
  '58030': "the database's disk fails",
  '25006': 'the database is read-only',
  '42501': "the database's login may not write",
};

export function withFaults(report: Health, faults: readonly Fault[]): Health {
  if (faults.length === 0) return report;
  return { ...report, status: 'unhealthy', faults: [...report.faults, ...faults] };
}

/** `/health` also looks for a full disk, which is too much work for every probe of a balancer and every scrape. */
export type HealthPath = '/health' | '/ready';

/** Stores nothing. A small write could fit into a page that a full disk already has, so that takes a temporary file. */
function probeDatabase(db: RuntimeDatabase, path: HealthPath): Promise<void> {
  return db.transaction().execute(async (trx) => {
    await sql`update jobs set name = name where false`.execute(trx);
    if (path === '/ready') return;
    await sql`set local work_mem = '64kB'`.execute(trx);
    await sql`select count(*) from generate_series(1, 10000)`.execute(trx);
  });
}

async function checkDatabase(
  db: RuntimeDatabase,
  path: HealthPath,
  findOwnFaults?: () => Promise<Fault[]>,
): Promise<{ database: string; faults: Fault[] }> {
  try {
    const checking = probeDatabase(db, path).then(() => findOwnFaults?.() ?? []);
    const faults = await withDeadline(PATIENCE_MS, checking, () => new Unavailable('no answer'));
    return { database: 'connected', faults };
  } catch (error) {
    const isLost = error instanceof Unavailable;
    const detail = WRITE_REFUSALS[codeOf(isLost ? error.cause : error) ?? ''];
    return {
      database: detail && !isLost ? 'connected' : 'disconnected',
      faults: detail ? [{ code: 'cannot_write', detail }] : [],
    };
  }
}

/** Without Redis alerts still flow, so its loss only degrades a service. */
export async function checkHealth(
  { db, bus, fanOut, watchdog, explainOutage }: Host & { db: RuntimeDatabase; watchdog: Watchdog },
  path: HealthPath,
  findOwnFaults?: () => Promise<Fault[]>,
): Promise<Health> {
  const { database, faults } = await checkDatabase(db, path, findOwnFaults);
  if (database === 'disconnected' && faults.length === 0) faults.push(...(explainOutage?.() ?? []));
  const [rabbitmq, redis] = [bus.state(), fanOut.state()];
  const ready = database === 'connected' && rabbitmq !== 'disconnected';
  const stalled = watchdog.listStalled();
  if (stalled.length > 0)
    faults.push({ code: 'stalled', detail: `no progress for over a minute in: ${stalled.join(', ')}` });
  const status = !ready ? 'unhealthy' : redis === 'disconnected' ? 'degraded' : 'healthy';
  return withFaults({ status, ready, faults: [], database, rabbitmq, redis }, faults);
}

/** A Tocsin that cannot page must still take the requests that mend it, so balancers ask `/ready`. */
export function addHealthRoutes(server: FastifyInstance, check: (path: HealthPath) => Promise<Health>): void {
  for (const path of ['/health', '/ready'] as const) {
    server.get(path, async (_request, reply) => {
      const report = await check(path);
      const isWell = path === '/ready' ? report.ready : report.status !== 'unhealthy';
      return reply.code(isWell ? 200 : 503).send(report);
    });
  }
}
