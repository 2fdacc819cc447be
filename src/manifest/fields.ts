import { type Role, storeTypeOf } from '../stores/types/index.js';
import type { FieldPath } from './reading/nodes.js';
import { mapJsonStrings } from './set-value.js';

export type { Role };

/** Gives the new text of a field. */
export type Visit = (text: string, role: Role, path: FieldPath) => string;

/** The roles of fields outside a store's own settings. Those have their roles in the table of store types. */
const roles = new Map<string, Role>([
  ...['path', 'to', 'cwd', 'file'].map((name) => [name, 'path'] as const),
  ...['name', 'as', 'subDirectory'].map((name) => [name, 'inner'] as const),
  ...['run', 'undo', 'command'].map((name) => [name, 'argument'] as const),
  ...[
    'key',
    'within',
    'prefix',
    'suffix',
    'group',
    'service',
    'account',
    'appId',
    'user',
    'salt',
    'info',
    'match',
    'exclude',
  ].map((name) => [name, 'text'] as const),
]);
const containers = new Set(['from', 'security', 'encryption', 'keyMaterial', 'keychain']);

/** A copy of a volume, store, entry or the defaults, with every field that takes variables passed through `visit`. */
export function mapFields<Item extends object>(item: Item, visit: Visit, at: FieldPath = []): Item {
  const copy = { ...item } as Record<string, unknown>;
  // Entries have a `type` too, but they also have a `kind`.
  const isStore = at.length === 0 && typeof copy.type === 'string' && !('kind' in copy);
  const settings = isStore ? storeTypeOf({ type: String(copy.type) })?.settings : undefined;
  for (const name in copy) {
    const value = copy[name];
    const path = [...at, name];
    const { role: declared } = settings?.[name as keyof typeof settings] ?? { role: roles.get(name) };
    const role = typeof declared === 'function' ? declared(String(value)) : declared;
    if (name === 'value' || name === 'valueJson') copy[name] = mapGiven(name, value, visit);
    else if (name === 'pattern') copy[name] = mapPattern(value as object, visit, at);
    else if (role && typeof value === 'string') copy[name] = visit(value, role, path);
    else if (role && Array.isArray(value)) {
      // A key material's command has no `cwd`, so the path of its program is resolved like any other path.
      const isProgram = (text: string, index: number): boolean => name === 'command' && !index && text.includes('/');
      copy[name] = value.map((text, index) => visit(text, isProgram(text, index) ? 'path' : role, [...path, index]));
    } else if (typeof value === 'object' && value !== null) copy[name] = mapNested(name, value, visit, path);
  }
  return copy as Item;
}

/** A key's `value` takes variables in every text that it holds. */
function mapGiven(name: string, value: unknown, visit: Visit): unknown {
  const change = (json: string) => mapJsonStrings(json, (text) => visit(text, 'text', ['value']));
  return name === 'valueJson' ? change(String(value)) : JSON.parse(change(JSON.stringify(value)));
}

function mapPattern(pattern: object, visit: Visit, at: FieldPath): object {
  return mapValues(pattern, (steps: (string | object)[], name) =>
    steps.map((step, index) => {
      const path = [...at, name, index];
      return typeof step === 'string' ? visit(step, 'text', path) : mapFields(step, visit, path);
    }),
  );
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
