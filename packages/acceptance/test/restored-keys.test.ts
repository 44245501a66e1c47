import { join } from 'node:path';
import { backUp } from '@tocsin/cli';
import { Api, closeIn, freshDatabase, Program, scratchFolder, Timeline } from '@tocsin/testkit';

const own = closeIn(afterAll);
let folder, file, operatorKey, kept, revoked, linkToken;

beforeAll(async () => {
  const tocsin = own(await Timeline.start());
  operatorKey = tocsin.settings.TOCSIN_OPERATOR_KEY;
  kept = await tocsin.post('/keys', { name: 'checkout', role: 'read' });
  revoked = await tocsin.post('/keys', { name: 'leaked', role: 'admin' });
  linkToken = new URL((await tocsin.api.post('/session/links')).url).hash.slice(1);
  folder = own(scratchFolder()).path;
  file = join(folder, 'tocsin.backup');
  await backUp(file, { ...tocsin.settings, TOCSIN_DATA_DIR: folder });
});

async function restore(DATABASE_URL, ...flags) {
  const program = Program.tocsin(['restore', file, ...flags], { DATABASE_URL, TOCSIN_DATA_DIR: folder });
  return { code: await program.exited, stdout: program.stdout, stderr: program.stderr };
}

test('a restore lists the keys that it brings back, leaves out those it is told to, and signs nobody in', async () => {
  const database = await freshDatabase();
  const rehearsal = await restore(database, '--dry-run');
  for (const { id, name, role } of [kept, revoked])
    expect(rehearsal.stdout).toMatch(new RegExp(`${id} +acme +${role} +${name}`));
  expect(await restore(database, '--without-key', 'misspelt')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--without-key: the backup has no key with that id'),
  });

  const { stdout } = await restore(database, '--without-key', revoked.id, '--json');
  expect(JSON.parse(stdout)).toMatchObject({ keys: [{ id: kept.id }], keys_left_out: [{ id: revoked.id }] });
  const tocsin = own(await Timeline.start({ database, settings: { TOCSIN_OPERATOR_KEY: operatorKey } }));
  const signIn = (secret) => new Api(tocsin.api.url, secret).post('/session');
  expect(await signIn(kept.key)).toMatchObject({ name: 'checkout' });
  for (const secret of [revoked.key, linkToken]) await expect(signIn(secret)).rejects.toThrow('401');
});

test('--without-keys leaves out every key', async () => {
  const { keys, keys_left_out } = JSON.parse(
    (await restore(await freshDatabase(), '--without-keys', '--json')).stdout,
  );
  expect([keys, keys_left_out.length]).toEqual([[], 2]);
});
