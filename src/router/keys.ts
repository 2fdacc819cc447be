import type { ConditionFacts } from '../expressions/index.js';
import type { Frozen } from '../manifest/model.js';
import type { WrittenDocument, WrittenKey, WrittenSource } from '../manifest/written.generated.js';

/** The value type of each key id. The module that `decamp types` writes fills it in. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface KeyTypes {}

/** The ids of the keys that have a `default`. The same module fills it in. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface KeyDefaults {}

/** Any id with any value, until `KeyTypes` has members. */
export type DeclaredKeys = keyof KeyTypes extends never ? Record<string, unknown> : KeyTypes;

/** What migrations in code see: the facts of `when`, and the `values` given to the router. */
export interface MigrationContext extends Omit<ConditionFacts, 'history'> {
  /** For each id, when a migration last changed it. Migrations that were rolled back do not count. */
  readonly history: ReadonlyMap<string, Date>;
  readonly values: Readonly<Record<string, unknown>>;
}

/** What a custom migration reads and writes through. Nothing is written unless the migration returns. */
export interface MigrationTransaction {
  /** The value at the key's own place, or the one that this transaction has given it. */
  get<T = unknown>(key: Key<T> | string): Promise<T | undefined>;
  set<T>(key: Key<T> | string, value: NoInfer<T>): void;
  remove(key: AnyKey | string): void;
}

/** A migration that `from` and `combine` cannot express. It runs under the lock, and commits once. */
export interface CustomMigration {
  shouldMigrate?(context: MigrationContext, transaction: Pick<MigrationTransaction, 'get'>): boolean | Promise<boolean>;
  /** Does the migration. If it returns an object, that object's members are added to the result's `metadata`. */
  migrate(transaction: MigrationTransaction, context: MigrationContext): unknown;
}

/** A source: either a place, or another key, which stands for that key's place. */
export type SourceDeclaration = Frozen<WrittenSource> | AnyKey;

/**
 * A key as a manifest declares it. In addition, `transform` and `when` may be functions, and the key may have a
 * `migration`.
 */
export interface KeyDeclaration<T = unknown> extends Omit<
  Frozen<WrittenKey>,
  'from' | 'combine' | 'transform' | 'when' | 'default'
> {
  /** What `get` gives while the key is absent. It is not stored. */
  readonly default?: T;
  readonly from?: SourceDeclaration | readonly SourceDeclaration[];
  readonly combine?: Readonly<Record<string, SourceDeclaration>>;
  /** A function gets the source's value, or for `combine` an object of the values. Annotate that parameter. */
  readonly transform?: string | ((value: never, context: MigrationContext) => T | Promise<T>);
  readonly when?: string | ((context: MigrationContext) => boolean | Promise<boolean>);
  readonly migration?: CustomMigration;
}

/** A key of any type. */
export interface AnyKey {
  readonly id: string;
  /** Absent when a manifest declares the key. */
  readonly declaration?: KeyDeclaration;
}

declare const valueType: unique symbol;

/** A key whose values have the type `T`. */
export interface Key<T> extends AnyKey {
  /** Only for the compiler. */
  readonly [valueType]?: (value: T) => T;
}

declare const hasDefault: unique symbol;

/** A key with a `default`, so that `get` always gives a value. */
export interface KeyWithDefault<T> extends Key<T> {
  /** Only for the compiler. */
  readonly [hasDefault]: true;
}

/** Keys that belong together, with the stores that they need. */
export interface Catalog extends Pick<
  Frozen<WrittenDocument>,
  'name' | 'description' | 'vars' | 'defaults' | 'stores'
> {
  readonly keys: readonly AnyKey[] | Readonly<Record<string, AnyKey | KeyDeclaration>>;
}

/** Declares a key in code or, given only its id, puts a type on one that a manifest declares. */
export function defineKey<T>(id: string, declaration: KeyDeclaration<T> & { readonly default: T }): KeyWithDefault<T>;
export function defineKey<T>(id: string, declaration?: KeyDeclaration<T>): Key<T>;
export function defineKey<T>(id: string, declaration?: KeyDeclaration<T>): Key<T> {
  return Object.freeze(declaration ? { id, declaration } : { id });
}

/** The id of a key, in either form. */
export const idOf = (key: AnyKey | string): string => (typeof key === 'string' ? key : key.id);

/** Tells a defined key from a declaration or a place. */
export const isKey = (candidate: object): candidate is AnyKey => 'id' in candidate && !('store' in candidate);
