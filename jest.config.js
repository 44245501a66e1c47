module.exports = require('./infra/tools/test-suites.cjs').configure('unit', 'servers');
