export { type Batch, BatchReader, inBatches } from './batches.js';
export { createCodecs, type Codec, type Codecs, type PendingMasterKey } from './codecs.js';
export { checkItem, describeContainer, fileOf, readContainer, storeFileLimit, writeItem } from './containers.js';
export { strongest, type Protection } from './encryption/protection.js';
export { locate } from './locate.js';
export { ReadAhead } from './read-ahead.js';
export { securityOf } from './security.js';
export type * from './store.js';
