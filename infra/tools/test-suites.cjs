const { readFileSync } = require('node:fs');
const { join } = require('node:path');

// A zone that no test uses, so that whatever leans on the server's own shows.
process.env.TZ = 'Pacific/Chatham';

const rootDir = join(__dirname, '..', '..');
const swc = JSON.parse(readFileSync(join(rootDir, '.swcrc'), 'utf8'));

const common = {
  rootDir,
  roots: ['<rootDir>/packages', '<rootDir>/services'],
  // A package is loaded when first used, which halves the time of a small test file.
  transform: { '\\.ts$': ['@swc/jest', { ...swc, module: { ...swc.module, lazy: true } }] },
  moduleNameMapper: {
    '^@tocsin/(contracts|runtime|client|cli|testkit)$': '<rootDir>/packages/$1/src',
    '^@tocsin/(.+)/offline$': '<rootDir>/services/$1/src/offline',
    '^@tocsin/runtime/basics$': '<rootDir>/packages/runtime/src/basics',
    '^@tocsin/(.+)$': '<rootDir>/services/$1/src/main',
  },
  testEnvironment: '<rootDir>/infra/tools/test-environment.cjs',
};

const withServers = {
  ...common,
  globalSetup: '<rootDir>/packages/testkit/dist/servers/global-setup.js',
  globalTeardown: '<rootDir>/packages/testkit/dist/servers/global-teardown.js',
};

const SUITES = {
  unit: { ...common, testMatch: ['**/*.test.ts', '!**/*.integration.test.ts', '!**/acceptance/test/**'] },
  servers: { ...withServers, testMatch: ['**/*.integration.test.ts', '**/acceptance/test/*.test.ts'] },
  slow: { ...withServers, testMatch: ['**/acceptance/test/{slow,fuzz}/*.test.ts'] },
};

/** The jest configuration that runs the named suites. Servers start only if a chosen test needs them. */
exports.configure = (...names) => ({
  rootDir,
  projects: names.map((name) => ({ displayName: name, ...SUITES[name] })),
  testSequencer: '<rootDir>/infra/tools/test-order.cjs',
  // One more than CI has cores, since tests also wait.
  maxWorkers: 3,
  workerIdleMemoryLimit: '700MB',
  // This only ends a test that hangs. One that starts many processes takes minutes on a slow, busy machine.
  testTimeout: 600_000,
});
