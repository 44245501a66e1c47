import { join } from 'node:path';
import { closeIn, installFromCondaForge, Program, REPOSITORY } from '@tocsin/testkit';

const own = closeIn(afterEach);
const { folder, failure } = installFromCondaForge(['rabbitmq-server=4', 'nodejs=24']);
if (failure)
  console.warn(`RabbitMQ 4 and Node 24 are not tried, since micromamba could not install them: ${failure}`);

(folder ? test : test.skip)('the bus contract and the pipeline pass on RabbitMQ 4 and Node 24', async () => {
  const tests = [
    'packages/runtime/src/bus/bus.integration.test.ts',
    'packages/acceptance/test/pipeline.test.ts',
  ];
  const jest = own(
    new Program(
      join(folder, 'bin', 'node'),
      [join(REPOSITORY, 'node_modules/jest/bin/jest.js'), '--maxWorkers=2', '--runTestsByPath', ...tests],
      {
        PATH: `${join(folder, 'bin')}:${process.env.PATH}`,
        TOCSIN_TEST_RABBITMQ: join(folder, 'lib', 'rabbitmq', 'sbin'),
        TOCSIN_TEST_DATA: process.env.TOCSIN_TEST_DATA ?? '',
      },
    ),
  );
  expect([await jest.exited, jest.stderr]).toEqual([0, expect.stringContaining('Test Suites: 2 passed')]);
  expect(jest.stderr).toMatch(/Testing on Node 24\.\S+, RabbitMQ 4\./);
});
