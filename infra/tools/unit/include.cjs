/* global afterAll, describe, jest */
const { join, relative } = require('node:path');

const root = join(__dirname, '..', '..', '..');

/** Declares the chosen unit tests of one top folder, each file under its own name. */
module.exports = (group) => {
  for (const file of JSON.parse(process.env.TOCSIN_TEST_UNIT_FILES).sort()) {
    const name = relative(root, file);
    if (!name.startsWith(group)) continue;
    describe(name, () => {
      require(file);
      afterAll(() => void jest.useRealTimers().restoreAllMocks());
    });
  }
};
