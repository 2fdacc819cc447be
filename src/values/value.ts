/** A moment in time, finer than a `Date`. */
export class Instant {
  constructor(readonly epochNanoseconds: bigint) {}
}

/** A value that only its own format can hold, such as a plist UID or a TOML local time. */
export class Foreign {
  constructor(
    readonly type: string,
    readonly text: string,
  ) {}
}

/** What a key holds. An integer is a `bigint` and a real a `number`, so that 1 and 1.0 stay apart. */
export type Value =
  | null
  | boolean
  | string
  | bigint
  | number
  | Uint8Array
  | Instant
  | Foreign
  | readonly Value[]
  | ReadonlyMap<string, Value>;

/** The types that a manifest can name. */
export type ValueType = 'string' | 'integer' | 'number' | 'boolean' | 'date' | 'data' | 'array' | 'object';

/** Narrows to an array. */
export const isArray = (value: Value | undefined): value is readonly Value[] => Array.isArray(value);

/** Narrows to an object. */
export const isObject = (value: Value | undefined): value is ReadonlyMap<string, Value> => value instanceof Map;

/** The name of a value's type: a `ValueType`, `null`, or a foreign type's own name. */
export function typeOf(value: Value): string {
  if (value === null) return 'null';
  if (typeof value === 'bigint') return 'integer';
  if (typeof value !== 'object') return typeof value;
  if (value instanceof Uint8Array) return 'data';
  if (value instanceof Instant) return 'date';
  if (value instanceof Foreign) return value.type;
  return isArray(value) ? 'array' : 'object';
}

/** Deep equality of type and content; the order of an object's keys does not count. Undefined is an absent value. */
export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  if (Object.is(a, b)) return true;
  if (a instanceof Uint8Array) return b instanceof Uint8Array && Buffer.compare(a, b) === 0;
  if (a instanceof Instant) return b instanceof Instant && a.epochNanoseconds === b.epochNanoseconds;
  if (a instanceof Foreign) return b instanceof Foreign && a.type === b.type && a.text === b.text;
  if (isArray(a)) return isArray(b) && a.length === b.length && a.every((item, index) => sameValue(item, b[index]));
  if (!isObject(a) || !isObject(b) || a.size !== b.size) return false;
  for (const [name, item] of a) if (!sameValue(item, b.get(name))) return false;
  return true;
}
