import type { Attributes, Inode, Trees } from '../../system/trees.js';
import { addHashes, hashStep, type ByteRange, readingEveryByte, type Step, wholeOf } from '../content.js';
import type { LinkRewrite } from '../contract.js';
import { fullPath, GONE, located, mountInside, naming, notDownloaded, stillChanging, unless } from '../errors.js';
import type { KnownTerms } from '../inventory/inventory.js';
import { hashOfListing, hashOfNode, isRacy, isUntouched, type Side, type State, stateOf } from '../inventory/state.js';
import type { Loss } from '../loss.js';
import { closing, Folders, inodeOf, isMount, type Root, watchWrites } from '../walk/folders.js';
import { split } from '../walk/names.js';
import type { Effects } from '../walk/walk.js';
import { pause } from '../workers/schedule.js';
import { passingLocks } from '../locks.js';

const MOST_ATTEMPTS = 16;

/** An entry as it has just been seen. */
export interface EntrySnapshot {
  readonly inode: Inode;
  readonly attributes: Attributes;
  readonly state: State;
  /** A link's text as the original has it. */
  readonly text?: string;
}

/** Takes a range step by step, letting signals in between, and adds up the hashes. */
export async function inSteps(
  range: ByteRange,
  signal: AbortSignal | undefined,
  take: (range: ByteRange) => Step,
): Promise<bigint> {
  let hash = 0n;
  for (let { start } = range; start < range.end;) {
    if (start > 0) await pause(signal);
    const step = take({ ...range, start });
    hash = addHashes(hash, step.hash);
    start = step.next;
  }
  return hash;
}

/** One side of a copy, read while other programs may be changing it. */
export class LiveTree {
  readonly trees: Trees;
  readonly root: Root;
  readonly folders: Folders;
  /** What this side's volume does not keep. */
  readonly lacks: readonly Loss[];
  readonly #rewrites: ReadonlyMap<string, LinkRewrite>;

  constructor(
    private readonly effects: Effects,
    root: Root,
    readonly side: Side,
    terms: KnownTerms,
    readonly signal: AbortSignal | undefined,
  ) {
    // A later process may follow a power cut, which can keep a file's new content and lose its new times.
    this.root = terms.madeHere ? root : { ...root, trustsTimes: false };
    const trees = passingLocks(effects.trees);
    this.trees = terms.madeHere?.verify === 'content' ? trees : readingEveryByte(trees);
    this.folders = new Folders(trees, this.root);
    this.lacks = side === 'copy' ? terms.abilities.lacks : [];
    this.#rewrites = new Map(side === 'copy' ? terms.rewrites.map((rewrite) => [rewrite.path, rewrite]) : []);
  }

  /** The text that a link has on this side, given the original's. */
  ownText(path: string, text: string): string {
    const rewrite = this.#rewrites.get(path);
    return rewrite?.from === text ? rewrite.to : text;
  }

  /** Undefined when the entry, or a folder on the way, is absent. */
  stat(path: string): Inode | undefined {
    return naming(this.root.path, path, () => {
      const [folder, name] = split(path);
      const at = this.folders.find(folder);
      const inode = at === undefined ? undefined : this.trees.stat(at, name);
      if (inode && isMount(inode, this.root)) throw mountInside(fullPath(this.root.path, path));
      if (inode?.storage === 'dataless') throw notDownloaded(fullPath(this.root.path, path));
      return inode;
    });
  }

  /** A folder with the runs of its names. */
  list(path: string): { snapshot: EntrySnapshot; runs: string[] } | undefined {
    return naming(this.root.path, path, () => {
      const now = this.effects.clock.now();
      const at = this.folders.find(path);
      if (at === undefined) return undefined;
      const inode = inodeOf(this.trees, at);
      const runs = unless(GONE, () => this.trees.list(at));
      return runs && { snapshot: this.#snapshot(at, '', inode, hashOfListing(runs), now), runs };
    });
  }

  /** Runs `use` with a file open, and with a function that describes it given its hash. Undefined when it is no file. */
  async withFile<T>(
    path: string,
    use: (file: number, inode: Inode, snapshotOf: (hash: bigint) => EntrySnapshot) => T | Promise<T>,
  ): Promise<T | undefined> {
    const [folder, name] = split(path);
    const now = this.effects.clock.now();
    const open = (): number => this.trees.open(this.folders.open(folder), name, 'read');
    const file = naming(this.root.path, path, () => unless(GONE, open));
    if (file === undefined) return undefined;
    try {
      const inode = inodeOf(this.trees, file);
      if (inode.kind !== 'file') return undefined;
      const seen = this.#snapshot(file, '', inode, 0n, now);
      watchWrites(this.trees, this.root, file);
      return await use(file, inode, (hash) => ({ ...seen, state: { ...seen.state, hash } }));
    } catch (error) {
      throw located(error, this.root.path, path);
    } finally {
      this.trees.close(file);
    }
  }

  /** An entry with its content's hash, which `known` supplies if it is still true. A folder is not listed. */
  async snapshotOf(path: string, known?: State): Promise<EntrySnapshot | undefined> {
    // Undefined must mean absent, so an entry that turns into something else is looked at again.
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      await pause(this.signal);
      const now = this.effects.clock.now();
      const inode = this.stat(path);
      if (!inode) return undefined;
      const snapshot = await (inode.kind === 'file'
        ? this.withFile(path, (file, opened, snapshotOf) => this.#hash(file, opened, known).then(snapshotOf))
        : naming(this.root.path, path, () => this.#snapshotOfOther(path, inode, now)));
      if (snapshot) return snapshot;
    }
    throw stillChanging(fullPath(this.root.path, path));
  }

  /** Runs `use` with an entry as `Trees` takes it: by a descriptor of its own where it can have one. */
  withTarget<T>(path: string, kind: Inode['kind'], use: (at: number, name: string) => T): T {
    return naming(this.root.path, path, () => {
      if (kind === 'directory') return use(this.folders.open(path), '');
      const [folder, name] = split(path);
      const at = this.folders.open(folder);
      return kind === 'file'
        ? closing(this.trees, this.trees.open(at, name, 'read'), (file) => use(file, ''))
        : use(at, name);
    });
  }

  async #hash(file: number, inode: Inode, known: State | undefined): Promise<bigint> {
    if (known && isUntouched(inode, known, this)) return known.hash;
    return inSteps(wholeOf(inode), this.signal, (range) => hashStep(this.trees, file, range));
  }

  #snapshotOfOther(path: string, inode: Inode, now: number): EntrySnapshot | undefined {
    const [folder, name] = inode.kind === 'directory' ? [path, ''] : split(path);
    const at = this.folders.find(folder);
    if (at === undefined) return undefined;
    if (inode.kind === 'directory') return this.#snapshot(at, '', inodeOf(this.trees, at), 0n, now);
    const own = inode.kind === 'link' ? unless([...GONE, 'EINVAL'], () => this.trees.readLink(at, name)) : '';
    if (own === undefined) return undefined;
    const rewrite = this.#rewrites.get(path);
    const text = rewrite?.to === own ? rewrite.from : own;
    return { ...this.#snapshot(at, name, inode, hashOfNode(inode, text), now), text };
  }

  #snapshot(at: number, name: string, inode: Inode, hash: bigint, now: number): EntrySnapshot {
    const attributes = this.trees.attributes(at, name);
    return { inode, attributes, state: stateOf(inode, attributes, hash, isRacy(inode, now)) };
  }
}
