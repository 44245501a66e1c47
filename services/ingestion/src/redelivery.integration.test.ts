import { queues } from '@tocsin/contracts';
import { openHost, withLifetime } from '@tocsin/runtime';
import {
  closeIn,
  connectPublisher,
  eventually,
  freshBrokers,
  freshSettings,
  onChannel,
  query,
  until,
} from '@tocsin/testkit';
import { service } from './main';

const own = closeIn(afterAll);
const time = '2026-01-15T09:00:00Z';

/** Each is sent for a tenant of its own name, and ends with how often it must have counted. */
const MESSAGES = [
  ['an event without a time', 'event.beat', { event_type: 'beat' }, 2],
  ['an event with its own time', 'event.beat', { event_type: 'beat', occurred_at: time }, 1],
  ['a log line without a time', 'log.app', { message: 'backup done' }, 2],
  ['a log line with a time in its text', 'log.app', { message: `${time} INFO backup done` }, 1],
  ['a log entry with a time field', 'log.app', { message: 'backup done', time }, 1],
  ['a metric row, which has only a day', 'metric.meta', { metric_date: '2026-01-15', spend: '1' }, 2],
  ['a balance without a time', 'balance.main', { wallet_id: 'w', credit_balance: '1' }, 2],
  ['a balance with its own time', 'balance.main', { wallet_id: 'w', credit_balance: '1', as_of: time }, 1],
  ['an alert without a time', 'alert.till.down', { type: 'down', title: 'Down' }, 2],
  ['an alert with its own time', 'alert.till.down', { type: 'down', title: 'Down', timestamp: time }, 1],
];
let settings, publisher;

async function countAccepted(tenant) {
  const text =
    'select coalesce(sum(signals), 0)::int as count from ingestion.journal where $1 = any(tenants)';
  return (await query(settings.DATABASE_URL, text, [tenant]))[0].count;
}

const startIngestion = () =>
  withLifetime(async (ownNow) => ownNow(await service.start(openHost(settings, ownNow))));

/** A message's timestamp is not a time of its own. */
async function publishAll() {
  for (const [tenant_id, key, item] of MESSAGES)
    await publisher.publish(key, { tenant_id, ...item }, { timestamp: 1_700_000_000 });
}

async function untilHandled(round) {
  await publisher.publish('event.end', { tenant_id: round, event_type: 'end' });
  await publisher.publish('alert.end.end', { tenant_id: round, type: 'end', title: 'End' });
  await until(`the ${round} round is handled`, async () => (await countAccepted(round)) === 2);
}

const untilQueue = (name, isMet) =>
  eventually(() =>
    onChannel(settings.RABBITMQ_URL, async (channel) =>
      expect(isMet(await channel.on('error', () => {}).checkQueue(name))).toBe(true),
    ),
  );

/** Takes the messages and hangs up without acknowledging them, as a process that is killed does. */
async function markRedelivered({ name }) {
  await onChannel(settings.RABBITMQ_URL, async (channel) => {
    while (await channel.get(name));
  });
  await untilQueue(name, ({ messageCount }) => messageCount > 0);
}

beforeAll(async () => {
  settings = { ...(await freshSettings()), ...(await freshBrokers()) };
  publisher = own(await connectPublisher(settings.RABBITMQ_URL));
  const first = own(await startIngestion());
  // The receipts stay, as they do when the process is killed before it can delete them.
  await query(
    settings.DATABASE_URL,
    'create rule kept as on delete to ingestion.receipts do instead nothing',
  );
  await untilQueue(queues.alerts.name, ({ consumerCount }) => consumerCount > 0);
  await publishAll();
  await untilHandled('first');
  await first.close();

  await publishAll();
  for (const queue of [queues.signals, queues.alerts]) await markRedelivered(queue);
  own(await startIngestion());
  await untilHandled('second');
});

test.each(MESSAGES)(
  'a redelivered copy of %s, which is on a receipt',
  async (tenant, _key, _item, expected) => {
    expect(await countAccepted(tenant)).toBe(expected);
  },
);
