import fs from 'node:fs';
import { resolve } from 'node:path';
import { errnoOf } from '../../errors/error.js';
import type { FileKind, Files } from '../files.js';
import { host } from '../host.js';
import { calls } from '../posix/calls.js';
import { lastErrno, native, nativeError } from '../posix/libc.js';
import { realTrees, renameAtomically } from '../posix/trees.js';
import { spaceFrom } from '../space.js';
import { bytesOf, isSystemLabel, NO_FOLDER, type Setting } from '../trees.js';
import { lockedFolders } from './locked-folders.js';

const { O_RDONLY, O_RDWR, O_CREAT, O_EXCL, O_DIRECTORY, O_NOFOLLOW, O_NONBLOCK, O_NOCTTY, R_OK, W_OK } = fs.constants;
const openFlags = { read: O_RDONLY, create: O_RDWR | O_CREAT | O_EXCL, update: O_RDWR };
const lockFlags = { shared: 1, exclusive: 2 };
const LOCK_NB = 4;

const flock = native('int flock(int, int)');

/** The paths of open descriptors, for errors. */
const openPaths = new Map<number, string>();

const nativePath = (path: string): string => bytesOf(path.startsWith('/') ? path : resolve(path));

/** Adds the path to an error from a call that does not know it. */
function naming<T>(path: string | undefined, call: () => T, dest?: string): T {
  try {
    return call();
  } catch (error) {
    if (!(error instanceof Error) || 'path' in error || path === undefined) throw error;
    error.message += ` '${path}'${dest === undefined ? '' : ` -> '${dest}'`}`;
    throw Object.assign(error, dest === undefined ? { path } : { path, dest });
  }
}

function unlessAbsent<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch (error) {
    if (errnoOf(error) === 'ENOENT' || errnoOf(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

function closing<T>(descriptor: number, use: (descriptor: number) => T): T {
  try {
    return use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function kindOf(stat: fs.BigIntStats): FileKind {
  if (stat.isFile()) return 'file';
  if (stat.isDirectory()) return 'directory';
  if (stat.isSymbolicLink()) return 'link';
  if (stat.isFIFO()) return 'fifo';
  return stat.isSocket() ? 'socket' : 'device';
}

function readWhole(descriptor: number, limit: number): Buffer {
  const stat = fs.fstatSync(descriptor);
  if (!stat.isFile()) throw nativeError('read', stat.isDirectory() ? 'EISDIR' : 'EINVAL');
  if (stat.size > limit) throw nativeError('read', 'EFBIG');
  // The size is only a guess: the file may grow, and those under /proc report none.
  let bytes = Buffer.allocUnsafe(stat.size ? stat.size + 1 : 8192);
  for (let length = 0; ;) {
    const count = fs.readSync(descriptor, bytes, length, bytes.length - length, null);
    if (count === 0) return bytes.subarray(0, length);
    length += count;
    if (length > limit) throw nativeError('read', 'EFBIG');
    if (length === bytes.length) bytes = Buffer.concat([bytes], length * 2);
  }
}

function copyAttributes(from: string, descriptor: number): void {
  const source = realTrees.stat(NO_FOLDER, nativePath(from));
  if (!source) throw nativeError('stat', 'ENOENT');
  const target = realTrees.stat(descriptor, '');
  const set = (setting: Setting): void => realTrees.set(descriptor, '', setting);
  // A change of owner clears setuid bits and capabilities, so it goes first.
  if (source.uid !== target?.uid || source.gid !== target.gid) set({ kind: 'owner', uid: source.uid, gid: source.gid });
  const wanted = realTrees.attributes(NO_FOLDER, nativePath(from));
  const present = realTrees.attributes(descriptor, '');
  for (const name of new Set([...present.keys(), ...wanted.keys()])) {
    if (wanted.get(name) === present.get(name)) continue;
    try {
      set({ kind: 'attribute', name, value: wanted.get(name) });
    } catch (error) {
      if (!isSystemLabel(name)) throw error;
    }
  }
  if (source.mode !== realTrees.stat(descriptor, '')?.mode) set({ kind: 'mode', mode: source.mode });
  if (calls.hasFileFlags && source.flags !== target?.flags) set({ kind: 'flags', flags: source.flags });
}

/** Sets exactly `mode`, whatever the umask, except on a filesystem without modes. */
function overrideUmask(descriptor: number, mode: number): void {
  try {
    if ((fs.fstatSync(descriptor).mode & 0o7777) !== mode) fs.fchmodSync(descriptor, mode);
  } catch (error) {
    if (['EPERM', 'ENOTSUP', 'ENOSYS'].includes(errnoOf(error) ?? '')) return;
    fs.closeSync(descriptor);
    throw error;
  }
}

let hasStatx: boolean | undefined;

/**
 * Whether birth times can be trusted. macOS lets users set them. On Linux without statx, Node reports the ctime instead.
 * /proc has no birth times, so a birth time there shows that Node is doing that.
 */
function knowsBirthTimes(): boolean {
  return (hasStatx ??=
    host.platform === 'linux' && fs.lstatSync('/proc/self', { throwIfNoEntry: false })?.birthtimeMs === 0);
}

/** Files on this machine. */
export const realFiles: Files = {
  stat(path) {
    const stat = unlessAbsent(() => fs.lstatSync(path, { bigint: true, throwIfNoEntry: false }));
    if (!stat) return undefined;
    const { dev, ino, atimeNs, mtimeNs, ctimeNs } = stat;
    return {
      kind: kindOf(stat),
      dev,
      ino,
      mode: Number(stat.mode) & 0o7777,
      uid: Number(stat.uid),
      gid: Number(stat.gid),
      nlink: Number(stat.nlink),
      size: Number(stat.size),
      atimeNs,
      mtimeNs,
      ctimeNs,
      birthNs: (knowsBirthTimes() && stat.birthtimeNs) || undefined,
    };
  },

  read: (path, limit = Infinity) =>
    naming(path, () => {
      try {
        const descriptor = unlessAbsent(() => fs.openSync(path, O_RDONLY | O_NONBLOCK | O_NOCTTY));
        return descriptor === undefined ? undefined : closing(descriptor, () => readWhole(descriptor, limit));
      } catch (error) {
        // A socket cannot even be opened.
        throw errnoOf(error) === 'ENXIO' || errnoOf(error) === 'ENOTSUP' ? nativeError('read', 'EINVAL') : error;
      }
    }),

  // Node takes a number as the flag, though its types do not say so.
  readText: (path) =>
    unlessAbsent(() => fs.readFileSync(path, { encoding: 'utf8', flag: (O_RDONLY | O_NONBLOCK) as never })),

  list: (path) => unlessAbsent(() => fs.readdirSync(path).sort()) ?? [],
  readLink: (path) => fs.readlinkSync(path),
  realPath: (path) => unlessAbsent(() => fs.realpathSync.native(path)),

  mayAccess(path, access) {
    try {
      fs.accessSync(path, access === 'read' ? R_OK : W_OK);
      return true;
    } catch {
      return false;
    }
  },

  space: (path) => spaceFrom(fs.statfsSync(path)),

  open(path, purpose, mode = 0o600) {
    const descriptor = fs.openSync(path, openFlags[purpose] | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY, mode);
    if (purpose === 'create') naming(path, () => overrideUmask(descriptor, mode));
    openPaths.set(descriptor, path);
    return descriptor;
  },

  write: (descriptor, bytes, position) =>
    naming(openPaths.get(descriptor), () => realTrees.write(descriptor, bytes, bytes.length, position)),
  truncate: (descriptor, size) => naming(openPaths.get(descriptor), () => fs.ftruncateSync(descriptor, size)),
  flush: (descriptor) => naming(openPaths.get(descriptor), () => realTrees.flush(descriptor, 'entry')),

  close(descriptor) {
    const path = openPaths.get(descriptor);
    openPaths.delete(descriptor);
    lockedFolders.delete(descriptor);
    naming(path, () => fs.closeSync(descriptor));
  },

  tryLock: (descriptor, kind) =>
    naming(openPaths.get(descriptor), () => {
      if (fs.fstatSync(descriptor).isDirectory()) lockedFolders.add(descriptor);
      if (flock(descriptor, lockFlags[kind] | LOCK_NB) === 0) return true;
      if (lastErrno() === 'EAGAIN') return false;
      throw nativeError('flock');
    }),

  copyAttributes: (from, descriptor) => naming(from, () => copyAttributes(from, descriptor)),
  makeDirectory: (path, mode = 0o777) => void fs.mkdirSync(path, mode),
  makeLink: (text, path) => fs.symlinkSync(text, path),
  rename: (from, to) => fs.renameSync(from, to),
  renameExclusive: (from, to) =>
    naming(from, () => realTrees.rename(NO_FOLDER, nativePath(from), nativePath(to), false), to),
  exchange: (first, second) =>
    naming(first, () => renameAtomically(NO_FOLDER, nativePath(first), nativePath(second), 'exchange'), second),
  removeFile: (path) => unlessAbsent(() => fs.unlinkSync(path)),

  removeDirectory(path) {
    try {
      fs.rmdirSync(path);
    } catch (error) {
      if (errnoOf(error) === 'ENOTEMPTY' || errnoOf(error) === 'EEXIST') return false;
      if (errnoOf(error) !== 'ENOENT') throw error;
    }
    return true;
  },

  setMode: (path, mode) => naming(path, () => realTrees.set(NO_FOLDER, nativePath(path), { kind: 'mode', mode })),
  setOwner: (path, uid, gid) => fs.lchownSync(path, uid, gid),
  setTimes: (path, atimeNs, mtimeNs) =>
    naming(path, () => realTrees.set(NO_FOLDER, nativePath(path), { kind: 'times', atimeNs, mtimeNs })),

  // A folder is often reached through a link, such as a moved directory that holds a store.
  flushDirectory: (path) =>
    naming(path, () =>
      closing(fs.openSync(path, O_RDONLY | O_DIRECTORY), (folder) => realTrees.flush(folder, 'entry')),
    ),
};
