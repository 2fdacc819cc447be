import type { KeyEntry } from './model.js';

/** A warning for each key whose `onConflict: overwrite` can have no effect. */
export function cancelledOverwrites(keys: readonly Pick<KeyEntry, 'id' | 'keepSource' | 'onConflict'>[]): string[] {
  return keys
    .filter(({ keepSource, onConflict }) => keepSource && onConflict === 'overwrite')
    .map(
      ({ id }) =>
        `the key "${id}" has keepSource, so a value at its destination counts as migrated and "onConflict: overwrite" ` +
        'never replaces it. Remove one of the two fields.',
    );
}
