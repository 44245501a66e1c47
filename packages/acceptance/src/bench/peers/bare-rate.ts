import { join } from 'node:path';
import { withResources } from '@tocsin/runtime';
import { connectPublisher, freshBrokers, freshDatabase, onChannel, Program, query } from '@tocsin/testkit';
import { type Load, timeLoad } from '../load';
import { expectSame } from '../rig';

const QUEUE = 'bare';
/** Several statements' worth, so that it never waits for the broker. */
const EVENTS_AHEAD = 4000;

/** Events a second for a consumer that only stores them. */
export function bareRate(load: Load): Promise<number> {
  return withResources(async (own) => {
    const [{ RABBITMQ_URL }, databaseUrl] = [await freshBrokers(), await freshDatabase()];
    own({ close: () => onChannel(RABBITMQ_URL, (channel) => channel.deleteQueue(QUEUE)) });
    const args = [RABBITMQ_URL, databaseUrl, QUEUE, String(EVENTS_AHEAD / load.perMessage)];
    const consumer = own(new Program(process.execPath, [join(__dirname, 'bare-consumer.js'), ...args], {}));
    await consumer.untilPrinted('consuming');

    const untilThrough = (events: number): Promise<void> => consumer.untilPrinted(`stored ${events}.`);
    const publisher = own(await connectPublisher(RABBITMQ_URL));
    return timeLoad(load, publisher, {
      untilThrough,
      untilOut: () => untilThrough(load.events),
      async check() {
        const [rows] = await query<{ count: number }>(databaseUrl, 'select count(*)::int from events');
        expectSame('rows of the bare consumer', rows?.count, load.events);
      },
    });
  });
}
