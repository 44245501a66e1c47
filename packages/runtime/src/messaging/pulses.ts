import { type Pulse, pulseRoute, type Queue } from '@tocsin/contracts';
import { on, type Subscription } from './subscription';

/** Passes a pulse from this queue to the next on its route. List it last, so that it follows the work that came with it. */
export function relayPulse<Tables>(queue: Queue): Subscription<Tables, Pulse>[] {
  const at = pulseRoute.findIndex((topic) => topic.queue.name === queue.name);
  const [from, to] = [pulseRoute[at], pulseRoute[at + 1]];
  return from && to ? [on(from, (unit, pulses) => Promise.resolve(unit.publish(to, pulses)))] : [];
}
