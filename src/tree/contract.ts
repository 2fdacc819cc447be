import type { Loss } from './loss.js';

/** A few cases of something, as printable paths relative to the tree, and how many there are in all. */
export interface Sample {
  readonly count: number;
  readonly examples: readonly string[];
}

/** A link whose text changes in a move. Plain JSON; `path` and both texts are bytes written as Latin-1. */
export interface LinkRewrite {
  readonly path: string;
  readonly from: string;
  readonly to: string;
}

/** What one read-only walk tells about a tree. */
export interface Survey {
  /** Everything under the root. */
  readonly entries: number;
  readonly files: number;
  /** Bytes of data to copy: holes left out, hard links counted once. */
  readonly bytes: number;
  /** The size with holes filled and hard links split. */
  readonly expandedBytes: number;
  /** Disk space in use, as `du` counts it. */
  readonly diskBytes: number;
  /** `diskBytes` less what is also linked from outside, shared with a snapshot or a clone, or compressed away. */
  readonly freedBytes: number;
  /** What a volume must be able to hold, each with a path that needs it. */
  readonly needs: Readonly<Partial<Record<Loss, string>>>;
  readonly unreadable: Sample;
  /** Entries that this user could not create anew as they are: another's files, devices. */
  readonly uncopyable: Sample;
  readonly sockets: Sample;
  readonly linkedFromOutside: Sample;
  /** Names that the volume would fold together or reject; looked for only when the survey is given its abilities. */
  readonly badNames: Sample;
  /** Links to rewrite: relative ones that leave the tree, with a text that reaches the same file from anywhere. */
  readonly escapingLinks: readonly LinkRewrite[];
  /** Only a survey for a copy looks for all of them. */
  readonly particulars?: Particulars;
}

/** The entry that is largest in some respect. Its path is bytes written as Latin-1. */
export interface Largest {
  readonly size: number;
  readonly path: string;
}

/** Entries that exceed the volume's `Limits`. */
type Excess = 'longNames' | 'largeFiles' | 'longLinks' | 'manyLinks' | 'largeXattrs' | 'largeAcls' | 'tuned';
/** Entries that take privileges to make, or to remove. */
type Privileged = 'capabilities' | 'devices' | 'locked' | 'closedFolders' | 'snapshots';
/** Entries that may work differently in another place. `programs` and `encrypted` are examples, and not counted. */
type Sensitive = 'subvolumes' | 'programs' | 'setId' | 'encrypted' | 'oddLinks';

/** What is special about a tree's entries. */
export interface Particulars {
  readonly samples: Readonly<Partial<Record<Excess | Privileged | Sensitive, Sample>>>;
  /** `attribute` is the largest single one, `attributes` the most on one entry, and `socket` the longest path of one. */
  readonly largest: Readonly<Record<'name' | 'file' | 'link' | 'attribute' | 'attributes' | 'socket', Largest>>;
  /** The paths of entries named `.git`, as bytes. */
  readonly repositories: readonly string[];
  /** The tuning flags of the `tuned` entries that the volume is not known to have. */
  readonly tuning: number;
  /** The disk space of the entries in `closedFolders`, which this user cannot delete. */
  readonly closedBytes: number;
}

/** How large things may be on a filesystem, in bytes. `Infinity` where no limit is known. */
export interface Limits {
  readonly name: number;
  /** The limit on names is in UTF-16 characters instead. */
  readonly countsCharacters: boolean;
  readonly file: number;
  /** Of a link's text. */
  readonly link: number;
  /** The number of names that one file may have. */
  readonly hardLinks: number;
  readonly attribute: number;
  /** Of all the attributes of one entry. */
  readonly attributes: number;
  /** The tuning flags that it is known to have. */
  readonly tuning: number;
}

/** What a filesystem can hold. */
export interface Abilities {
  readonly lacks: readonly Loss[];
  readonly holes: boolean;
  readonly foldsCase: boolean;
  readonly foldsUnicode: boolean;
  /** Rejects the characters that Windows does. */
  readonly windowsNames: boolean;
  /** Rejects names that are not UTF-8. */
  readonly unicodeNames: boolean;
  /** Also rejects the names of Windows's devices, such as `aux.c`, and names that end in a space. */
  readonly deviceNames?: boolean;
  /** This user may not set times there, because every file belongs to whoever mounted it. */
  readonly refusesTimes?: boolean;
  /** The `uid:gid` that every entry gets, if that is not this user's. */
  readonly forcedOwner?: string;
  readonly limits?: Limits;
}

/** How far a copy has come. */
export interface CopyProgress {
  readonly bytes: number;
  readonly entries: number;
}

/** A copy to make. */
export interface CopyRequest {
  readonly source: string;
  /** Made if absent. If present, what it holds is kept where its content checks out, and replaced or removed if not. */
  readonly staging: string;
  /** A file to create beside `staging`: each entry's state on both sides when it was copied. */
  readonly inventory: string;
  /** A name in the root that is never copied or compared. With `bytes`, it is written into the copy. */
  readonly marker: { readonly name: string; readonly bytes?: Uint8Array };
  /** Applied to links whose text is `from`. */
  readonly rewrites: readonly LinkRewrite[];
  readonly abilities: Abilities;
  /** The source's filesystem makes its modes up, so the copy gets plain ones instead. */
  readonly modeless?: boolean;
  /** The source's filesystem makes its owners up, so the copy gets this one instead. */
  readonly owner?: { readonly uid: number; readonly gid: number };
  /** What may be dropped. Any other loss fails the copy. */
  readonly allowLoss: readonly Loss[];
  readonly verify: 'content' | 'device';
  /** Sizes the work. The tree may have changed since. */
  readonly survey: Survey;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: CopyProgress) => void;
}

/** What a copy did. */
export interface CopyReport {
  readonly copiedBytes: number;
  readonly reusedBytes: number;
  /** The tuning flags that the volume did not take, if any. */
  readonly lostTuning?: number;
}

/** A stretch of time by the filesystem's clock, both ends included. An end that is left out is open. */
export interface Period {
  readonly fromNs?: bigint;
  readonly untilNs?: bigint;
  /** For an original that is live again: all time up to this, when it was set aside, counts too. */
  readonly alsoUntilNs?: bigint;
}

/** Changes to bring from one side of a copy to the other. */
export interface CatchUpRequest {
  /** Where the source and its copy are now. */
  readonly original: string;
  readonly copy: string;
  readonly inventory: string;
  readonly toward: 'copy' | 'original';
  /** When programs were led to each tree. A change at any other time may be damage, and never destroys a version. */
  readonly live: { readonly original?: Period; readonly copy?: Period };
  /** A program was seen to have the source tree open after it was set aside. */
  readonly hadWriters?: boolean;
  /** No program can reach the target, so only the blocks that differ are written, into the file that is there. */
  readonly inPlace?: boolean;
  /** Another catch-up follows, so what changes while it is being copied is left for that one. */
  readonly isEarly?: boolean;
  /** Compares the target with the inventory even when there is nothing to bring. */
  readonly checksTarget?: boolean;
  /** Reads every file of both trees, whatever its times say. */
  readonly rereads?: boolean;
  /** The trees were out of decamp's sight for a while, so a repair or a backup may have changed them. */
  readonly afterCrash?: boolean;
  /** Leaves the source's changes alone, as they have been dealt with. The target is still checked and repaired. */
  readonly ignoresSource?: boolean;
  /** Unique to the run and safe in a name: part of every temporary name and of the names of second versions. */
  readonly tag: string;
  readonly signal?: AbortSignal;
}

/** What a catch-up did. */
export interface CatchUpReport {
  readonly copied: number;
  /** Entries of which the two trees have different versions that both count. With any of these, nothing was copied. */
  readonly conflicts: Sample;
  /** Entries that the target had lost, and has again. */
  readonly repaired: Sample;
  /** The names under which the target keeps what a late write has replaced. */
  readonly earlier: Sample;
  /** Where incoming versions were put because the target's own changed in the middle of the catch-up. */
  readonly beside: Sample;
}
