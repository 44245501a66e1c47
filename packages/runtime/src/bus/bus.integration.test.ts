import { queues, topics } from '@tocsin/contracts';
import { closeIn, eventually, freshBrokers, startRelay, until } from '@tocsin/testkit';
import { connect } from 'amqplib';
import { pino } from 'pino';
import { createInProcessBus } from './in-process';
import { probeBroker } from './link';
import { createRabbitBus } from './rabbitmq';

const own = closeIn(afterEach);
const log = pino({ level: 'silent' });
const messages = (...bodies) => bodies.map((body) => ({ routingKey: topics.logsAccepted.name, body }));
const bodiesOf = (batch) => batch.map(({ body }) => body.toString());
const ready = (bus) => until('the bus is ready', () => bus.state() !== 'disconnected');

async function listen(bus, handle = async () => {}) {
  const batches = [];
  const subscription = own(
    bus.subscribe(queues.logs, async (batch) => {
      await handle(batch);
      batches.push(bodiesOf(batch));
    }),
  );
  await ready(bus);
  return {
    batches,
    subscription,
    received: (...bodies) => eventually(() => expect(batches.flat()).toEqual(bodies)),
  };
}

describe.each([
  ['in-process', async () => createInProcessBus(log)],
  ['RabbitMQ', async () => createRabbitBus((await freshBrokers()).RABBITMQ_URL, log)],
])('the %s bus', (_name, create) => {
  test('hands over one message at once, and many in batches and in order', async () => {
    const bus = own(await create());
    const { batches, received } = await listen(bus, () => new Promise((resolve) => setTimeout(resolve, 20)));
    await bus.publish(messages('alone'));
    await received('alone');

    const many = Array.from({ length: 200 }, (_, n) => String(n));
    await bus.publish(messages(...many));
    await received('alone', ...many);
    expect(Math.max(...batches.map(({ length }) => length))).toBeGreaterThan(1);
  });

  test('shows what a stuck consumer holds, and for how long', async () => {
    const bus = own(await create());
    let isStuck = true;
    const { received } = await listen(bus, async () => {
      if (isStuck) throw new Error('the database is down');
    });
    const publishing = bus.publish(messages('a', 'b'));
    const holds = (messages) =>
      eventually(() => expect(bus.inHand()).toMatchObject([{ queue: queues.logs.name, messages }]));
    await holds(2);
    const [{ oldestMs }] = bus.inHand();
    await until('they have aged', () => bus.inHand()[0].oldestMs > oldestMs);
    isStuck = false;
    await Promise.all([publishing, received('a', 'b'), holds(0)]);
    expect(bus.inHand()[0].oldestMs).toBe(0);
  });

  test('offers a batch again for as long as it fails', async () => {
    const bus = own(await create());
    let failures = 3;
    const { received } = await listen(bus, async () => {
      if (failures-- > 0) throw new Error('the database is down');
    });
    await bus.publish(messages('a', 'b'));
    await received('a', 'b');
  });

  test('gives each message to one of two subscribers', async () => {
    const bus = own(await create());
    const [first, second] = [await listen(bus), await listen(bus)];
    const all = Array.from({ length: 20 }, (_, n) => String(n + 10));
    await bus.publish(messages(...all));
    await eventually(() => expect([...first.batches, ...second.batches].flat().sort()).toEqual(all));
    expect(Math.min(first.batches.length, second.batches.length)).toBeGreaterThan(0);
  });

  test('keeps a message that its subscriber never handled, or says that it did not take it', async () => {
    const bus = own(await create());
    let offered = false;
    const failing = await listen(bus, async () => {
      offered = true;
      throw new Error('the database is down');
    });
    const taken = bus.publish(messages('a')).then(
      () => true,
      () => false,
    );
    await until('it is offered', () => offered);
    await failing.subscription.close();

    const next = await listen(bus);
    if (!(await taken)) await bus.publish(messages('a'));
    await next.received('a');
  });

  test('refuses a message that has nowhere to go', async () => {
    const bus = own(await create());
    await listen(bus);
    await expect(bus.publish([{ routingKey: 'unheard.of', body: '' }])).rejects.toThrow(
      /missing|nothing is consuming/,
    );
  });
});

describe('on RabbitMQ', () => {
  test('publishing and consuming come back after the connection is cut', async () => {
    const relay = own(await startRelay((await freshBrokers()).RABBITMQ_URL));
    const bus = own(createRabbitBus(relay.url, log));
    const { received } = await listen(bus);

    relay.cut();
    await until('the loss is noticed', () => bus.state() === 'disconnected');
    await expect(bus.publish(messages('refused'))).rejects.toThrow('RabbitMQ');
    relay.mend();
    await ready(bus);
    await bus.publish(messages('after'));
    await received('after');
  });

  test('given several nodes, it passes over one that is down, and moves on when its own is lost', async () => {
    const { RABBITMQ_URL } = await freshBrokers();
    const [first, second] = [own(await startRelay(RABBITMQ_URL)), own(await startRelay(RABBITMQ_URL))];
    const both = `${first.url}, ${second.url}`;
    first.cut();
    await probeBroker(both);
    const bus = own(createRabbitBus(both, log));
    const { received } = await listen(bus);

    second.cut();
    await expect(probeBroker(both)).rejects.toThrow('cannot connect to RabbitMQ');
    await until('the loss is noticed', () => bus.state() === 'disconnected');
    first.mend();
    await ready(bus);
    await bus.publish(messages('after'));
    await received('after');
  });

  test('a replica that keeps failing hands its messages to one that works', async () => {
    const { RABBITMQ_URL } = await freshBrokers();
    const [sick, well] = [
      own(createRabbitBus(RABBITMQ_URL, log, 500)),
      own(createRabbitBus(RABBITMQ_URL, log)),
    ];
    let offered = false;
    await listen(sick, async () => {
      offered = true;
      throw new Error('the database is out of reach from here');
    });
    await ready(well);
    await well.publish(messages('a'));
    await until('it is offered', () => offered);
    await (await listen(well)).received('a');
  });

  test('large messages are fetched a few at a time, and small ones many at a time again', async () => {
    const { RABBITMQ_URL } = await freshBrokers();
    const [sender, bus] = [own(createRabbitBus(RABBITMQ_URL, log)), own(createRabbitBus(RABBITMQ_URL, log))];
    const numbered = (count, length) => Array.from({ length: count }, (_, n) => String(n).padEnd(length));
    const all = [...numbered(20, 1000), ...numbered(100, 10)];
    await ready(sender);
    await sender.publish(messages(...all));

    const batches = [];
    own(
      bus.subscribe({ ...queues.logs, prefetch: 16, prefetchBytes: 3000 }, async (batch) => {
        await new Promise((resolve) => setTimeout(resolve, 10));
        batches.push(bodiesOf(batch));
      }),
    );
    await eventually(() => expect(batches.flat()).toEqual(all));
    expect(Math.max(...batches.map((batch) => batch.join('').length))).toBeLessThanOrEqual(3000);
    expect(Math.max(...batches.map(({ length }) => length))).toBeGreaterThan(3);
  });

  test('a deleted queue is declared again, as a quorum queue', async () => {
    const { RABBITMQ_URL } = await freshBrokers();
    const bus = own(createRabbitBus(RABBITMQ_URL, log));
    const { batches } = await listen(bus);
    const channel = await own(await connect(RABBITMQ_URL)).createChannel();
    // More than once, since the publisher's declaration races with the broker's cancelling of the consumer.
    for (const body of ['first', 'second', 'third']) {
      await channel.deleteQueue(queues.logs.name);
      await eventually(() => bus.publish(messages(body)));
      await eventually(() => expect(batches.flat()).toContain(body));
    }
    channel.on('error', () => {});
    await expect(channel.assertQueue(queues.logs.name)).rejects.toThrow(
      /PRECONDITION.*(quorum|x-delivery-limit)/,
    );
  });
});
