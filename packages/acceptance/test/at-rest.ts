import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { backUp } from '@tocsin/cli';
import { withResources } from '@tocsin/runtime';
import { scratchFolder } from '@tocsin/testkit';

/** All that Tocsin stores, as `tocsin backup` saves it: how many rows, and whether a text is in any of them. */
export function readBackup(settings) {
  return withResources(async (own) => {
    const { path } = own(scratchFolder());
    const file = join(path, 'backup');
    const { rows } = await backUp(file, { ...settings, TOCSIN_DATA_DIR: path });
    const saved = gunzipSync(readFileSync(file));
    // A column of bytes is saved in hexadecimal.
    const holds = (text) => saved.includes(text) || saved.includes(Buffer.from(text).toString('hex'));
    return { rows, holds };
  });
}
