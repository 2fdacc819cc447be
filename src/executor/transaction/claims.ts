// Runs that share a state folder go on side by side, unless they claim the same store or tree. A claim locks a folder
// against live runs. The journal records it too, so that it still holds after a crash, until that run is recovered.
import { dirname, join } from 'node:path';
import { lineageOf, nearestExisting, realNameOf, realPathOf } from '../../drives/real-path.js';
import { DecampError } from '../../errors/error.js';
import { overlap } from '../../system/paths.js';
import type { Context } from '../context.js';
import { listJournals, readJournal } from '../journal/state-folder.js';
import type { Flocks, LockKind } from './flocks.js';

/** What earlier attempts at a run have found out that it needs. */
export class Needs {
  /** Unfinished runs that have to end first. */
  readonly runs = new Set<string>();
  /** Whether no other run may use the state folder, because a store's folder cannot be locked. */
  isAlone = false;
  /** How often another run has changed the ledger or the router's notes in the middle of an attempt. */
  staleReads = 0;
}

/** Ends an attempt that has added to its `Needs`. The next attempt starts at once. */
export class StartOver extends DecampError {
  constructor(message: string) {
    super('locked', 'IN_PROGRESS', message, 'Try again.');
  }
}

/** The folders in a home that all applications share. */
const sharedFolders = [
  ...['.config', '.local', '.local/share', '.local/state'],
  ...['Library', 'Library/Application Support', 'Library/Preferences'],
];

/** The stores and trees that one attempt at a run may change. */
export class Claims {
  readonly #paths = new Set<string>();
  readonly #storeFolders = new Map<string, string>();
  /** The runs that this attempt makes or recovers. */
  readonly ownRuns = new Set<string>();
  /** The ledger and the router's notes, if they are claimed. */
  readonly stateFiles = new Set<string>();
  #others: Map<string, readonly string[]> | undefined;
  #home: string | undefined;

  constructor(
    private readonly context: Context,
    private readonly flocks: Flocks,
    private readonly needs: Needs,
  ) {}

  /** The real paths, for the journal. */
  get paths(): string[] {
    return [...this.#paths];
  }

  /** The real folders of the claimed stores. */
  get storeFolders(): string[] {
    return [...this.#storeFolders.values()];
  }

  /** Claims a tree, or with `shared` only keeps other runs from moving the folder. */
  folder(path: string, kind: LockKind): void {
    // Where folders cannot be locked, every step still checks that what it changes is as it was found.
    if (kind === 'exclusive' || !this.#isCommon(path)) this.flocks.folder(path, kind);
    if (kind === 'shared') return;
    this.#others = undefined;
    this.#add(path);
  }

  /** Keeps live runs out of a folder that a crashed run has claimed. */
  lockFolder(path: string): void {
    this.flocks.folder(path, 'exclusive');
  }

  /** Claims a store's file. Without a file, it claims the keychain and all other stores that have none. */
  store(file = join(this.context.home, '.decamp-items')): void {
    const { system, stateFile } = this.context;
    const named = /\/(ledger|router)(-\w+)?\.json$/.exec(file)?.[1] as 'ledger' | 'router' | undefined;
    const real = named && realNameOf(system.files, file);
    if (named && real === realNameOf(system.files, stateFile(named))) {
      // Every application uses these two files, so they are locked only once the run starts to write.
      this.stateFiles.add(stateFile(named));
      this.#others = undefined;
      return this.#add(real);
    }
    const folder = this.#storeFolders.get(dirname(file)) ?? this.#lockStoreFolder(dirname(file));
    this.#add(join(folder, file.slice(file.lastIndexOf('/'))));
  }

  /** Starts over if an unfinished run of another process has claimed one of these paths. */
  requireUnclaimed(paths: readonly string[]): void {
    for (const [run, claimed] of (this.#others ??= this.#readOthers())) {
      if (this.ownRuns.has(run) || !claimed.some((first) => paths.some((second) => overlap(first, second)))) continue;
      this.needs.runs.add(run);
      throw new StartOver(`run ${run} is unfinished`);
    }
  }

  #add(path: string): void {
    this.requireUnclaimed([path]);
    this.#paths.add(path);
  }

  #lockStoreFolder(folder: string): string {
    const { files } = this.context.system;
    // Another run may make or move the folder just before it is locked here. So look again after locking.
    for (let held; ;) {
      const found = files.realPath(folder);
      const real = found ?? realPathOf(files, folder);
      const nearest = found ?? nearestExisting(files, real);
      if (nearest === held) {
        this.#storeFolders.set(folder, real);
        this.#others = undefined;
        return real;
      }
      // Nothing moves the topmost folders, and other programs lock them.
      for (const above of lineageOf(nearest).slice(1, -2)) this.folder(above, 'shared');
      if (!this.flocks.folder((held = nearest), 'exclusive') && !this.needs.isAlone) {
        this.needs.isAlone = true;
        throw new StartOver(`${nearest} cannot be locked`);
      }
    }
  }

  /**
   * Whether a folder lies above the data of many applications. A lock on it would make them wait for each other. decamp
   * moves such a folder only with `allowProtected`, and the journal's claim then keeps them out.
   */
  #isCommon(path: string): boolean {
    const home = (this.#home ??= realPathOf(this.context.system.files, this.context.home));
    if (path.startsWith(`${home}/`)) return sharedFolders.includes(path.slice(home.length + 1));
    return overlap(path, home);
  }

  #readOthers(): Map<string, readonly string[]> {
    const names = listJournals(this.context, 'active').filter(
      ({ run, stage }) => stage !== 'new' && !this.ownRuns.has(run),
    );
    const others = new Map<string, readonly string[]>();
    for (const name of names) {
      const stored = readJournal(this.context, name);
      // A live run has just renamed its journal.
      if (!stored) return this.#readOthers();
      // A journal of format 1, or a damaged one, does not say what it has claimed.
      others.set(name.run, stored.log?.header.claims ?? ['/']);
    }
    return others;
  }
}
