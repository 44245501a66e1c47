import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SERVICES } from '@tocsin/contracts';
import { schemaOf, withLifetime } from '@tocsin/runtime';
import {
  Api,
  closeIn,
  eventually,
  freshBrokers,
  freshSettings,
  privatePostgres,
  Program,
  query,
  REPOSITORY,
  scratchFolder,
  startPgBouncer,
  startWebhookReceiver,
} from '@tocsin/testkit';

const own = closeIn(afterEach);
const ownForAll = closeIn(afterAll);
const ROLE_SQL = readFileSync(join(REPOSITORY, 'infra/postgres/role.sql'), 'utf8');
/** PgBouncer's own default, which is less than the manual advises. */
const default_pool_size = 20;

const withLogin = (url, username) => Object.assign(new URL(url), { username, password: 'secret' }).href;

/** A server of its own, since roles are shared by all databases. As on a managed one, the admin is no superuser. */
async function startServer(own, options) {
  const postgres = await privatePostgres(own, { isThrowaway: true, ...options });
  await postgres.start();
  await query(postgres.url, `create role admin login createrole createdb password 'secret'`);
  return withLogin(postgres.url, 'admin');
}

async function createDatabase(adminUrl) {
  const name = `test_${randomBytes(8).toString('hex')}`;
  await query(adminUrl, `create database ${name}`);
  return Object.assign(new URL(adminUrl), { pathname: name }).href;
}

async function run(args, settings) {
  const program = Program.tocsin(args, settings);
  expect([await program.exited, program.stdout + program.stderr]).toEqual([
    0,
    expect.not.stringMatching(/tocsin:|fault/),
  ]);
}

async function addRule(api, webhook) {
  await api.post('/channels', { tenant_id: 'acme', name: 'hook', ...webhook.config });
  const rule = { kind: 'event', name: 'Any', event_type: 'ping', scope: 'user', threshold: 1, window: '5m' };
  await api.post('/rules', { tenant_id: 'acme', ...rule, channels: ['hook'] });
}

/** Sends many events at once, so that the services use many connections, and waits until each has been told. */
async function raiseAlerts(api, webhook) {
  const before = webhook.accepted.length;
  const users = Array.from({ length: 30 }, (_, n) => `user-${before + n}`);
  await Promise.all(
    users.map((id) =>
      api.post('/events', { tenant_id: 'acme', id, event_type: 'ping', subjects: { user: id } }),
    ),
  );
  const total = before + users.length;
  await eventually(async () => expect((await api.get('/deliveries?status=sent')).total).toBe(total));
  expect(webhook.accepted).toHaveLength(total);
}

describe.each(['session', 'transaction'])('through PgBouncer in %s mode', (pool_mode) => {
  let server;
  beforeAll(async () => (server = await startServer(ownForAll)));

  test('with one login Tocsin starts, alerts, passes doctor, is backed up and is restored', async () => {
    const [first, second] = [await createDatabase(server), await createDatabase(server)];
    const pooler = await startPgBouncer(own, [first], { pool_mode, default_pool_size });
    const webhook = own(await startWebhookReceiver());
    const folder = own(scratchFolder()).path;
    const file = join(folder, 'tocsin.backup');
    const settings = { ...(await freshSettings(pooler.url)), TOCSIN_DATA_DIR: folder };
    const api = Api.of(settings);

    const original = own(Program.tocsin(['up'], settings));
    await original.untilPrinted('Tocsin is running');
    await addRule(api, webhook);
    await raiseAlerts(api, webhook);
    await run(['doctor'], settings);
    await run(['backup', file], settings);
    await original.close();

    const moved = { ...settings, DATABASE_URL: pooler.through(second) };
    await run(['restore', file], moved);
    await own(Program.tocsin(['up'], moved)).untilPrinted('Tocsin is running');
    await raiseAlerts(api, webhook);

    for (const url of [first, second])
      expect(await query(url, `select from pg_tables where schemaname = 'public'`)).toEqual([]);
    const locks = `select from pg_locks join pg_stat_activity using (pid) where locktype = 'advisory' and state = 'idle'`;
    expect(await query(server, locks)).toEqual([]);
  });

  test.each([
    ['a wrong password', { password: 'wrong' }, 'authentication failed'],
    ['options, which it refuses', { search: '?options=-c%20jit=off' }, 'unsupported startup parameter'],
  ])('a start with %s stops and says why', async (_name, change, cause) => {
    const pooler = await startPgBouncer(own, [server], { pool_mode });
    const settings = await freshSettings(Object.assign(new URL(pooler.url), change).href);
    const program = own(Program.tocsin(['up'], { ...settings, TOCSIN_DATA_DIR: own(scratchFolder()).path }));
    expect([await program.exited, program.stderr]).toEqual([2, expect.stringContaining(cause)]);
  });
});

test.each([
  ['session', 'the installed PostgreSQL', {}],
  ['transaction', 'the embedded PostgreSQL', { binaries: undefined }],
])(
  'in %s mode on %s, services run under the roles of role.sql, made by an admin who is no superuser',
  async (pool_mode, _version, options) => {
    const admin = await createDatabase(await startServer(own, options));
    const schemas = SERVICES.map(schemaOf);
    for (const schema of schemas)
      await query(admin, ROLE_SQL.replaceAll(':"schema"', schema).replaceAll(":'password'", "'secret'"));
    const logins = schemas.map((schema) => withLogin(admin, schema));
    const pooler = await startPgBouncer(own, [admin, ...logins], { pool_mode, default_pool_size });
    const webhook = own(await startWebhookReceiver());
    const folder = own(scratchFolder()).path;
    const settings = {
      ...(await freshSettings(pooler.url)),
      ...(await freshBrokers()),
      TOCSIN_DATA_DIR: folder,
    };
    const api = Api.of(settings);

    async function serveAll() {
      const services = await withLifetime((ownNow) => {
        for (const [at, name] of SERVICES.entries())
          ownNow(Program.tocsin(['serve', name], { ...settings, DATABASE_URL: pooler.through(logins[at]) }));
        return {};
      });
      own(services);
      await api.untilHealthy();
      return services;
    }

    const services = await serveAll();
    await addRule(api, webhook);
    await raiseAlerts(api, webhook);
    await run(['backup', join(folder, 'tocsin.backup')], settings);
    await services.close();

    for (const schema of schemas)
      await query(admin, `drop schema ${schema} cascade; create schema ${schema} authorization ${schema}`);
    await run(['restore', join(folder, 'tocsin.backup')], settings);
    await serveAll();
    await raiseAlerts(api, webhook);
  },
);
