import { transactKeys, type KeyTransaction } from '../api/transact-keys.js';
import type { RunResult } from '../executor/results.js';
import type { KeyEntry } from '../manifest/model.js';
import type { Value } from '../values/value.js';
import { openNotes, migratedNote, stampNote, withNotes } from './notes.js';
import type { Registry } from './registry.js';
import { isSyncable } from './sync/syncable.js';

/** A transaction over keys and the notes about them. */
export interface Writing {
  get: KeyTransaction['get'];
  /**
   * Sets a key, or removes it if the value is undefined. The key then counts as migrated, so its sources and its custom
   * migration are ignored.
   */
  assign(entry: KeyEntry, value: Value | undefined): void;
  note(note: KeyEntry, value: Value): void;
}

/** What a transaction may touch, and whether it enters the history. */
export interface WritingScope {
  readonly keys: readonly KeyEntry[];
  readonly recorded?: boolean;
}

/** Runs `body` under the lock and commits what it wrote. It runs again if it had to wait for a lock. */
export function write(
  registry: Registry,
  { keys, recorded }: WritingScope,
  body: (writing: Writing) => Promise<void>,
): Promise<RunResult> {
  const { context, code } = registry;
  const notes = keys.flatMap((entry) => [
    ...(code.get(entry.id)?.migration ? [migratedNote(registry, entry)] : []),
    ...(isSyncable(entry) ? [stampNote(registry, entry)] : []),
  ]);
  async function custom(transaction: KeyTransaction): Promise<void> {
    const setNote = notes.length > 0 ? await openNotes(transaction, context) : transaction.set;
    await body({
      get: transaction.get,
      note: ({ id }, value) => setNote(id, value),
      assign(entry, value) {
        if (value === undefined) transaction.remove(entry.id);
        else transaction.set(entry.id, value);
        if (code.get(entry.id)?.migration) setNote(migratedNote(registry, entry).id, true);
      },
    });
  }
  return transactKeys(withNotes(registry, notes), { custom, ephemeral: !recorded }, context);
}
