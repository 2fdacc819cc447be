/** A value's nested path in its store. */
export type KeyPath = readonly string[];
