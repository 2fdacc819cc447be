import { Duration, UnsignedInt } from '@marcbachmann/cel-js/evaluator';
import { Foreign } from '../values/value.js';
import { nanosecondsOf } from './time.js';

/** An `int`, `uint` or `double` as a number of JavaScript. Undefined for any other value. */
export function numberOf(value: unknown): bigint | number | undefined {
  if (value instanceof UnsignedInt) return value.value;
  return typeof value === 'bigint' || typeof value === 'number' ? value : undefined;
}

/** The key of a map that equals this one. Numbers of different types can be equal. */
export function keyIn(map: ReadonlyMap<unknown, unknown>, key: unknown): unknown {
  if (map.has(key)) return key;
  return numberOf(key) === undefined ? undefined : [...map.keys()].find((other) => equals(key, other));
}

/** Equality as CEL specifies it. Undefined for values that only cel-js knows, such as optionals and types. */
export function equals(a: unknown, b: unknown): boolean | undefined {
  const [first, second] = [numberOf(a), numberOf(b)];
  // `<=` and `>=` compare a bigint with a number exactly, and are false for NaN.
  if (first !== undefined && second !== undefined) return first <= second && first >= second;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b;
  const same = (one: unknown, other: unknown): boolean => equals(one, other) ?? one === other;
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((item, at) => same(item, b[at]));
  if (a instanceof Map) {
    return b instanceof Map && a.size === b.size && [...a].every(([key, item]) => same(item, b.get(keyIn(b, key))));
  }
  if (a instanceof Uint8Array) return b instanceof Uint8Array && Buffer.compare(a, b) === 0;
  if (a instanceof Date) return b instanceof Date && nanosecondsOf(a) === nanosecondsOf(b);
  if (a instanceof Duration) return b instanceof Duration && nanosecondsOf(a) === nanosecondsOf(b);
  if (a instanceof Foreign) return b instanceof Foreign && a.type === b.type && a.text === b.text;
  return first === undefined ? undefined : false;
}

/** CEL's `in`. Undefined where `equals` is. */
export function isIn(value: unknown, collection: unknown): boolean | undefined {
  if (collection instanceof Map) return keyIn(collection, value) !== undefined;
  if (!Array.isArray(collection)) return undefined;
  const answers = collection.map((item) => equals(value, item));
  return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
}
