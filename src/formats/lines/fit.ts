import type { KeyPath } from '../../values/key-path.js';
import { Foreign, isArray, isObject, type Value } from '../../values/value.js';
import type { ScalarRule } from '../document.js';
import { incompatible, unfitKey, unfitString, unfitType } from '../refusals.js';
import { unicodeMisfit } from '../scalars.js';
import type { Dialect } from './dialect.js';

/** Types are left to `fitLines`, as what to do about one depends on where it lies. */
export const linesMisfit: ScalarRule = (value) => (typeof value === 'string' ? unicodeMisfit(value) : undefined);

/** Checks a value against the shapes and spellings of a dialect, and folds the case of names inside it. */
export function fitLines(dialect: Dialect, file: string, key: KeyPath, value: Value, inside = false): Value {
  const [fewest, most] = dialect.depth;
  if (key.length > most || (key.length < fewest && !isObject(value))) throw unfitKey(file, key, dialect.shape);
  key.forEach((part, index) => {
    const mayBeSection = dialect.header && (index === 0 || dialect.nestsSections);
    const isSection = mayBeSection && (index < key.length - 1 || isObject(value));
    if ((isSection ? dialect.header?.(part) : dialect.name(part)) !== undefined) return;
    throw unfitKey(file, key, "this dialect's reader would not get that name back");
  });

  if (isObject(value)) {
    // Only a header makes an empty object exist.
    const hasHeader = key.length === 1 || dialect.nestsSections;
    if (key.length === most || (!hasHeader && value.size === 0)) throw incompatible(file, unfitType(value), inside);
    const folded = new Map<string, Value>();
    for (const [name, item] of value) {
      const path = dialect.fold?.([...key, name]) ?? [...key, name];
      if (folded.has(path.at(-1) ?? name)) throw unfitKey(file, path, "two names are one to this dialect's reader");
      folded.set(path.at(-1) ?? name, fitLines(dialect, file, path, item, true));
    }
    return folded;
  }

  const name = key.at(-1) ?? '';
  const repeats = dialect.repeats?.(name);
  const items = (dialect.lists || repeats) && isArray(value) && value.length > 0 ? value : [value];
  for (const item of items) {
    if (item === true && dialect.flags) continue;
    if (item instanceof Foreign && item.type === dialect.computed) continue;
    if (typeof item !== 'string') throw incompatible(file, unfitType(value), inside);
    if (dialect.value(item, { name, indent: '', commented: false }) !== undefined) continue;
    throw incompatible(file, unfitString("this string, as the dialect's reader would get another one"), inside);
  }
  // A name that stands once reads as its value.
  return repeats && items.length === 1 ? (items[0] ?? value) : value;
}
