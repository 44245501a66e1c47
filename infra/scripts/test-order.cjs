const { statSync } = require('node:fs');

// They take a minute each, whatever their size.
const LONGEST = /acceptance\/test\/slow\/(package|start|docs)\.test/;

function weightOf({ path }) {
  return statSync(path).size + (LONGEST.test(path) ? 2e6 : path.includes('/acceptance/') ? 1e6 : 0);
}

/** Long files first, so that no core is left with one while the other has finished. */
module.exports = class {
  sort = (tests) => tests.toSorted((a, b) => weightOf(b) - weightOf(a));
  cacheResults() {}
};
