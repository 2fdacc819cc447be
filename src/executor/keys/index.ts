import type { Operation } from '../operation.js';
import { rewriteFiles } from '../operations/rewrite-files.js';
import { rewriteItems } from '../operations/rewrite-items.js';
import { createMasterKeys } from '../operations/rewrite-master-keys.js';

export { isAvailable } from './availability.js';
export type { KeyHooks, TransformHook } from './hooks.js';
export { type BuiltKeys, type KeyChanges, openKeys } from './key-changes.js';
export { reverseKeys } from './reverse.js';
export { isNamedSensitive, looksSecret } from './sensitivity.js';

/** The operations of key tasks. */
export const keyOperations: readonly Operation<unknown, unknown>[] = [createMasterKeys, rewriteFiles, rewriteItems];
