import { Command, Option } from 'commander';
import type { SendOptions } from '../remote/send';
import { stopSignal } from '../remote/stop-signal';
import { SIGNAL_KINDS } from '../signal-kinds';
import { EXIT } from '../terminal';
import { examples } from './examples';

export const sendCommand = new Command('send')
  .description(
    'send JSON, NDJSON, log files or exports, gzipped or not; exits with 1 if any item is rejected',
  )
  .argument('[files...]', 'files to send, or - for standard input', ['-'])
  .addOption(new Option('--kind <kind>', 'what the files hold, if they do not show it').choices(SIGNAL_KINDS))
  .option('--tenant <id>', 'the tenant of items that name none')
  .option('--encoding <name>', 'of a log or export that is not Unicode, such as windows-1252')
  .option('--json', 'print the result as JSON')
  .optionsGroup('Logs:')
  .option('--index <name>', "where the entries go (default: the file's name without its endings)")
  .option(
    '--follow',
    'keep sending what is added to one file, across rotation and restarts, until interrupted',
  )
  .optionsGroup('Daily metrics:')
  .option('--client <name>', 'the client of rows that name none')
  .option('--platform <name>', 'the platform of rows that name none, such as meta')
  .option('--currency <code>', 'the currency of an export that names none, such as EUR')
  .addOption(new Option('--decimal <mark>', "an export's decimal mark").choices(['point', 'comma']))
  .addOption(
    new Option('--date-order <order>', 'how to read a day such as 01/02/2026').choices(['dmy', 'mdy']),
  )
  .option(
    '--column <HEADER=FIELD>',
    'what a column holds, such as Kosten=spend; may be repeated',
    (mapping: string, earlier: string[] = []) => [...earlier, mapping],
  )
  .addHelpText(
    'after',
    examples(
      ['send events.ndjson --tenant acme', 'Send a file of signals'],
      ['send --follow /var/log/nginx/access.log --index nginx --tenant acme', 'Ship a log as it grows'],
      ['send meta.csv --client "Corner Bakery" --tenant acme', "Send an ad platform's export"],
    ),
  )
  .action(async (files: string[], { follow, ...options }: SendOptions & { follow?: boolean }) => {
    const followUntil = follow ? stopSignal() : undefined;
    const { send } = await import('../remote/send.js');
    if ((await send(files, { ...options, followUntil }, process.env)) > 0) process.exitCode = EXIT.negative;
  });
