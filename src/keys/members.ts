// Reading and replacing the parts of a value that is in memory.
import { isIndex } from '../formats/items.js';
import type { KeyPath } from '../manifest/model.js';
import { isArray, isObject, type Value } from '../values/value.js';
import { decoded, isDecodingStep, withEmbeddedMember } from './embedded.js';

/** The part of a value at a path, if it has one. */
export function memberAt(value: Value | undefined, path: KeyPath): Value | undefined {
  return path.reduce((part, name) => {
    if (isDecodingStep(name)) return decoded(part, name);
    if (isArray(part)) return isIndex(name) ? part[Number(name)] : undefined;
    return isObject(part) ? part.get(name) : undefined;
  }, value);
}

/** A value with a member set or removed. Each collection is copied once, so that many writes into one stay linear. */
export function withMember(
  parent: Value | undefined,
  [name, ...rest]: KeyPath,
  value: Value | undefined,
  copies = new WeakSet<object>(),
): Value | undefined {
  if (name === undefined) return value;
  if (isDecodingStep(name)) return withEmbeddedMember(parent, name, { key: rest, value });
  if (isArray(parent) && isIndex(name) && Number(name) <= parent.length) {
    const list = copies.has(parent) ? (parent as Value[]) : [...parent];
    copies.add(list);
    const item = withMember(list[Number(name)], rest, value, copies);
    if (item === undefined) list.splice(Number(name), 1);
    else list[Number(name)] = item;
    return list;
  }
  if (value === undefined && !isObject(parent)) return parent;
  const original = isObject(parent) ? parent : new Map<string, Value>();
  const object = copies.has(original) ? (original as Map<string, Value>) : new Map(original);
  copies.add(object);
  const member = withMember(object.get(name), rest, value, copies);
  if (member === undefined) object.delete(name);
  else object.set(name, member);
  return object;
}
