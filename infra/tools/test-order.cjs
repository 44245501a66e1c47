const { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } = require('node:fs');
const { join, relative } = require('node:path');

// They take a minute each, whatever their size.
const LONGEST = /acceptance\/test\/slow\/(package|start|docs|chaos|newer-versions)\.test/;
/** How many sandboxes each suite's files share. More of them spread better over the workers. */
const SANDBOXES = { unit: 2, servers: 9 };

function weigh({ path }) {
  return statSync(path).size + (LONGEST.test(path) ? 2e6 : path.includes('/acceptance/') ? 1e6 : 0);
}

/** A test file that declares the tests of the others, each under the name of its own file. */
function combine(tests, file) {
  const { rootDir } = tests[0].context.config;
  const blocks = tests.map(
    ({ path }) => `describe(${JSON.stringify(relative(rootDir, path))}, () => {
      require(${JSON.stringify(path)});
      afterAll(() => void jest.useRealTimers().restoreAllMocks());
    });`,
  );
  writeFileSync(file, blocks.join('\n'));
  return { ...tests[0], path: file };
}

/**
 * Jest loads the libraries anew for each file, which takes longer than most files' tests. So when there are many, they
 * share a few sandboxes. One that replaces a module keeps its own.
 */
function share(tests, suite, folder) {
  const count = SANDBOXES[suite] ?? Infinity;
  if (tests.length <= count) return tests;
  const alone = tests.filter(({ path }) => readFileSync(path, 'utf8').includes('jest.mock('));
  const others = tests.filter((test) => !alone.includes(test));
  const groups = Array.from({ length: count }, (_, group) => others.filter((_, at) => at % count === group));
  const shared = groups.filter((group) => group.length > 0);
  return [...shared.map((group, at) => combine(group, join(folder, `${suite}-${at + 1}.cjs`))), ...alone];
}

/** Long files first, so that no core is left with one while the other has finished. */
module.exports = class {
  sort(tests) {
    const folder = mkdtempSync(join(__dirname, '..', '..', 'node_modules', '.tocsin-tests-'));
    process.once('exit', () => rmSync(folder, { recursive: true }));
    const byWeight = tests.toSorted((a, b) => weigh(b) - weigh(a));
    return ['slow', 'servers', 'unit'].flatMap((suite) => {
      const ofSuite = byWeight.filter(({ context }) => context.config.displayName.name === suite);
      return share(ofSuite, suite, folder);
    });
  }

  cacheResults() {}
};
