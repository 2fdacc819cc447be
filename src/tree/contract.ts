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
  /** `diskBytes` less the files that are also linked from outside. */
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
