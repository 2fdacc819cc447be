import type { FormatName } from '../formats/format.js';
import type { KeychainProtection, KeyPath } from '../manifest/model.js';
import type { System } from '../system/system.js';
import type { Value } from '../values/value.js';
import type { PlainValue } from './plain-value.js';

/** A file that holds a document, or with the format `raw` a single value. */
export interface FileContainer {
  readonly medium: 'file';
  readonly format: FormatName;
  readonly dialect?: string;
  readonly path: string;
}

/** One value of a type of store that reads and writes its values itself, through its `items`. */
export interface StoreItem {
  readonly medium: 'store';
  /** `raw` for plain bytes. A store that has types of its own brings a format for them. */
  readonly format: FormatName;
  readonly dialect?: string;
  /** The name of the type of store. */
  readonly type: string;
  /** The file that holds the item, if a file does. It is followed when its directory moves. */
  readonly path?: string;
  /** What else the type needs to find the item, such as a table and its columns. */
  readonly address?: Readonly<Record<string, string>>;
  readonly name: string;
  /** Whether it may change while another program has its file open. */
  readonly allowInUse?: true;
}

/** One item of a back end that is read and written whole. */
export type ItemContainer =
  | StoreItem
  | ({
      readonly medium: 'keychain';
      readonly format: 'raw';
      readonly service: string;
      readonly account: string;
    } & KeychainProtection)
  /** Its bytes are an XML plist that holds only the top-level key `name`. */
  | { readonly medium: 'defaults'; readonly format: 'plist'; readonly domain: string; readonly name: string }
  | {
      readonly medium: 'custom';
      readonly format: 'raw';
      readonly provider: string;
      readonly options: Readonly<Record<string, unknown>>;
      readonly name: string;
    };

/** The unit that is replaced as a whole. It is plain JSON, so that recovery can reopen it from the journal. */
export type Container = FileContainer | ItemContainer;

/** Where one value lies. */
export interface Place {
  readonly container: Container;
  readonly key: KeyPath;
  /** Set when the store could name a dialect, and does not. */
  readonly dialectFrom?: 'fileName' | 'default';
}

/** A store of the application's own, named by `provider`. A write must be durable when it resolves. */
export interface CustomStore {
  read(key: string, options: Readonly<Record<string, unknown>>): Promise<Uint8Array | undefined>;
  write(key: string, bytes: Uint8Array, options: Readonly<Record<string, unknown>>): Promise<void>;
  remove(key: string, options: Readonly<Record<string, unknown>>): Promise<void>;
}

/** Turns a value into bytes and back. */
export interface Serializer {
  serialize(value: PlainValue): Uint8Array;
  deserialize(bytes: Uint8Array): PlainValue;
}

/** The key for which a provider is asked. It is empty for a sync folder, and a source has no `id`. */
export interface KeyMaterialRequest {
  readonly id?: string;
  readonly store?: string;
  readonly key?: KeyPath;
}

/** What an application adds to the built-in stores, serializers and sources of key material, by name. */
export interface Extensions {
  readonly stores?: Readonly<Record<string, CustomStore>>;
  readonly serializers?: Readonly<Record<string, Serializer>>;
  readonly keyMaterial?: Readonly<Record<string, (key: KeyMaterialRequest) => Promise<Uint8Array>>>;
}

/** The machine as stores see it. */
export interface StoreContext {
  readonly system: System;
  readonly home: string;
  /** The layout in use: `linux`, `darwin`, `ios` or `watchos`. */
  readonly platform: string;
  readonly extensions: Extensions;
}

/** Reads and writes items. If the back end is unavailable it throws, and never reports an item as absent. */
export interface ItemMedium<C extends ItemContainer = ItemContainer> {
  /** Present if the back end has transactions. `batchedMedium` makes the rest from it. */
  readonly batches?: ItemBatches<C>;
  read(container: C, context: StoreContext): Promise<Uint8Array | undefined>;
  /** Throws the refusal that a write of these bytes would meet, and changes nothing. */
  check?(container: C, bytes: Uint8Array | undefined, context: StoreContext): void;
  /** Undefined removes the item. Other users may see the bytes, as in a command line, only if `isPublic` is set. */
  write(container: C, bytes: Uint8Array | undefined, context: StoreContext, isPublic: boolean): Promise<void>;
}

/** A change of one item. Undefined is an absent item. */
export interface ItemChange<C extends ItemContainer = ItemContainer> {
  readonly container: C;
  readonly before: Uint8Array | undefined;
  readonly after: Uint8Array | undefined;
}

/** Reads and writes many items of one database at once. Two items are in one database if `type` and `path` are equal. */
export interface ItemBatches<C extends ItemContainer = ItemContainer> {
  /** Each item's content, or the error for that item alone. Throws if the database is unavailable. */
  read(items: readonly C[], context: StoreContext): Promise<(Uint8Array | undefined | Error)[]>;
  /** The names of all items that have this item's `address`. */
  names?(item: C, context: StoreContext): Promise<string[]>;
  /** Throws the refusal that `write` would meet, and changes nothing. */
  check(changes: readonly ItemChange<C>[], context: StoreContext): Promise<void>;
  /** Throws if another program has the database open, unless all the items allow that. */
  requireNotInUse?(items: readonly C[], context: StoreContext): Promise<void>;
  /**
   * Makes all changes in one durable transaction. It gives false if an item is not as `before` says. After that, and
   * after a refusal, nothing has changed.
   */
  write(changes: readonly ItemChange<C>[], context: StoreContext): Promise<boolean>;
  /** Makes durable what any program has written to the item's database. */
  flush(item: C, context: StoreContext): Promise<void>;
}

/** Stored values whose own type a new value keeps, such as a GVariant type. */
export interface Models {
  /** What the place holds now. */
  readonly current?: Value;
  /** What the value's source holds, if that is in a store of the same type. */
  readonly source?: Value;
}

/** Turns a key's value into what its container's document holds, and back. */
export interface Conversions {
  /** `notedType` is the type that the value was written with, for a key that declares none. */
  decode(stored: Value, notedType?: string): Promise<Value>;
  /** Refuses a value that `decode` would not give back. A sealed value differs each time: compare decoded ones. */
  encode(value: Value, models?: Models): Promise<Value>;
}
