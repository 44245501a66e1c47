import { startPgBouncer } from '@tocsin/testkit';
import { accessLog } from '../access-log';
import { testPipeline } from '../pipeline';

describe(`${accessLog.name}, with PgBouncer in transaction mode`, () =>
  testPipeline(async (url, own) => (await startPgBouncer(own, [url], { pool_mode: 'transaction' })).url));
