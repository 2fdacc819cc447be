/**
 * The content of a GVariant. A number is decimal text. An array, a tuple, a dictionary entry and a maybe are lists of
 * their children.
 */
export type VariantData = boolean | string | Variant | readonly VariantData[];

/** A GVariant with its type string, such as `u` or `(ii)`. */
export interface Variant {
  readonly type: string;
  readonly data: VariantData;
}

/** The dconf database of this login session. Without a session bus or the library it throws `STORE_UNAVAILABLE`. */
export interface Dconf {
  /** Every value that the user has set, by its path. An administrator's defaults are left out. */
  read(): Promise<Map<string, Variant>>;
  /** The type that an installed GSettings schema gives a key. */
  declaredType(path: string): Promise<string | undefined>;
  /** Whether a value, in GVariant's text format, is among the choices or in the range that a schema gives its key. */
  isInRange(path: string, text: string): Promise<boolean>;
  /** The first of these keys that an administrator has locked. */
  firstLocked(paths: readonly string[]): Promise<string | undefined>;
  /**
   * Makes all changes in one durable changeset. A value is in GVariant's text format, and undefined resets its key.
   * After a refusal, nothing has changed.
   */
  write(changes: ReadonlyMap<string, string | undefined>): Promise<void>;
  /** Makes durable what any program has written. */
  flush(): Promise<void>;
}
