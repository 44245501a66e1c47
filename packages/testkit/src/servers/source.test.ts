import { chooseSource, findSender } from './source';

const LINE =
  'sudo apt-get install -y --no-install-recommends rabbitmq-server redis-server prometheus prometheus-alertmanager nginx pgbouncer chromium';
const bare = {
  platform: 'linux',
  hasServers: false,
  hasPeers: false,
  hasBrowser: false,
  isRoot: false,
  hasApt: true,
  runsDocker: () => false,
};

test.each([
  [{ hasServers: true, hasPeers: true, hasBrowser: true, isRoot: true }, 'installed'],
  [{ hasServers: true, hasPeers: true, isRoot: true }, 'apt'],
  [{ hasServers: true, isRoot: true }, 'apt'],
  [{ hasServers: true }, 'installed'],
  [{ isRoot: true, runsDocker: () => true }, 'apt'],
  [{ isRoot: true, hasApt: false, runsDocker: () => true }, 'docker'],
  [{ runsDocker: () => true }, 'docker'],
])('%j takes the servers from %s', (machine, source) => {
  expect(chooseSource({ ...bare, ...machine })).toBe(source);
});

test('with no way to get the servers, it stops with the line that installs them', () => {
  expect(() => chooseSource(bare)).toThrow(LINE);
  expect(() => findSender('alertmanager', () => undefined)).toThrow(LINE);
});
