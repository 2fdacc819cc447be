import { errnoOf } from '../../errors/error.js';
import { type Attributes, type Inode, type Trees, TUNING_LETTERS } from '../../system/trees.js';
import { type CopyStep, copyStep, type ByteRange, readingEveryByte, requireWhole, wholeOf } from '../content.js';
import type { CopyRequest, LinkRewrite } from '../contract.js';
import { fullPath, GONE, namesFold, notDownloaded, unless, verifyFailed } from '../errors.js';
import { type InventoryEntry, hashOfNode, isFresh, isRacy, stateOf } from '../inventory/state.js';
import { applyMetadata, makeNode, metadataOf, NO_ATTRIBUTES, type Policy } from '../metadata.js';
import { removeEntry } from '../remove/remove-task.js';
import { closing, flushSource, Folders, inodeOf, type Root, watchWrites } from '../walk/folders.js';
import { split } from '../walk/names.js';
import { type Effects, TASK_BYTES } from '../walk/walk.js';

/** What all tasks of a copy share. */
export interface CopySettings {
  readonly source: Root;
  readonly staging: Root;
  readonly markerName: string;
  readonly rewrites: ReadonlyMap<string, LinkRewrite>;
  readonly policy: Policy;
  readonly holes: boolean;
  readonly modeless: boolean;
  readonly owner: CopyRequest['owner'];
  readonly verify: CopyRequest['verify'];
  /** No single flush covers the filesystem. */
  readonly flushEach: boolean;
  /** The same for the source's. */
  readonly flushEachSource: boolean;
}

/** One name of an entry to copy. */
export interface Name {
  readonly path: string;
  /** An interrupted copy left something under it. */
  readonly staged?: boolean;
}

/** An entry that exists in the copy, but lacks its metadata: a folder, or a file whose content is on its way. */
export interface Unfinished {
  readonly path: string;
  /** Its other hard links. */
  readonly others: readonly Name[];
  readonly inode: Inode;
  readonly attributes: Attributes;
  readonly tuning: number;
  readonly racy: boolean;
  /** It may have attributes from an interrupted copy. */
  readonly staged: boolean;
  /** It has content already, from an interrupted copy or as a clone. */
  readonly filled: boolean;
  hash: bigint;
}

/** The tuning flags that work only if a file has them before its content. */
const BEFORE_CONTENT = TUNING_LETTERS.C | TUNING_LETTERS.c | TUNING_LETTERS.m;

/** Copies for which cloning has failed, which it would for every file. */
const uncloneable = new WeakSet<CopySettings>();

/** Copies for which this thread has flushed the source's filesystem. */
const flushedEarly = new WeakSet<CopySettings>();
// From this many fresh files in one task, flushing them all at once beats waiting for each.
const MANY_FRESH = 32;

/** An entry as its copy is to be: without the mode and the owner that its filesystem has made up. */
export function asCopied({ modeless, owner }: Pick<CopyRequest, 'modeless' | 'owner'>, inode: Inode): Inode {
  if (!modeless && !owner) return inode;
  return { ...inode, ...owner, ...(modeless && { mode: inode.kind === 'directory' ? 0o755 : 0o644 }) };
}

/** The mode that a folder is made with. It starts out private, unless the volume lets no mode change afterwards. */
export function firstModeOf(lacks: Policy['lacks'], { mode }: Inode): number {
  return lacks.includes('modes') ? (mode & 0o777) | 0o700 : 0o700;
}

/** Copies single entries for the length of one task. */
export class Copier {
  readonly trees: Trees;
  readonly source: Folders;
  readonly staging: Folders;
  readonly entries: InventoryEntry[] = [];
  readonly unfinished: Unfinished[] = [];
  readonly counts = { entries: 0, read: 0, copied: 0, reused: 0, fresh: 0, lostTuning: 0 };
  /** From before anything that this task looks at. */
  readonly now: number;

  constructor(
    { trees, clock }: Effects,
    readonly settings: CopySettings,
  ) {
    this.trees = settings.verify === 'device' ? readingEveryByte(trees) : trees;
    this.source = new Folders(trees, settings.source);
    this.staging = new Folders(trees, settings.staging);
    this.now = clock.now();
  }

  /** Records a name that is not copied, so that a catch-up looks at it again. */
  skip({ path, staged }: Name): void {
    if (staged) removeEntry(this.staging, path);
    this.entries.push({ path });
  }

  /** The source's entry as it is now. */
  look(path: string): Inode | undefined {
    const [folder, name] = split(path);
    const at = this.source.find(folder);
    const inode = at === undefined ? undefined : this.trees.stat(at, name);
    if (inode?.storage === 'dataless') throw notDownloaded(fullPath(this.settings.source.path, path));
    return inode;
  }

  /** Makes a name in the copy. Every name is made once, so one that is taken has been folded into another. */
  create<T>(path: string, make: (at: number, name: string) => T): T {
    const [folder, name] = split(path);
    try {
      return make(this.staging.open(folder), name);
    } catch (error) {
      throw errnoOf(error) === 'EEXIST' ? namesFold(fullPath(this.settings.source.path, path)) : error;
    }
  }

  /** The staged entry, ready to be written to, if it can stand for one of this kind. Otherwise it is removed. */
  reuse({ path, staged }: Name, kind: 'file' | 'directory'): Inode | undefined {
    if (!staged) return undefined;
    const [folder, name] = split(path);
    const at = this.staging.open(folder);
    const inode = this.trees.stat(at, name);
    // Writing to a file with other names would change those too.
    if (inode?.kind !== kind || inode.flags !== 0 || (kind === 'file' && inode.nlink > 1)) {
      removeEntry(this.staging, path);
      return undefined;
    }
    if (!this.settings.policy.lacks.includes('modes')) {
      this.trees.set(at, name, { kind: 'mode', mode: kind === 'file' ? 0o600 : 0o700 });
    }
    return inode;
  }

  /** Copies anything but a folder, with its other names. False when it is no longer what it was seen to be. */
  copy(name: Name, seen: Inode, others: readonly Name[] = []): boolean {
    const [folder, leaf] = split(name.path);
    const at = this.source.open(folder);
    if (seen.kind !== 'file') return this.#copyNode(at, leaf, name, seen, others);
    const file = unless(GONE, () => this.trees.open(at, leaf, 'read'));
    return file !== undefined && closing(this.trees, file, () => this.#copyFile(file, name, others));
  }

  /** The range that is all of a file. On a volume without holes they are written, and read back, as zeros. */
  rangeOf(inode: Inode): ByteRange {
    return this.settings.holes ? wholeOf(inode) : { start: 0, end: inode.size, sparse: false };
  }

  /** Copies and checks one step of a file's content. */
  copyContent(
    from: number,
    to: number,
    file: Pick<Unfinished, 'path' | 'staged' | 'filled'>,
    range: ByteRange,
  ): CopyStep {
    const step = copyStep(this.trees, from, to, range, file.filled);
    if (!step.verified) throw verifyFailed(fullPath(this.settings.source.path, file.path));
    this.counts.read += step.bytes;
    this.counts.copied += step.written;
    this.counts[file.staged ? 'reused' : 'copied'] += step.reused;
    return step;
  }

  /** Gives an entry its other names and its metadata, and records it. `descriptor` is that of a file or a folder. */
  finish(entry: Unfinished, descriptor?: number): void {
    const { trees } = this;
    const { path, inode, attributes, hash } = entry;
    const paths = entry.others.length === 0 ? [path] : [path, ...this.#link(entry)];
    const [folder, leaf] = split(path);
    const [at, name] = descriptor === undefined ? [this.staging.open(folder), leaf] : [descriptor, ''];
    const present = entry.staged ? trees.attributes(at, name) : NO_ATTRIBUTES;
    // A folder gets these last, or what is made in it would inherit them.
    if (entry.tuning !== 0) this.counts.lostTuning |= trees.tune(at, entry.tuning);
    const wanted = metadataOf(asCopied(this.settings, inode), attributes);
    const made = applyMetadata(trees, this.settings.policy, { at, name, path }, wanted, present);
    requireWhole(made.inode, inode, this.settings.source.path, path);
    if (this.settings.flushEach && descriptor !== undefined) trees.flush(descriptor, 'batched');
    const original = stateOf(inode, attributes, hash, entry.racy);
    // The copy's listing is in another order, so its hash is not known.
    const copy = stateOf(made.inode, made.attributes, inode.kind === 'directory' ? 0n : hash, false);
    for (const each of paths) this.entries.push({ path: each, original, copy });
    if (isFresh(inode, this.now)) this.counts.fresh++;
    this.counts.entries += path === '' ? 0 : paths.length;
  }

  close(): void {
    this.source.close();
    this.staging.close();
  }

  #copyFile(from: number, name: Name, others: readonly Name[]): boolean {
    const { trees } = this;
    const { path } = name;
    // The owner and mode must be those of what is read, whatever has been put under the name since it was seen.
    const inode = inodeOf(trees, from);
    if (inode.kind !== 'file') return false;
    const attributes = trees.attributes(from, '');
    const tuning = trees.tuning(from);
    this.#settle(from, inode);
    // What an interrupted copy staged may lack those flags, and cannot get them any more.
    if (name.staged && tuning & BEFORE_CONTENT) removeEntry(this.staging, name.path);
    const staged = this.reuse(name, 'file');
    // Nobody can reach the file before the root is finished, so it can have its mode from the start.
    const to = this.create(path, (at, leaf) =>
      trees.open(at, leaf, staged ? 'update' : 'create', (inode.mode & 0o777) | 0o600),
    );
    return closing(trees, to, () => {
      if (tuning & BEFORE_CONTENT) trees.tune(to, tuning & BEFORE_CONTENT);
      const range = this.rangeOf(inode);
      const filled = staged !== undefined || (inode.size > 0 && this.#clone(from, to));
      const isResized = staged ? staged.size > inode.size : filled;
      if (range.sparse || isResized) trees.truncate(to, inode.size);
      const racy = isRacy(inode, this.now);
      const file = { path, others, inode, attributes, tuning, racy, staged: staged !== undefined, filled, hash: 0n };
      if (inode.size > TASK_BYTES) {
        this.unfinished.push(file);
      } else {
        file.hash = this.copyContent(from, to, file, range).hash;
        this.finish(file, to);
      }
      return true;
    });
  }

  /** Writes a source file back before it is read. */
  #settle(file: number, inode: Inode): void {
    const { trees, settings } = this;
    if (settings.flushEachSource) {
      if (isFresh(inode, this.now)) flushSource(trees, file, 'batched');
    } else if (settings.source.trustsTimes && this.counts.fresh >= MANY_FRESH && !flushedEarly.has(settings)) {
      flushedEarly.add(settings);
      flushSource(trees, settings.source.descriptor, 'filesystem');
    }
    watchWrites(trees, settings.source, file);
  }

  #clone(from: number, to: number): boolean {
    if (uncloneable.has(this.settings)) return false;
    if (this.trees.clone(from, to)) return true;
    uncloneable.add(this.settings);
    return false;
  }

  #copyNode(at: number, leaf: string, { path, staged }: Name, inode: Inode, others: readonly Name[]): boolean {
    const { trees } = this;
    const text = inode.kind === 'link' ? unless([...GONE, 'EINVAL'], () => trees.readLink(at, leaf)) : '';
    if (text === undefined) return false;
    const attributes = trees.attributes(at, leaf);
    const [hash, racy] = [hashOfNode(inode, text), isRacy(inode, this.now)];
    const rewrite = this.settings.rewrites.get(path);
    const newText = rewrite?.from === text ? rewrite.to : text;
    if (staged) removeEntry(this.staging, path);
    const isMade = this.create(path, (to, name) => {
      if (!makeNode(trees, this.settings.policy, { at: to, name, path }, inode, newText)) return false;
      if (inode.kind !== 'link' || trees.readLink(to, name) === newText) return true;
      throw verifyFailed(fullPath(this.settings.source.path, path));
    });
    if (isMade) {
      this.finish({ path, others, inode, attributes, tuning: 0, racy, staged: false, filled: false, hash });
    } else {
      this.entries.push({ path, original: stateOf(inode, attributes, hash, racy) });
      for (const other of others) this.skip(other);
    }
    return true;
  }

  /** Makes the names that still stand for the same file, and returns them. */
  #link({ path, others, inode }: Unfinished): string[] {
    const { trees } = this;
    const [folder, name] = split(path);
    return closing(trees, trees.open(this.staging.open(folder), '.', 'folder'), (holder) =>
      others.flatMap((other) => {
        if (this.look(other.path)?.ino !== inode.ino) {
          this.skip(other);
          return [];
        }
        if (other.staged) removeEntry(this.staging, other.path);
        this.create(other.path, (at, leaf) => trees.make(at, leaf, { kind: 'hardLink', folder: holder, name }));
        return [other.path];
      }),
    );
  }
}
