import { spawnSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';

// Each of Debian's packages has a program of its own name.
const BROKERS = ['rabbitmq-server', 'redis-server'];
const SENDERS = ['prometheus', 'prometheus-alertmanager'];
const PROXIES = ['nginx', 'pgbouncer'];
const BROWSER = 'chromium';
const PACKAGES = [...BROKERS, ...SENDERS, ...PROXIES, BROWSER];
const APT_LINE = `sudo apt-get install -y --no-install-recommends ${PACKAGES.join(' ')}`;
const INSTALL_LINES: Partial<Record<NodeJS.Platform, string>> = { darwin: 'brew install rabbitmq redis' };

export interface Machine {
  platform: NodeJS.Platform;
  hasServers: boolean;
  /** The senders and proxies that some tests run beside Tocsin. */
  hasPeers: boolean;
  hasBrowser: boolean;
  isRoot: boolean;
  hasApt: boolean;
  /** Asked last, because it is slow. */
  runsDocker(): boolean;
}

export type Source = 'installed' | 'apt' | 'docker';

/** Where RabbitMQ and Redis come from. Tests never go without them. apt brings the other programs too. */
export function chooseSource(machine: Machine): Source {
  const hasAll = machine.hasServers && machine.hasPeers && machine.hasBrowser;
  if (machine.isRoot && machine.hasApt && !hasAll) return 'apt';
  if (machine.hasServers) return 'installed';
  if (machine.runsDocker()) return 'docker';
  const line = INSTALL_LINES[machine.platform] ?? APT_LINE;
  throw new Error(`The tests need RabbitMQ and Redis. Start Docker, or install them with: ${line}`);
}

export function findProgram(name: string): string | undefined {
  // Debian's rabbitmq-server on the PATH is a wrapper that runs the system's own broker.
  const folders = [
    process.env.TOCSIN_TEST_RABBITMQ ?? '/usr/lib/rabbitmq/bin',
    ...(process.env.PATH ?? '').split(':'),
    '/usr/sbin',
    '/opt/homebrew/opt/erlang/bin',
  ];
  return folders.map((folder) => `${folder}/${name}`).find(existsSync);
}

/** Only the tests that need a sender fail without it. */
export function findSender(name: 'prometheus' | 'alertmanager' | 'promtool', find = findProgram): string {
  const program = find(name) ?? find(`prometheus-${name}`);
  if (program) return program;
  throw new Error(`This test needs ${name}. Put it on the PATH, or install it with: ${APT_LINE}`);
}

function installedBrowser(): string | undefined {
  const onPath = [BROWSER, 'chromium-browser', 'google-chrome'].map(findProgram);
  const onMac = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';
  return [process.env.TOCSIN_TEST_BROWSER, ...onPath, onMac].find((path) => path && existsSync(path));
}

export function findBrowser(): string {
  const program = installedBrowser();
  if (program) return program;
  throw new Error(
    `This test needs Chromium or Chrome. Set TOCSIN_TEST_BROWSER, or install it with: ${APT_LINE}`,
  );
}

export function thisMachine(): Machine {
  return {
    platform: process.platform,
    hasServers: [...BROKERS, 'epmd'].every(findProgram),
    hasPeers: [...SENDERS, ...PROXIES].every(findProgram),
    hasBrowser: installedBrowser() !== undefined,
    isRoot: process.getuid?.() === 0,
    hasApt: findProgram('apt-get') !== undefined,
    runsDocker: () => spawnSync('docker', ['info'], { timeout: 20_000 }).status === 0,
  };
}

export function installWithApt(): void {
  const missing = PACKAGES.filter((name) => !findProgram(name)).join(' ');
  console.error(`\nThe tests need servers that are missing. Installing Debian's packages: ${missing}`);
  // Without this policy, Debian starts system-wide servers as it installs them.
  const policy = '/usr/sbin/policy-rc.d';
  const isOurPolicy = !existsSync(policy);
  if (isOurPolicy) writeFileSync(policy, '#!/bin/sh\nexit 101\n', { mode: 0o755 });
  try {
    const script = `apt-get update -qq; apt-get install -qq -y --no-install-recommends ${missing}`;
    const { status } = spawnSync('/bin/sh', ['-c', script], {
      stdio: ['ignore', 'ignore', 'inherit'],
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    });
    if (status !== 0) throw new Error(`apt-get could not install ${missing}; the cause is above`);
  } finally {
    if (isOurPolicy) rmSync(policy);
  }
}
