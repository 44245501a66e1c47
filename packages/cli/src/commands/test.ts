import { Command } from 'commander';
import { stopSignal } from '../remote/stop-signal';
import type { TestOptions } from '../simulation/run-tests';
import { EXIT } from '../terminal';
import { examples } from './examples';

export const testCommand = new Command('test')
  .description('check who would be told what, and when, on a simulated clock; nothing is sent')
  .argument('<paths...>', 'test files, or folders with *.test.yaml in them')
  .option('--only <text>', 'only the tests with this in their name')
  .option('--verbose', 'print the timeline of a test that passes too')
  .option('--postgres <url>', 'make the throwaway databases on this server, not on an embedded one')
  .option('--json', 'print the results as JSON')
  .addHelpText(
    'after',
    examples(
      ['test config/', 'Run every test in a folder; exits with 1 if one fails'],
      ['test night.test.yaml --only escalat --verbose', 'See what happens in one test'],
    ),
  )
  .action(async (paths: string[], options: TestOptions) => {
    const { runTests } = await import('../simulation/run-tests.js');
    // A run that is cut short, as by `| head`, has not passed.
    process.exitCode = EXIT.negative;
    if (await runTests(paths, { ...options, signal: stopSignal() }, process.env)) process.exitCode = 0;
  });
