import type { Migrations } from '@tocsin/runtime';
import { alertPath } from './alert-path';
import { firstTables } from './first-tables';
import { movedRows } from './moved-rows';

export const migrations: Migrations = {
  ...firstTables,
  ...alertPath,
  ...movedRows,
  'notification-011': `
    create index on channels (id) where digest ->> 'daily' = 'true' or digest ->> 'weekly' is not null`,
};
