import { viewMachine } from '../executor/changes/machine-view.js';
import { listJournals } from '../executor/journal/state-folder.js';
import type { Document } from '../formats/format.js';
import { requireNotAway } from '../keys/containers.js';
import { containerAt, parserOf } from '../keys/content.js';
import { keyReader, type KeyReader } from '../keys/read-key.js';
import type { KeyEntry, KeyLocation, StoreSettings } from '../manifest/model.js';
import { sourcesOf } from '../manifest/places.js';
import { createCodecs, fileOf, locate, type Codecs, type Container } from '../stores/index.js';
import type { Value } from '../values/value.js';
import { DocumentCache } from './document-cache.js';
import { notesStore, migratedNote } from './notes.js';
import type { Registry } from './registry.js';

interface OpenKey {
  readonly reader: KeyReader;
  cache: DocumentCache;
  last?: { readonly document: Document; readonly value: Value };
}

/** What a file held at one moment. */
export interface Snapshot {
  readonly file: string;
  readonly bytes: Uint8Array | undefined;
}

const largestSnapshot = 2 ** 24;

/** Reads a registry's keys at their own places. It takes no lock and migrates nothing. */
export class Reader {
  readonly #caches = new Map<string, DocumentCache>();
  readonly #open = new Map<string, OpenKey>();
  #codecs: Codecs | undefined;

  readonly #hasMovedDirectories: boolean;

  constructor(private readonly registry: Registry) {
    this.#hasMovedDirectories = registry.resolved.entries.some(
      (entry) => entry.kind === 'directory' && entry.state === 'moved',
    );
  }

  /** The value that was last read, if one `stat` proves that it is still there. */
  unchanged(id: string): Value | undefined {
    const key = this.#open.get(id);
    return key?.last && key.cache.current() === key.last.document ? key.last.value : undefined;
  }

  async read(entry: KeyEntry): Promise<Value | undefined> {
    const isFresh = this.#codecs === undefined;
    try {
      return await this.#read(entry);
    } catch (error) {
      // The key material may have changed or arrived since it was fetched.
      this.forgetKeys();
      if (isFresh) throw error;
      return this.read(entry);
    }
  }

  /** The file that holds a key, if a file does. */
  fileOf({ store, key }: Pick<KeyEntry, 'store' | 'key'>): string | undefined {
    const { resolved, context } = this.registry;
    return fileOf(locate(key, resolved.stores.get(store) as StoreSettings, resolved.defaults, context).container);
  }

  /** The bytes of a key's file at this very moment. Undefined if it has no file, or that cannot be read. */
  snapshot(place: Pick<KeyEntry, 'store' | 'key'>): Snapshot | undefined {
    const { files } = this.registry.context.system;
    try {
      const file = this.fileOf(place);
      if (file === undefined) return undefined;
      const real = files.realPath(file);
      if (real === undefined) return this.#hasMovedDirectories ? undefined : { file, bytes: undefined };
      return files.stat(real)?.kind === 'file' ? { file, bytes: files.read(real, largestSnapshot) } : undefined;
    } catch {
      // The next ordinary read reports the cause.
      return undefined;
    }
  }

  /** The value that a key had in a snapshot of its file. */
  async valueIn({ bytes }: Snapshot, entry: KeyEntry): Promise<Value | undefined> {
    const { resolved, context } = this.registry;
    const reader = keyReader(resolved, entry, context, (this.#codecs ??= createCodecs(context, resolved.defaults)));
    return reader.valueIn((await parserOf(reader.container))(bytes));
  }

  /** Drops the cached value. A write may have changed its type without changing the stored bytes. */
  forgetValue(id: string): void {
    delete this.#open.get(id)?.last;
  }

  /** Drops key material, and the values that were opened with it. */
  forgetKeys(): void {
    this.#codecs = undefined;
    this.#open.clear();
  }

  /** Whether an absent key might get a value under the lock, from a migration or from an unfinished run. */
  async needsLock(entry: KeyEntry): Promise<boolean> {
    const { code, context } = this.registry;
    try {
      // Look at earlier stages first. Values move in that direction, so a value that is being migrated is seen at least
      // once.
      for (const key of this.registry.withDependencies([entry.id])) {
        if (code.get(key.id)?.migration && !(await this.#holds(migratedNote(this.registry, key)))) return true;
        if (await this.hasLegacyValue(key)) return true;
      }
      // A run that is under way, or was killed, may have renamed the store away for the moment.
      return listJournals(context, 'active').length > 0;
    } catch {
      // Leave the error to the transaction, which reports it if it matters.
      return true;
    }
  }

  /** Whether one of a key's sources holds a value. */
  async hasLegacyValue(entry: KeyEntry): Promise<boolean> {
    for (const { source } of sourcesOf(entry)) if (await this.#holds(source)) return true;
    return false;
  }

  async #read(entry: KeyEntry): Promise<Value | undefined> {
    const { resolved, context } = this.registry;
    let key = this.#open.get(entry.id);
    if (!key) {
      const reader = keyReader(resolved, entry, context, (this.#codecs ??= createCodecs(context, resolved.defaults)));
      this.#open.set(entry.id, (key = { reader, cache: this.#cacheOf(reader.container) }));
    }
    if (this.#hasMovedDirectories) key.cache = this.#cacheOf(await this.#follow(key.reader.container));
    const document = await key.cache.read();
    if (key.last?.document === document) return key.last.value;
    const value = await key.reader.valueIn(document);
    key.last = value === undefined || key.reader.isAmbiguous(value) ? undefined : { document, value };
    return value;
  }

  async #holds(location: KeyLocation): Promise<boolean> {
    const { resolved, context } = this.registry;
    const settings = resolved.stores.get(location.store) ?? notesStore(context);
    const { container, key } = locate(location.key, settings, resolved.defaults, context);
    return (await this.#cacheOf(await this.#follow(container)).read()).get(key) !== undefined;
  }

  /** The container at its current path. If its directory was moved without a link, that path is on the volume. */
  async #follow(container: Container): Promise<Container> {
    const { resolved, context } = this.registry;
    const file = fileOf(container);
    if (!this.#hasMovedDirectories || file === undefined || context.system.files.stat(file)) return container;
    const view = viewMachine(context);
    const { followMovedDirectories } = await import('../api/moved-directories.js');
    const away = await followMovedDirectories(resolved, view);
    const { path } = view.overlay.resolve(file);
    requireNotAway(path, away);
    return containerAt(container, path);
  }

  #cacheOf(container: Container): DocumentCache {
    const name = JSON.stringify(container);
    const cache = this.#caches.get(name) ?? new DocumentCache(container, this.registry.context);
    this.#caches.set(name, cache);
    return cache;
  }
}
