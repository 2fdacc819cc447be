import { types } from 'node:util';
import { refused } from '../errors/error.js';
import { Foreign, Instant, isArray, type Value } from '../values/value.js';

/** A value as applications see it. An integer is a `bigint` only beyond 2^53, and never under the type `number`. */
export type PlainValue =
  | null
  | boolean
  | string
  | number
  | bigint
  | Date
  | Uint8Array
  | Foreign
  | readonly PlainValue[]
  | { readonly [name: string]: PlainValue | undefined };

/** What tells an integer from a real, which JavaScript does not: a key's `type`, or its JSON Schema. */
export interface Shape {
  readonly type?: unknown;
  readonly schema?: Shape;
  readonly items?: Shape;
  readonly properties?: Readonly<Record<string, Shape | undefined>>;
}

const nestingLimit = 256;
const million = 1_000_000n;

/** A fresh copy that the caller may change. A date is cut to the millisecond. */
export function toPlain(value: Value, shape?: Shape): PlainValue {
  if (typeof value === 'bigint' && (shape?.type ?? shape?.schema?.type) === 'number') return Number(value);
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (value === null || typeof value !== 'object' || value instanceof Foreign) return value;
  if (value instanceof Uint8Array) return new Uint8Array(value);
  const { items, properties } = shape?.schema ?? shape ?? {};
  if (isArray(value)) return value.map((item) => toPlain(item, items));
  if (!(value instanceof Instant))
    return Object.fromEntries([...value].map(([name, item]) => [name, toPlain(item, properties?.[name])]));
  const { epochNanoseconds } = value;
  return new Date(Number(epochNanoseconds / million - (epochNanoseconds % million < 0n ? 1n : 0n)));
}

/** A whole number becomes an integer unless `shape` asks for a real. Properties that are undefined are left out. */
export function fromPlain(plain: unknown, shape?: Shape, depth = 0): Value {
  if (depth > nestingLimit) throw unstorable(`a value that contains itself or nests more than ${nestingLimit} deep`);
  if (plain === null || typeof plain === 'string' || typeof plain === 'boolean') return plain;
  const type = shape?.type ?? shape?.schema?.type;
  if (typeof plain === 'bigint') return plain;
  if (typeof plain === 'number') {
    const isInteger =
      Number.isSafeInteger(plain) && (type === 'integer' || (type !== 'number' && !Object.is(plain, -0)));
    return isInteger ? BigInt(plain) : plain;
  }
  if (typeof plain !== 'object') throw unstorable(plain === undefined ? 'undefined' : `a ${typeof plain}`);
  if (plain instanceof Foreign) return plain;
  // These tests also hold for values from another realm, such as a test runner's or a preload script's.
  if (types.isUint8Array(plain)) return new Uint8Array(plain);
  if (types.isDate(plain)) {
    if (Number.isNaN(plain.getTime())) throw unstorable('an invalid Date');
    return new Instant(BigInt(plain.getTime()) * million);
  }
  const { items, properties } = shape?.schema ?? shape ?? {};
  if (Array.isArray(plain)) return Array.from(plain, (item) => fromPlain(item, items, depth + 1));
  const prototype: unknown = Object.getPrototypeOf(plain);
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null) throw unstorable(`a ${plain.constructor.name}`);
  const members = Object.entries(plain).filter(([, item]) => item !== undefined);
  return new Map(members.map(([name, item]) => [name, fromPlain(item, properties?.[name], depth + 1)]));
}

function unstorable(what: string): Error {
  return refused(
    'VALIDATION',
    `${what} cannot be stored`,
    'Use strings, numbers, booleans, null, Date, Uint8Array, arrays and plain objects.',
  );
}
