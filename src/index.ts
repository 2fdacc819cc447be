export { DecampError, type ErrorKind, type Problem } from './system/error.js';
export type * from './executor/options.js';
export type * from './executor/results.js';
