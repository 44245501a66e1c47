import { isByModel } from '@tocsin/contracts';
import { type Context, isAnyOf, messageOf, type Worker } from '@tocsin/runtime';
import { sql } from 'kysely';
import { lockAlerts, readAlerts } from '../alerts/store';
import type { Tables } from '../tables';
import type { LoadProfiles } from '../tenants/profiles';
import type { Author } from './author';
import { type Claim, claimDue, postpone, recordGeneration, release, requestSummaries } from './requests';
import { rewriteSummary } from './rewrite';
import { retryAt } from './schedule';

const CALLS_AT_ONCE = 4;
const LEASE_MARGIN_MS = 30_000;

/** Works off the stored requests. It holds no transaction during a call, and waits for none when it closes. */
export function startWriter(
  context: Context<Tables>,
  loadProfiles: LoadProfiles,
  author: Author,
  deadlineMs: number,
): Worker {
  const { db, clock, log, scheduler, transact } = context;
  const underWay = new Set<Claim>();
  let closed = false;

  async function fulfil(claim: Claim): Promise<void> {
    const named = isAnyOf('id', [claim.alert_id]);
    const [asked] = await readAlerts(db, db.selectFrom('alerts').where(named));
    if (!asked) return;
    const profileOf = await loadProfiles(db, [asked.tenant_id]);
    const { settings } = profileOf(asked.tenant_id);
    const attempt = await author(asked, settings);
    if (closed) return;

    const again = attempt.outcome === 'retry' && retryAt(claim.attempts, attempt.afterMs, clock.now());
    if (again) return postpone(db, claim, again);

    await transact(async (unit) => {
      const [current] = await lockAlerts(unit.trx, named);
      if (!current || !(await release(unit.trx, claim))) return;
      const draft = attempt.outcome === 'written' ? attempt.draft : undefined;
      // An earlier summary by the model is out of date by now, so the template is the better one.
      if (draft || isByModel(current.summary)) await rewriteSummary(unit, current, settings.language, draft);
      if (attempt.outcome === 'withheld') return;
      await recordGeneration(unit, asked);
      // The alert may have moved on during the call.
      await requestSummaries(unit, [current], profileOf);
    });
  }

  async function handle(claim: Claim): Promise<void> {
    underWay.add(claim);
    await fulfil(claim).catch((error) => {
      if (!closed)
        log.warn({ alert: claim.alert_id, cause: messageOf(error) }, 'a summary will be tried again');
    });
    underWay.delete(claim);
    worker.wake();
  }

  async function step(): Promise<boolean> {
    const limit = CALLS_AT_ONCE - underWay.size;
    if (limit === 0) return false;
    const claims = await claimDue(db, { limit, leaseMs: deadlineMs + LEASE_MARGIN_MS }, clock.now());
    for (const claim of claims) void handle(claim);
    return false;
  }

  const worker = scheduler.startWorker({
    name: 'summaries',
    dueAt: () => sql`select min(due_at) from summary_requests where due_at is not null`,
    step,
  });
  return {
    wake: () => worker.wake(),
    close() {
      closed = true;
      return worker.close();
    },
  };
}
