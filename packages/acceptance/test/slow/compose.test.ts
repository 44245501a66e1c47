import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { SERVICES } from '@tocsin/contracts';
import {
  hostSettings,
  listenAddressOf,
  readSettings,
  schemaOf,
  startEmbeddedPostgres,
} from '@tocsin/runtime';
import {
  Api,
  closeIn,
  eventually,
  freePorts,
  freshBrokers,
  Program,
  query,
  REPOSITORY,
  scratchFolder,
  startWebhookReceiver,
} from '@tocsin/testkit';
import { parse } from 'yaml';

// No Docker engine is assumed: the files are read, and the commands that they name are run as plain processes.
const own = closeIn(afterEach);
const read = (...path) => readFileSync(join(...path), 'utf8');
const { services, volumes } = parse(read(REPOSITORY, 'docker-compose.yml'), { merge: true });

function makeSecrets(folder = own(scratchFolder()).path) {
  const [, script] = services.secrets.entrypoint;
  execFileSync(process.execPath, [script, folder], { cwd: REPOSITORY });
  return folder;
}

test('every container has a health check, and mounts declared volumes with only its own secrets', () => {
  const { secrets, ...running } = services;
  expect(Object.keys(running).sort()).toEqual([...SERVICES, 'postgres', 'rabbitmq', 'redis'].sort());
  const folder = makeSecrets();
  for (const [name, service] of Object.entries(running)) {
    expect(service.healthcheck.test.length).toBeGreaterThan(1);
    const mounted = service.volumes.map((volume) => volume.split(':')[0]);
    expect(Object.keys(volumes)).toEqual(expect.arrayContaining(mounted));
    expect(mounted.filter((volume) => volume.startsWith('secrets'))).toEqual([`secrets-${name}`]);
    expect(secrets.volumes).toContain(`secrets-${name}:/secrets/${name}`);
    expect(existsSync(join(folder, name))).toBe(true);
    for (const port of service.ports ?? []) expect(port).toMatch(/^127\.0\.0\.1:/);
  }
  expect(services.rabbitmq.image).toMatch(/^rabbitmq:4\.\d+-/);
  expect(read(REPOSITORY, services.gateway.build.dockerfile).split('FROM').at(-1)).toMatch(/^USER node$/m);
});

test('secrets differ between installations, and stay the same within one', () => {
  const secretsIn = (folder) => readdirSync(join(folder, 'all')).map((name) => read(folder, 'all', name));
  const [one, other] = [makeSecrets(), makeSecrets()];
  const before = secretsIn(one);
  expect(new Set([...before, ...secretsIn(other)]).size).toBe(2 * before.length);
  expect(secretsIn(makeSecrets(one))).toEqual(before);
});

test('each service listens where the others and its health check look for it', () => {
  const folder = makeSecrets();
  for (const name of SERVICES) {
    const { TOCSIN_PUBLIC_URL, ...environment } = services[name].environment;
    expect(TOCSIN_PUBLIC_URL).toContain(':8010');
    const settings = readSettings(hostSettings, {
      ...environment,
      ...parseEnv(read(folder, name, 'settings.env')),
    });
    expect(listenAddressOf(name, settings)).toEqual({
      host: '0.0.0.0',
      port: Number(services[name].healthcheck.test.at(-1)),
    });
    const urls = Object.values(settings).filter((value) => /^\w+:\/\/(?!127)/.test(value));
    expect(Object.keys(services)).toEqual(expect.arrayContaining(urls.map((url) => new URL(url).hostname)));
  }
});

test('the services run, each under a role that reaches only its own schema', async () => {
  const folder = makeSecrets();
  const postgres = own(
    await startEmbeddedPostgres(join(folder, 'data'), read(folder, 'postgres', 'password')),
  );
  const database = Object.assign(new URL(postgres.url), {
    pathname: services.postgres.environment.POSTGRES_DB,
  });
  await query(postgres.url, `create database ${services.postgres.environment.POSTGRES_DB}`);
  await query(database.href, read(folder, 'postgres', 'roles.sql'));

  const local = { ...(await freePorts()), ...(await freshBrokers()) };
  const settings = {};
  for (const name of SERVICES) {
    const file = join(folder, name, 'settings.env');
    writeFileSync(file, read(file).replace('postgres:5432', database.host));
    settings[name] = parseEnv(read(file));
    const [, ...args] = [...services[name].entrypoint, ...services[name].command];
    own(
      new Program(
        process.execPath,
        args.map((arg) => arg.replace('/run/tocsin', join(folder, name))),
        local,
      ),
    );
  }

  const api = Api.of({ ...local, ...settings.gateway });
  await api.untilHealthy();
  const [, , check] = services.gateway.healthcheck.test;
  expect(await new Program(process.execPath, [check, local.TOCSIN_PORT], {}).exited).toBe(0);
  const tenant = await api.withKey('acme', 'admin');
  const webhook = own(await startWebhookReceiver());
  await api.post('/channels', { tenant_id: 'acme', name: 'hook', ...webhook.config });
  await tenant.post('/rules', {
    kind: 'event',
    name: 'Any',
    event_type: 'ping',
    threshold: 1,
    window: '5m',
    channels: ['hook'],
  });
  await tenant.post('/events', { id: 'e1', event_type: 'ping' });
  await eventually(async () => expect((await tenant.get('/deliveries')).total).toBe(1));

  const usable = `select nspname from pg_namespace where nspname = any($1) and has_schema_privilege(oid, 'usage')`;
  for (const name of SERVICES) {
    expect(await query(settings[name].DATABASE_URL, usable, [SERVICES.map(schemaOf)])).toEqual([
      { nspname: schemaOf(name) },
    ]);
  }
});
