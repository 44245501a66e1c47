import { statSync } from 'node:fs';
import { join } from 'node:path';
import { backUp } from '@tocsin/cli';
import { SERVICES } from '@tocsin/contracts';
import { freePort } from '@tocsin/runtime';
import {
  Api,
  closeIn,
  eventually,
  freshDatabase,
  Program,
  scratchFolder,
  startWebhookReceiver,
} from '@tocsin/testkit';

const own = closeIn(afterEach);
const inScratch = (name) => join(own(scratchFolder()).path, name);
const external = async () => ({ DATABASE_URL: await freshDatabase(), TOCSIN_DATA_DIR: inScratch('data') });

test('a running Tocsin moves from the embedded database to an external one and back, with its channels', async () => {
  const webhook = own(await startWebhookReceiver());
  const file = inScratch('tocsin.backup');
  const common = { TOCSIN_PORT: String(await freePort()), TOCSIN_OPERATOR_KEY: 'the-same-in-every-place' };
  const api = Api.of(common);
  const told = [];

  async function run(command, settings) {
    const program = Program.tocsin([command, file, '--json'], settings);
    expect([await program.exited, program.stderr]).toEqual([0, '']);
    return JSON.parse(program.stdout);
  }
  async function start(settings) {
    const program = own(Program.tocsin(['up'], { ...common, ...settings }));
    await program.untilPrinted('Tocsin is running');
    return program;
  }
  async function raise(title) {
    await api.post('/alerts', { tenant_id: 'acme', type: title, title, severity: 'critical' });
    told.push(title);
    await eventually(async () => expect((await api.get('/deliveries?status=sent')).total).toBe(told.length));
    expect(webhook.accepted.map(({ data }) => data.title)).toEqual(told);
    expect((await api.alerts()).map((alert) => alert.title)).toEqual(told);
  }

  const embedded = { TOCSIN_DATA_DIR: inScratch('data') };
  const first = await start(embedded);
  await api.post('/channels', { tenant_id: 'acme', name: 'hook', ...webhook.config });
  await api.post('/routes', { tenant_id: 'acme', name: 'all', channels: ['hook'] });
  await raise('embedded');
  const saved = await run('backup', embedded);
  expect(saved).toMatchObject({ services: SERVICES, holds_secret_key: true, warnings: [] });
  expect(statSync(file).mode & 0o077).toBe(0);
  await first.close();

  const elsewhere = await external();
  expect(await run('restore', elsewhere)).toEqual({ ...saved, keys: [], keys_left_out: [] });
  const second = await start(elsewhere);
  await raise('external');
  await second.close();

  const back = { TOCSIN_DATA_DIR: inScratch('data') };
  await backUp(file, elsewhere);
  await run('restore', back);
  await start(back);
  await raise('back');
});
