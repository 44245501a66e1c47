// Every run loads all of commands/, so a command's file imports its work only inside its action.
import { Command } from 'commander';
import { applyCommand } from './commands/apply';
import { backfillCommand } from './commands/backfill';
import { backtestCommand } from './commands/backtest';
import { backupCommand, restoreCommand } from './commands/backup';
import { doctorCommand } from './commands/doctor';
import { examples } from './commands/examples';
import { explainCommand } from './commands/explain';
import { exportCommand } from './commands/export';
import { keysCommand } from './commands/keys';
import { newSecretCommand } from './commands/new-secret';
import { sendCommand } from './commands/send';
import { serveCommand } from './commands/serve';
import { signInCommand } from './commands/sign-in';
import { tailCommand } from './commands/tail';
import { testCommand } from './commands/test';
import { upCommand } from './commands/up';
import { version } from './invocation';

const GROUPS = {
  'Run:': [upCommand, serveCommand, doctorCommand, backupCommand, restoreCommand, newSecretCommand],
  'Use:': [sendCommand, tailCommand, explainCommand, keysCommand, signInCommand, backfillCommand],
  'Configure:': [applyCommand, exportCommand, testCommand, backtestCommand],
};

const MANNERS = `
Commands find the server by TOCSIN_URL and TOCSIN_KEY, or else in the data
folder. They exit with 0 if all is well, 1 if they found something wrong, and 2
if they could not run.`;

export const program = new Command('tocsin')
  .description('Multi-tenant alerting that loses nothing and can show why')
  .version(version)
  .addHelpText('after', MANNERS)
  .addHelpText(
    'after',
    examples(
      ['up', 'Run Tocsin on this machine'],
      ['send events.ndjson --tenant acme', 'Send it a file of signals'],
      ['tail', 'Watch alerts arrive'],
    ),
  );
for (const [heading, commands] of Object.entries(GROUPS)) {
  for (const command of commands) program.addCommand(command.helpGroup(heading));
}

function throwOnMisuse(command: Command): void {
  command.exitOverride().showHelpAfterError('Add --help for the options, and examples.');
  command.commands.forEach(throwOnMisuse);
}
throwOnMisuse(program);
