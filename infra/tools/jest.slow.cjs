module.exports = require('./test-suites.cjs').configure('slow');
