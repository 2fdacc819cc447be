import { resolve } from 'node:path';
import { createContext, type Context } from '../executor/context.js';
import type { KeyEntry } from '../manifest/model.js';
import { fromPlain, toPlain } from '../stores/plain-value.js';
import type { CustomStore, Extensions, Serializer } from '../stores/store.js';
import type { ValueType } from '../values/value.js';
import { auditOf, type Audit } from './audit.js';
import { Declarations } from './declarations.js';
import { RouterError, routerErrorOf } from './errors.js';
import { KeyAccess, type RouterParts } from './key-access.js';
import { idOf, type AnyKey, type Catalog, type DeclaredKeys, type Key } from './keys.js';
import type { CatalogOptions, RouterOptions } from './options.js';
import { migrationRecords, type MigrationRecord, type MigrationResult } from './results.js';
import type { SyncResult } from './sync/exchange.js';
import { sharedFolderTransport } from './sync/shared-folder.js';
import type { SyncRecord } from './sync/transport.js';
import type { ValueText } from './text.js';
import { Turns } from './turns.js';

/** A key by its id or its definition. */
export type KeyOf<Keys> = (keyof Keys & string) | AnyKey;

/**
 * Typed access to an application's keys. Each key migrates when it is first read. A router does not need to be closed.
 */
export class StorageRouter<Keys extends object = DeclaredKeys> {
  #declarations: Declarations;
  #access: KeyAccess;
  /** Catalogs are added one at a time, and a call waits for those that were registered before it. */
  #declaring: Promise<unknown> | undefined;
  readonly #parts: RouterParts;
  readonly #extensions: { [Kind in keyof Extensions]-?: Record<string, NonNullable<Extensions[Kind]>[string]> };

  private constructor(declarations: Declarations, context: Context, { values = {}, sync }: RouterOptions) {
    const transport =
      sync && 'folder' in sync
        ? sharedFolderTransport({ ...sync, folder: resolve(context.system.machine.cwd(), sync.folder) }, context)
        : sync;
    this.#parts = { turns: new Turns(), values, transport };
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
    return new StorageRouter(await Declarations.open(file, options, context), context, options);
  }

  /** The value, or undefined. An absent key is first migrated from its sources; a present one is read without a lock. */
  get<T>(key: Key<T>): Promise<T | undefined>;
  get<Id extends keyof Keys & string>(key: Id): Promise<Keys[Id] | undefined>;
  async get(key: AnyKey | string): Promise<unknown> {
    let value = this.#access.reader.unchanged(idOf(key));
    if (value === undefined) value = await this.#withKey(key, (access, entry) => access.get(entry));
    return value === undefined ? undefined : toPlain(value);
  }

  /**
   * Sets the value, which is on disk when this resolves. The key then counts as migrated, so its sources are ignored.
   */
  set<T>(key: Key<T>, value: NoInfer<T>): Promise<void>;
  set<Id extends keyof Keys & string>(key: Id, value: Keys[Id]): Promise<void>;
  set(key: AnyKey | string, value: unknown): Promise<void> {
    return this.#withKey(key, (access, entry) => access.assign(entry, fromPlain(value, entry)));
  }

  /** Removes the value and marks the key as migrated, so that a legacy value cannot come back. */
  remove(key: KeyOf<Keys>): Promise<void> {
    return this.#withKey(key, (access, entry) => access.assign(entry, undefined));
  }

  /** Whether `get` gives a value. */
  exists(key: KeyOf<Keys>): Promise<boolean> {
    return this.#withKey(key, async (access, entry) => (await access.get(entry)) !== undefined);
  }

  /** As `get`, but spelt out as `decamp get` prints it. */
  async getText(key: KeyOf<Keys>): Promise<ValueText | undefined> {
    const value = await this.#withKey(key, (access, entry) => access.get(entry));
    return value === undefined ? undefined : (await import('./text.js')).textOf(value);
  }

  /** As `set`, but from what `decamp set` reads. */
  setText(key: KeyOf<Keys>, input: string | Uint8Array, type?: ValueType): Promise<void> {
    return this.#withKey(key, async (access, entry) => {
      const { valueOfText } = await import('./text.js');
      return access.assign(entry, valueOfText(access.registry, entry, Buffer.from(input), type));
    });
  }

  /** Migrates now and removes the sources. An existing value stays, unless the key has `onConflict: overwrite`. */
  forceMigration(key: KeyOf<Keys>): Promise<MigrationResult> {
    return this.#withKey(key, (access, entry) => access.force(entry));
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
  registerKeyMaterial(name: string, provider: () => Promise<Uint8Array>): void {
    register(this.#extensions.keyMaterial, name, provider);
  }

  /** Every registered key, with how it is kept. It reads no value. */
  audit(): Promise<Audit> {
    return this.#withAccess(({ registry }) => auditOf(registry.plan, registry.context, registry.code));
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
    return this.#withAccess((access) => access.pull(records));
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
    const isNew = ({ adopts, registry }: Declarations) => adopts && !registry.keys.has(id);
    if (typeof key !== 'string' && key.declaration && isNew(this.#declarations)) {
      await this.#declare(async (current) => (isNew(current) ? current.adopting(key) : current));
    }
    return this.#withAccess((access) => use(access, access.registry.entry(id)), id);
  }

  #declare(extend: (current: Declarations) => Promise<Declarations>): Promise<void> {
    const declared = this.#withAccess(async () => {
      this.#declarations = await extend(this.#declarations);
      this.#access = new KeyAccess(this.#declarations.registry, this.#parts);
    });
    this.#declaring = declared.catch(() => undefined);
    return declared;
  }
}

function register<Extension>(registered: Record<string, Extension>, name: string, extension: Extension): void {
  if (Object.hasOwn(registered, name)) {
    throw new RouterError('VALIDATION', `"${name}" is registered already`, 'Choose another name.', { kind: 'invalid' });
  }
  registered[name] = extension;
}
