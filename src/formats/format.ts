import type { KeyPath } from '../values/key-path.js';
import type { Value } from '../values/value.js';

/** `raw` holds one value, as bytes, under the empty key path. */
export type FormatName = 'plist' | 'json' | 'yaml' | 'toml' | 'ini' | 'dotenv' | 'raw';

/** Sets a key, or removes it when `value` is undefined. */
export interface Edit {
  readonly key: KeyPath;
  readonly value: Value | undefined;
}

/** The parsed content of a container. Its errors name file and line, and never quote content. */
export interface Document {
  /** Undefined when absent. Throws when the key is ambiguous, or lies under something that is not an object. */
  get(key: KeyPath): Value | undefined;
  /** What `get` would return once `value` is set there. Throws, naming the `transform` that helps, if it cannot be. */
  fit(key: KeyPath, value: Value): Value;
  /**
   * The bytes with all edits made, in time linear in their number, and all else as found. They have been parsed again
   * and hold the old content plus the edits. Undefined when the container is to be absent.
   */
  edit(edits: readonly Edit[]): Uint8Array | undefined;
  /** The one spelling of a key that has several, such as git's `user.Name` and `[User, name]`. */
  canonical?(key: KeyPath): KeyPath;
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
