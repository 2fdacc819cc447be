export { DecampError, type ErrorKind, type Problem } from './system/error.js';
export type * from './executor/options.js';
export type * from './executor/results.js';
export { problemOf } from './system/error.js';
export { openLineLog, readGeneratedFile, writeGeneratedFile, type LineLog } from './system/own-output.js';
