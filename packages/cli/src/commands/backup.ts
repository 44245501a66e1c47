import { Command } from 'commander';
import type { RestoreOptions } from '../backup/load';
import { examples } from './examples';

export const backupCommand = new Command('backup')
  .description('save the database to a file, whether or not Tocsin is running')
  .argument('<file>', 'replaced only once the new backup is whole')
  .option('--json', 'print the result as JSON')
  .addHelpText(
    'after',
    examples(['backup tocsin.backup', 'Save the embedded database, or the one at DATABASE_URL']),
  )
  .action(async (file: string, { json }: { json?: boolean }) => {
    const { backUp } = await import('../backup/index.js');
    const { reportBackup } = await import('../backup/report.js');
    reportBackup(await backUp(file, process.env), json);
  });

export const restoreCommand = new Command('restore')
  .description('load a backup into a database that has no Tocsin in it')
  .argument('<file>', 'made by backup, of this release or an earlier one')
  .option('--dry-run', 'check the file and list its keys, but change nothing')
  .option(
    '--without-key <id>',
    'leave out a key, such as one revoked since; may be repeated',
    (id, ids: string[] = []) => [...ids, id],
  )
  .option('--without-keys', "leave out every tenant's key")
  .option('--json', 'print the result as JSON')
  .addHelpText(
    'after',
    examples(
      ['restore tocsin.backup', 'Fill a new data folder, or the database at DATABASE_URL'],
      ['restore tocsin.backup --dry-run', 'See which keys it would bring back'],
    ),
  )
  .action(async (file: string, options: RestoreOptions & { json?: boolean }) => {
    const { restore } = await import('../backup/index.js');
    const { reportRestore } = await import('../backup/report.js');
    reportRestore(await restore(file, process.env, options), options);
  });
