// What the router remembers is kept as keys of a store of its own, so that it changes in the same transaction as values.
import type { KeyTransaction } from '../api/transact-keys.js';
import { refused } from '../errors/error.js';
import type { Context } from '../executor/context.js';
import type { ResolvedPlan, KeyEntry, KeyPath, StoreSettings } from '../manifest/model.js';
import { describeContainer, locate } from '../stores/index.js';
import type { Registry } from './registry.js';

const version = 1n;
/** No manifest can use these names, as an id holds no space. */
const store = 'router notes';

/** Where the notes are kept. They hold no value. */
export const notesStore = ({ stateFile }: Context): StoreSettings => ({
  type: 'json',
  path: stateFile('router'),
});

const note = (id: string, key: KeyPath): KeyEntry => ({ kind: 'key', id, needs: [], store, key, sensitive: true });

const versionNote = note('router version', ['version']);

/** This device's id for sync. */
export const deviceNote = note('router device', ['device']);

/** True once a key's custom migration has run, or the application has set or removed the key. */
export function settledNote(registry: Registry, entry: KeyEntry): KeyEntry {
  return note(`${entry.id} (settled)`, ['settled', placeName(registry, entry)]);
}

/** The version of a key's value for sync. It goes by the application's name if it has one, to outlast migrations. */
export function stampNote(registry: Registry, entry: KeyEntry): KeyEntry {
  const { defaults, name } = registry.job;
  return note(`${entry.id} (sync)`, ['sync', defaults.appId ?? name ?? placeName(registry, entry), entry.id]);
}

/** A job that has these notes as keys too. */
export function withNotes({ job, context }: Registry, notes: readonly KeyEntry[]): ResolvedPlan {
  if (notes.length === 0) return job;
  const stores = new Map(job.stores).set(store, notesStore(context));
  return { ...job, stores, entries: [...job.entries, versionNote, deviceNote, ...notes] };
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

function placeName({ job, context }: Registry, entry: KeyEntry): string {
  const { container, key } = locate(entry.key, job.stores.get(entry.store) as StoreSettings, job.defaults, context);
  return `${describeContainer(container)} ${JSON.stringify(key)}`;
}
