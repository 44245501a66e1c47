import { digestOf } from '@tocsin/runtime';
import { until } from '@tocsin/testkit';
import { flatOut, perSecond } from './pace';
import { installProbe } from './probe';
import { countedEvents, expectSame, onRig, type Rig, seededRandom, type Setup } from './rig';

const TYPES = ['upload', 'download', 'payment', 'login', 'export'];
const MOST_ALERTS = 500;

export interface Shape {
  events: number;
  perMessage: number;
  tenants: number;
  subjects: number;
  /** Each event is watched by this many rules on its tenant, and as many on its subject. */
  rulePairs: number;
  /** Ids are random, and a tenth of the subjects have nearly half of the events. */
  isSkewed?: boolean;
}

export const USUAL: Shape = { events: 600_000, perMessage: 500, tenants: 100, subjects: 5000, rulePairs: 1 };

/** Events with ids, and the alerts that they must raise. The same shape always gives the same. */
export interface Load extends Shape {
  messages: Buffer[];
  timeoutsToAlert: number;
  alerts: number;
}

/** With `timeOf`, the events are history: they have ids of their own and occurred at that time. */
export function makeLoad(shape: Shape, timeOf?: (n: number) => string): Load {
  const below = seededRandom();
  const timeouts = new Uint32Array(shape.subjects * TYPES.length);
  function eventOf(n: number): object {
    const even = below(shape.subjects);
    const customer = shape.isSkewed ? Math.floor(shape.subjects * (even / shape.subjects) ** 3) : even;
    const [type, isTimeout] = [below(TYPES.length), below(10) === 0];
    const series = customer * TYPES.length + type;
    if (isTimeout) timeouts[series] = (timeouts[series] ?? 0) + 1;
    return {
      id: shape.isSkewed ? digestOf(n) : `${timeOf ? 'past' : 'event'}-${n}`,
      tenant_id: `tenant-${customer % shape.tenants}`,
      event_type: TYPES[type],
      occurred_at: timeOf?.(n),
      subjects: { customer: `customer-${customer}` },
      metadata: { file_type: below(2) ? 'pdf' : 'png', error_code: isTimeout ? 'TIMEOUT' : undefined },
    };
  }

  const { events, perMessage } = shape;
  const messages = Array.from({ length: events / perMessage }, (_, message) => {
    const items = Array.from({ length: perMessage }, (_item, n) => eventOf(message * perMessage + n));
    return Buffer.from(JSON.stringify(perMessage === 1 ? items[0] : items));
  });
  const timeoutsToAlert = (timeouts.toSorted().at(-MOST_ALERTS - 1) ?? 0) + 1;
  const alerts = timeouts.filter((count) => count >= timeoutsToAlert).length;
  return { ...shape, messages, timeoutsToAlert, alerts };
}

/** Each pair has a window of its own, and only the first pair's rule on timeouts is ever crossed. */
function rulesOf({ rulePairs, timeoutsToAlert }: Load): object[] {
  const outOfReach = 1e9;
  return TYPES.flatMap((event_type) =>
    Array.from({ length: rulePairs }, (_, pair) => {
      const common = { kind: 'event', event_type, window: `${60 - 5 * pair}m` };
      const timeouts = { scope: 'customer', filters: { error_code: 'TIMEOUT' } };
      return [
        { ...common, name: `${event_type} flood ${pair}`, threshold: outOfReach },
        {
          ...common,
          ...timeouts,
          name: `${event_type} timeouts ${pair}`,
          threshold: timeoutsToAlert + 1000 * pair,
        },
      ];
    }).flat(),
  );
}

export interface Loaded {
  /** Publishes one event that crosses a rule, and resolves with the moment its webhook arrives. */
  cross(): Promise<number>;
  /** Waits until so many events have been counted, and all that they changed has been decided. */
  untilThrough(events: number): Promise<void>;
  /** Waits until the load's last alert has arrived and its last event is counted. */
  untilOut(earlierEvents?: number): Promise<void>;
  /** Checks that just the right things have come out. */
  check(earlierEvents?: number): Promise<void>;
}

/** Makes the load's rules and routes. */
export async function prepare(rig: Rig, load: Load): Promise<Loaded> {
  const { api, webhook } = rig;
  const tenants = Array.from({ length: load.tenants }, (_, n) => `tenant-${n}`);
  await flatOut(tenants, 3, async (tenant_id) => {
    await rig.routeToWebhook(tenant_id);
    const changes = rulesOf(load).map((body) => ({ operation: 'createRule', body }));
    expectSame('rules made', (await api.post('/config/rules', { tenant_id, changes })).applied, true);
  });
  const probe = await installProbe(rig);
  let crossed = 0;
  const cross = (): Promise<number> => (crossed++, probe.cross());

  async function untilCounted(events: number): Promise<void> {
    await until('every event is stored', () => rig.hasStored(events), 100);
    await until('every event is counted', async () => (await countedEvents(rig, ...TYPES)) >= events, 200);
  }

  return {
    cross,
    async untilThrough(events) {
      await untilCounted(events);
      await cross();
    },
    async untilOut(earlierEvents = 0) {
      await until('every alert has arrived', () => webhook.accepted.length >= load.alerts + crossed, 5);
      await untilCounted(earlierEvents + load.events);
    },
    async check(earlierEvents = 0) {
      // A surplus alert would be ahead of this one.
      await cross();
      expectSame('events counted', await countedEvents(rig, ...TYPES), earlierEvents + load.events);
      expectSame('alerts stored', (await api.get('/alerts?limit=1')).total, load.alerts + crossed);
      expectSame('webhooks received', webhook.accepted.length, load.alerts + crossed);
    },
  };
}

const EVENTS_UNCONFIRMED = 5000;

export function publishAll(
  publisher: Rig['publisher'],
  messages: readonly Buffer[],
  { perMessage }: Shape,
): Promise<void> {
  return flatOut(messages, EVENTS_UNCONFIRMED / perMessage, (message) =>
    publisher.publish('event.load', message),
  );
}

/** Events a second, from the first publish until all has come out. The first tenth only warms up. */
export async function timeLoad(
  load: Load,
  publisher: Rig['publisher'],
  far: Omit<Loaded, 'cross'>,
): Promise<number> {
  const warmUp = load.messages.length / 10;
  await publishAll(publisher, load.messages.slice(0, warmUp), load);
  await far.untilThrough(warmUp * load.perMessage);
  const rate = await perSecond(load.events - warmUp * load.perMessage, async () => {
    await publishAll(publisher, load.messages.slice(warmUp), load);
    await far.untilOut();
  });
  await far.check();
  return rate;
}

export function pipelineRate(load: Load, setup?: Setup): Promise<number> {
  return onRig(async (rig) => timeLoad(load, rig.publisher, await prepare(rig, load)), setup)();
}
