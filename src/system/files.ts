/** What a name in a directory stands for. */
export type FileKind = 'file' | 'directory' | 'link' | 'fifo' | 'socket' | 'device';

/** One inode's metadata. */
export interface Stat {
  readonly kind: FileKind;
  readonly dev: bigint;
  readonly ino: bigint;
  /** Permission bits, with setuid, setgid and sticky. */
  readonly mode: number;
  readonly uid: number;
  readonly gid: number;
  readonly nlink: number;
  readonly size: number;
  readonly atimeNs: bigint;
  readonly mtimeNs: bigint;
  readonly ctimeNs: bigint;
  /** When the inode was made, where the system records that and nobody can set it. */
  readonly birthNs?: bigint;
}

/** What a filesystem has left for this user. */
export interface Space {
  /** The largest safe integer where the filesystem has no size. */
  readonly freeBytes: number;
  /** Absent where the filesystem does not count inodes. */
  readonly freeInodes?: number;
  readonly blockSize: number;
}

/**
 * Single files by path. Each call is one effect, synchronous, and throws errors shaped like Node's (`code`, `path`).
 * Nothing is durable until it is flushed, and no call follows a link in the last component unless it says so.
 */
export interface Files {
  /** Undefined when nothing has that name. */
  stat(path: string): Stat | undefined;
  /** Follows links. Undefined when absent; `EFBIG` beyond `limit`; `EISDIR` or `EINVAL`, never a wait, for a non-file. */
  read(path: string, limit?: number): Buffer | undefined;
  /** Reads a file as UTF-8. It is quicker than `read`, as it has none of its checks, so use it only on decamp's own files. */
  readText(path: string): string | undefined;
  /** Follows links. Sorted; empty when the directory is absent. */
  list(path: string): string[];
  readLink(path: string): string;
  /** Undefined when the path, or a link's target, is absent. */
  realPath(path: string): string | undefined;
  /** Follows links. False on a read-only filesystem too. */
  mayAccess(path: string, access: 'read' | 'write'): boolean;
  space(path: string): Space;

  /** `read` also opens a directory, `create` is exclusive and sets exactly `mode`, `update` does not truncate. */
  open(path: string, purpose: 'read' | 'create' | 'update', mode?: number): number;
  /** Writes all of `bytes`, or throws. */
  write(descriptor: number, bytes: Uint8Array, position: number): void;
  truncate(descriptor: number, size: number): void;
  /** Makes the file's content and metadata durable, but not its name. */
  flush(descriptor: number): void;
  close(descriptor: number): void;
  /** `flock` without waiting; held until the descriptor closes. False when somebody else holds it. */
  tryLock(descriptor: number, kind: 'shared' | 'exclusive'): boolean;
  /** Gives an open file the owner, mode, xattrs, ACL and flags of the file at `from`. */
  copyAttributes(from: string, descriptor: number): void;

  /** The umask applies to `mode`. */
  makeDirectory(path: string, mode?: number): void;
  makeLink(text: string, path: string): void;
  /** Replaces whatever file is at `to`. */
  rename(from: string, to: string): void;
  /** `EEXIST` when anything is at `to`, an empty directory too. */
  renameExclusive(from: string, to: string): void;
  /** Swaps two names atomically. False, with nothing changed, where the filesystem cannot. */
  exchange(first: string, second: string): boolean;
  /** Removes a file or a link. Absent is fine. */
  removeFile(path: string): void;
  /** Removes an empty directory. Absent is fine; false when it is not empty. */
  removeDirectory(path: string): boolean;
  setMode(path: string, mode: number): void;
  setOwner(path: string, uid: number, gid: number): void;
  setTimes(path: string, atimeNs: bigint, mtimeNs: bigint): void;
  /** Follows links. Makes the directory's names and its own metadata durable. */
  flushDirectory(path: string): void;
}
