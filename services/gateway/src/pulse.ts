import { topics } from '@tocsin/contracts';
import { type Context, type Job, publishing } from '@tocsin/runtime';
import type { Tables } from './tables';

/** A pulse starts at the door and takes an event's way through every service. Its arrival is the heartbeat. */
export function pulseJobs({ settings, transact }: Context<Tables>): Job[] {
  if (!settings.TOCSIN_HEARTBEAT_URL) return [];
  const run = publishing(transact, topics.pulseIssued, (at) => ({ at }));
  return [{ name: 'issue a pulse', everyMs: settings.TOCSIN_HEARTBEAT_INTERVAL, run }];
}
