// The part that loads no server and no database driver, for commands that must start quickly.
export * from './errors';
export * from './halve-body';
export * from './json';
export * from './logs/lines';
export * from './text';
