import { spawnSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';

test('output that cannot be written fails the command', () => {
  const readOnly = openSync(__filename, 'r');
  const { status, stderr } = spawnSync(
    process.execPath,
    [join(__dirname, '../dist/bin.js'), 'export', '--schema'],
    {
      stdio: ['ignore', readOnly, 'pipe'],
      encoding: 'utf8',
    },
  );
  closeSync(readOnly);
  expect([status, stderr]).toEqual([2, expect.stringContaining('tocsin: cannot write the output: ')]);
});
