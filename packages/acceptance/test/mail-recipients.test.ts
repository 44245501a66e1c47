import { MINUTE } from '@tocsin/contracts';
import { closeIn, startMailServer, Timeline } from '@tocsin/testkit';

const own = closeIn(afterEach);
const to = ['here@example.com', 'gone@example.com', 'busy@example.com'];

test('each recipient gets each mail once and in order, and a refusal shows as a failure', async () => {
  const tocsin = own(await Timeline.start({ settings: { TOCSIN_SMTP_NAME: 'mx.example.net' } }));
  const server = own(await startMailServer());
  const replies = { 'gone@example.com': 550, 'busy@example.com': 451 };
  server.refuse = (_stage, address) => replies[address];
  const { id } = await tocsin.post('/channels', { name: 'mail', ...server.config, to });
  await tocsin.post('/routes', { name: 'mail', channels: ['mail'] });
  const readInboxes = () =>
    to.map((one) =>
      server.mails.flatMap(({ recipients, subject }) => (recipients.includes(one) ? subject : [])),
    );
  const readLog = async () => (await tocsin.get('/deliveries?channel=mail')).deliveries.reverse();
  const both = ['Oven is hot', expect.stringMatching(/^Resolved/)];

  await tocsin.post('/alerts', { type: 'oven', title: 'Oven is hot' });
  await tocsin.after(MINUTE);
  expect(await readLog()).toMatchObject([
    {
      status: 'pending',
      last_error:
        '2 of 3 recipients not reached: gone@example.com (550), busy@example.com (451 recipient refused)',
    },
  ]);

  // The busy one could take the resolve now, but has yet to get the alert.
  delete replies['busy@example.com'];
  await tocsin.post('/alerts', { type: 'oven', title: 'Oven is hot', status: 'resolved' });
  expect(readInboxes()).toEqual([both, [], []]);

  await tocsin.restart();
  for (let minutes = 0; minutes < 2; minutes++) await tocsin.after(MINUTE);
  expect(readInboxes()).toEqual([both, [], both]);
  const failure = { status: 'failed', last_error: '1 of 3 recipients not reached: gone@example.com (550)' };
  expect(await readLog()).toMatchObject([failure, failure]);
  expect(await tocsin.get(`/channels/${id}`)).toMatchObject({ health: { status: 'unhealthy' } });
  expect(await tocsin.api.alerts()).toMatchObject([{ notification_status: 'failed' }]);

  delete replies['gone@example.com'];
  await tocsin.post('/deliveries/retry', { channel: 'mail' });
  await tocsin.after(MINUTE);
  expect(readInboxes()).toEqual([both, both, both]);
  expect(await readLog()).toMatchObject([{ status: 'sent' }, { status: 'sent' }]);
  expect(server.mails[0].greeting).toBe('mx.example.net');
});
