import { followMovedDirectories } from '../api/moved-directories.js';
import { viewMachine } from '../executor/changes/machine-view.js';
import { listJournals } from '../executor/journal/state-folder.js';
import type { Document } from '../formats/format.js';
import { requireNotAway } from '../keys/containers.js';
import { keyReader, type KeyReader } from '../keys/read-key.js';
import type { KeyEntry, KeyLocation } from '../manifest/model.js';
import { sourcesOf } from '../manifest/places.js';
import { createCodecs, locate, type Codecs, type Container } from '../stores/index.js';
import type { Value } from '../values/value.js';
import { DocumentCache } from './document-cache.js';
import { notesStore, settledNote } from './notes.js';
import type { Registry } from './registry.js';

interface OpenKey {
  readonly reader: KeyReader;
  cache: DocumentCache;
  last?: { readonly document: Document; readonly value: Value };
}

/** Reads a registry's keys at their own places. It takes no lock and migrates nothing. */
export class Reader {
  readonly #caches = new Map<string, DocumentCache>();
  readonly #open = new Map<string, OpenKey>();
  #codecs: Codecs | undefined;

  readonly #hasMovedDirectories: boolean;

  constructor(private readonly registry: Registry) {
    this.#hasMovedDirectories = registry.job.entries.some(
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

  /** Drops the value that was last read, which a write may have given another type in the same bytes. */
  forgetValue(id: string): void {
    delete this.#open.get(id)?.last;
  }

  /** Drops key material, and the values that were opened with it. */
  forgetKeys(): void {
    this.#codecs = undefined;
    this.#open.clear();
  }

  /** Whether a key that was found absent may be something else under the lock. */
  async needsLock(entry: KeyEntry): Promise<boolean> {
    const { code, context } = this.registry;
    try {
      // Upstream first, the way that values travel, so that one on its way is seen at least once.
      for (const key of this.registry.withDependencies([entry.id])) {
        if (code.get(key.id)?.migration && !(await this.#holds(settledNote(this.registry, key)))) return true;
        for (const { source } of sourcesOf(key)) if (await this.#holds(source)) return true;
      }
      // A run that is under way, or was killed, may have the store between two names.
      return listJournals(context, 'active').length > 0;
    } catch {
      // The transaction says what is unavailable, if it matters.
      return true;
    }
  }

  async #read(entry: KeyEntry): Promise<Value | undefined> {
    const { job, context } = this.registry;
    let key = this.#open.get(entry.id);
    if (!key) {
      const reader = keyReader(job, entry, context, (this.#codecs ??= createCodecs(context, job.defaults)));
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
    const { job, context } = this.registry;
    const settings = job.stores.get(location.store) ?? notesStore(context);
    const { container, key } = locate(location.key, settings, job.defaults, context);
    return (await this.#cacheOf(await this.#follow(container)).read()).get(key) !== undefined;
  }

  /** A file where it is now, which may be under the destination of a directory that has moved without a link. */
  async #follow(container: Container): Promise<Container> {
    const { job, context } = this.registry;
    if (!this.#hasMovedDirectories || container.medium !== 'file' || context.system.files.stat(container.path))
      return container;
    const view = viewMachine(context);
    const away = await followMovedDirectories(job, view);
    const { path } = view.overlay.resolve(container.path);
    requireNotAway(path, away);
    return { ...container, path };
  }

  #cacheOf(container: Container): DocumentCache {
    const name = JSON.stringify(container);
    const cache = this.#caches.get(name) ?? new DocumentCache(container, this.registry.context);
    this.#caches.set(name, cache);
    return cache;
  }
}
