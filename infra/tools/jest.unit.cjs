module.exports = { ...require('./test-suites.cjs').configure('unit'), maxWorkers: 2 };
