export * from './inquiry';
export * from './phrases';
export * from './steps';
