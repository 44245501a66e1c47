require('./include.cjs')('packages');
