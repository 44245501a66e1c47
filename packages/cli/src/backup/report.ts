import { invocation } from '../invocation';
import { EXIT, printJson, printNotice, tabulate } from '../terminal';
import type { Outcome } from './index';
import type { RestoredKeys } from './keys';

function summarize(verb: string, { rows, taken_at, services }: Outcome): string {
  return `${verb} ${rows.toLocaleString('en')} rows as of ${taken_at}, of ${services.join(', ')}`;
}

function listKeys(heading: string, keys: RestoredKeys['keys']): string[] {
  if (keys.length === 0) return [];
  const rows = keys.map((key) => ['', key.id, key.tenant_id, key.role, key.name]);
  return ['', heading, ...tabulate(rows)];
}

function print(outcome: Outcome, lines: string[], json?: boolean): void {
  if (json) printJson(outcome);
  else console.log(lines.join('\n'));
  for (const warning of outcome.warnings) printNotice(`warning: ${warning}`);
}

export function reportBackup(outcome: Outcome & { fault?: string }, json?: boolean): void {
  print(outcome, [summarize('Saved', outcome)], json);
  if (!outcome.fault) return;
  printNotice(`tocsin: ${outcome.fault}`);
  process.exitCode = EXIT.negative;
}

export function reportRestore(
  outcome: Outcome & RestoredKeys,
  { dryRun, json }: { dryRun?: boolean; json?: boolean },
): void {
  const heading = dryRun
    ? 'These keys would work, even if they were revoked after the backup. Leave one out with --without-key ID.'
    : `These keys work, even if they were revoked after the backup. End one with "${invocation.tocsin} keys revoke ID".`;
  const lines = [
    summarize(dryRun ? 'Would restore' : 'Restored', outcome),
    ...listKeys(heading, outcome.keys),
    ...listKeys('Left out:', outcome.keys_left_out),
  ];
  print(outcome, lines, json);
}
