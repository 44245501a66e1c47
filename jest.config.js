// A zone that no test uses, so that whatever leans on the server's own shows.
process.env.TZ = 'Pacific/Chatham';

const swc = JSON.parse(require('node:fs').readFileSync(`${__dirname}/.swcrc`, 'utf8'));

module.exports = {
  roots: ['<rootDir>/packages', '<rootDir>/services'],
  testMatch: ['**/*.test.ts'],
  // A package is loaded when first used, which halves the time of a small test file.
  transform: { '\\.ts$': ['@swc/jest', { ...swc, module: { ...swc.module, lazy: true } }] },
  moduleNameMapper: {
    '^@tocsin/(contracts|runtime|client|cli|testkit)$': '<rootDir>/packages/$1/src',
    '^@tocsin/(.+)/offline$': '<rootDir>/services/$1/src/offline',
    '^@tocsin/runtime/basics$': '<rootDir>/packages/runtime/src/basics',
    '^@tocsin/(.+)$': '<rootDir>/services/$1/src/main',
  },
  testEnvironment: '<rootDir>/infra/tools/test-environment.cjs',
  globalSetup: '<rootDir>/packages/testkit/dist/servers/global-setup.js',
  globalTeardown: '<rootDir>/packages/testkit/dist/servers/global-teardown.js',
  testSequencer: '<rootDir>/infra/scripts/test-order.cjs',
  // One more than CI has cores, since tests also wait.
  maxWorkers: 3,
  workerIdleMemoryLimit: '700MB',
  // This only ends a test that hangs. One that starts many processes takes minutes on a slow, busy machine.
  testTimeout: 600_000,
};
