import { resolve } from 'node:path';
import { createContext, type Context } from '../executor/context.js';
import type { KeyEntry } from '../manifest/model.js';
import type { CustomStore, Extensions, Serializer } from '../stores/store.js';
import type { Value, ValueType } from '../values/value.js';
import type { Audit } from './audit.js';
import { defaultOf, plainOf, storedOf } from './conversion.js';
import { Declarations } from './declarations.js';
import { RouterError, routerErrorOf } from './errors.js';
import { KeyAccess, type RouterParts } from './key-access.js';
import {
  idOf,
  type AnyKey,
  type Catalog,
  type DeclaredKeys,
  type Key,
  type KeyDefaults,
  type KeyWithDefault,
} from './keys.js';
import type { CatalogOptions, RouterOptions } from './options.js';
import type { Registry } from './registry.js';
import { migrationRecords, type MigrationRecord, type MigrationResult } from './results.js';
import type { SyncResult } from './sync/exchange.js';
import type { SyncRecord, SyncTransport } from './sync/transport.js';
import type { ValueText } from './text.js';
import type { Transaction } from './transaction.js';
import { Turns } from './turns.js';
import { Watch } from './watch.js';

/** A key by its id or its definition. */
export type KeyOf<Keys> = (keyof Keys & string) | AnyKey;

/** Is told of a change to a key. */
export type Listener<T> = (value: T, oldValue: T) => void;

/**
 * Typed access to an application's keys. Each key migrates when it is first read. A router does not need to be closed.
 */
export class StorageRouter<Keys extends object = DeclaredKeys> {
  #declarations: Declarations;
  #access: KeyAccess;
  /** Catalogs are added one at a time, and a call waits for those that were registered before it. */
  #declaring: Promise<unknown> | undefined;
  #pending = 0;
  readonly #watches = new Set<Watch>();
  readonly #transactions = new Turns(['a transaction has started another', 'Use the outer transaction.']);
  readonly #parts: RouterParts;
  readonly #extensions: { [Kind in keyof Extensions]-?: Record<string, NonNullable<Extensions[Kind]>[string]> };

  private constructor(
    declarations: Declarations,
    context: Context,
    values: RouterOptions['values'] = {},
    transport?: SyncTransport,
  ) {
    this.#parts = {
      turns: new Turns([
        'a migration has called its own router in a way that would wait for that migration',
        'Use a custom migration and its transaction.',
      ]),
      values,
      transport,
    };
    this.#extensions = context.extensions as never;
    this.#declarations = declarations;
    this.#access = new KeyAccess(declarations.registry, this.#parts);
  }

  /** Opens a manifest or a plan, or nothing yet. It reads no store and writes nothing. */
  static open<Keys extends object = DeclaredKeys>(file?: string, options?: RouterOptions): Promise<StorageRouter<Keys>>;
  static open<Keys extends object = DeclaredKeys>(options: RouterOptions): Promise<StorageRouter<Keys>>;
  static async open(first?: string | RouterOptions, second: RouterOptions = {}): Promise<StorageRouter> {
    const [file, options] = typeof first === 'object' ? [undefined, first] : [first, second];
    const { stores, serializers, keyMaterial } = options.extensions ?? {};
    const extensions = { stores: { ...stores }, serializers: { ...serializers }, keyMaterial: { ...keyMaterial } };
    const context = createContext({ ...options, extensions, lockTimeout: options.lockTimeout ?? Infinity });
    return new StorageRouter(
      await Declarations.open(file, options, context),
      context,
      options.values,
      await transportOf(options, context),
    );
  }

  /**
   * The value, or else the key's `default`. An absent key is first migrated from its sources; a present one is read
   * without a lock.
   */
  get<T>(key: KeyWithDefault<T>): Promise<T>;
  get<T>(key: Key<T>): Promise<T | undefined>;
  get<Id extends keyof Keys & keyof KeyDefaults>(key: Id): Promise<Keys[Id]>;
  get<Id extends keyof Keys & string>(key: Id): Promise<Keys[Id] | undefined>;
  async get(key: AnyKey | string): Promise<unknown> {
    const { reader, registry } = this.#access;
    const known = this.#pending === 0 ? reader.unchanged(idOf(key)) : undefined;
    if (known !== undefined) return plainOf(known, registry.keys.get(idOf(key)));
    return this.#withKey(key, async (access, entry) => plainOf(await valueOrDefault(access, entry), entry));
  }

  /**
   * Sets the value, which is on disk when this resolves. The key then counts as migrated, so its sources are ignored.
   */
  set<T>(key: Key<T>, value: NoInfer<T>): Promise<void>;
  set<Id extends keyof Keys & string>(key: Id, value: Keys[Id]): Promise<void>;
  set(key: AnyKey | string, value: unknown): Promise<void> {
    return this.#assign(key, (registry, entry) => storedOf(registry, entry, value));
  }

  /** Removes the value and marks the key as migrated, so that a legacy value cannot come back. */
  remove(key: KeyOf<Keys>): Promise<void> {
    return this.#assign(key, () => undefined);
  }

  /** Whether the key has a stored value. A `default` does not count. */
  exists(key: KeyOf<Keys>): Promise<boolean> {
    return this.#withKey(key, async (access, entry) => (await access.get(entry)) !== undefined);
  }

  /**
   * Makes several reads and writes as one, and returns what `body` returns. If `body` throws, nothing is written. It is
   * called again if a value that it has read changes before the commit.
   */
  transaction<T>(body: (transaction: Transaction<Keys>) => T | Promise<T>): Promise<T> {
    return this.#writing(() =>
      this.#transactions.take(async () => {
        const { Attempt } = await import('./transaction.js');
        for (;;) {
          const attempt = new Attempt((key) => this.#withKey(key, (access) => access));
          const result = await attempt.run(body as never);
          if (await this.#withAccess(() => attempt.commit(() => this.#access))) return result as T;
        }
      }),
    );
  }

  /**
   * Calls `listener` after this or another process has changed the key. Returns a function that stops it. It does not
   * keep the process alive.
   */
  watch<T>(key: KeyWithDefault<T>, listener: Listener<T>): () => void;
  watch<T>(key: Key<T>, listener: Listener<T | undefined>): () => void;
  watch<Id extends keyof Keys & keyof KeyDefaults>(key: Id, listener: Listener<Keys[Id]>): () => void;
  watch<Id extends keyof Keys & string>(key: Id, listener: Listener<Keys[Id] | undefined>): () => void;
  watch(key: AnyKey | string, listener: Listener<never>): () => void {
    const { registry, reader } = this.#access;
    // Throw for an unknown key now, because nobody awaits the first read.
    if (this.#pending === 0 && !isAdoptable(key, this.#declarations)) registry.entry(idOf(key));
    const place = registry.keys.get(idOf(key)) ?? declaredPlaceOf(key);
    const atStart = place && reader.snapshot(place);
    const watch = new Watch(idOf(key), registry.context, (use) => this.#withKey(key, use), listener as never, atStart);
    this.#watches.add(watch);
    return () => {
      this.#watches.delete(watch);
      watch.stop();
    };
  }

  /** As `get`, but spelt out as `decamp get` prints it. */
  async getText(key: KeyOf<Keys>): Promise<ValueText | undefined> {
    const value = await this.#withKey(key, valueOrDefault);
    return value === undefined ? undefined : (await import('./text.js')).textOf(value);
  }

  /** As `set`, but from what `decamp set` reads. */
  setText(key: KeyOf<Keys>, input: string | Uint8Array, type?: ValueType): Promise<void> {
    return this.#assign(key, async (registry, entry) =>
      (await import('./text.js')).valueOfText(registry, entry, Buffer.from(input), type),
    );
  }

  /** Migrates now and removes the sources. An existing value stays, unless the key has `onConflict: overwrite`. */
  forceMigration(key: KeyOf<Keys>): Promise<MigrationResult> {
    return this.#writing(() => this.#withKey(key, (access, entry) => access.force(entry)));
  }

  /** The migrations of one key, or of all registered keys, newest first. Those that were rolled back are left out. */
  migrationHistory(key?: KeyOf<Keys>): Promise<MigrationRecord[]> {
    if (key !== undefined) {
      return this.#withKey(key, ({ registry }, entry) => migrationRecords(registry.context, (id) => id === entry.id));
    }
    return this.#withAccess(({ registry }) => migrationRecords(registry.context, (id) => registry.keys.has(id)));
  }

  /** Adds a catalog, or a manifest file as one. If it repeats a name or a place, it throws and adds nothing. */
  async registerCatalog(
    catalog: Catalog | string,
    { migrateImmediately }: CatalogOptions = {},
  ): Promise<MigrationResult> {
    let added: string[] = [];
    await this.#declare(async (current) => {
      const next = await current.registering(catalog);
      if (migrateImmediately)
        added = [...next.registry.keys.keys()].filter((id) => current.adopts || !current.registry.keys.has(id));
      return next;
    });
    return this.#access.sweep(added);
  }

  /** Makes `{ type: custom, provider: name }` stores work. */
  registerStore(name: string, store: CustomStore): void {
    register(this.#extensions.stores, name, store);
  }

  /** Makes `serializer: name` work. */
  registerSerializer(name: string, serializer: Serializer): void {
    register(this.#extensions.serializers, name, serializer);
  }

  /** Makes `keyMaterial: { provider: name }` work. */
  registerKeyMaterial(name: string, provider: NonNullable<Extensions['keyMaterial']>[string]): void {
    register(this.#extensions.keyMaterial, name, provider);
  }

  /** Replaces the named members of `defaults`, and removes those that are undefined. It moves no stored value. */
  setDefaults(defaults: NonNullable<Catalog['defaults']>): Promise<void> {
    return this.#declare((current) => current.withDefaults(defaults));
  }

  /** Every registered key with how it is kept, or the keys of a catalog, registered or not. It reads no value. */
  audit(catalog?: Catalog): Promise<Audit> {
    return this.#withAccess(async () =>
      (await import('./audit-catalog.js')).auditDeclared(this.#declarations, catalog),
    );
  }

  /**
   * The current record of every key that syncs, including removed keys. Pass them to `receiveSync` on another device.
   * It sends nothing.
   */
  syncSnapshot(): Promise<SyncRecord[]> {
    return this.#withAccess(async (access) => {
      const { records, errors } = await access.snapshot();
      if (errors[0]) throw errors[0];
      return records;
    });
  }

  /** Sends every key that syncs and that the transport lacks, or has in an older version. */
  syncRegisteredKeys(): Promise<SyncResult> {
    return this.#withAccess((access) => access.push());
  }

  /** Stores every record that is newer than this device's. Without `records`, it fetches them from the transport. */
  receiveSync(records?: readonly SyncRecord[]): Promise<SyncResult> {
    return this.#writing(() => this.#withAccess((access) => access.pull(records)));
  }

  async #assign(
    key: AnyKey | string,
    valueFor: (registry: Registry, entry: KeyEntry) => Value | undefined | Promise<Value>,
  ): Promise<void> {
    const assign = async (access: KeyAccess, entry: KeyEntry) =>
      access.assign([{ entry, value: await valueFor(access.registry, entry) }]);
    await this.#writing(() => this.#withKey(key, assign), idOf(key));
  }

  /** Runs a call that may change the key `id`, or any key. Watchers hear of the change before the call resolves. */
  async #writing<T>(work: () => Promise<T>, id?: string): Promise<T> {
    // A watcher may be waiting for the migration that makes this call.
    if (this.#watches.size === 0 || this.#parts.turns.isInside) return work();
    const watches = [...this.#watches].filter((watch) => watch.id === (id ?? watch.id));
    await Promise.all(watches.map(({ started }) => started));
    const result = await work();
    await Promise.all(watches.map((watch) => watch.check()));
    return result;
  }

  async #withAccess<T>(use: (access: KeyAccess) => T | Promise<T>, id?: string): Promise<T> {
    await this.#declaring;
    try {
      return await use(this.#access);
    } catch (error) {
      throw routerErrorOf(error, id);
    }
  }

  async #withKey<T>(key: AnyKey | string, use: (access: KeyAccess, entry: KeyEntry) => T | Promise<T>): Promise<T> {
    const id = idOf(key);
    if (isAdoptable(key, this.#declarations)) {
      await this.#declare(async (current) => (isAdoptable(key, current) ? current.adopting(key as AnyKey) : current));
    }
    return this.#withAccess((access) => use(access, access.registry.entry(id)), id);
  }

  #declare(extend: (current: Declarations) => Promise<Declarations>): Promise<void> {
    this.#pending++;
    const declared = this.#withAccess(async () => {
      this.#declarations = await extend(this.#declarations);
      this.#access = new KeyAccess(this.#declarations.registry, this.#parts);
    }).finally(() => this.#pending--);
    this.#declaring = declared.catch(() => undefined);
    return declared;
  }
}

/** Whether a key is defined in code, and may join the router without a catalog. */
function isAdoptable(key: AnyKey | string, { adopts, registry }: Declarations): boolean {
  return typeof key !== 'string' && key.declaration !== undefined && adopts && !registry.keys.has(key.id);
}

/** Where a key that is defined in code will be, once it has joined the router. */
function declaredPlaceOf(key: AnyKey | string): Pick<KeyEntry, 'store' | 'key'> | undefined {
  if (typeof key === 'string' || !key.declaration) return undefined;
  const { store, key: path = key.id } = key.declaration;
  return { store, key: [path].flat().map(String) };
}

async function valueOrDefault(access: KeyAccess, entry: KeyEntry): Promise<Value | undefined> {
  const value = await access.get(entry);
  return value === undefined ? defaultOf(access.registry, entry) : value;
}

async function transportOf({ sync }: RouterOptions, context: Context): Promise<SyncTransport | undefined> {
  if (!sync || !('folder' in sync)) return sync;
  const { sharedFolderTransport } = await import('./sync/shared-folder.js');
  return sharedFolderTransport({ ...sync, folder: resolve(context.system.machine.cwd(), sync.folder) }, context);
}

function register<Extension>(registered: Record<string, Extension>, name: string, extension: Extension): void {
  if (Object.hasOwn(registered, name)) {
    throw new RouterError('VALIDATION', `"${name}" is registered already`, 'Choose another name.', { kind: 'invalid' });
  }
  registered[name] = extension;
}
