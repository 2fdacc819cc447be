import type { KeyPath } from '../values/key-path.js';
import type { Value } from '../values/value.js';

/** `raw` holds one value, as bytes, under the empty key path. `row` and `dconf` are what databases hold. */
export type FormatName =
  'plist' | 'json' | 'yaml' | 'toml' | 'ini' | 'dotenv' | 'conf' | 'properties' | 'raw' | 'row' | 'dconf';

/** A key in a document, as that was before any edit. */
export interface KeyPlace {
  readonly document: Document;
  readonly key: KeyPath;
}

/**
 * Sets a key, or removes it when `value` is undefined. A step of digits is an index where the value is a list. It counts
 * the items as they were before all edits, and the index after the last item adds one.
 *
 * A move is two edits, in one document or in two: one sets with `from`, and one removes with `to`. The key then keeps its
 * spelling and its comments where the formats allow it. The values are the same with and without these two fields.
 */
export interface Edit {
  readonly key: KeyPath;
  readonly value: Value | undefined;
  /** Where `value` stands today. `stays` makes it a copy. */
  readonly from?: KeyPlace & { readonly stays?: boolean };
  /** For a removal: the key that is set `from` this one. */
  readonly to?: KeyPlace;
}

/** What a run does with a key of a document. */
export interface KeyUse {
  readonly key: KeyPath;
  /** The store names no dialect, and its file has no well-known name. */
  readonly isDialectGuessed: boolean;
  readonly isSource: boolean;
  readonly leaves: boolean;
  readonly written?: Value;
  /** The key only gets another name in this document, so its text matters and not its value. */
  readonly keepsText: boolean;
  /** What is written into a document that the key's value holds as text. */
  readonly writtenWithin?: Value;
  /** The source goes unchanged to another `dotenv` file, whose store names no dialect. */
  readonly entersGuessedDotenv?: boolean;
  /** The written value comes unchanged from a store of another format or dialect. */
  readonly changesDialect?: boolean;
  /** The keys of this document that go when this one is written. */
  readonly vacated?: readonly KeyPath[];
}

/** The names of an object's members, or the indexes of a list's items. */
export interface Members {
  readonly names: readonly string[];
  readonly isList: boolean;
}

/** The parsed content of a container. Its errors name file and line, and never quote content. */
export interface Document {
  /** Undefined when absent. Throws when the key is ambiguous, or lies under something that is not an object. */
  get(key: KeyPath): Value | undefined;
  /** What an object or a list holds, without reading the values. Undefined for any other value, and for none. */
  members?(key: KeyPath): Members | undefined;
  /** What `get` would return once `value` is set there. Throws, naming the `transform` that helps, if it cannot be. */
  fit(key: KeyPath, value: Value): Value;
  /**
   * The bytes with all edits made, in time linear in their number, and all else as found. They have been parsed again
   * and hold the old content plus the edits. Undefined when the container is to be absent.
   */
  edit(edits: readonly Edit[]): Uint8Array | undefined;
  /** The one spelling of a key that has several, such as git's `user.Name` and `[User, name]`. */
  canonical?(key: KeyPath): KeyPath;
  /** Warnings about a use of a key. Throws where the program that reads the file could be misled. */
  review?(use: KeyUse): string[];
  /** The decoded text, for showing changed lines. Undefined for binary content. */
  readonly text: string | undefined;
}

/** What a format needs to know about the bytes. */
export interface Origin {
  /** The file's path, for messages. */
  readonly name: string;
  readonly dialect?: string;
}

/** A way of keeping keys in bytes. Pure: it has no effects. */
export interface Format {
  /** Undefined bytes are a container that does not exist yet. */
  parse(bytes: Uint8Array | undefined, origin: Origin): Document;
}
