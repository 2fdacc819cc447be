import type { FormatName } from '../formats/format.js';
import type { KeychainProtection, KeyPath } from '../manifest/model.js';
import type { System } from '../system/system.js';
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
  readonly format: 'raw';
  /** The name of the type of store. */
  readonly type: string;
  /** The file that holds the item, if a file does. It is followed when its directory moves. */
  readonly path?: string;
  /** What else the type needs to find the item, such as a table and its columns. */
  readonly address?: Readonly<Record<string, string>>;
  readonly name: string;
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

/** What an application adds to the built-in stores, serializers and sources of key material, by name. */
export interface Extensions {
  readonly stores?: Readonly<Record<string, CustomStore>>;
  readonly serializers?: Readonly<Record<string, Serializer>>;
  readonly keyMaterial?: Readonly<Record<string, () => Promise<Uint8Array>>>;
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
  read(container: C, context: StoreContext): Promise<Uint8Array | undefined>;
  /** Throws the refusal that a write of these bytes would meet, and changes nothing. */
  check?(container: C, bytes: Uint8Array | undefined, context: StoreContext): void;
  /** Undefined removes the item. Other users may see the bytes, as in a command line, only if `isPublic` is set. */
  write(container: C, bytes: Uint8Array | undefined, context: StoreContext, isPublic: boolean): Promise<void>;
}
