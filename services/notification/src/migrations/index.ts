import type { Migrations } from '@tocsin/runtime';
import { alertPath } from './alert-path';
import { firstTables } from './first-tables';
import { movedRows } from './moved-rows';

export const migrations: Migrations = { ...firstTables, ...alertPath, ...movedRows };
