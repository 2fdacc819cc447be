import { dirname } from 'node:path';
import { nearestExisting, realPathOf } from '../drives/real-path.js';
import { problemOf } from '../errors/error.js';
import type { Context } from '../executor/context.js';
import type { KeyEntry } from '../manifest/model.js';
import { sameValue, type Value } from '../values/value.js';
import { defaultOf, plainOf } from './conversion.js';
import type { KeyAccess } from './key-access.js';
import type { Snapshot } from './reader.js';

/** Calls `use` with the key as it is declared at that moment. */
type WithKey = <T>(use: (access: KeyAccess, entry: KeyEntry) => Promise<T>) => Promise<T>;

/** Network drives report no changes, and neither does a keychain. So every key is also read at an interval. */
const pollMs = { file: 1000, item: 5000 };

/** Follows the value of one key, and tells a listener of each change. */
export class Watch {
  /** Resolves once the first value is known. */
  readonly started: Promise<void>;
  #last: Promise<void>;
  #isQueued = false;
  #isStopped = false;
  #hasWarned = false;
  #known: { readonly value: Value | undefined } | undefined;
  readonly #stops = new Map<string, () => void>();

  constructor(
    readonly id: string,
    private readonly context: Context,
    private readonly withKey: WithKey,
    private readonly listener: (value: unknown, oldValue: unknown) => void,
    private atStart?: Snapshot,
  ) {
    this.started = this.#last = this.#look();
  }

  /** Reads the key again, after any read that is under way. */
  check(): Promise<void> {
    if (this.#isQueued) return this.#last;
    this.#isQueued = true;
    return (this.#last = this.#last.then(() => {
      this.#isQueued = false;
      return this.#look();
    }));
  }

  stop(): void {
    this.#isStopped = true;
    this.#listenTo(new Map());
  }

  async #look(): Promise<void> {
    if (this.#isStopped) return;
    try {
      await this.withKey((access, entry) => this.#compare(access, entry));
      this.#hasWarned = false;
    } catch (error) {
      // An editor may have saved half a file. The next change is read as usual.
      const message = `"${this.id}" is watched, but cannot be read: ${problemOf(error).message}`;
      if (!this.#hasWarned) this.context.emit({ type: 'warning', message });
      this.#hasWarned = true;
      this.#known ??= { value: undefined };
    }
  }

  async #compare(access: KeyAccess, entry: KeyEntry): Promise<void> {
    const file = access.reader.fileOf(entry);
    // Listen before reading, so that no change falls between the two.
    this.#listenTo(this.#isStopped ? new Map() : this.#sourcesFor(file));
    let stored = await access.reader.read(entry);
    const known = this.#known ?? (await this.#valueAtStart(access, entry, stored));
    // A run may have taken the file away for a moment. `get` waits for that run.
    if (stored === undefined && (!known || known.value !== undefined)) stored = await access.get(entry);
    this.#known = { value: stored };
    const [value, old] = [stored, known?.value].map((each) =>
      each === undefined ? defaultOf(access.registry, entry) : each,
    );
    if (!known || sameValue(value, old)) return;
    // The listener's own errors are the application's, and must not pass for an unreadable store.
    queueMicrotask(() => this.#isStopped || this.listener(plainOf(value, entry), plainOf(old, entry)));
  }

  /** The first read comes a moment after the call of `watch`, and a write may fall in between. */
  async #valueAtStart({ reader }: KeyAccess, entry: KeyEntry, stored: Value | undefined) {
    const { atStart } = this;
    this.atStart = undefined;
    if (!atStart || atStart.file !== reader.fileOf(entry)) return undefined;
    const value = await reader.valueIn(atStart, entry).catch(() => stored);
    // A key that was absent all along may still migrate, and that is no change.
    return value === undefined && stored === undefined ? undefined : { value };
  }

  /** What announces a change, each under a name that changes when it has to be set up again. */
  #sourcesFor(file: string | undefined): Map<string, () => () => void> {
    const { files, watcher } = this.context.system;
    const check = () => void this.check();
    const sources = new Map([['timer', () => watcher.every(file ? pollMs.file : pollMs.item, check)]]);
    // Programs save by replacing the file, so watch its folder. If the file is a link, watch its target's folder too.
    for (const path of file ? [realPathOf(files, dirname(file)), dirname(realPathOf(files, file))] : []) {
      const folder = nearestExisting(files, path);
      sources.set(`${files.stat(folder)?.ino} ${folder}`, () => watcher.folder(folder, check));
    }
    return sources;
  }

  #listenTo(sources: ReadonlyMap<string, () => () => void>): void {
    for (const [name, stop] of this.#stops) if (!sources.has(name) && this.#stops.delete(name)) stop();
    for (const [name, start] of sources) if (!this.#stops.has(name)) this.#stops.set(name, start());
  }
}
