import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { loadService, restore } from '@tocsin/cli';
import { SERVICES } from '@tocsin/contracts';
import { digestOf } from '@tocsin/runtime';
import { Api, closeIn, freshDatabase, scratchFolder, Timeline } from '@tocsin/testkit';

const RELEASES = join(__dirname, 'releases');
const own = closeIn(afterEach);

describe.each(readdirSync(RELEASES))('what release %s stored', (release) => {
  const expected = JSON.parse(gunzipSync(readFileSync(join(RELEASES, release, 'expected.json.gz'))));

  async function open() {
    const env = { DATABASE_URL: await freshDatabase(), TOCSIN_DATA_DIR: own(scratchFolder()).path };
    await restore(join(RELEASES, release, 'tocsin.backup'), env);
    const { now: start, settings } = expected;
    return own(await Timeline.start({ database: env.DATABASE_URL, start, settings }));
  }

  /** Only the address changes, so the signatures show that the stored secrets still open. */
  async function pointChannelsAtReceiver(tocsin, tenant) {
    tocsin.webhook.secret = expected.webhook_secret;
    for (const { id, name } of (await tocsin.api.get(`/channels?tenant_id=${tenant}`)).channels) {
      const channel = { tenant_id: tenant, name, type: 'webhook', url: tocsin.webhook.url };
      await tocsin.api.must('PUT', `/channels/${id}`, channel);
    }
    await tocsin.settle();
  }

  test('was made by migrations that have not changed', async () => {
    const digests = {};
    for (const service of SERVICES) {
      for (const [name, text] of Object.entries((await loadService(service)).migrations))
        digests[`${service}/${name}`] = digestOf(text.step ?? text);
    }
    expect(digests).toMatchObject(expected.migrations);
  });

  test('gives the same answers, and what was waiting for its time goes on', async () => {
    const tocsin = await open();
    const acme = new Api(tocsin.api.url, expected.key);
    for (const [path, answer] of Object.entries(expected.answers))
      expect({ [path]: await acme.get(path) }).toMatchObject({ [path]: answer });

    // The metric rule has an alert for each new day, which is no work of the release's.
    const told = () =>
      tocsin.webhook.accepted
        .splice(0)
        .filter(({ data }) => data?.tenant_id === 'acme' && data.kind !== 'metric')
        .map(({ type, data, group }) => `${type} ${(group?.alerts ?? [data]).map(({ title }) => title)}`)
        .sort();
    await pointChannelsAtReceiver(tocsin, 'acme');
    expect(told()).toEqual(['alert.opened Not yet delivered']);

    const failures = ['e1', 'e2', 'e3'].map((id) => ({ id, event_type: 'payment.failed' }));
    expect(await tocsin.post('/events', failures)).toMatchObject({ accepted: 1, duplicates: 2 });
    expect(await acme.alerts()).toContainEqual(
      expect.objectContaining({ rule_name: 'Payments fail', observed: '3' }),
    );
    await tocsin.post('/logs?index=auth', { message: 'denied a third time' });
    await tocsin.post('/events', [
      { event_type: 'heartbeat', subjects: { host: 'db-1' } },
      { event_type: 'upload', subjects: { customer: 'c7' }, value: '14.5' },
    ]);
    expect(told()).toEqual([
      'alert.escalated Storage quota: customer c7',
      'alert.opened Logins fail',
      'alert.opened Payments fail',
      'alert.resolved Host is silent: host db-1',
    ]);

    expect(await acme.alerts()).toContainEqual(
      expect.objectContaining({ rule_name: 'Logins fail', log_count: 3 }),
    );

    await tocsin.at('09:20:30');
    expect(told()).toEqual([
      'alert.opened Host is silent: host db-1',
      'alert.opened Queue is long',
      'alert.opened Server errors',
    ]);
    const [, { id }] = (await acme.alerts()).filter(({ rule_name }) => rule_name === 'Server errors');
    expect(JSON.stringify(await acme.get(`/alerts/${id}/logs`))).toContain('not yet reported');

    await tocsin.at('09:21:00');
    expect(told()).toEqual(['alert.opened First of a group,Second of a group']);
    expect((await acme.get('/incidents')).incidents).toContainEqual(
      expect.objectContaining({ labels: { service: 'hosts' }, status: 'active', alert_count: 3 }),
    );
    await tocsin.at('09:36:00');
    expect(told()).toEqual([
      'alert.escalated Not yet answered',
      ...Array(2).fill('alert.resolved Server errors'),
    ]);
    await tocsin.at('11:10:00');
    // The first has waited out a silence.
    expect(told()).toEqual([expect.stringMatching(/^alert.opened late: Tab/), 'alert.resolved Logins fail']);
    await tocsin.at('17:00:00');
    expect(told()).toContain('alert.opened Held for later');
  });

  test('finishes what was unsent or in a backlog, once each', async () => {
    const tocsin = await open();
    await pointChannelsAtReceiver(tocsin, 'globex');
    await tocsin.at('09:07:00');
    const get = (path) => tocsin.api.get(`${path}${path.includes('?') ? '&' : '?'}tenant_id=globex`);

    const alerts = await tocsin.api.alerts('tenant_id=globex');
    const names = alerts.map(({ kind, rule_name, title }) =>
      kind === 'balance' ? kind : (rule_name ?? title),
    );
    expect(names.sort()).toEqual(
      [
        ...['enriched', 'ready-made', 'found', 'counted', 'accepted', 'logged'],
        ...['spent', 'spent', 'balance', 'balance'],
        ...Array.from({ length: 80 }, (_, index) => `backlog ${index}`),
      ].sort(),
    );
    expect(alerts.filter(({ occurrence_count }) => occurrence_count !== 1)).toEqual([]);
    expect((await get('/deliveries?status=sent')).total).toBe(alerts.length);
    expect(tocsin.webhook.accepted).toHaveLength(alerts.length);
    expect((await get('/aggregates?event_type=backlog')).buckets).toMatchObject([{ count: 3000 }]);
    expect(JSON.stringify(await get('/audit-log'))).toContain('Audited');
    expect(await get('/set-aside')).toMatchObject({ total: 0 });
  });
});
