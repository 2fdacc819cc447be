/** The bounds of a manifest with all its includes. */
export const limits = {
  bytes: 32 * 2 ** 20,
  /** A plan spells out what a manifest leaves implicit, so it may be larger. */
  planBytes: 256 * 2 ** 20,
  entries: 200_000,
  nesting: 256,
  /** A token takes about 200 bytes while a file is parsed, so 32 MiB of tiny ones would exhaust the heap. */
  tokens: 12_000_000,
  /** How many values, and how many characters, YAML aliases may repeat. */
  aliasValues: 2_000_000,
  aliasCharacters: 32 * 2 ** 20,
  /** The length of one text once its variables are filled in. */
  expandedCharacters: 2 ** 20,
} as const;
