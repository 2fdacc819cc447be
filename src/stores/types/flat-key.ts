import { invalid } from '../../errors/error.js';
import type { KeyPath } from '../../manifest/model.js';

/** The one name of a key in a store without nesting. */
export function flatKey(key: KeyPath, storeType: string): string {
  const [name, ...nested] = key;
  if (name !== undefined && nested.length === 0) return name;
  throw invalid(
    'KEY_NOT_FLAT',
    `a ${storeType} store cannot hold the nested key ${JSON.stringify(key)}`,
    `Write the key as one string, such as ${JSON.stringify(key.join('.'))}.`,
  );
}
