import type { System } from '../../system/system.js';
import { encodeEntries, entryOf } from '../inventory/entry-codec.js';
import type { Inventory } from '../inventory/inventory.js';
import { type InventoryEntry, looksSame, type State } from '../inventory/state.js';
import { keyOf } from '../survey/survey-task.js';
import { badNamesIn, childOf, foldedName, foldersAbove, namesIn, split } from '../walk/names.js';
import { pause, runTasks } from '../workers/schedule.js';
import { type Aspect, changedAspects } from './aspects.js';
import type { LiveTree, EntrySnapshot } from './live-tree.js';

/** An entry of one side that is not as the inventory has it. */
export interface EntryChange {
  readonly base: InventoryEntry;
  /** Undefined when it has been removed. */
  readonly now: EntrySnapshot | undefined;
  /** Empty for a removal, and for an unchanged name of a file that has a changed one. */
  readonly aspects: readonly Aspect[];
}

/** What shows that a file is unchanged: its times, its times where they can be trusted, or only its content. */
export type Depth = 'times' | 'usual' | 'content';

// About 2,000 entries.
const BIG_INVENTORY = 2 ** 18;

/** Finds what has changed on one side. It changes nothing itself. */
export class ChangeFinder {
  changes: EntryChange[] = [];
  /** Names that were listed but are not copied. They are recorded, since their folder's listing hides them from now on. */
  readonly skipped: InventoryEntry[] = [];
  /** New names that the copy's volume would reject or fold. */
  readonly badNames: string[] = [];
  /** What has to be looked at closely. */
  readonly #suspects = new Map<string, InventoryEntry>();
  readonly #folders = new Map<string, EntrySnapshot>();
  /** Recorded names that their folder does not list, though a volume that folds names still finds them. */
  readonly #unlisted = new Set<string>();

  constructor(
    private readonly system: System,
    private readonly inventory: Inventory,
    private readonly source: LiveTree,
    private readonly drafts: ReadonlySet<string>,
    private readonly depth: Depth,
  ) {}

  /** Leaves `changes` sorted by path, so with each folder before what it holds. */
  async find(): Promise<this> {
    if (this.depth === 'content') await this.#scan((path, stateOn) => this.#suspect([entryOf(path, stateOn)]));
    else await this.#statAll();
    await this.#compareListings(await this.#listSuspectFolders());
    // New folders add their entries to the map while it is gone through.
    for (const entry of this.#suspects.values()) await this.#examine(entry);
    await this.#emptyLostFolders();
    await this.#addOtherNames();
    this.changes.sort((first, second) => (first.base.path < second.base.path ? -1 : 1));
    return this;
  }

  async #statAll(): Promise<void> {
    const { inventory, source } = this;
    const blocks = inventory.blocks.values();
    const updates = [...inventory.updates.values()];
    const shared = {
      name: 'findSuspects',
      settings: { root: source.root, side: source.side, inventory: inventory.file },
      signal: source.signal,
    } as const;
    await runTasks(this.system, {
      ...shared,
      inlineTasks: inventory.entryBytes > BIG_INVENTORY ? 0 : Infinity,
      next: () => blocks.next().value,
      done: (suspects) => this.#suspect(suspects.filter(({ path }) => !inventory.updates.has(path))),
    });
    await runTasks(this.system, {
      ...shared,
      inlineTasks: Infinity,
      next: () => (updates.length > 0 ? encodeEntries(updates.splice(-1024)) : undefined),
      done: (suspects) => this.#suspect(suspects),
    });
  }

  #suspect(entries: readonly InventoryEntry[]): void {
    for (const entry of entries) this.#suspects.set(entry.path, entry);
  }

  /** The names in each folder whose listing is not the recorded one. */
  async #listSuspectFolders(): Promise<Map<string, Set<string>>> {
    const { source } = this;
    const suspects = [...this.#suspects.values()];
    const withNewNames = new Set(suspects.filter((entry) => !entry[source.side]).map(({ path }) => split(path)[0]));
    const folders = suspects.filter((entry) => entry[source.side]?.kind === 'directory').map(({ path }) => path);
    const listings = new Map<string, Set<string>>();
    for (const path of new Set([...folders, ...withNewNames])) {
      await pause(source.signal);
      const listing = source.stat(path)?.kind === 'directory' ? source.list(path) : undefined;
      if (!listing) continue;
      this.#folders.set(path, listing.snapshot);
      const isAsRecorded = listing.snapshot.state.hash === this.#suspects.get(path)?.[source.side]?.hash;
      if (!isAsRecorded || withNewNames.has(path)) listings.set(path, this.#namesOf(path, listing.runs));
    }
    return listings;
  }

  #namesOf(folder: string, runs: readonly string[]): Set<string> {
    const { abilities, markerName } = this.inventory.terms;
    const names = new Set(namesIn(runs));
    for (const draft of this.drafts) names.delete(draft);
    if (folder === '') names.delete(markerName);
    if (this.source.side === 'original') {
      for (const name of badNamesIn(runs, abilities)) this.badNames.push(childOf(folder, name));
    } else if (this.system.machine.platform === 'darwin' && abilities.lacks.includes('xattrs')) {
      // These hold the labels that macOS gives to files.
      for (const name of names) names.delete(`._${name}`);
    }
    return names;
  }

  async #scan(visit: Parameters<Inventory['scan']>[0]): Promise<void> {
    for (const scanning = this.inventory.scan(visit); !scanning.next().done;) await pause(this.source.signal);
  }

  /** Makes suspects of the names that only the inventory has, and of those that only the listings have. */
  async #compareListings(listings: Map<string, Set<string>>): Promise<void> {
    if (listings.size === 0) return;
    const missed: InventoryEntry[] = [];
    await this.#scan((path, stateOn) => {
      const [folder, name] = split(path);
      if (name !== '' && listings.get(folder)?.delete(name) === false) missed.push(entryOf(path, stateOn));
    });
    const respelt = this.#takeRespelt(listings, missed);
    const hidden: string[] = [];
    for (const entry of missed.filter(({ path }) => !respelt.has(path))) {
      if (!this.#suspects.has(entry.path) && !entry[this.source.side]) continue;
      if (this.source.stat(entry.path)?.kind === 'directory') hidden.push(`${entry.path}/`);
      this.#unlist(entry);
    }
    const isHidden = (path: string): boolean => hidden.some((folder) => path.startsWith(folder));
    if (hidden.length > 0) {
      await this.#scan((path, stateOn) => {
        if (isHidden(path)) this.#unlist(entryOf(path, stateOn));
      });
    }
    for (const [folder, names] of listings) if (!isHidden(`${folder}/`)) this.#suspectNames(folder, names);
  }

  /** HFS+ lists a name in another Unicode form than it was given, which is no rename. Returns the paths of such names. */
  #takeRespelt(listings: Map<string, Set<string>>, missed: readonly InventoryEntry[]): Set<string> {
    if (this.source.side !== 'copy' || !this.inventory.terms.abilities.foldsUnicode) return new Set();
    const isRespelt = ({ path, copy }: InventoryEntry): boolean => {
      const [folder, name] = split(path);
      const decomposed = Buffer.from(foldedName(name, { foldsCase: false, foldsUnicode: true })).toString('latin1');
      return copy !== undefined && listings.get(folder)?.delete(decomposed) === true;
    };
    return new Set(missed.filter(isRespelt).map(({ path }) => path));
  }

  #unlist(entry: InventoryEntry): void {
    this.#unlisted.add(entry.path);
    this.#suspects.set(entry.path, entry);
  }

  #suspectNames(folder: string, names: Iterable<string>): void {
    for (const name of names) {
      const path = childOf(folder, name);
      if (!this.#suspects.has(path)) this.#suspects.set(path, { path });
    }
  }

  async #snapshotOf({ path, ...states }: InventoryEntry): Promise<EntrySnapshot | undefined> {
    const { source } = this;
    if (this.#unlisted.has(path)) return undefined;
    const listed = this.#folders.get(path);
    if (listed) return listed;
    const snapshot = await source.snapshotOf(path, this.#known(states[source.side]));
    if (snapshot?.inode.kind !== 'directory') return snapshot?.inode.kind === 'socket' ? undefined : snapshot;
    const listing = source.list(path);
    if (listing) this.#suspectNames(path, this.#namesOf(path, listing.runs));
    return listing?.snapshot;
  }

  /** The recorded state, as far as it may stand in for reading the file. */
  #known(state: State | undefined): State | undefined {
    return this.depth === 'content' ? undefined : state;
  }

  #looksUntouched({ path, ...states }: InventoryEntry): boolean {
    const state = states[this.source.side];
    const inode = state?.kind === 'file' && !this.#unlisted.has(path) ? this.source.stat(path) : undefined;
    return state !== undefined && inode !== undefined && looksSame(inode, state);
  }

  async #examine(base: InventoryEntry): Promise<void> {
    const before = base[this.source.side];
    if (this.depth === 'times' && this.#looksUntouched(base)) return;
    const now = await this.#snapshotOf(base);
    const aspects = now ? changedAspects(now.state, before, this.source.lacks) : [];
    if (aspects.length > 0 || (!now && before)) this.changes.push({ base, now, aspects });
    else if (!before) this.skipped.push(base);
  }

  /** A folder may go after its entries were looked at. They go with it, or its empty twin would stay in the other tree. */
  async #emptyLostFolders(): Promise<void> {
    const { side } = this.source;
    const isLost = ({ base, now }: EntryChange) => base[side]?.kind === 'directory' && now?.inode.kind !== 'directory';
    const lost = new Set(this.changes.filter(isLost).map(({ base }) => base.path));
    if (lost.size === 0) return;
    const isInLost = (path: string) => [...foldersAbove(path)].some((folder) => lost.has(folder));
    this.changes = this.changes.filter(({ base }) => !isInLost(base.path));
    await this.#scan((path, stateOn) => {
      if (isInLost(path) && stateOn(side))
        this.changes.push({ base: entryOf(path, stateOn), now: undefined, aspects: [] });
    });
  }

  /** A new hard link can only be made to a name that the target has, and that name need not have changed. */
  async #addOtherNames(): Promise<void> {
    const { source, changes } = this;
    const linked = changes.flatMap(({ now }) => (now?.state.linked ? [now.inode] : []));
    if (linked.length === 0) return;
    const [inodes, keys] = [new Set(linked.map(({ ino }) => ino)), new Set(linked.map(keyOf))];
    const changed = new Set(changes.map(({ base }) => base.path));
    const others: InventoryEntry[] = [];
    await this.#scan((path, stateOn) => {
      if (!changed.has(path) && inodes.has(stateOn(source.side)?.ino ?? -1n)) others.push(entryOf(path, stateOn));
    });
    for (const base of others) {
      const now = await source.snapshotOf(base.path, base[source.side]);
      if (!now || !keys.has(keyOf(now.inode))) continue;
      changes.push({ base, now, aspects: changedAspects(now.state, base[source.side], source.lacks) });
    }
  }
}
