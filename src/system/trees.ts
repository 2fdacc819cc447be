import type { Stat } from './files.js';

/** One inode's metadata, with what copying it takes. */
export interface Inode extends Stat {
  /** Space in use, as `du` counts it. */
  readonly diskBytes: number;
  /** The mount's id, which also tells a bind mount; 0 where the system has none. */
  readonly mount: number;
  /** The file flags that a user can set, as macOS numbers them. Linux has no-dump, immutable and append-only. */
  readonly flags: number;
  /** How macOS stores it, if not plainly. The content of a `dataless` entry is in a cloud, and reading downloads it. */
  readonly storage?: 'compressed' | 'dataless';
  /** The filesystem encrypts it, as Linux's fscrypt does. */
  readonly encrypted?: true;
  /** A device's type bits and number, as `mknod` takes them. */
  readonly device?: { readonly type: number; readonly number: bigint };
}

/** Extended attributes by name, ACLs among them. Names and values are bytes written as Latin-1. */
export type Attributes = ReadonlyMap<string, string>;

/** An entry to make that is not a regular file. */
export type NewEntry =
  | { readonly kind: 'directory'; readonly mode?: number }
  | { readonly kind: 'link'; readonly text: string }
  | { readonly kind: 'hardLink'; readonly folder: number; readonly name: string }
  | { readonly kind: 'special'; readonly device?: Inode['device'] };

/** One change to an inode's metadata. An attribute without a value is removed. */
export type Setting =
  | { readonly kind: 'owner'; readonly uid: number; readonly gid: number }
  | { readonly kind: 'mode'; readonly mode: number }
  | { readonly kind: 'times'; readonly atimeNs: bigint; readonly mtimeNs: bigint }
  | { readonly kind: 'attribute'; readonly name: string; readonly value: string | undefined }
  | { readonly kind: 'flags'; readonly flags: number };

/** Who this process acts as. */
export interface UserIdentity {
  readonly uid: number;
  readonly gid: number;
  readonly groups: readonly number[];
}

/** What a filesystem's word can be taken for. */
export interface Traits {
  /** `nextData` never passes over data. */
  readonly showsHoles: boolean;
  /** After `writeBack`, the next write to the file through a shared mapping changes its times. */
  readonly showsMappedWrites: boolean;
}

/** A stretch of a file that shares its place on the disk with another file, or takes less room than its length. */
export interface Extent {
  readonly address: number;
  readonly length: number;
  readonly shared: boolean;
  readonly compressed: boolean;
}

/** The flags of Linux's `chattr` that tune how an entry is stored, by their letters. */
export const TUNING_LETTERS = {
  ...{ s: 0x1, u: 0x2, c: 0x4, S: 0x8, A: 0x80, m: 0x400, j: 0x4000, t: 0x8000 },
  ...{ D: 0x10000, T: 0x20000, C: 0x800000, x: 0x2000000, F: 0x40000000 },
} as const;

/** Stands for no descriptor, before a name that is an absolute path. */
export const NO_FOLDER = -1;

/**
 * Entries of a tree, each given as an open folder and a name in it; the empty name means the descriptor itself. Names
 * are bytes written as Latin-1. Each call is one effect, synchronous, never follows a link in the name, and throws
 * errors with a `code` like Node's. Nothing is durable until it is flushed.
 */
export interface Trees {
  identity(): UserIdentity;
  /** Never waits, and keeps the access time where that is allowed. `create` is exclusive; the umask applies to `mode`. */
  open(at: number, name: string, purpose: 'folder' | 'read' | 'update' | 'create', mode?: number): number;
  close(descriptor: number): void;
  /** Undefined when nothing has that name. */
  stat(at: number, name: string): Inode | undefined;
  /** All names, in runs of a few hundred that are joined with `/`, and in about the order that is fastest to visit. */
  list(folder: number): string[];
  readLink(at: number, name: string): string;
  attributes(at: number, name: string): Attributes;
  /** Reads `length` bytes, or fewer at the end of the file. */
  read(descriptor: number, into: Uint8Array, length: number, position: number): number;
  traits(descriptor: number): Traits;
  /** Where the first data at or after `position` is; `Infinity` when only a hole follows. Needs `showsHoles`. */
  nextData(descriptor: number, position: number): number;
  /** Whether a file of this size is said to have a hole, which is good only for an estimate. */
  hasHole(descriptor: number, size: number): boolean;
  /** A file's shared and compressed extents, where the system tells. `flushes` first gives cached data its place. */
  unusualExtents(descriptor: number, flushes: boolean): Extent[];
  /** Whether a folder is a Btrfs subvolume, and whether that can be changed. */
  subvolume(folder: number): 'writable' | 'readOnly' | undefined;
  /** The flags of `TUNING_LETTERS` that a file or a folder has. */
  tuning(descriptor: number): number;
  /** Adds such flags, and returns those that the filesystem did not take. */
  tune(descriptor: number, flags: number): number;
  /** Whether a `filesystem` flush through this descriptor covers everything and reports every error since its opening. */
  flushesWhole(descriptor: number): boolean;
  /** Hints that change no data: start writing a range to the disk, or forget its cached pages. Length 0 is to the end. */
  advise(descriptor: number, advice: 'writeBack' | 'uncache', position: number, length: number): void;
  /** Sends a file's changed pages to the disk and waits for them. That alone does not make them durable. */
  writeBack(descriptor: number): void;

  /** Writes all `length` bytes, or throws. */
  write(descriptor: number, bytes: Uint8Array, length: number, position: number): void;
  truncate(descriptor: number, size: number): void;
  /** Makes `to` share the content of `from`. False where the filesystem cannot. */
  clone(from: number, to: number): boolean;
  /** Exclusive. Special files, and directories without a `mode`, start out private. */
  make(at: number, name: string, entry: NewEntry): void;
  set(at: number, name: string, setting: Setting): void;
  /** Within one folder. Without `replace`, `EEXIST` when anything is at `to`. */
  rename(at: number, from: string, to: string, replace: boolean): void;
  /** Absent is fine. `EISDIR` or `EPERM` when a `file` turns out to be a directory. */
  remove(at: number, name: string, kind: 'file' | 'directory'): void;
  /**
   * `entry` makes a file's content or a folder's names durable, with its metadata. `batched` is the same once an `entry`
   * flush on that disk has followed (on macOS, only that empties the drive's cache).
   */
  flush(descriptor: number, scope: 'entry' | 'batched' | 'filesystem'): void;
}

/** A path or text as its UTF-8 bytes, written as Latin-1. */
export function bytesOf(text: string): string {
  return Buffer.from(text).toString('latin1');
}

/** The attribute that stands for a macOS ACL, which is no xattr there. */
export const MAC_ACL = 'system.macos_acl';

/** Whether an attribute holds an ACL. */
export function isAcl(name: string): boolean {
  return name === 'system.posix_acl_access' || name === 'system.posix_acl_default' || name === MAC_ACL;
}

/** Whether the system gives this attribute to files by itself, so that it is not the user's to keep or to lose. */
export function isSystemLabel(name: string): boolean {
  return /^(security\.(selinux|SMACK64|ima|evm)|btrfs\.compression|com\.apple\.(provenance|macl|rootless))$/.test(name);
}
