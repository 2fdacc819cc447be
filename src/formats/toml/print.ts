import type { KeyPath } from '../../values/key-path.js';
import { Foreign, Instant, isArray, isObject, type Value } from '../../values/value.js';
import type { ScalarRule } from '../document.js';
import { unfitType } from '../refusals.js';
import { instantText, realText, unicodeMisfit, yearMisfit } from '../scalars.js';
import { localTimeType } from './scalars.js';

/** TOML has no null and no data, and its integers are signed. */
export const tomlMisfit: ScalarRule = (value) => {
  if (typeof value === 'string') return unicodeMisfit(value);
  if (value instanceof Instant) return yearMisfit(value);
  if (value instanceof Foreign && localTimeType(value.text) === value.type) return undefined;
  if (typeof value === 'object') return unfitType(value);
  if (typeof value !== 'bigint' || BigInt.asIntN(64, value) === value) return undefined;
  return { what: 'an integer beyond 64 signed bits', transform: 'string(value)' };
};

const quoted = (text: string): string => JSON.stringify(text).replaceAll('\x7f', '\\u007f');

/** A key, dotted if it has several parts. */
export const printKey = (key: KeyPath): string =>
  key.map((name) => (/^[\w-]+$/.test(name) ? name : quoted(name))).join('.');

/** A value that has passed `tomlMisfit`, on one line. */
export function printToml(value: Value): string {
  if (isArray(value)) return `[${value.map(printToml).join(', ')}]`;
  if (isObject(value)) {
    const pairs = [...value].map(([name, item]) => `${printKey([name])} = ${printToml(item)}`);
    return pairs.length === 0 ? '{}' : `{ ${pairs.join(', ')} }`;
  }
  if (value instanceof Instant) return instantText(value);
  if (value instanceof Foreign) return value.text;
  if (typeof value === 'string') return quoted(value);
  if (typeof value !== 'number') return String(value);
  if (Number.isFinite(value)) return realText(value);
  return Number.isNaN(value) ? 'nan' : `${value < 0 ? '-' : ''}inf`;
}

/** An object as `[sections]`. One that holds only other objects needs no header of its own, unless it is an item. */
export function printSections(path: KeyPath, object: ReadonlyMap<string, Value>, isItem = false): string[] {
  const pairs = [...object].flatMap(([name, item]) =>
    isObject(item) ? [] : `${printKey([name])} = ${printToml(item)}\n`,
  );
  const children = [...object].flatMap(([name, item]) => (isObject(item) ? printSections([...path, name], item) : []));
  if (isItem) return [`[[${printKey(path)}]]\n${pairs.join('')}`, ...children];
  return pairs.length === 0 && children.length > 0 ? children : [`[${printKey(path)}]\n${pairs.join('')}`, ...children];
}
