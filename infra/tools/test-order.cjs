const { statSync } = require('node:fs');
const { join } = require('node:path');

// They take a minute each, whatever their size.
const LONGEST = /acceptance\/test\/slow\/(package|start|docs|chaos|newer-versions)\.test/;
const GROUPS = ['packages', 'services'];
const FEW_FILES = 10;

function weigh({ path }) {
  return statSync(path).size + (LONGEST.test(path) ? 2e6 : path.includes('/acceptance/') ? 1e6 : 0);
}

/** Each file that jest runs loads the libraries anew, which takes far longer than its unit tests. So they share two. */
function combine(tests) {
  if (tests.length <= FEW_FILES) return tests;
  process.env.TOCSIN_TEST_UNIT_FILES = JSON.stringify(tests.map(({ path }) => path));
  const { rootDir } = tests[0].context.config;
  return GROUPS.filter((group) => tests.some(({ path }) => path.startsWith(join(rootDir, group)))).map(
    (group) => ({ ...tests[0], path: join(__dirname, 'unit', `${group}.cjs`) }),
  );
}

/** Long files first, so that no core is left with one while the other has finished. */
module.exports = class {
  sort(tests) {
    const isUnit = ({ context }) => context.config.displayName.name === 'unit';
    const others = tests.filter((test) => !isUnit(test)).sort((a, b) => weigh(b) - weigh(a));
    return [...combine(tests.filter(isUnit)), ...others];
  }

  cacheResults() {}
};
