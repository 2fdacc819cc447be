import type { FieldPath } from './reading/nodes.js';

/**
 * What a field that takes variables stands for: a `path` on the machine, an `inner` path that must stay under its
 * base, an `argument` of a program, or plain `text`.
 */
export type Role = 'path' | 'inner' | 'argument' | 'text';

/** Gives the new text of a field. */
export type Visit = (text: string, role: Role, path: FieldPath) => string;

const roles = new Map<string, Role>([
  ...['path', 'cwd', 'file'].map((name) => [name, 'path'] as const),
  ...['name', 'as', 'subDirectory'].map((name) => [name, 'inner'] as const),
  ...['run', 'undo', 'command'].map((name) => [name, 'argument'] as const),
  ...['key', 'suite', 'group', 'service', 'account', 'appId', 'salt', 'info'].map((name) => [name, 'text'] as const),
]);
const containers = new Set(['from', 'security', 'encryption', 'keyMaterial', 'keychain']);

/** Whether a store's `directory` is one of the application's own folders, not a path. */
export const isNamedFolder = (directory: string): boolean => directory === 'documents' || directory === 'caches';

/** A copy of a volume, store, entry or the defaults, with every field that takes variables passed through `visit`. */
export function mapFields<Item extends object>(item: Item, visit: Visit, at: FieldPath = []): Item {
  const copy = { ...item } as Record<string, unknown>;
  for (const name in copy) {
    const value = copy[name];
    const path = [...at, name];
    const role = name === 'directory' ? directoryRole(copy) : roles.get(name);
    if (role && typeof value === 'string') copy[name] = visit(value, role, path);
    else if (role && Array.isArray(value)) {
      // A key material's command has no folder to run in, so its program is found like any other file.
      const isProgram = (text: string, index: number): boolean => name === 'command' && !index && text.includes('/');
      copy[name] = value.map((text, index) => visit(text, isProgram(text, index) ? 'path' : role, [...path, index]));
    } else if (typeof value === 'object' && value !== null) copy[name] = mapNested(name, value, visit, path);
  }
  return copy as Item;
}

function directoryRole({ type, directory }: Record<string, unknown>): Role {
  if (type === 'appGroupFileSystem') return 'inner';
  return isNamedFolder(String(directory).replace(/\/$/, '')) ? 'inner' : 'path';
}

function mapNested(name: string, value: object, visit: Visit, path: FieldPath): object {
  if (name === 'env') return mapValues(value, (text: string, key) => visit(text, 'argument', [...path, key]));
  if (name === 'combine') return mapValues(value, (source: object, key) => mapFields(source, visit, [...path, key]));
  if (!containers.has(name)) return value;
  if (Array.isArray(value)) return value.map((source, index) => mapFields(source, visit, [...path, index]));
  return mapFields(value, visit, path);
}

/** An object with the same names and other values. */
export function mapValues<From, To>(
  object: Readonly<Record<string, From>> | object,
  change: (value: From, name: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value as From, name)]));
}
