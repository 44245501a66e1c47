import { closeIn, query, Timeline } from '@tocsin/testkit';

const own = closeIn(afterAll);
const PUBLIC_URL = 'https://alerts.example.com';

test("a signed link reaches no alert outside its channel's tenant", async () => {
  const tocsin = own(await Timeline.start({ settings: { TOCSIN_PUBLIC_URL: PUBLIC_URL } }));
  await tocsin.post('/alerts', { type: 'test', title: 'Private' });
  const [{ data, links }] = tocsin.webhook.accepted;
  const link = links.acknowledge.replace(PUBLIC_URL, tocsin.api.url);
  expect(await (await fetch(link)).text()).toContain('Private');

  await query(tocsin.settings.DATABASE_URL, `update notification.channels set tenant_id = 'rival'`);
  for (const request of [{}, { method: 'POST', body: new URLSearchParams({ name: '' }) }]) {
    const answer = await fetch(link, request);
    const html = await answer.text();
    expect([answer.status, html]).toEqual([
      410,
      expect.stringContaining('There is no alert behind this link'),
    ]);
    expect(html).not.toMatch(/Private|acme|hook/);
  }
  expect((await tocsin.get(`/alerts/${data.id}`)).status).toBe('active');
});
