import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { closeIn, REPOSITORY, startMailServer, startSlackHook, Timeline } from '@tocsin/testkit';

const own = closeIn(afterEach);
const example = (name) => readFileSync(join(REPOSITORY, 'docs', 'examples', name), 'utf8');
const note = (title) => ({ type: 'note', severity: 'info', title });
const SEND = '/tenants/acme/alerts/digest/send';

test('a digest goes out once, on time and in its language, with the good news first', async () => {
  const tocsin = own(await Timeline.start({ replicas: 2 }));
  const [server, slack] = [own(await startMailServer()), own(await startSlackHook(tocsin.clock))];
  await tocsin.call('PUT', '/settings', { time_zone: 'Europe/Madrid', language: 'es' });
  await tocsin.post('/playbooks', example('bakery-playbook.json'));
  await tocsin.post('/alerts', example('bakery-alerts.ndjson'));
  await tocsin.post('/channels', { name: 'mail', ...server.config, digest: { daily: true } });
  await tocsin.post('/channels', { name: 'chat', ...slack.config, digest: { weekly: 'tuesday' } });

  await tocsin.at('16:59:59');
  expect(server.mails).toEqual([]);
  await tocsin.at('17:00:30');
  expect(server.mails).toMatchObject([{ subject: 'Resumen diario de acme: 5 alertas' }]);
  for (const part of [server.mails[0].text, server.mails[0].html]) {
    expect(part).toMatch(/se evitó 1 problema, con un ahorro estimado de 200\s€/);
    expect(part).toMatch(
      /Evitado · 1.*500 kg.*Requiere acción · 2.*crítica.*Tendencias · 1.*\+87,5.*Otras · 1/s,
    );
  }
  expect(slack.texts).toEqual([]);

  await tocsin.at('2026-03-03T17:00:30Z');
  expect(slack.texts).toEqual([expect.stringMatching(/Resumen semanal de acme: 5 alertas.*Evitado: /s)]);
  expect(server.mails).toHaveLength(1);
});

test('digests miss nothing through downtime, a change of time and an escalation, until unsubscribed', async () => {
  const tocsin = own(await Timeline.start({ start: '2026-03-02T17:00:00Z' }));
  const server = own(await startMailServer());
  const channel = { name: 'mail', ...server.config, digest: { daily: true } };
  await tocsin.post('/alerts', note('Before subscribing'));
  await tocsin.at('19:00:00');
  const { id } = await tocsin.post('/channels', channel);
  await tocsin.post('/alerts', note('Before downtime'));
  await tocsin.stop();
  tocsin.clock.moveTo(Date.parse('2026-03-06T09:00:00Z'));
  await tocsin.restart();
  await tocsin.at('09:01:00');

  await tocsin.post('/alerts', note('Before the change'));
  await tocsin.call('PUT', '/settings', { hours: { digest_at: '12:00' } });
  await tocsin.at('12:00:00');
  await tocsin.post('/alerts', note('On the stroke'));
  await tocsin.at('12:01:00');
  await tocsin.post('/alerts', { ...note('Before the change'), severity: 'medium' });
  await tocsin.at('2026-03-07T12:01:00Z');

  await tocsin.call('PUT', `/channels/${id}`, { ...channel, digest: null });
  await tocsin.post('/alerts', note('Unsubscribed'));
  await tocsin.at('2026-03-08T12:01:00Z');
  await tocsin.call('PUT', `/channels/${id}`, channel);
  await tocsin.at('13:00:00');
  expect(server.texts.map((text) => text.match(/^- .*/gm))).toEqual([
    ['- Before downtime'],
    ['- Before the change'],
    ['- Before the change (2 times)', '- On the stroke'],
  ]);

  await tocsin.post('/alerts', note('For nobody'));
  await tocsin.call('DELETE', `/channels/${id}`);
  await tocsin.at('2026-03-09T12:01:00Z');
  expect(server.texts).toHaveLength(3);
});

test("a digest on demand has the tenant's own alerts, lists the foremost and counts the rest", async () => {
  const tocsin = own(await Timeline.start());
  const server = own(await startMailServer());
  const acme = await tocsin.api.withKey('acme', 'admin');
  const statusOf = async (path, body) => (await acme.request('POST', path, body)).status;
  expect(await statusOf(SEND)).toBe(400);
  await tocsin.post('/channels', { name: 'mail', ...server.config });
  expect(await statusOf(SEND, { channels: ['missing'] })).toBe(400);
  expect(await statusOf(SEND.replace('acme', 'rival'))).toBe(403);

  const outage = { type: 'outage', severity: 'critical', title: 'Outage' };
  await tocsin.api.post('/alerts', { tenant_id: 'rival', ...note('Not ours') });
  await tocsin.post(
    '/alerts',
    Array.from({ length: 20 }, (_, n) => note(`Note ${n}`)),
  );
  await tocsin.post('/alerts', [outage, { ...outage, title: 'Over' }]);
  await tocsin.post(`/alerts/${(await acme.alerts()).find(({ title }) => title === 'Over').id}/resolve`);
  const { status, body } = await acme.request('POST', SEND);
  await tocsin.settle();

  expect(status).toBe(202);
  expect(body.digest.sections.map(({ topic, count, alerts }) => [topic, count, alerts.length])).toEqual([
    ['action_needed', 1, 1],
    ['other', 21, 15],
  ]);
  expect(server.texts).toEqual([
    expect.stringMatching(/^Daily digest for acme: 22 alerts.*Outage.*and 6 more/s),
  ]);
  expect((await tocsin.get('/deliveries?channel=mail')).deliveries).toMatchObject([
    { id: body.delivery_ids[0], type: 'digest.daily', status: 'sent' },
  ]);

  await tocsin.at('2026-03-04T09:00:00Z');
  await tocsin.post(SEND);
  await tocsin.post(SEND, { period: 'weekly' });
  expect(server.mails.slice(1).map(({ subject }) => subject)).toEqual([
    'Daily digest for acme: no alerts',
    'Weekly digest for acme: 22 alerts',
  ]);
});
