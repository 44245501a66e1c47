import { codeOf, messageOf } from '@tocsin/runtime/basics';
import { CommanderError } from 'commander';
import { program } from './program';
import { EXIT, printable } from './terminal';

process.stdout.on('error', (error) => {
  // As in `tocsin tail | head`: the reader has had enough.
  if (codeOf(error) === 'EPIPE') process.exit();
  console.error(`tocsin: cannot write the output: ${messageOf(error)}`);
  process.exit(EXIT.trouble);
});

void program
  .parseAsync()
  .catch((error) => {
    // Commander has printed its own message, or the help that was asked for.
    if (!(error instanceof CommanderError)) console.error(`tocsin: ${printable(messageOf(error))}`);
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : EXIT.trouble;
  })
  .finally(() => process.stderr.write('', () => process.stdout.write('', () => process.exit())));
