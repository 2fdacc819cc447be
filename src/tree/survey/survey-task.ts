import type { Attributes, UserIdentity, Inode } from '../../system/trees.js';
import type { Abilities, LinkRewrite } from '../contract.js';
import { codeOf, GONE } from '../errors.js';
import type { Loss } from '../loss.js';
import { needsOf, NO_ATTRIBUTES } from '../metadata.js';
import { closing, type Folders, inodeOf, isMount, type Root, withFolders } from '../walk/folders.js';
import { badNamesIn, childOf, emptyTally, printablePath, tally } from '../walk/names.js';
import { type Batch, batchesOf, type Effects, type Visitor, walk } from '../walk/walk.js';
import { anchoredText } from './escaping-links.js';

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
  readonly identity: UserIdentity;
}

/** One name of a file that has several. */
export interface LinkedName {
  readonly key: string;
  readonly path: string;
  readonly nlink: number;
  readonly bytes: number;
  readonly diskBytes: number;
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
  };
}

/** What is the same for all names of one file. */
export function keyOf(inode: Inode): string {
  return `${inode.dev}:${inode.ino}`;
}

function isUncopyable(inode: Inode, me: UserIdentity): boolean {
  if (me.uid === 0) return false;
  return inode.kind === 'device' || inode.uid !== me.uid || (inode.gid !== me.gid && !me.groups.includes(inode.gid));
}

class Surveyor implements Visitor {
  readonly found = emptyFindings();

  constructor(
    private readonly folders: Folders,
    private readonly settings: SurveySettings,
  ) {}

  enter({ folder }: Batch): Batch[] {
    const { trees } = this.folders;
    const { abilities, forCopy } = this.settings;
    try {
      const at = this.folders.open(folder);
      if (folder === '') this.found.sums.diskBytes += this.settings.root.inode.diskBytes;
      if (forCopy) this.#noteNeeds(folder, inodeOf(trees, at), trees.attributes(at, ''));
      const runs = trees.list(at);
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
      return false;
    }

    const size = kind === 'file' ? inode.size : 0;
    const bytes = diskBytes < size ? this.#dataBytes(at, name, inode) : size;
    if (kind === 'file') sums.files++;
    sums.expandedBytes += size;
    if (nlink > 1 && kind !== 'directory') {
      linked.push({ key: keyOf(inode), path, nlink, bytes, diskBytes });
    } else {
      sums.bytes += bytes;
      sums.diskBytes += diskBytes;
    }
    if (kind === 'directory') return true;

    if (this.settings.forCopy) this.#noteNeeds(path, inode, this.#attributesOf(at, name, inode));
    if (kind === 'link') {
      const from = trees.readLink(at, name);
      const to = anchoredText(this.folders, this.settings.realRoot, folder, from);
      if (to !== undefined) this.found.escapingLinks.push({ path, from, to });
    }
    return false;
  }

  /** Opening a file also shows whether it can be read. */
  #attributesOf(at: number, name: string, { kind, uid, mode }: Inode): Attributes {
    const { trees } = this.folders;
    const { opensAll, identity } = this.settings;
    if (kind !== 'file') return trees.attributes(at, name);
    if (!opensAll && uid === identity.uid && (mode & 0o400) !== 0) return NO_ATTRIBUTES;
    return closing(trees, trees.open(at, name, 'read'), (file) => trees.attributes(file, ''));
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

  #noteNeeds(path: string, inode: Inode, attributes: Attributes): void {
    const { identity } = this.settings;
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
    return { rest: walk(batches, surveyor), found: surveyor.found };
  });
}
