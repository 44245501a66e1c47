require('./include.cjs')('services');
