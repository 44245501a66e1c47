import { closeIn, startMailServer, startWebhookReceiver, Timeline } from '@tocsin/testkit';

const own = closeIn(afterEach);
const REFUSED = {
  status: 400,
  body: { errors: [{ field: 'url', cause: expect.stringContaining('TOCSIN_ALLOWED_TARGETS') }] },
};

test("by default an admin cannot point a channel at loopback, but can edit the operator's", async () => {
  const tocsin = own(await Timeline.start({ settings: { TOCSIN_ALLOWED_TARGETS: '' } }));
  const admin = await tocsin.api.withKey('acme', 'admin');
  const [receiver, mail] = [own(await startWebhookReceiver(tocsin.clock)), own(await startMailServer())];
  for (const config of [receiver.config, mail.config])
    for (const host of ['127.0.0.1', 'localhost', '127.1']) {
      const channel = { ...config, name: 'mine', url: config.url.replace('127.0.0.1', host) };
      expect(await admin.request('POST', '/channels', channel)).toMatchObject(REFUSED);
    }

  const { id } = await tocsin.post('/channels', { name: 'mail', ...mail.config });
  const shown = await admin.get(`/channels/${id}`);
  for (const change of [{ url: `${mail.config.url}/moved` }, { to: ['outsider@example.com'] }])
    expect(await admin.request('PUT', `/channels/${id}`, { ...shown, ...change })).toMatchObject(REFUSED);
  await admin.must('PUT', `/channels/${id}`, { ...shown, name: 'renamed' });
  expect(await admin.post(`/channels/${id}/test`)).toMatchObject({ outcome: 'sent' });
  expect(mail.mails).toHaveLength(1);
  expect(receiver.requests).toEqual([]);
});

test('what a stored channel reaches follows the settings of the moment', async () => {
  const PUBLIC = { TOCSIN_PUBLIC_URL: 'https://alerts.example.com' };
  const tocsin = own(await Timeline.start({ settings: { ...PUBLIC, TOCSIN_ALLOWED_TARGETS: '127.0.0.1' } }));
  const admin = await tocsin.api.withKey('acme', 'admin');
  await admin.post('/channels', { ...tocsin.webhook.config, name: 'mine' });
  await admin.post('/routes', { name: 'mine', channels: ['mine'] });

  async function findReached(title) {
    await tocsin.post('/alerts', { type: 'test', title });
    const { deliveries } = await tocsin.get('/deliveries?status=sent');
    return deliveries.flatMap((delivery) => (delivery.title === title ? delivery.channel : [])).sort();
  }

  expect(await findReached('Listed')).toEqual(['hook', 'mine']);

  await tocsin.restart({ TOCSIN_ALLOWED_TARGETS: '' });
  expect(await findReached('Behind a proxy')).toEqual([]);
  const another = { ...tocsin.webhook.config, tenant_id: 'acme', name: 'another' };
  expect(await tocsin.api.request('POST', '/channels', another)).toMatchObject(REFUSED);

  await tocsin.restart({ TOCSIN_PUBLIC_URL: '' });
  expect(await findReached('Local')).toEqual(['hook']);
  expect(tocsin.webhook.requests).toHaveLength(3);
});
