import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { countOf, LIMITS, QUOTAS, sizeOf } from '@tocsin/contracts';
import { REPOSITORY } from '@tocsin/testkit';

// slow/limits.test.ts and quotas.test.ts show that they hold.

test('the manual states every limit', () => {
  const page = readFileSync(join(REPOSITORY, 'docs', 'limits.md'), 'utf8');
  const stated = Object.entries({ ...LIMITS, ...QUOTAS }).filter(
    ([name, limit]) =>
      !new RegExp(
        `(?<![\\d,])${/Bytes|Size/.test(name) && limit % 1024 === 0 ? sizeOf(limit) : countOf(limit)}(?!,?\\d)`,
      ).test(page),
  );
  expect(stated).toEqual([]);
});
