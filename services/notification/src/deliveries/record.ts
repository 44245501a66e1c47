import { durationMs, MINUTE } from '@tocsin/contracts';
import { extended, indexBy, insertRows, isAnyOf, lockKeys, rowsOf, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import type { SendResult } from '../channels/channel';
import { healthAfter } from '../channels/health';
import { channelKinds } from '../channels/kinds';
import type { Tables } from '../tables';
import type { Ended } from './instruments';
import { isTest, type Parcel } from './parcel';
import { afterAttempt, channelPause, laneAfter } from './schedule';
import { hurryRetries, reportOutcomes, type Tried } from './store';

export interface Finished {
  parcel: Parcel;
  result: SendResult;
  startedAt: number;
  endedAt: number;
  chance: number;
}

/** A success after this long without one is a recovery, and not just a better message than the last. */
const OUTAGE_MS = MINUTE;

async function reopenLanes({ trx, now }: Unit<Tables>, finished: readonly Finished[]): Promise<void> {
  const byLane = indexBy(
    finished.filter(({ parcel }) => parcel.holdsLane),
    ({ parcel }) => parcel.channel.lane,
  );
  if (byLane.size === 0) return;
  const lanes = await lockKeys(trx, 'lanes', byLane.keys(), now);
  const rows = [...byLane].map(([key, { parcel, endedAt }]) => {
    const lane = laneAfter(
      lanes.get(key)?.clear_at?.getTime() ?? 0,
      channelKinds[parcel.channel.type].pace,
      endedAt,
    );
    return {
      key,
      touched_at: new Date(now),
      clear_at: new Date(lane.clearAt),
      opens_at: new Date(lane.opensAt),
    };
  });
  await insertRows(trx, 'lanes', rows, { replaceOn: ['key'] });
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
    finished.map(({ parcel }) => parcel.channel.id),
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
  for (const { parcel, result, endedAt } of finished) {
    const channel = channels.get(parcel.channel.id);
    // What an old address has answered says nothing of the new one.
    if (channel?.sealed_config !== parcel.channel.sealed_config) continue;
    const { failing_since } = channel.health;
    if (result.outcome === 'sent' && failing_since && endedAt - Date.parse(failing_since) >= OUTAGE_MS)
      recovered.push(channel.id);
    channel.health = healthAfter(channel.health, result, endedAt);
    const pause = channelPause(result, parcel.deliveries[0]?.attempts ?? 1, endedAt);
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
function fallbackTimeOf({ result, endedAt }: Finished, channel: ChannelState | undefined): Date | null {
  const since = channel?.health.failing_since;
  if (result.outcome === 'final') return new Date(endedAt);
  return since ? new Date(Date.parse(since) + durationMs(channel.fallback_after)) : null;
}

/** An attempt that outlived its lease counts only if it succeeded: a later one owns the delivery by then. */
export async function recordAttempts(unit: Unit<Tables>, finished: readonly Finished[]): Promise<Ended[]> {
  await reopenLanes(unit, finished);
  const channels = await noteHealth(unit, finished);

  const made = finished.flatMap((one) => one.parcel.deliveries.map((delivery) => extended(one, delivery)));
  const rows = made.map((one) => {
    const { id, attempts, trying_since, result, endedAt, chance, parcel } = one;
    const verdict =
      isTest(parcel) && result.outcome === 'retry' ? ({ ...result, outcome: 'final' } as const) : result;
    const next = afterAttempt(verdict, { attempts, tryingSince: trying_since.getTime() }, endedAt, chance);
    return {
      id,
      attempts,
      status: next.status,
      last_error: next.error,
      settled: result.outcome === 'sent' ? undefined : result.settled,
      next_attempt_at: next.nextAttemptAt === null ? null : new Date(next.nextAttemptAt),
      fallback_at: fallbackTimeOf(one, channels.get(parcel.channel.id)),
    };
  });
  const log = made.map(({ id, attempts, result: { outcome, answer }, startedAt, endedAt }) => ({
    delivery_id: id,
    number: attempts,
    outcome,
    answer,
    at: new Date(startedAt),
    duration_ms: Math.max(0, endedAt - startedAt),
  }));
  const recorded = await sql<Tried & Ended>`
    with logged as (
      insert into attempts select * from ${rowsOf('attempts', log)} as attempt
      where exists (select from deliveries where id = attempt.delivery_id offset 0)
      on conflict (delivery_id, number) do update
      set duration_ms = excluded.duration_ms, outcome = excluded.outcome, answer = excluded.answer)
    update deliveries d
    set status = r.status, next_attempt_at = r.next_attempt_at, last_error = r.last_error,
      settled = coalesce(r.settled, d.settled),
      fallback_at = case when r.status <> 'sent' and d.fallback_at is not null then least(d.fallback_at, r.fallback_at) end,
      sending = false, updated_at = ${new Date(unit.now)}
    from ${rowsOf('deliveries', rows)} as r
    where d.id = r.id and (r.status = 'sent' or (d.status = 'pending' and d.attempts = r.attempts))
    returning d.id, d.tenant_id, d.alert_id, d.channel, d.attempts, d.last_error,
      d.status, d.accepted_at, d.updated_at`.execute(unit.trx);
  reportOutcomes(unit, recorded.rows);
  return recorded.rows;
}
