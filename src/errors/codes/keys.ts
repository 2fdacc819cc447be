import type { CodeRows } from './row.js';

/** Errors in migrating keys. */
// prettier-ignore
export const keyCodes = {
  COMBINE_INCOMPLETE: { exits: [4], summary: 'One of the sources under `combine` has no value. Give it one, or mark it `optional: true`.' },
  CONDITION: { exits: [4], summary: 'A `when` expression failed while it was evaluated. Correct the expression.' },
  INVALID_PATTERN: { exits: [3], summary: "A step with `each` or `expr` in a key's path is written wrongly. The message shows the right form." },
  KEY_CHANGED: { exits: [1, 4], summary: 'Another program changed the key during the run, or since the run that you want to roll back. Check its value before you go on.' },
  KEY_CONFLICT: { exits: [4], summary: 'The destination already holds a different value. Set `onConflict` to `keepDestination` or `overwrite`.' },
  KEY_UNAVAILABLE: { exits: [4], summary: 'The key is not available on this platform. See its `availability`.' },
  LEDGER_DAMAGED: { exits: [4], summary: 'The ledger, which records the sources that are already migrated, is damaged. Restore it from a backup.' },
  LEDGER_TOO_NEW: { exits: [4], summary: 'A newer decamp wrote the ledger. Use that version.' },
  NOT_IDEMPOTENT: { exits: [4], summary: 'A second run would change the key again. Add a `where` that only the old form meets, or guard the change with a version in the same store.' },
  PLACES_OVERLAP: { exits: [4], summary: 'A key lies inside its own source, or the other way round, and they cannot both stay. Give the value a key outside its source.' },
  SCHEMA_MISMATCH: { exits: [4], summary: "A value does not fit the key's `schema`. Correct the value, the `transform` or the schema." },
  SHARED_DESTINATION: { exits: [3, 4], summary: 'Two entries have the same destination. Give one of them another place.' },
  TRANSFORMATION: { exits: [4], summary: 'A `transform`, a `where`, an `expr` or a custom migration failed. Correct it, or correct the value that it was given.' },
  TYPE_MISMATCH: { exits: [4], summary: "A value does not have the key's `type`. Correct the `type`, or convert the value with a `transform`." },
  UNKNOWN_KEY: { exits: [3], summary: 'No key has this id. Correct the id, or declare the key under `keys`.' },
} satisfies CodeRows;
