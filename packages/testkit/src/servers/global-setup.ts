import { type Closable, messageOf } from '@tocsin/runtime';
import { prepareTemplate } from '../migrated';
import { describeVersions } from '../settings';
import { startPrivateServers } from './private-servers';

export const running: Closable[] = [];

export default async function globalSetup({ maxWorkers }: { maxWorkers: number }): Promise<void> {
  if (!process.env.TOCSIN_TEST_DATA) {
    console.error('\nTOCSIN_TEST_DATA is not set, so the tests on real logs and ad exports are left out.');
  }
  try {
    running.push(await startPrivateServers(maxWorkers, { isThrowaway: true }));
    await prepareTemplate();
    console.error(`\nTesting on ${await describeVersions()}.`);
  } catch (error) {
    console.error(messageOf(error));
    process.exit(1);
  }
}
