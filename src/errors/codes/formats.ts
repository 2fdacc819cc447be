import type { CodeRows } from './row.js';

/** Errors in reading or editing a settings file. */
// prettier-ignore
export const formatCodes = {
  DIALECT_NEEDED: { exits: [4], summary: 'Programs disagree on how to read this file, and the store names no dialect. Give it one of those that the hint lists.' },
  DUPLICATE_KEY: { exits: [4], summary: 'A key appears more than once in the file or the table, and programs disagree on which one counts. Delete all but the right one.' },
  EDIT_UNSAFE: { exits: [4], summary: 'The edit would also change the meaning of other parts of the file. Make this change by hand.' },
  INCOMPATIBLE_KEY: { exits: [4], summary: "The file's format has no way to write this key. Choose another `key`, or another store." },
  INCOMPATIBLE_TYPES: { exits: [4], summary: 'The destination cannot hold a value of this type. Convert the value with a `transform`.' },
  NOT_AN_OBJECT: { exits: [4], summary: 'A nested key lies under a value that is not an object. Correct the `key`, or move that value away first.' },
  STORE_DAMAGED: { exits: [4], summary: "The file is not valid in its format. Repair it or restore it from a backup, and check the store's `type` and `dialect`." },
  STORE_ENCODING: { exits: [4], summary: "The file's text encoding is unknown. Save the file as UTF-8." },
  STORE_LIMIT: { exits: [4], summary: 'The file or a value is too large or too deeply nested. Simplify it, or move the file as part of a directory.' },
  STORE_READ_ONLY: { exits: [4], summary: 'decamp reads this format but never writes it. Set `keepSource: true`, or convert the file.' },
  STORE_UNSUPPORTED: { exits: [4], summary: 'The file is valid, but uses a feature that decamp cannot edit safely. The hint says what to change.' },
  UNKNOWN_DIALECT: { exits: [3], summary: 'No dialect has this name. Use one of those that the hint lists.' },
} satisfies CodeRows;
