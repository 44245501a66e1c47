import { durationMs, MINUTE } from '@tocsin/contracts';
import { indexBy, insertRows, isAnyOf, isoTime, lockKeys, rowsOf, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import type { SendResult } from '../channels/channel';
import { healthAfter } from '../channels/health';
import { channelKinds } from '../channels/kinds';
import type { Tables } from '../tables';
import type { Ended } from './instruments';
import { reportOutcomes, type Tried } from './outcomes';
import { isTest, type Outgoing } from './outgoing';
import { hurryRetries, SHARED_COLUMNS } from './queue';
import { advanceRateLimit, findChannelPause, planNextAttempt } from './schedule';

export interface Finished {
  outgoing: Outgoing;
  result: SendResult;
  startedAt: number;
  endedAt: number;
  chance: number;
}

/** A success after this long without one is a recovery, and not just a better message than the last. */
const OUTAGE_MS = MINUTE;

async function reopenRateLimits({ trx, now }: Unit<Tables>, finished: readonly Finished[]): Promise<void> {
  const byKey = indexBy(
    finished.filter(({ outgoing }) => outgoing.holdsRateLimit),
    ({ outgoing }) => outgoing.channel.rate_limit_key,
  );
  if (byKey.size === 0) return;
  const limits = await lockKeys(trx, 'rate_limits', byKey.keys(), now);
  const rows = [...byKey].map(([key, { outgoing, endedAt }]) => {
    const limit = advanceRateLimit(
      limits.get(key)?.clear_at?.getTime() ?? 0,
      channelKinds[outgoing.channel.type].pace,
      endedAt,
    );
    return {
      key,
      touched_at: new Date(now),
      clear_at: new Date(limit.clearAt),
      opens_at: new Date(limit.opensAt),
    };
  });
  await insertRows(trx, 'rate_limits', rows, { replaceOn: ['key'] });
}

type ChannelState = Pick<
  Tables['channels'],
  'id' | 'sealed_config' | 'health' | 'paused_until' | 'fallback_after'
>;

async function noteHealth(
  unit: Unit<Tables>,
  finished: readonly Finished[],
): Promise<Map<string, ChannelState>> {
  const isNamed = isAnyOf(
    'channels.id',
    finished.map(({ outgoing }) => outgoing.channel.id),
  );
  const rows = await unit.trx
    .selectFrom('channels')
    .select(['id', 'sealed_config', 'health', 'paused_until', 'fallback_after'])
    .where(isNamed)
    .orderBy('id')
    .forNoKeyUpdate()
    .execute();
  const channels = indexBy(rows, ({ id }) => id);
  const recovered: string[] = [];
  for (const { outgoing, result, endedAt } of finished) {
    const channel = channels.get(outgoing.channel.id);
    // What an old address has answered says nothing of the new one.
    if (channel?.sealed_config !== outgoing.channel.sealed_config) continue;
    const { failing_since } = channel.health;
    if (result.outcome === 'sent' && failing_since && endedAt - Date.parse(failing_since) >= OUTAGE_MS)
      recovered.push(channel.id);
    channel.health = healthAfter(channel.health, result, endedAt);
    const pause = findChannelPause(result, outgoing.deliveries[0]?.attempts ?? 1, endedAt);
    if (pause > 0)
      channel.paused_until = new Date(Math.max(endedAt + pause, channel.paused_until?.getTime() ?? 0));
  }
  const update = sql`
    update channels set health = new.health, paused_until = new.paused_until
    from ${rowsOf('channels', rows)} as new where channels.id = new.id`;
  await update.execute(unit.trx);
  await hurryRetries(unit, recovered);
  return channels;
}

/** A channel that has been failing for longer than its fallback waits need not be waited for again. */
function findFallbackTime(channel: ChannelState | undefined): Date | null {
  const since = channel?.health.failing_since;
  return since ? new Date(Date.parse(since) + durationMs(channel.fallback_after)) : null;
}

/** Moves deliveries from the queue to the log. An attempt that outlived its lease still counts if it succeeded. */
async function recordSent(
  { trx, now }: Unit<Tables>,
  finished: readonly Finished[],
): Promise<(Tried & Ended)[]> {
  const attempts: Record<string, Tables['delivery_log']['last_attempt']> = {};
  for (const { outgoing, result, startedAt, endedAt } of finished) {
    const [at, duration_ms] = [isoTime(startedAt), Math.max(0, endedAt - startedAt)];
    for (const { id, attempts: number } of outgoing.deliveries)
      attempts[id] = { number, at, duration_ms, answer: result.answer };
  }
  if (finished.length === 0) return [];
  // Not a join, which the planner could only get right with statistics of a table that is mostly empty.
  const { rows } = await sql<Tried & Ended>`
    with sent as (delete from delivery_queue where ${isAnyOf('id', Object.keys(attempts))} returning *),
    logged as (
      insert into delivery_log (${sql.raw(SHARED_COLUMNS)}, status, updated_at, last_attempt)
      select ${sql.raw(SHARED_COLUMNS)}, 'sent', ${new Date(now)}, ${JSON.stringify(attempts)}::jsonb -> id::text
      from sent on conflict do nothing)
    select id, tenant_id, alert_id, channel, attempts, accepted_at, null as last_error from sent`.execute(
    trx,
  );
  return rows;
}

/** A later attempt owns a delivery whose lease has run out. */
async function recordUnsent(
  { trx, now }: Unit<Tables>,
  finished: readonly Finished[],
  channels: ReadonlyMap<string, ChannelState>,
): Promise<Tried[]> {
  const results = finished.flatMap((one) => {
    const { outgoing, result, startedAt, endedAt, chance } = one;
    const maxRetries = isTest(outgoing) ? 0 : outgoing.channel.max_retries;
    return outgoing.deliveries.map(({ id, attempts, trying_since, retries }) => {
      const next = planNextAttempt(
        result,
        { attempts, tryingSince: trying_since.getTime(), retriesLeft: (maxRetries ?? Infinity) - retries },
        endedAt,
        chance,
      );
      const fields = {
        attempts,
        status: next.status,
        last_error: next.error,
        settled: 'settled' in result ? result.settled : undefined,
        next_attempt_at: next.nextAttemptAt === null ? null : new Date(next.nextAttemptAt),
        fallback_at:
          next.status === 'failed' ? new Date(endedAt) : findFallbackTime(channels.get(outgoing.channel.id)),
        at: new Date(startedAt),
        duration_ms: Math.max(0, endedAt - startedAt),
        outcome: result.outcome,
        answer: result.answer,
      };
      return [id, fields] as const;
    });
  });
  if (results.length === 0) return [];
  const { rows } = await sql<Tried>`
    with given as (select ${JSON.stringify(Object.fromEntries(results))}::jsonb as results),
    updated as (
      update delivery_queue d
      set (status, next_attempt_at, last_error, settled, fallback_at) = (
        select r.status, r.next_attempt_at, r.last_error, coalesce(r.settled, d.settled),
          case when d.fallback_at is not null then least(d.fallback_at, r.fallback_at) end
        from given, jsonb_populate_record(null::delivery_queue, results -> d.id::text) as r),
        sending = false, retries = retries + 1, updated_at = ${new Date(now)}
      where ${isAnyOf(
        'id',
        results.map(([id]) => id),
      )} and status = 'pending'
        and attempts = (select (results -> d.id::text ->> 'attempts')::int from given)
      returning id, tenant_id, alert_id, channel, attempts, last_error),
    logged as (
      insert into attempts (delivery_id, number, at, duration_ms, outcome, answer)
      select id, attempts, r.at, r.duration_ms, r.outcome, r.answer
      from updated, given, jsonb_populate_record(null::attempts, results -> id::text) as r on conflict do nothing)
    select * from updated`.execute(trx);
  return rows;
}

/** Gives the deliveries that have been sent. */
export async function recordAttempts(unit: Unit<Tables>, finished: readonly Finished[]): Promise<Ended[]> {
  if (finished.length === 0) return [];
  await reopenRateLimits(unit, finished);
  const channels = await noteHealth(unit, finished);
  const isSent = ({ result }: Finished): boolean => result.outcome === 'sent';
  const unsent = await recordUnsent(
    unit,
    finished.filter((one) => !isSent(one)),
    channels,
  );
  const sent = await recordSent(unit, finished.filter(isSent));
  reportOutcomes(unit, [...unsent, ...sent]);
  return sent;
}
