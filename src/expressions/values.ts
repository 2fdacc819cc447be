import { UnsignedInt } from '@marcbachmann/cel-js/evaluator';
import { Foreign, Instant, isArray, isObject, type Value } from '../values/value.js';
import { Fault } from './fault.js';
import { nanosecondsOf, timestampOf } from './time.js';

/** How deep a value may nest. */
export const deepest = 256;

/** A value as cel-js takes it. Objects stay `Map`s, in which every name is ordinary and order is kept. */
export function toCel(value: Value): unknown {
  if (value instanceof Instant) return timestampOf(value.epochNanoseconds);
  if (isArray(value)) return value.map(toCel);
  if (isObject(value)) return new Map([...value].map(([name, item]) => [name, toCel(item)]));
  return value;
}

/** The result of an expression as a value. `budget` bounds a result that repeats one list many times over. */
export function fromCel(result: unknown, depth = 0, budget = { items: 10_000_000 }): Value {
  if (depth > deepest) throw new Fault(`the result nests more than ${deepest} levels deep`);
  if (budget.items-- === 0) throw new Fault('the result has more than 10,000,000 parts');
  if (typeof result === 'bigint' && (result < -(2n ** 63n) || result >= 2n ** 64n)) {
    throw new Fault('an integer of the result does not fit in 64 bits');
  }
  if (result === null || typeof result !== 'object') return result as Value;
  if (result instanceof Foreign) return result;
  if (result instanceof Uint8Array) return new Uint8Array(result);
  if (result instanceof UnsignedInt) return result.value;
  if (result instanceof Date) return new Instant(nanosecondsOf(result));
  if (Array.isArray(result)) return result.map((item) => fromCel(item, depth + 1, budget));
  if (!(result instanceof Map)) {
    throw new Fault(
      'the result is of a type that no store holds',
      'Convert a duration with .getSeconds(), and an optional with .orValue(...).',
    );
  }
  const object = new Map<string, Value>();
  for (const [name, item] of result) {
    if (typeof name !== 'string') throw new Fault('a key of the result is not a string', 'Wrap it in string(...).');
    object.set(name, fromCel(item, depth + 1, budget));
  }
  return object;
}
