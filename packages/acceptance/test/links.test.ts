import { startServices } from '@tocsin/cli';
import { DAY, SECOND } from '@tocsin/contracts';
import { openHost, URL_SETTINGS, withResources } from '@tocsin/runtime';
import { Api, closeIn, freePorts, Timeline } from '@tocsin/testkit';

const PUBLIC_URL = 'https://alerts.example.com/tocsin';
const own = closeIn(afterAll);
let tocsin;

beforeAll(async () => {
  tocsin = own(await Timeline.start({ settings: { TOCSIN_PUBLIC_URL: `${PUBLIC_URL}/` } }));
});

const hooksOf = (title) => tocsin.webhook.accepted.filter(({ data }) => data?.title === title);

async function raise(title, more) {
  await tocsin.post('/alerts', { type: 'test', title, ...more });
  const [{ data, links }] = hooksOf(title);
  return { path: `/alerts/${data.id}`, links };
}

/** Reaches the gateway without a key, as a proxy that serves the public URL would. */
async function open(link, init) {
  expect(link.startsWith(`${PUBLIC_URL}/a/`)).toBe(true);
  const response = await fetch(tocsin.api.url + link.slice(PUBLIC_URL.length), {
    redirect: 'manual',
    ...init,
  });
  return {
    status: response.status,
    headers: Object.fromEntries(response.headers),
    html: await response.text(),
  };
}

async function click(link, name = '') {
  const answer = await open(link, { method: 'POST', body: new URLSearchParams({ name }) });
  await tocsin.settle();
  return answer;
}

async function expectRefused(link, status, text) {
  for (const answer of [await open(link), await click(link)]) {
    expect([answer.status, /<h1>(.*)<\/h1>/.exec(answer.html)[1]]).toEqual([status, text]);
    expect(answer.html).not.toMatch(/Private|acme|hook/);
  }
}

test('opening either link, as a person or a preview, shows the alert and changes nothing', async () => {
  const { path, links } = await raise('Flour is low', { message: '<b>45 kg</b> left' });
  const before = await tocsin.get(path);
  for (const link of [links.alert, links.acknowledge]) {
    const { status, headers, html } = await open(link);
    expect(status).toBe(200);
    expect(headers).toMatchObject({
      'content-type': 'text/html; charset=utf-8',
      'content-security-policy': expect.stringContaining("default-src 'none'"),
      'cache-control': 'no-store',
      'referrer-policy': 'no-referrer',
      'x-frame-options': 'DENY',
      'x-robots-tag': 'noindex, nofollow',
    });
    expect(html).toContain('&#60;b&#62;45 kg&#60;/b&#62; left');
    expect(html.includes('<button>')).toBe(link === links.acknowledge);
    expect(await open(link, { method: 'HEAD' })).toMatchObject({ status: 200, html: '' });
  }
  expect((await click(links.alert)).status).toBe(403);
  expect(await tocsin.get(path)).toEqual(before);
});

test('a click acknowledges once, and leads back to the page, which says by whom', async () => {
  const { path, links } = await raise('Oven is cold');
  for (const name of ['night shift', 'day shift']) {
    const { status, headers } = await click(links.acknowledge, name);
    expect([status, new URL(headers.location, links.acknowledge).href]).toEqual([303, links.acknowledge]);
  }
  const by = 'night shift (link sent to hook)';
  expect(await tocsin.get(path)).toMatchObject({ status: 'acknowledged', acknowledged_by: by });
  expect((await open(links.acknowledge)).html).toContain(`Acknowledged by ${by}`);
  expect(hooksOf('Oven is cold').map(({ type }) => type)).toEqual(['alert.opened', 'alert.acknowledged']);
});

test('a click that comes after the resolve shows who resolved it', async () => {
  const { path, links } = await raise('Van is late');
  await tocsin.post(`${path}/resolve`);
  expect((await click(links.acknowledge)).status).toBe(303);
  expect((await open(links.acknowledge)).html).toContain('Resolved by operator');
  expect((await tocsin.get(path)).acknowledged_at).toBeNull();
});

test("a link that Tocsin did not make is refused, in the browser's language", async () => {
  const { path, links } = await raise('Private forged');
  const upgraded = links.alert.slice(0, -1) + links.acknowledge.at(-1);
  for (const link of [upgraded, links.acknowledge.slice(0, -1), `${PUBLIC_URL}/a/%00%3Cb%3E`])
    await expectRefused(link, 404, 'This link is not valid');
  const spanish = await open(upgraded, { headers: { 'accept-language': 'es-MX,es;q=0.9' } });
  expect(spanish.html).toContain('Este enlace no es válido');
  expect((await tocsin.get(path)).status).toBe('active');
});

test('while notification is away, a link still opens a page', async () => {
  const { TOCSIN_PORT, ...unused } = await freePorts();
  const env = {
    ...tocsin.settings,
    TOCSIN_PORT,
    [URL_SETTINGS.notification]: unused[URL_SETTINGS.notification],
  };
  await withResources(async (ownNow) => {
    await startServices(['gateway'], openHost(env, ownNow, tocsin.clock), ownNow);
    const answer = await fetch(`${Api.of(env).url}/a/token`, { headers: { 'accept-language': 'es-ES' } });
    expect([answer.status, answer.headers.get('content-type')]).toEqual([503, 'text/html; charset=utf-8']);
    expect(await answer.text()).toContain('<h1>Ahora mismo no se puede acceder a la alerta</h1>');
  });
});

test('a form may be no more than 4 KB', async () => {
  const { path, links } = await raise('Mixer is loud');
  const { status, html } = await click(links.acknowledge, 'x'.repeat(5000));
  expect([status, JSON.parse(html).detail]).toEqual([413, 'the form must be at most 4 KB']);
  expect((await tocsin.get(path)).status).toBe('active');
});

test('links end with their alert or their channel, and those of a test message lead nowhere', async () => {
  const { url, secret, accepted } = tocsin.webhook;
  const tenant_id = 'brief';
  const channel = await tocsin.api.post('/channels', {
    tenant_id,
    name: 'hook',
    type: 'webhook',
    url,
    secret,
  });
  await tocsin.api.post('/routes', { tenant_id, name: 'all', channels: ['hook'] });
  const expectGone = (link) => expectRefused(link, 410, 'There is no alert behind this link');

  await tocsin.api.post(`/channels/${channel.id}/test`);
  await expectGone(accepted.at(-1).links.acknowledge);

  const deleted = await raise('Private deleted');
  await tocsin.call('DELETE', deleted.path);
  await expectGone(deleted.links.acknowledge);

  const orphaned = await raise('Private orphaned', { tenant_id });
  const { routes } = await tocsin.api.get(`/routes?tenant_id=${tenant_id}`);
  await tocsin.api.must('DELETE', `/routes/${routes[0].id}`);
  await tocsin.api.must('DELETE', `/channels/${channel.id}`);
  await expectGone(orphaned.links.acknowledge);
});

test('the link to acknowledge lasts 7 days, and the link to read 30', async () => {
  const { path, links } = await raise('Private ageing');
  await tocsin.after(7 * DAY - SECOND);
  expect((await open(links.acknowledge)).status).toBe(200);
  await tocsin.after(SECOND);
  await expectRefused(links.acknowledge, 410, 'This link has expired');
  expect((await tocsin.get(path)).status).toBe('active');

  await tocsin.after(23 * DAY - SECOND);
  expect((await open(links.alert)).status).toBe(200);
  await tocsin.after(SECOND);
  await expectRefused(links.alert, 410, 'This link has expired');
});
