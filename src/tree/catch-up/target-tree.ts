import type { Inode, Trees } from '../../system/trees.js';
import { copyStep, requireWhole, wholeOf } from '../content.js';
import { fullPath, located, naming, unless, verifyFailed } from '../errors.js';
import { looksSame, type State, stateOf } from '../inventory/state.js';
import { applyMetadata, LOCKING_FLAGS, makeNode, type Metadata, needsWriting, type Policy } from '../metadata.js';
import { closing, closingLater, flushSource, inodeOf } from '../walk/folders.js';
import { split } from '../walk/names.js';
import { inSteps, type LiveTree, type EntrySnapshot } from './live-tree.js';
import type { OpenFolders } from './open-folders.js';

/** Where an entry is to go, and what was seen there. If that changes in the meantime, nothing is put. */
export interface TargetName {
  readonly path: string;
  readonly occupant: EntrySnapshot | undefined;
}

/** An entry that has been put: as it was read, and as it was written. A lost one has no state on the target side. */
export interface Delivery {
  readonly given: EntrySnapshot;
  readonly received: State | undefined;
}

/** Changes the target side of a catch-up, each entry atomically. Undefined or false means that it changed under us. */
export class TargetTree {
  private readonly trees: Trees;

  constructor(
    readonly tree: LiveTree,
    readonly workFolders: OpenFolders,
    readonly policy: Policy,
    private readonly holes: boolean,
    /** Whether a file may be changed where it is, which is not atomic. */
    private readonly inPlace: boolean,
  ) {
    this.trees = tree.trees;
  }

  /** Removes an entry that is still as it was seen, or a folder that is empty. */
  remove(path: string, { state }: EntrySnapshot): boolean {
    const [folder, name] = split(path);
    return naming(this.tree.root.path, path, () => {
      const at = this.workFolders.enter(folder);
      if (state.kind === 'directory') {
        return unless(['ENOTEMPTY', 'EEXIST'], () => (this.trees.remove(at, name, 'directory'), true)) ?? false;
      }
      if (!this.#release(at, name, state)) return false;
      this.trees.remove(at, name, 'file');
      return true;
    });
  }

  /** Puts the source's entry at `from` into a slot. A folder comes without its entries. */
  async put(
    source: LiveTree,
    from: string,
    seen: EntrySnapshot,
    slot: TargetName,
    metadataFor: (given: EntrySnapshot) => Metadata,
  ): Promise<Delivery | undefined> {
    const [folder] = split(slot.path);
    const draft = (given: EntrySnapshot, at: number, name: string): State => {
      // Flags could forbid the rename, so they follow it.
      const wanted = { ...metadataFor(given), flags: 0 };
      const place = { at, name, path: from };
      const made = applyMetadata(this.trees, this.policy, place, wanted, this.trees.attributes(at, name));
      requireWhole(made.inode, given.inode, source.root.path, from);
      if (name === '') this.trees.flush(at, 'entry');
      // Programs may write to it from the moment that it has its name, so its times will prove nothing.
      return stateOf(made.inode, made.attributes, given.inode.kind === 'directory' ? 0n : given.state.hash, true);
    };
    try {
      this.workFolders.enter(folder);
      if (this.#canPatch(seen, slot.occupant)) return await this.#patchFile(source, from, slot, draft);
      const delivery =
        seen.inode.kind === 'file'
          ? await this.#draftFile(source, from, folder, draft)
          : this.#draftOther(from, seen, folder, draft);
      if (!delivery?.received) return delivery;
      if (!this.#publish(slot)) return undefined;
      const metadata = metadataFor(delivery.given);
      if (metadata.flags === 0) return delivery;
      const flags = this.adjust(slot.path, delivery.received, (now) => ({ ...now, flags: metadata.flags }))?.flags ?? 0;
      return { ...delivery, received: { ...delivery.received, flags } };
    } catch (error) {
      throw located(error, this.tree.root.path, slot.path);
    }
  }

  /** Puts another name of the file at `anchor` into a slot. */
  link(anchor: string, slot: TargetName): boolean {
    const { trees } = this;
    const [anchorFolder, name] = split(anchor);
    return naming(this.tree.root.path, slot.path, () => {
      closing(trees, trees.open(this.tree.folders.open(anchorFolder), '.', 'folder'), (folder) => {
        trees.make(this.workFolders.enter(split(slot.path)[0]), this.workFolders.draft, {
          kind: 'hardLink',
          folder,
          name,
        });
      });
      const isPlaced = this.#publish(slot);
      // A rename from one name of a file to another does nothing.
      this.workFolders.discardDraft(split(slot.path)[0]);
      return isPlaced;
    });
  }

  /** Changes an entry's metadata in place, and flushes it. Undefined when it is no longer the same inode. */
  adjust(path: string, known: State, change: (metadata: Metadata, state: State) => Metadata): State | undefined {
    const { trees } = this;
    const isSame = (inode: Inode | undefined): boolean => inode?.kind === known.kind && inode.ino === known.ino;
    if (!isSame(this.tree.stat(path))) return undefined;
    return this.tree.withTarget(path, known.kind, (at, name) => {
      const inode = inodeOf(trees, at, name);
      if (!isSame(inode)) return undefined;
      const attributes = trees.attributes(at, name);
      const wanted = change({ ...inode, attributes }, stateOf(inode, attributes, known.hash, true));
      if (inode.kind === 'directory' && needsWriting(inode.mode, wanted.attributes, attributes))
        this.workFolders.enter(path);
      if (inode.flags & LOCKING_FLAGS) trees.set(at, name, { kind: 'flags', flags: inode.flags & ~LOCKING_FLAGS });
      const made = applyMetadata(trees, this.policy, { at, name, path }, wanted, attributes, inodeOf(trees, at, name));
      if (inode.kind === 'directory') this.workFolders.accept(path);
      else if (name === '') trees.flush(at, 'batched');
      this.workFolders.include(split(path)[0]);
      return stateOf(made.inode, made.attributes, known.hash, true);
    });
  }

  #draftFile(source: LiveTree, from: string, folder: string, finish: Finish): Promise<Delivery | undefined> {
    const { trees } = this;
    // The file may have moved on since it was seen. What counts is what is read now.
    return source.withFile(from, async (sourceFile, inode, snapshotOf) => {
      const file = trees.open(this.workFolders.enter(folder), this.workFolders.draft, 'create');
      try {
        const given = snapshotOf(await this.#copyContent(source, from, sourceFile, inode, file, false));
        return { given, received: finish(given, file, '') };
      } finally {
        trees.close(file);
      }
    });
  }

  /** A file with other names or flags, or that its owner may not write, is replaced as a whole. */
  #canPatch({ inode }: EntrySnapshot, occupant: EntrySnapshot | undefined): boolean {
    const isPlain = (file: Inode | undefined) => file?.kind === 'file' && file.nlink === 1 && file.flags === 0;
    return this.inPlace && isPlain(inode) && isPlain(occupant?.inode) && ((occupant?.inode.mode ?? 0) & 0o200) !== 0;
  }

  #patchFile(source: LiveTree, from: string, slot: TargetName, finish: Finish): Promise<Delivery | undefined> {
    const { trees } = this;
    const [folder, name] = split(slot.path);
    return source.withFile(from, async (sourceFile, inode, snapshotOf) => {
      const at = this.workFolders.enter(folder);
      if (!slot.occupant || !this.#release(at, name, slot.occupant.state)) return undefined;
      return closingLater(trees, trees.open(at, name, 'update'), async (file) => {
        if (inode.size !== slot.occupant?.inode.size) trees.truncate(file, inode.size);
        const given = snapshotOf(await this.#copyContent(source, from, sourceFile, inode, file, true));
        return { given, received: finish(given, file, '') };
      });
    });
  }

  /** Copies a file's content and reads it back. With `filled`, only what differs is written. Gives its hash. */
  async #copyContent(source: LiveTree, path: string, from: number, inode: Inode, to: number, filled: boolean) {
    const { trees } = this;
    const range = { ...wholeOf(inode), ...(this.holes ? {} : { sparse: false }) };
    if (range.sparse && !filled) trees.truncate(to, inode.size);
    const hash = await inSteps(range, source.signal, (part) => {
      const step = copyStep(trees, from, to, part, filled);
      if (!step.verified) throw verifyFailed(fullPath(source.root.path, path));
      return step;
    });
    flushSource(trees, from, 'entry');
    return hash;
  }

  #draftOther(from: string, given: EntrySnapshot, folder: string, finish: Finish): Delivery {
    const { trees } = this;
    const [at, name] = [this.workFolders.enter(folder), this.workFolders.draft];
    if (given.inode.kind === 'directory') {
      trees.make(at, name, { kind: 'directory' });
      return { given, received: closing(trees, trees.open(at, name, 'folder'), (made) => finish(given, made, '')) };
    }
    const text = this.tree.ownText(from, given.text ?? '');
    if (!makeNode(trees, this.policy, { at, name, path: from }, given.inode, text))
      return { given, received: undefined };
    if (given.inode.kind === 'link' && trees.readLink(at, name) !== text) {
      throw verifyFailed(fullPath(this.policy.source, from));
    }
    return { given, received: finish(given, at, name) };
  }

  /** Checks at the last moment that an entry is still as it was seen, and lifts flags that would keep it. */
  #release(at: number, name: string, state: State): boolean {
    const inode = this.trees.stat(at, name);
    if (!inode || !looksSame(inode, state)) return false;
    if (inode.flags & LOCKING_FLAGS) this.trees.set(at, name, { kind: 'flags', flags: 0 });
    return true;
  }

  #publish({ path, occupant }: TargetName): boolean {
    const [folder, name] = split(path);
    const at = this.workFolders.enter(folder);
    const rename = (): true => (this.trees.rename(at, this.workFolders.draft, name, occupant !== undefined), true);
    if ((!occupant || this.#release(at, name, occupant.state)) && unless(['EEXIST'], rename)) return true;
    this.workFolders.discardDraft(folder);
    return false;
  }
}

/** Gives a draft its metadata, flushes it and describes it. */
type Finish = (given: EntrySnapshot, at: number, name: string) => State;
