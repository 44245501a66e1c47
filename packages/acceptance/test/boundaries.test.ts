import { execFileSync } from 'node:child_process';
import { REPOSITORY } from '@tocsin/testkit';

const CASES = [
  ['services/ingestion/src/main.ts', "import '@tocsin/runtime';", []],
  ['services/ingestion/src/main.ts', "import '@tocsin/aggregation';", ['no-restricted-imports']],
  ['services/ingestion/src/main.ts', "import '../../aggregation/src/tables';", ['no-restricted-imports']],
  ['services/ingestion/src/main.ts', "import '@tocsin/testkit';", ['no-restricted-imports']],
  ['services/ingestion/src/ordering.test.ts', "import '@tocsin/testkit';", []],
  ['services/ingestion/src/ordering.test.ts', "import '@tocsin/gateway';", ['no-restricted-imports']],
  ['packages/runtime/src/index.ts', "import '@tocsin/gateway';", ['no-restricted-imports']],
  ['packages/contracts/src/index.ts', "import 'node:fs';", ['no-restricted-imports']],
  ['services/ingestion/src/main.ts', 'export const at = Date.now();', ['no-restricted-syntax']],
  ['services/ingestion/src/main.ts', 'export const text = `select now()`;', ['no-restricted-syntax']],
  [
    'packages/acceptance/test/a.test.ts',
    `export const table = '${'enrichment'}.alerts';`,
    ['no-restricted-syntax'],
  ],
  ['packages/acceptance/test/a.test.ts', "export const queue = 'tocsin.ingestion.signals';", []],
];

// In a process of its own, because ESLint loads its configuration as an ES module.
const LINT = `
  import { ESLint } from 'eslint';
  import typescript from 'typescript-eslint';
  const eslint = new ESLint({ overrideConfig: typescript.configs.disableTypeChecked });
  const broken = [];
  for (const [filePath, code] of JSON.parse(process.argv[1])) {
    const [{ messages }] = await eslint.lintText(code, { filePath });
    broken.push([filePath, code, messages.map(({ ruleId }) => ruleId)]);
  }
  console.log(JSON.stringify(broken));`;

test('lint keeps services apart, contracts free of I/O, tables out of whole-system tests, and the wall clock out', () => {
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', LINT, JSON.stringify(CASES)], {
    cwd: REPOSITORY,
  });
  expect(JSON.parse(output)).toEqual(CASES);
});
