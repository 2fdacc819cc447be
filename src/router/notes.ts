// The router's notes are what it remembers about keys. They are kept as keys in a store of their own, so that a note
// and its value change in one transaction.
import type { KeyTransaction } from '../api/transact-keys.js';
import { refused } from '../errors/error.js';
import type { Context } from '../executor/context.js';
import type { ResolvedPlan, KeyEntry, KeyPath, StoreSettings } from '../manifest/model.js';
import { describeContainer, locate } from '../stores/index.js';
import type { Registry } from './registry.js';

const version = 1n;
/** This name and the notes' ids contain a space. Ids in a manifest cannot, so they never clash. */
const store = 'router notes';

/** The store of the notes. It never holds a key's value. */
export const notesStore = ({ stateFile }: Context): StoreSettings => ({
  type: 'json',
  path: stateFile('router'),
});

const note = (id: string, key: KeyPath): KeyEntry => ({ kind: 'key', id, needs: [], store, key, sensitive: true });

const versionNote = note('router version', ['version']);

/** This device's id for sync. */
export const deviceNote = note('router device', ['device']);

/** True once a key's custom migration has run, or the application has set or removed the key. */
export function migratedNote(registry: Registry, entry: KeyEntry): KeyEntry {
  return note(`${entry.id} (settled)`, ['settled', placeName(registry, entry)]);
}

/**
 * The note that holds a key's sync version. It is filed under the application's name if there is one, so that it
 * survives a migration.
 */
export function stampNote(registry: Registry, entry: KeyEntry): KeyEntry {
  const { defaults, name } = registry.resolved;
  return note(`${entry.id} (sync)`, ['sync', defaults.appId ?? name ?? placeName(registry, entry), entry.id]);
}

/** The registry's plan, with these notes added as keys. */
export function withNotes({ resolved, context }: Registry, notes: readonly KeyEntry[]): ResolvedPlan {
  if (notes.length === 0) return resolved;
  const stores = new Map(resolved.stores).set(store, notesStore(context));
  return { ...resolved, stores, entries: [...resolved.entries, versionNote, deviceNote, ...notes] };
}

/** Refuses notes of a later format. Returns the function that writes a note. */
export async function openNotes(transaction: KeyTransaction, context: Context): Promise<KeyTransaction['set']> {
  const found = await transaction.get(versionNote.id);
  if (found !== undefined && found !== version) {
    const format = typeof found === 'bigint' ? `format ${found}` : 'an unknown format';
    const message = `${notesStore(context).path} has ${format}, and this decamp reads format ${version}`;
    throw refused('ROUTER_FORMAT_NEWER', message, 'Use the decamp that wrote it.');
  }
  return (id, value) => {
    if (found === undefined) transaction.set(versionNote.id, version);
    transaction.set(id, value);
  };
}

function placeName({ resolved, context }: Registry, entry: KeyEntry): string {
  const { container, key } = locate(
    entry.key,
    resolved.stores.get(entry.store) as StoreSettings,
    resolved.defaults,
    context,
  );
  return `${describeContainer(container)} ${JSON.stringify(key)}`;
}
