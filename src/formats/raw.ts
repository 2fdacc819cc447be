import { refused } from '../errors/error.js';
import type { KeyPath } from '../values/key-path.js';
import { typeOf, type Value } from '../values/value.js';
import type { Format } from './format.js';
import { unfitKey } from './refusals.js';

/** One value, as bytes, under the empty key path. */
export const raw: Format = {
  parse(bytes, { name }) {
    function assertWhole(key: KeyPath): void {
      if (key.length > 0) throw unfitKey(name, key, 'it holds one value and no keys');
    }
    function fit(key: KeyPath, value: Value): Uint8Array {
      assertWhole(key);
      if (value instanceof Uint8Array) return value;
      throw refused(
        'INCOMPATIBLE_TYPES',
        `${name} holds bytes, not a value of type ${typeOf(value)}`,
        'Give the key a `serializer`, or add `transform: bytes(string(value))`.',
      );
    }
    return {
      text: undefined,
      get(key) {
        assertWhole(key);
        return bytes;
      },
      fit,
      edit(edits) {
        let result = bytes;
        for (const { key, value } of edits) {
          assertWhole(key);
          result = value === undefined ? undefined : fit(key, value);
        }
        return result;
      },
    };
  },
};
