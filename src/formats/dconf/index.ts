// The content of a dconf database is JSON: `{ version, values }`, with a path and a GVariant for each key, sorted by
// path. Undo data keeps this content, so a change to it needs a new version.
import { refused } from '../../errors/error.js';
import type { KeyPath } from '../../values/key-path.js';
import { isObject, type Value } from '../../values/value.js';
import type { Format } from '../format.js';
import { decodeItem, encodeItem } from '../item-content.js';
import { incompatible, unfitKey, unfitType } from '../refusals.js';
import { StoredVariant, storedFormOf, type Variant, variantOf } from './variant.js';

/** A folder's keys by their names, and its folders by their names with a slash. */
type Folder = Map<string, Value | Folder>;

/** The content for these keys. */
export function encodeDconf(values: Iterable<readonly [string, Variant]>): Uint8Array {
  const sorted = [...values].sort(([first], [second]) => (first < second ? -1 : 1));
  return encodeItem({ values: sorted.map(([path, { type, data }]) => [path, { type, data }]) });
}

/** The keys of a content, by path. */
export function decodeDconf(bytes: Uint8Array | undefined): Map<string, Variant> {
  return new Map(bytes && decodeItem<{ values: [string, Variant][] }>(bytes).values);
}

/** Whether dconf allows this name for a key or a folder. */
export const isDconfName = (name: string): boolean => /^[^/\0\p{Surrogate}]+$/u.test(name);

/** A whole dconf database. A folder is an object, and exists only while it holds a key. */
export const dconf: Format = {
  parse(bytes, { name }) {
    let root: Folder | undefined;
    return {
      text: undefined,
      get: (key) => valueAt((root ??= treeOf(bytes)), key, name),
      members(key) {
        const value = valueAt((root ??= treeOf(bytes)), key, name);
        if (holdsMany(value)) throw insideValue(name, key);
        return isObject(value) ? { names: [...value.keys()], isList: false } : undefined;
      },
      fit(key, value) {
        keysOf(key, value, name);
        return value;
      },
      edit(edits) {
        const tree = treeOf(bytes);
        for (const { key, value } of edits) {
          // Where a key and a folder share the name, this throws, so that neither is removed unseen.
          valueAt(tree, key, name);
          const parent = folderAt(tree, key.slice(0, -1));
          for (const suffix of ['', '/']) parent?.delete(`${key.at(-1)}${suffix}`);
          for (const [path, variant] of value === undefined ? [] : keysOf(key, value, name)) add(tree, path, variant);
        }
        return encodeDconf(keysOf([], objectOf(tree) ?? new Map(), name));
      },
    };
  },
};

function treeOf(bytes: Uint8Array | undefined): Folder {
  const root: Folder = new Map();
  for (const [path, variant] of decodeDconf(bytes)) add(root, path, variant);
  return root;
}

function add(root: Folder, path: string, variant: Variant): void {
  const names = path.split('/').slice(1);
  let folder = root;
  for (const name of names.slice(0, -1)) {
    if (!folder.has(`${name}/`)) folder.set(`${name}/`, new Map());
    folder = folder.get(`${name}/`) as Folder;
  }
  folder.set(names.at(-1) ?? '', storedFormOf(variant));
}

function folderAt(root: Folder, key: KeyPath): Folder | undefined {
  return key.reduce<Folder | undefined>((folder, name) => folder?.get(`${name}/`) as Folder | undefined, root);
}

function valueAt(root: Folder, key: KeyPath, name: string): Value | undefined {
  const own = (path: KeyPath) => folderAt(root, path.slice(0, -1))?.get(path.at(-1) ?? '');
  const folder = objectOf(folderAt(root, key));
  if (folder && own(key) !== undefined) {
    throw refused(
      'DUPLICATE_KEY',
      `${name} has both a key and a folder at /${key.join('/')}`,
      'Move the folder around them instead.',
    );
  }
  const value = folder ?? own(key);
  const outer = value === undefined && !folderAt(root, key.slice(0, -1)) ? own(key.slice(0, -1)) : undefined;
  if (holdsMany(outer)) throw insideValue(name, key);
  return value;
}

function holdsMany(value: Value | undefined): boolean {
  return value instanceof StoredVariant && /^[a(]/.test(value.variant.type);
}

function insideValue(name: string, key: KeyPath): Error {
  const message = `${name} reads and writes a value whole, so /${key.join('/')} cannot lead into one`;
  return refused('INCOMPATIBLE_KEY', message, 'Name the whole key, and take or change its parts with a `transform`.');
}

/** A folder that has the name of a key beside it keeps its slash. */
function objectOf(folder: Folder | undefined): Map<string, Value> | undefined {
  const object = new Map<string, Value>();
  for (const [name, member] of folder ?? []) {
    const value = name.endsWith('/') ? objectOf(member as Folder) : member;
    if (value !== undefined)
      object.set(name.endsWith('/') && !folder?.has(name.slice(0, -1)) ? name.slice(0, -1) : name, value);
  }
  return object.size > 0 ? object : undefined;
}

/** The keys that a value at a place stands for. Throws if dconf cannot hold it. */
function keysOf(key: KeyPath, value: Value, name: string): [string, Variant][] {
  if (!key.every(isDconfName)) throw unfitKey(name, key, 'a name is empty, or holds a slash or a NUL');
  const variant = variantOf(value);
  if (variant) return [[`/${key.join('/')}`, variant]];
  if (!isObject(value)) throw incompatible(name, unfitType(value));
  if (value.size === 0 && key.length > 0)
    throw incompatible(name, { what: 'an empty folder', transform: 'toJson(value)' });
  return [...value].flatMap(([member, inner]) => {
    const isTwin = member.endsWith('/') && isObject(inner) && variantOf(value.get(member.slice(0, -1)));
    return keysOf([...key, isTwin ? member.slice(0, -1) : member], inner, name);
  });
}
