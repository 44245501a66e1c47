import { createClient } from '@tocsin/client';
import { api } from '@tocsin/contracts';
import { closeIn, Timeline } from '@tocsin/testkit';

const own = closeIn(afterAll);
let tocsin, client;

beforeAll(async () => {
  tocsin = own(await Timeline.start());
  client = createClient({ url: tocsin.api.url, key: tocsin.settings.TOCSIN_OPERATOR_KEY, tenant: 'acme' });
});

const named = (n) => ({ name: `Edit ${n}` });
const bounds = (n) => ({ alert_settings: { upperbound: 100 + n, lowerbound: 1 } });
const create = (operation, body) => () => client[operation]({ body: { name: 'First', ...body } });

/** For each PUT: how to make the thing, how to read it, and the nth edit. */
const RESOURCES = {
  replaceChannel: [
    () => client.createChannel({ body: { name: 'a', type: 'webhook', url: tocsin.webhook.url } }),
    'getChannel',
    named,
  ],
  replaceRoute: [
    create('createRoute', { matchers: ['a="b"'], routes: [{ channels: ['hook'] }] }),
    'getRoute',
    named,
  ],
  replaceSilence: [create('createSilence', { matchers: ['a="b"'], duration: '1h' }), 'getSilence', named],
  replaceInhibition: [create('createInhibition', { source_matchers: ['a="b"'] }), 'getInhibition', named],
  replaceRule: [create('createRule', { kind: 'log', query: 'error', channels: ['hook'] }), 'getRule', named],
  replacePlaybook: [create('createPlaybook', { types: { low: {} } }), 'getPlaybook', named],
  replaceFeature: [create('createFeature'), 'getFeature', named],
  replaceAlertSettings: [create('createFeature'), 'getAlertSettings', bounds],
  replaceWallet: [
    () => client.replaceWallet({ id: 'w1', body: {} }),
    'getWallet',
    (n) => ({ thresholds: { credit_balance: n } }),
  ],
  changeSettings: [() => ({}), 'getSettings', (n) => ({ merging: { max_occurrences: 10 + n } })],
};

async function tagged(operation, request) {
  let etag;
  const body = await client[operation]({ ...request, onETag: (given) => (etag = given) });
  return { body, etag };
}

const statusOf = (call) =>
  call.then(
    () => 200,
    ({ status }) => status,
  );

test('every PUT is tried below', () => {
  const puts = Object.keys(api).filter((name) => api[name].method === 'PUT');
  expect(Object.keys(RESOURCES).sort()).toEqual(puts.sort());
});

test.each(Object.entries(RESOURCES))(
  'of several %s with one ETag, one is taken',
  async (put, [make, get, edit]) => {
    const { id } = await make();
    const { body, etag } = await tagged(get, { id });
    const read = put === 'replaceAlertSettings' ? {} : body;
    const edited = (n, ifMatch) => ({ id, ifMatch, body: { ...read, ...edit(n) } });
    const statuses = await Promise.all([1, 2, 3].map((n) => statusOf(client[put](edited(n, etag)))));
    expect(statuses.sort()).toEqual([200, 412, 412]);

    const saved = await tagged(put, edited(4, `"other", W/${(await tagged(get, { id })).etag}`));
    expect((await tagged(get, { id })).etag).toBe(saved.etag);
    expect(await statusOf(client[put](edited(5, '*')))).toBe(200);
  },
);

test('what changes by itself leaves the ETag alone, and a hidden credential does not', async () => {
  const channel = (await client.listChannels()).channels.find(({ name }) => name === 'hook');
  const rule = await client.createRule({ body: { name: 'Runs', kind: 'log', query: 'error' } });
  const silence = await client.createSilence({ body: { matchers: ['b="c"'], duration: '1m' } });
  await client.replaceWallet({ id: 'w2', body: {} });
  const ids = { getChannel: channel.id, getRule: rule.id, getSilence: silence.id, getWallet: 'w2' };
  const readAll = () => Promise.all(Object.entries(ids).map(([get, id]) => tagged(get, { id })));

  const before = await readAll();
  await tocsin.post('/alerts', { type: 'disk', title: 'Full' });
  await tocsin.post('/balances', { wallet_id: 'w2', credit_balance: '5' });
  await tocsin.at('09:02:00');
  for (const [at, after] of (await readAll()).entries()) {
    expect(after.body).not.toEqual(before[at].body);
    expect(after.etag).toBe(before[at].etag);
  }

  const request = {
    id: channel.id,
    ifMatch: before[0].etag,
    body: { ...channel, url: `${tocsin.webhook.url}/b` },
  };
  expect(await statusOf(client.replaceChannel(request))).toBe(200);
  expect(await statusOf(client.replaceChannel(request))).toBe(412);
  expect(await statusOf(client.replaceWallet({ id: 'new', ifMatch: '*', body: {} }))).toBe(412);
  expect(await statusOf(client.getWallet({ id: 'new' }))).toBe(404);
});
