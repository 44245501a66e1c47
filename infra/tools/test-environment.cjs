const { runInContext } = require('node:vm');
const { TestEnvironment } = require('jest-environment-node');

// Not the timers or Date, which a test may replace.
const BUILT_INS =
  'Array, Boolean, Buffer, Error, JSON, Map, Math, Number, Object, Promise, Reflect, Set, String, Symbol';

/** In jest's sandbox each use of a global is a call into C++. Constants of the same names save a tenth of the time. */
module.exports = class extends TestEnvironment {
  constructor(...given) {
    super(...given);
    runInContext(`const { ${BUILT_INS} } = globalThis`, this.context);
  }
};
