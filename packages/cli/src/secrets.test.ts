import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { closeIn, scratchFolder } from '@tocsin/testkit';
import { DataFolder } from './data-folder';
import { obtainSecret } from './secrets';

const own = closeIn(afterEach);
const newFolder = () => new DataFolder({ TOCSIN_DATA_DIR: own(scratchFolder()).path });

test.each(['operator.key', 'secret.key', 'service.token'])('%s is made once, and never again', (name) => {
  const folder = newFolder();
  const secret = obtainSecret(folder, name);
  expect([secret.length, obtainSecret(folder, name)]).toEqual([64, secret]);

  writeFileSync(join(folder.path, name), '\n');
  expect(() => obtainSecret(folder, name)).toThrow(`${name} is empty`);
  rmSync(join(folder.path, name));
  expect(() => obtainSecret(folder, name)).toThrow(new RegExp(`${name} is missing.* new-secret ${name}`));
  expect(folder.has(name)).toBe(false);
});

test.each([
  ['secret.key', 'postgres'],
  ['secret.key', 'url'],
  ['operator.key', 'url'],
  ['postgres.password', 'postgres'],
])('%s is lost from a folder that has only "%s"', (name, sign) => {
  const folder = newFolder();
  mkdirSync(join(folder.path, sign));
  expect(() => obtainSecret(folder, name)).toThrow(`${name} is missing`);
});

test.each([
  ['operator.key', 'has just been restored', 'postgres'],
  ['postgres.password', 'has been used with DATABASE_URL', 'url'],
  ['secret.key', 'has served other services only', 'service.token'],
])('%s is made in a folder that %s', (name, _history, file) => {
  const folder = newFolder();
  folder.write(file, 'something');
  expect(obtainSecret(folder, name)).toHaveLength(64);
});

test('a folder has one lock, which is free again once it is closed', () => {
  const folder = newFolder();
  const lock = folder.tryLocking();
  expect(folder.tryLocking()).toBeUndefined();
  lock.close();
  expect(own(folder.tryLocking())).toBeDefined();
});

test('a secret is used even if that cannot be noted', () => {
  const folder = newFolder();
  folder.write('secret.key', 'the-key');
  folder.write('used', 'a file, where a folder should be');
  expect(obtainSecret(folder, 'secret.key')).toBe('the-key');
});
