import { basename, dirname } from 'node:path';
import type { Files, Stat } from './files.js';
import { holds } from './paths.js';

interface Inode {
  readonly ino: bigint;
  /** Undefined for a folder. */
  bytes: Buffer | undefined;
  mode: number;
  changedNs: bigint;
  /** The `flock`s on it, by descriptor. */
  readonly locks: Map<number, 'shared' | 'exclusive'>;
}

const errno = (code: string, path: string) => Object.assign(new Error(`${code}: '${path}'`), { code, path });

/** A filesystem in memory, with files, folders and locks but no links. `onChange` hears of each changed name. */
export function memoryFiles(uid: number, onChange: (path: string) => void): Files {
  const names = new Map<string, Inode>();
  const open = new Map<number, Inode>();
  let [count, lastNs] = [0, 0n];

  /** Every change gets a later time, so that no cache mistakes a changed file for the old one. */
  function nowNs(): bigint {
    const now = BigInt(Date.now()) * 1_000_000n;
    return (lastNs = (now > lastNs ? now : lastNs) + 1n);
  }

  function existing(path: string): Inode {
    const inode = names.get(path);
    if (!inode) throw errno('ENOENT', path);
    return inode;
  }

  function make(path: string, bytes: Buffer | undefined, mode: number): Inode {
    if (names.has(path)) throw errno('EEXIST', path);
    if (path !== '/' && existing(dirname(path)).bytes) throw errno('ENOTDIR', path);
    const inode: Inode = { ino: BigInt(++count), bytes, mode, changedNs: nowNs(), locks: new Map() };
    names.set(path, inode);
    onChange(path);
    return inode;
  }

  function opened(descriptor: number): Inode {
    const inode = open.get(descriptor);
    if (!inode) throw errno('EBADF', String(descriptor));
    return inode;
  }

  function resize(inode: Inode, size: number): Buffer {
    inode.changedNs = nowNs();
    const bytes = Buffer.alloc(size);
    inode.bytes?.copy(bytes);
    return (inode.bytes = bytes);
  }

  const list = (path: string) =>
    [...names.keys()]
      .filter((name) => name !== '/' && dirname(name) === path)
      .map((name) => basename(name))
      .sort();

  function rename(from: string, to: string): void {
    existing(from);
    existing(dirname(to));
    for (const [name, inode] of [...names]) {
      if (holds(from, name) && names.delete(name)) names.set(to + name.slice(from.length), inode);
    }
    for (const path of [from, to]) onChange(path);
  }

  function statOf({ ino, bytes, mode, changedNs }: Inode): Stat {
    const times = { atimeNs: changedNs, mtimeNs: changedNs, ctimeNs: changedNs };
    const kind = bytes ? 'file' : 'directory';
    return { kind, dev: 1n, ino, mode, uid, gid: uid, nlink: 1, size: bytes?.length ?? 0, ...times };
  }

  const refuse = (code: string) => (path: string) => {
    throw errno(code, path);
  };

  make('/', undefined, 0o755);
  return {
    stat: (path) => (names.has(path) ? statOf(existing(path)) : undefined),
    read(path, limit = Infinity) {
      if (!names.has(path)) return undefined;
      const { bytes } = existing(path);
      if (!bytes || bytes.length > limit) throw errno(bytes ? 'EFBIG' : 'EISDIR', path);
      return Buffer.from(bytes);
    },
    readText: (path) => (names.has(path) ? Buffer.from(existing(path).bytes ?? []).toString() : undefined),
    list,
    readLink: refuse('EINVAL'),
    realPath: (path) => (names.has(path) ? path : undefined),
    mayAccess: (path) => names.has(path),
    space: () => ({ freeBytes: 2 ** 40, blockSize: 4096 }),

    open(path, purpose, mode = 0o600) {
      const inode = purpose === 'create' ? make(path, Buffer.alloc(0), mode) : existing(path);
      open.set(++count, inode);
      return count;
    },
    write(descriptor, bytes, position) {
      const inode = opened(descriptor);
      resize(inode, Math.max(inode.bytes?.length ?? 0, position + bytes.length)).set(bytes, position);
    },
    truncate: (descriptor, size) => void resize(opened(descriptor), size),
    flush: (descriptor) => void opened(descriptor),
    close(descriptor) {
      opened(descriptor).locks.delete(descriptor);
      open.delete(descriptor);
    },
    tryLock(descriptor, kind) {
      const { locks } = opened(descriptor);
      locks.delete(descriptor);
      if ([...locks.values()].some((other) => other === 'exclusive' || kind === 'exclusive')) return false;
      locks.set(descriptor, kind);
      return true;
    },
    copyAttributes: (from, descriptor) => void (opened(descriptor).mode = existing(from).mode),

    makeDirectory: (path, mode = 0o777) => void make(path, undefined, mode & ~0o022),
    makeLink: refuse('EPERM'),
    rename,
    renameExclusive: (from, to) => (names.has(to) ? refuse('EEXIST')(to) : rename(from, to)),
    exchange: () => false,
    removeFile: (path) => void (names.delete(path) && onChange(path)),
    removeDirectory(path) {
      if (list(path).length > 0) return false;
      if (names.delete(path)) onChange(path);
      return true;
    },
    setMode: (path, mode) => void (existing(path).mode = mode),
    setOwner: refuse('EPERM'),
    setTimes: (path, _, mtimeNs) => void (existing(path).changedNs = mtimeNs),
    flushDirectory: (path) => void existing(path),
  };
}
