import type { Operation } from '../executor/transaction/operation.js';
import { rewriteFiles } from './run/operations/rewrite-files.js';
import { rewriteItems } from './run/operations/rewrite-items.js';
import { createMasterKeys } from './run/operations/rewrite-master-keys.js';

export { isAvailable } from './availability.js';
export type { KeyHooks, TransformHook } from './hooks.js';
export type { BuiltKeys } from './diff/build.js';
export { type KeyChanges, openKeys } from './diff/key-changes.js';
export { reverseKeys } from './rollback.js';
export { leaveOldFiles } from './run/lost-drive.js';
export { isNamedSensitive, looksSecret } from './sensitivity.js';

/** The operations of key tasks. */
export const keyOperations: readonly Operation<unknown, unknown>[] = [createMasterKeys, rewriteFiles, rewriteItems];
