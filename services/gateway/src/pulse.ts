import { type Pulse, pulseRoute, type Topic, topics } from '@tocsin/contracts';
import { type Context, type Job, on, publishing, type Subscription } from '@tocsin/runtime';
import { checkPipeline } from './pipeline';
import type { Tables } from './tables';

/** A pulse starts at the door and passes through every queue of every service. */
export function pulseJobs({ settings, transact }: Context<Tables>): Job[] {
  if (!settings.TOCSIN_HEARTBEAT_URL) return [];
  const run = publishing(transact, pulseRoute[0] as Topic<Pulse>, (at) => ({ at }));
  return [{ name: 'issue a pulse', everyMs: settings.TOCSIN_HEARTBEAT_INTERVAL, run }];
}

/** A pulse that has come back has proved every connection. It becomes a heartbeat unless a service has another fault. */
export function receivePulses({ peers, log, metrics }: Context<Tables>): Subscription<Tables, Pulse> {
  const beats = metrics.counter('tocsin_heartbeats_total', 'Pulses that have arrived', ['outcome']);
  beats.inc({ outcome: 'withheld' }, 0);
  return on(topics.pulseReturned, async (unit, pulses) => {
    const faults = Object.values(await checkPipeline(peers)).flatMap((service) => service.faults);
    if (faults.length === 0) return void unit.publish(topics.heartbeatDue, pulses);
    beats.inc({ outcome: 'withheld' }, pulses.length);
    log.warn({ faults }, "a heartbeat is withheld, so the dead man's switch may go off");
  });
}
