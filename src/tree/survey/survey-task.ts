import { isUtf8 } from 'node:buffer';
import type { Attributes, Extent, UserIdentity, Inode } from '../../system/trees.js';
import type { Abilities, LinkRewrite } from '../contract.js';
import { codeOf, GONE } from '../errors.js';
import type { Loss } from '../loss.js';
import { needsOf, NO_ATTRIBUTES } from '../metadata.js';
import { closing, type Folders, inodeOf, isMount, type Root, withFolders } from '../walk/folders.js';
import { badNamesIn, childOf, emptyTally, printablePath, tally } from '../walk/names.js';
import { type Batch, batchesOf, type Effects, type Visitor, walk } from '../walk/walk.js';
import { anchoredText } from './escaping-links.js';
import { NO_LIMITS } from './limits.js';
import { isClosedTo, noParticulars, ParticularsNoter } from './particulars.js';
import { unfreedSpaceOf } from './shared-space.js';

/** What all tasks of a survey share. */
export interface SurveySettings {
  readonly root: Root;
  /** The root's path without links, as bytes. */
  readonly realRoot: string;
  readonly markerName: string;
  readonly abilities: Abilities | undefined;
  readonly forCopy: boolean;
  /** Otherwise a file is opened only when its owner and mode leave doubt that it can be read. */
  readonly opensAll: boolean;
  /** Looks for blocks that are shared or compressed. That opens every file. */
  readonly readsExtents: boolean;
  /** The filesystem makes its owners up, so they need not be kept. */
  readonly ownerless: boolean;
  readonly identity: UserIdentity;
}

/** One name of a file that has several. */
export interface LinkedName {
  readonly key: string;
  readonly path: string;
  readonly nlink: number;
  readonly bytes: number;
  readonly diskBytes: number;
  /** The part of `diskBytes` that deleting all its names would not free. */
  readonly unfreedBytes: number;
}

/** A survey of nothing. Files with several names are left out of `bytes` and `diskBytes`, and listed in `linked`. */
export function emptyFindings() {
  return {
    sums: { entries: 0, files: 0, bytes: 0, expandedBytes: 0, diskBytes: 0 },
    samples: {
      unreadable: emptyTally(),
      dataless: emptyTally(),
      uncopyable: emptyTally(),
      sockets: emptyTally(),
      badNames: emptyTally(),
    },
    needs: {} as Partial<Record<Loss, string>>,
    escapingLinks: [] as LinkRewrite[],
    linked: [] as LinkedName[],
    particulars: noParticulars(),
  };
}

/** What is the same for all names of one file. */
export function keyOf(inode: Inode): string {
  return `${inode.dev}:${inode.ino}`;
}

/** The root of every Btrfs subvolume has this inode number. */
const SUBVOLUME_INODE = 256n;
/** Cached data has no extents yet. Flushing it first pays only for a large file. */
const WORTH_FLUSHING = 2 ** 20;

function isUncopyable(inode: Inode, me: UserIdentity): boolean {
  if (me.uid === 0) return false;
  return inode.uid !== me.uid || (inode.gid !== me.gid && !me.groups.includes(inode.gid));
}

class Surveyor implements Visitor {
  readonly found = emptyFindings();
  readonly extents: Extent[] = [];
  readonly #noter: ParticularsNoter;
  #lastFolder: { readonly path: string; readonly isClosed: boolean } | undefined;

  constructor(
    private readonly folders: Folders,
    private readonly settings: SurveySettings,
  ) {
    const { abilities, identity } = settings;
    this.#noter = new ParticularsNoter(this.found.particulars, abilities?.limits ?? NO_LIMITS, identity);
  }

  enter({ folder }: Batch): Batch[] {
    const { trees } = this.folders;
    const { abilities, forCopy } = this.settings;
    try {
      const at = this.folders.open(folder);
      if (folder === '') this.found.sums.diskBytes += this.settings.root.inode.diskBytes;
      const runs = trees.list(at);
      if (forCopy) this.#noteFolder(folder, at, runs.length === 0);
      for (const name of abilities ? badNamesIn(runs, abilities) : []) {
        tally(this.found.samples.badNames, childOf(folder, name));
      }
      return batchesOf(folder, runs);
    } catch (error) {
      this.#noteFailure(folder, error);
      return [];
    }
  }

  visit({ folder }: Batch, name: string): boolean {
    try {
      const at = this.folders.open(folder);
      const inode = this.folders.trees.stat(at, name);
      if (!inode) return false;
      if (folder !== '' || name !== this.settings.markerName) return this.#note(at, folder, name, inode);
      this.found.sums.diskBytes += inode.diskBytes;
    } catch (error) {
      this.#noteFailure(childOf(folder, name), error);
    }
    return false;
  }

  #note(at: number, folder: string, name: string, inode: Inode): boolean {
    const { trees } = this.folders;
    const { sums, samples, linked } = this.found;
    const { kind, nlink, diskBytes } = inode;
    const path = childOf(folder, name);
    sums.entries++;
    if (isMount(inode, this.settings.root)) {
      tally(samples.uncopyable, path, 'a mount point');
      return false;
    }
    // Opening it would download it, and so would listing it if it is a folder.
    if (inode.storage === 'dataless') {
      tally(samples.dataless, path);
      return false;
    }
    if (kind === 'socket') {
      tally(samples.sockets, path);
      this.#noter.measure('socket', path.length, path);
      return false;
    }
    this.#noter.entry(path, name, inode);
    if (this.#isClosed(at, folder)) this.found.particulars.closedBytes += diskBytes;

    const size = kind === 'file' ? inode.size : 0;
    const bytes = diskBytes < size ? this.#dataBytes(at, name, inode) : size;
    if (kind === 'file') sums.files++;
    sums.expandedBytes += size;
    const extents = kind === 'directory' ? undefined : this.#examine(at, name, path, inode);
    if (nlink > 1 && kind !== 'directory') {
      const unfreedBytes = extents ? Math.min(diskBytes, unfreedSpaceOf(extents).bytes) : 0;
      linked.push({ key: keyOf(inode), path, nlink, bytes, diskBytes, unfreedBytes });
    } else {
      if (extents) for (const extent of extents) this.extents.push(extent);
      sums.bytes += bytes;
      sums.diskBytes += diskBytes;
    }
    if (kind === 'directory') return true;

    if (kind === 'link') {
      const from = trees.readLink(at, name);
      this.#noter.link(path, from);
      if (this.settings.abilities?.unicodeNames && !isUtf8(Buffer.from(from, 'latin1')))
        this.#noter.note('oddLinks', path);
      const to = anchoredText(this.folders, this.settings.realRoot, folder, from);
      if (to !== undefined) this.found.escapingLinks.push({ path, from, to });
    }
    return false;
  }

  #isClosed(at: number, path: string): boolean {
    const { trees } = this.folders;
    const { forCopy, identity } = this.settings;
    if (!forCopy || identity.uid === 0) return false;
    if (this.#lastFolder?.path !== path)
      this.#lastFolder = { path, isClosed: isClosedTo(identity, inodeOf(trees, at), () => trees.attributes(at, '')) };
    return this.#lastFolder.isClosed;
  }

  #noteFolder(path: string, at: number, isEmpty: boolean): void {
    const { trees } = this.folders;
    const [inode, attributes] = [inodeOf(trees, at), trees.attributes(at, '')];
    this.#noteNeeds(path, inode, attributes);
    this.#noter.folder(path, inode, attributes, isEmpty);
    this.#noter.tuning(path, trees.tuning(at));
    const subvolume = inode.ino === SUBVOLUME_INODE && trees.subvolume(at);
    if (subvolume) this.#noter.note(subvolume === 'readOnly' ? 'snapshots' : 'subvolumes', path);
  }

  /** Notes what an entry other than a folder needs. Returns a file's unusual extents, if it looked at them. */
  #examine(at: number, name: string, path: string, inode: Inode): Extent[] | undefined {
    const { trees } = this.folders;
    const { forCopy, readsExtents } = this.settings;
    if (inode.kind !== 'file' || !this.#opens(inode)) {
      if (forCopy) this.#noteNeeds(path, inode, inode.kind === 'file' ? NO_ATTRIBUTES : trees.attributes(at, name));
      return undefined;
    }
    return closing(trees, trees.open(at, name, 'read'), (file) => {
      if (forCopy) {
        this.#noteNeeds(path, inode, trees.attributes(file, ''));
        this.#noter.tuning(path, trees.tuning(file));
      }
      return readsExtents && inode.diskBytes > 0 ? trees.unusualExtents(file, inode.size >= WORTH_FLUSHING) : undefined;
    });
  }

  /** Opening a file also shows whether it can be read. */
  #opens({ uid, mode, encrypted }: Inode): boolean {
    const { forCopy, opensAll, readsExtents, identity } = this.settings;
    if (!forCopy || readsExtents) return readsExtents;
    // A program may have capabilities, which only root can give to its copy.
    const mayHaveCapabilities = identity.uid !== 0 && (mode & 0o111) !== 0;
    return opensAll || uid !== identity.uid || (mode & 0o400) === 0 || mayHaveCapabilities || encrypted === true;
  }

  /** A file takes less room than its size when it has holes, but also when the filesystem compresses it. */
  #dataBytes(at: number, name: string, { size, diskBytes, storage }: Inode): number {
    const { trees } = this.folders;
    // macOS keeps compressed content outside the file's data, which may then pass for one hole.
    if (storage === 'compressed') return size;
    if (!this.settings.forCopy) return diskBytes;
    const hasHole = closing(trees, trees.open(at, name, 'read'), (file) => trees.hasHole(file, size));
    return hasHole ? diskBytes : size;
  }

  #noteNeeds(path: string, found: Inode, attributes: Attributes): void {
    const { identity, ownerless } = this.settings;
    const inode = ownerless ? { ...found, uid: identity.uid, gid: identity.gid } : found;
    this.#noter.attributes(path, attributes);
    for (const need of needsOf(inode, attributes, identity)) this.found.needs[need] ??= printablePath(path);
    if (isUncopyable(inode, identity)) tally(this.found.samples.uncopyable, path);
  }

  #noteFailure(path: string, error: unknown): void {
    if (!GONE.includes(codeOf(error))) tally(this.found.samples.unreadable, path);
  }
}

/** Surveys part of a tree. */
export function surveyBatches({ trees }: Effects, settings: SurveySettings, batches: readonly Batch[]) {
  return withFolders(trees, settings.root, (folders) => {
    const surveyor = new Surveyor(folders, settings);
    return { rest: walk(batches, surveyor), found: surveyor.found, unfreed: unfreedSpaceOf(surveyor.extents) };
  });
}
