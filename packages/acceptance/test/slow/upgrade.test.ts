import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '@tocsin/runtime';
import {
  Api,
  closeIn,
  eventually,
  Program,
  REPOSITORY,
  scratchFolder,
  startWebhookReceiver,
} from '@tocsin/testkit';

const RELEASE = { version: '0.1.0', commit: '6b9f1e20cc789f89bf9a8398fb3c3d8f7a5c2c5e' };
const PATHS = ['/rules', '/routes', '/features', '/wallets', '/settings', '/keys', '/audit-log', '/alerts'];

const own = closeIn(afterEach);
const hasRelease = spawnSync('git', ['cat-file', '-e', RELEASE.commit], { cwd: REPOSITORY }).status === 0;
if (!hasRelease)
  console.warn(`The upgrade from ${RELEASE.version} is not tried, since this copy lacks its commit.`);

async function buildRelease() {
  const checkout = own(scratchFolder()).path;
  // Under root, PostgreSQL runs as another user.
  chmodSync(checkout, 0o755);
  execFileSync('sh', ['-c', `git archive ${RELEASE.commit} | tar -x -C "$0"`, checkout], { cwd: REPOSITORY });
  const build = new Program('npm', ['run', '-s', 'build'], process.env, { cwd: checkout });
  expect([await build.exited, build.stderr]).toEqual([0, expect.anything()]);
  return join(checkout, 'packages', 'cli', 'dist', 'bin.js');
}

async function leaveWorkUnfinished(api, webhook) {
  await api.post('/channels', { name: 'hook', ...webhook.config });
  await api.post('/routes', { name: 'all', channels: ['hook'] });
  await api.post('/features', { name: 'Calls', alert_settings: { upperbound: '100', lowerbound: '10' } });
  await api.post('/rules', {
    kind: 'event',
    name: 'Failures',
    event_type: 'failure',
    threshold: 3,
    window: '1h',
  });
  const logRule = await api.post('/rules', { kind: 'log', name: 'Errors', query: 'oops', interval: '1h' });
  await api.post('/balances', { wallet_id: 'main', credit_balance: '500' });
  await api.post('/logs?index=app', { message: 'oops' });
  await api.post(
    '/events',
    ['e1', 'e2'].map((id) => ({ id, event_type: 'failure' })),
  );

  await api.post('/alerts', { type: 'known', title: 'Known' });
  await eventually(async () => expect(await api.alerts()).toMatchObject([{ notification_status: 'sent' }]));
  await api.post(`/alerts/${(await api.alerts())[0].id}/acknowledge`);
  await eventually(async () => expect((await api.get('/deliveries?status=sent')).total).toBe(3));

  webhook.override = () => ({ status: 503 });
  await api.post('/alerts', { type: 'undelivered', title: 'Undelivered' });
  await eventually(async () => expect((await api.alerts())[1].error_msg).toContain('503'));
  return logRule;
}

(hasRelease ? test : test.skip)(
  `a data folder that ${RELEASE.version} left when it was killed opens, gives the same answers and finishes its work`,
  async () => {
    const webhook = own(await startWebhookReceiver());
    const settings = {
      TOCSIN_DATA_DIR: join(own(scratchFolder()).path, 'data'),
      TOCSIN_PORT: String(await freePort()),
      TOCSIN_OPERATOR_KEY: 'the-same-in-both-releases',
    };
    const old = own(new Program(process.execPath, [await buildRelease(), 'up'], settings));
    await old.untilPrinted('Tocsin is running');
    const api = await Api.of(settings).withKey('acme', 'admin');
    const logRule = await leaveWorkUnfinished(api, webhook);
    const answers = await Promise.all(PATHS.map((path) => api.get(path)));
    await old.stop('SIGKILL');

    await own(Program.tocsin(['up'], settings)).untilPrinted('Tocsin is running');
    // The tenant has saved no settings, so it gets today's default.
    answers[PATHS.indexOf('/settings')].merging.max_occurrences = 0;
    expect(await Promise.all(PATHS.map((path) => api.get(path)))).toMatchObject(answers);

    webhook.override = undefined;
    const again = ['e2', 'e3'].map((id) => ({ id, event_type: 'failure' }));
    expect(await api.post('/events', again)).toMatchObject({ accepted: 1, duplicates: 1 });
    await api.post('/alerts', { type: 'known', title: 'Known' });
    await api.post('/rules/evaluate', { rule_ids: [logRule.id] });
    await eventually(async () => {
      expect(webhook.accepted.map(({ type, data }) => `${type} ${data?.title ?? 'main'}`).sort()).toEqual([
        'alert.acknowledged Known',
        'alert.opened Errors',
        'alert.opened Failures',
        'alert.opened Known',
        'alert.opened Undelivered',
        'feature.balance.threshold.alert main',
      ]);
      expect((await api.alerts())[0]).toMatchObject({ status: 'acknowledged', occurrence_count: 2 });
    });
  },
);
