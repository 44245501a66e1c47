import { type Pulse, SECOND, topics } from '@tocsin/contracts';
import {
  type Context,
  isoTime,
  messageOf,
  on,
  proxySettings,
  readSettings,
  type Subscription,
} from '@tocsin/runtime';
import { createOutbound } from './outbound/http';
import { rangesSetting } from './outbound/targets';
import type { Tables } from './tables';

/** The URL is the operator's own, so the limits on tenants' channels do not apply. */
const ANYWHERE = rangesSetting.parse('0.0.0.0/0,::/0');

/** A pulse takes over a second even when all is well, since some queues gather their messages. */
const MIN_PATIENCE_MS = 10 * SECOND;

/** Tells a dead man's switch of each pulse that has come through the pipeline in time. */
export function heartbeat({
  settings,
  metrics,
  log,
  clock,
  own,
  env,
}: Context<Tables>): Subscription<Tables> {
  const { TOCSIN_HEARTBEAT_URL: url, TOCSIN_HEARTBEAT_INTERVAL: intervalMs } = settings;
  const outbound = own(createOutbound(ANYWHERE, readSettings(proxySettings, env)));
  const beats = metrics.counter('tocsin_heartbeats_total', 'Pulses that have arrived', ['outcome']);
  for (const outcome of ['sent', 'failed', 'stale']) beats.inc({ outcome }, 0);

  async function send({ at }: Pulse): Promise<void> {
    if (!url) throw new Error('TOCSIN_HEARTBEAT_URL is set for the gateway, but not for notification');
    const { status } = await outbound.post(url, JSON.stringify({ issued_at: isoTime(at) }));
    if (status >= 300) throw new Error(`HTTP ${status}`);
  }

  function beat(pulse: Pulse, now: number): void {
    if (now - pulse.at >= Math.max(intervalMs, MIN_PATIENCE_MS)) return beats.inc({ outcome: 'stale' });
    send(pulse).then(
      () => beats.inc({ outcome: 'sent' }),
      (error) => {
        beats.inc({ outcome: 'failed' });
        log.warn({ cause: messageOf(error) }, "a heartbeat was lost, so the dead man's switch may go off");
      },
    );
  }

  return on<Tables, Pulse>(topics.heartbeatDue, (unit, pulses) =>
    Promise.resolve(unit.afterCommit(() => pulses.forEach((pulse) => beat(pulse, clock.now())))),
  );
}
