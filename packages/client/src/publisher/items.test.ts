import { itemOf } from './items';
import { createPublisher } from './publisher';
import { routingKeyOf } from './rabbitmq';

const defaults = { tenant: 'acme', needsTenant: true, time: '2026-01-15T10:00:00.000Z' };
const circle = { event_type: 'e', metadata: {} };
circle.metadata.self = circle;

test.each([
  ['event', { event_type: 'a.b' }, 'a.b'],
  ['metric', { metric_date: '2026-01-15', platform: 'Meta' }, 'meta'],
  ['metric', { metric_date: '2026-01-15' }, 'other'],
  ['balance', { wallet_id: 1, credit_balance: 1, environment_id: 'prod' }, 'prod'],
  ['alert', { service: 'stock', type: 'low', title: 't' }, 'stock.low'],
])('the %s %j has the topic %s', (kind, given, topic) => {
  expect(itemOf(kind, Object.freeze(given), defaults).value).toMatchObject({ topic, tenant: 'acme' });
});

test.each([
  [
    'event',
    { id: 'e', event_type: 'e', value: 2n ** 64n },
    { value: '18446744073709551616', occurred_at: defaults.time },
  ],
  ['event', { id: 'e', event_type: 'e', timestamp: 1_600_000_000 }, {}],
  ['event', { id: 'e', event_type: 'e', time: '12 ms' }, { occurred_at: defaults.time }],
  ['balance', { id: 'b', wallet_id: 'w', credit_balance: '1' }, {}],
  [
    'event',
    { id: 'e', event_type: 'e', occurred_at: new Date(0) },
    { occurred_at: '1970-01-01T00:00:00.000Z' },
  ],
])(
  '%s %# is sent with its tenant, an event with its time, and otherwise only converted',
  (kind, given, converted) => {
    const { json } = itemOf(kind, given, defaults).value;
    expect(JSON.parse(json)).toEqual({ tenant_id: 'acme', ...given, ...converted });
  },
);

test.each([{ level: 'error' }, { id: 'a request', tenant_id: 'other' }, { tenant_id: { name: 'other' } }])(
  "the log entry %j is sent as it is, for the publisher's tenant",
  (given) => {
    expect(itemOf('log', given, defaults).value).toMatchObject({
      json: JSON.stringify(given),
      tenant: 'acme',
    });
  },
);

test.each([
  ['must be an object', 'event', null],
  ['must be an object', 'alert', 'text'],
  ['value: must be a decimal number', 'event', { event_type: 'e', value: NaN }],
  ['occurred_at: must be an RFC 3339 time', 'event', { event_type: 'e', occurred_at: new Date(NaN) }],
  ['cannot be written as JSON: Converting circular', 'event', circle],
  ['credit_balance: is required unless', 'balance', { wallet_id: 'w' }],
  ['must be at most 15 MB', 'log', 'é'.repeat(8 * 2 ** 20)],
])('%s (%s)', (reason, kind, given) => {
  expect(itemOf(kind, given, defaults).reason).toContain(reason);
});

test('the tenant may be left out only where a key can name it', () => {
  expect(itemOf('log', 'a', { needsTenant: true }).reason).toBe('tenant_id: is required');
  expect(itemOf('log', 'a', { needsTenant: false }).value.json).toBe('{"message":"a"}');
});

test('a long routing key is cut between characters, unless it names an index', () => {
  expect(routingKeyOf('event', '😀'.repeat(64))).toBe(`event.${'😀'.repeat(62)}`);
  expect(() => routingKeyOf('log', 'x'.repeat(252))).toThrow('index: must be at most 251 bytes');
});

test.each([
  [{ url: undefined }, 'url: must start with amqp://'],
  [{ url: 'localhost:8010' }, 'url: must start with amqp://'],
  [{ url: 'http://127.0.0.1:8010' }, 'key: is required over HTTP'],
  [{ url: 'amqp://127.0.0.1', bufferBytes: 0 }, 'bufferBytes: must be more than 0'],
])('a publisher with %j is refused', (options, message) => {
  expect(() => createPublisher(options)).toThrow(message);
});
