import type { KeyPath } from '../../values/key-path.js';
import { Foreign, Instant, isArray, isObject, type Value } from '../../values/value.js';
import { carriedIn, type Carried } from '../carried.js';
import type { ScalarRule } from '../document.js';
import { unfitType } from '../refusals.js';
import { instantText, realText, unicodeMisfit, yearMisfit } from '../scalars.js';
import { carriedValue, writeCarried, type TomlPlace, type TomlText } from './carry.js';
import type { TomlNode } from './parse.js';
import { localTimeType, printKey, quoted } from './scalars.js';

/** TOML has no null and no data, and its integers are signed. */
export const tomlMisfit: ScalarRule = (value) => {
  if (typeof value === 'string') return unicodeMisfit(value);
  if (value instanceof Instant) return yearMisfit(value);
  if (value instanceof Foreign && localTimeType(value.text) === value.type) return undefined;
  if (typeof value === 'object') return unfitType(value);
  if (typeof value !== 'bigint' || BigInt.asIntN(64, value) === value) return undefined;
  return { what: 'an integer beyond 64 signed bits', transform: 'string(value)' };
};

/** A value that has passed `tomlMisfit`, on one line. */
export function printToml(value: Value): string {
  if (isArray(value)) return `[${value.map(printToml).join(', ')}]`;
  if (isObject(value)) {
    const pairs = [...value].map(
      ([name, item]) => `${printKey([name])} = ${printInline(item, carriedIn(value, name))}`,
    );
    return pairs.length === 0 ? '{}' : `{ ${pairs.join(', ')} }`;
  }
  if (value instanceof Instant) return instantText(value);
  if (value instanceof Foreign) return value.text;
  if (typeof value === 'string') return quoted(value);
  if (typeof value !== 'number') return String(value);
  if (Number.isFinite(value)) return realText(value);
  return Number.isNaN(value) ? 'nan' : `${value < 0 ? '-' : ''}inf`;
}

/** A value between braces, with the text that it brings along. */
export const printInline = (value: Value, carried: Carried<TomlNode> | undefined): string =>
  carried && !carried.member.node.origin ? carriedValue(carried.source, carried.member, '') : printToml(value);

const holdsCarried = (object: ReadonlyMap<string, Value>): boolean =>
  [...object].some(([name, item]) => carriedIn(object, name) ?? (isObject(item) && holdsCarried(item)));

/** New members of a table. Objects become sections, unless the table is one of dotted keys. */
export function printMembers(object: ReadonlyMap<string, Value>, { path, prefix, indent }: TomlPlace): TomlText {
  const text: TomlText = { pairs: '', sections: [] };
  for (const [name, item] of object) {
    const place = { path: [...path, name], prefix: [...prefix, name], indent };
    const carried = carriedIn<TomlNode>(object, name);
    if (carried) writeCarried(carried, place, text);
    else if (isObject(item) && prefix.length === 0) {
      for (const section of printSections(place.path, item)) text.sections.push(section);
    } else if (isObject(item) && holdsCarried(item)) {
      // Braces would have no room for comments.
      const inner = printMembers(item, place);
      text.pairs += inner.pairs;
      for (const section of inner.sections) text.sections.push(section);
    } else text.pairs += `${indent}${printKey(place.prefix)} = ${printToml(item)}\n`;
  }
  return text;
}

/** An object as `[sections]`. One that holds only other objects needs no header of its own, unless it is an item. */
export function printSections(path: KeyPath, object: ReadonlyMap<string, Value>, isItem = false): string[] {
  const { pairs, sections } = printMembers(object, { path, prefix: [], indent: '' });
  if (isItem) return [`[[${printKey(path)}]]\n${pairs}`, ...sections];
  return !pairs && sections.length > 0 ? sections : [`[${printKey(path)}]\n${pairs}`, ...sections];
}
