import { toJson } from '../manifest/schema-check.js';
import { fromPlain } from '../stores/plain-value.js';
import { RouterError } from './errors.js';
import { isKey, type AnyKey, type Catalog, type KeyDeclaration, type SourceDeclaration } from './keys.js';

/** A catalog in two parts: what a manifest can express, and the declarations that hold its functions. */
export interface SplitCatalog {
  readonly document: object;
  readonly code: ReadonlyMap<string, KeyDeclaration>;
}

/** Prepares a catalog for the checks that every manifest gets. */
export function splitCatalog({ keys = [], ...rest }: Catalog): SplitCatalog {
  const code = new Map<string, KeyDeclaration>();
  for (const [name, item] of Object.entries<AnyKey | KeyDeclaration>(keys as Record<string, AnyKey>)) {
    const id = isKey(item) ? item.id : name;
    if (code.has(id)) throw mistake(id, `the catalog declares the key "${id}" twice`, 'Rename or remove one.');
    code.set(id, isKey(item) ? declarationOf(item) : item);
  }
  return {
    code,
    document: { ...rest, keys: Object.fromEntries([...code].map(([id, key]) => [id, written(id, key)])) },
  };
}

/** What a key defined in code declares. */
export function declarationOf({ id, declaration }: AnyKey): KeyDeclaration {
  if (declaration) return declaration;
  throw mistake(id, `the key "${id}" has no declaration`, 'Give defineKey a second argument, with at least `store`.');
}

function written(
  id: string,
  { from, combine, transform, when, migration, default: initial, ...rest }: KeyDeclaration,
): object {
  if (migration && (from || combine)) {
    throw mistake(id, `the key "${id}" has both a custom migration and sources`, 'Read the sources in `migrate`.');
  }
  // A manifest cannot hold a function, so this expression stands in for it. It tells the checks that the value may
  // change its type.
  const standIn = combine ? Object.keys(combine)[0] : 'value';
  return {
    ...rest,
    ...(initial !== undefined && { default: toJson(fromPlain(initial)) }),
    ...(from && { from: [from].flat().map(placeOf) }),
    ...(combine && {
      combine: Object.fromEntries(Object.entries(combine).map(([name, source]) => [name, placeOf(source)])),
    }),
    ...(transform !== undefined && { transform: typeof transform === 'function' ? standIn : transform }),
    ...(when !== undefined && typeof when !== 'function' && { when }),
  };
}

function placeOf(source: SourceDeclaration): unknown {
  if (typeof source !== 'object' || !isKey(source)) return source;
  const { store, key = source.id, type, schema, serializer, security } = declarationOf(source);
  const fields = Object.entries({ store, key, type, schema, serializer, security });
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}

function mistake(id: string, message: string, hint: string): RouterError {
  return new RouterError('VALIDATION', message, hint, { kind: 'invalid', id });
}
