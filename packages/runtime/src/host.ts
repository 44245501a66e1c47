import type { StandIn } from '@tocsin/contracts';
import { type Logger, pino, stdTimeFunctions } from 'pino';
import type { Bus } from './bus/bus';
import { createInProcessBus } from './bus/in-process';
import { createRabbitBus } from './bus/rabbitmq';
import { type Clock, systemClock } from './clock';
import { createInProcessFanOut, createRedisFanOut, type FanOut } from './fan-out';
import type { Fault } from './health';
import type { Own } from './lifetime';
import { Metrics } from './metrics';
import { type Environment, type HostSettings, hostSettings, readSettings } from './settings';

/** What the services in one process share. They never learn which bus or fan-out they were given. */
export interface Host {
  env: Environment;
  settings: HostSettings;
  clock: Clock;
  log: Logger;
  metrics: Metrics;
  bus: Bus;
  fanOut: FanOut;
  /** Why the database cannot be reached, where the process can tell. */
  explainOutage?: () => Fault[];
  /** Only in a simulation, where nothing may be sent. */
  standIn?: StandIn;
}

export function openHost(env: Environment, own: Own, clock: Clock = systemClock): Host {
  const settings = readSettings(hostSettings, env);
  const { RABBITMQ_URL, REDIS_URL } = settings;
  const log = pino(
    {
      level: settings.TOCSIN_LOG_LEVEL,
      base: { pid: process.pid },
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
    },
    // Unlike pino's own destination, it drops a line that cannot be written.
    process.stderr,
  );
  return {
    env,
    settings,
    clock,
    log,
    metrics: new Metrics(),
    bus: own(RABBITMQ_URL ? createRabbitBus(RABBITMQ_URL, log) : createInProcessBus(log)),
    fanOut: own(REDIS_URL ? createRedisFanOut(REDIS_URL, log) : createInProcessFanOut()),
  };
}
