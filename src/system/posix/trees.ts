import fs from 'node:fs';
import { flushesWhole, isKernelFrom, traitsOf } from '../linux/filesystem-traits.js';
import { checked, fcntl, firstText, isMac, isUnsupported, lastErrno, native, nativeError } from './libc.js';
import { pathAt, secondText, systemCall, uninterrupted } from './libc.js';
import { readAttributes, writeAttribute } from './attributes.js';
import { AT_SYMLINK_NOFOLLOW, listFolder, lseek, statAt } from './inodes.js';
import type { NewEntry, Setting, Trees } from '../trees.js';

const { O_RDONLY, O_RDWR, O_CREAT, O_EXCL, O_DIRECTORY, O_NOFOLLOW, O_NONBLOCK, O_NOCTTY, S_IFIFO } = fs.constants;
const O_CLOEXEC = isMac ? 0x1000000 : 0x80000;
const O_NOATIME = isMac ? 0 : 0x40000;
const O_PATH = 0x200000;
const AT_REMOVEDIR = isMac ? 0x80 : 0x200;
const SEEK_DATA = isMac ? 4 : 3;
const SEEK_HOLE = isMac ? 3 : 4;
const FICLONE = 0x40049409;
const SYNC_FILE_RANGE_WRITE = 2;
const SYNC_FILE_RANGE_WRITE_AND_WAIT = 7;
const POSIX_FADV_DONTNEED = 4;
const F_NOCACHE = 48;
const MS_INVALIDATE = 2;
const PROT_READ = 1;
const MAP_SHARED = 1;
const CACHED_BEHIND = 32 * 2 ** 20;

const openFlags = {
  folder: O_RDONLY | O_DIRECTORY,
  read: O_RDONLY | O_NONBLOCK,
  update: O_RDWR | O_NONBLOCK,
  create: O_RDWR | O_CREAT | O_EXCL,
};

const openat = native(`int openat(int, void *, int, ${isMac ? '...' : 'int'})`);
const close = native('int close(int)');
const pread = native('long pread(int, void *, size_t, int64_t)');
const pwrite = native('long pwrite(int, void *, size_t, int64_t)');
const readlinkat = native('long readlinkat(int, void *, void *, size_t)');
const mkdirat = native('int mkdirat(int, void *, int)');
const symlinkat = native('int symlinkat(void *, int, void *)');
const linkat = native('int linkat(int, void *, int, void *, int)');
const mknod = native('int mknod(void *, int, uint32_t)');
const mkfifo = native('int mkfifo(void *, int)');
const mknodat = systemCall({ x64: 259, arm64: 33 }, 'long, void *, long, long');
const unlinkat = native('int unlinkat(int, void *, int)');
const renameat = native('int renameat(int, void *, int, void *)');
const renameWithFlags = isMac
  ? native('int renameatx_np(int, void *, int, void *, unsigned int)')
  : systemCall({ x64: 316, arm64: 276 }, 'long, void *, long, void *, long');
const fchown = native('int fchown(int, uint32_t, uint32_t)');
const fchownat = native('int fchownat(int, void *, uint32_t, uint32_t, int)');
const fchmod = native('int fchmod(int, int)');
const fchmodat = native('int fchmodat(int, void *, int, int)');
const futimens = native('int futimens(int, void *)');
const utimensat = native('int utimensat(int, void *, void *, int)');
const fchflags = native('int fchflags(int, uint32_t)');
const lchflags = native('int lchflags(void *, uint32_t)');
const ioctl = systemCall({ x64: 16, arm64: 29 }, 'long, long, long');
const fsync = native('int fsync(int)');
const syncfs = native('int syncfs(int)');
const syncFileRange = native('int sync_file_range(int, int64_t, int64_t, unsigned int)');
const fadvise = native('int posix_fadvise(int, int64_t, int64_t, int)');
const mmap = native<number | bigint>('intptr_t mmap(void *, size_t, int, int, int, int64_t)');
const msync = native('int msync(intptr_t, size_t, int)');
const munmap = native('int munmap(intptr_t, size_t)');

const linkText = Buffer.allocUnsafeSlow(8192);
const times = new BigInt64Array(4);
const timeBytes = new Uint8Array(times.buffer);

function callOpen(at: number, name: string, flags: number, mode: number): number {
  const all = flags | O_NOFOLLOW | O_NOCTTY | O_CLOEXEC;
  return uninterrupted(() =>
    isMac ? openat(at, firstText(name), all, 'int', mode) : openat(at, firstText(name), all, mode),
  );
}

function callMake(at: number, name: string, entry: NewEntry): number {
  switch (entry.kind) {
    case 'directory':
      return mkdirat(at, firstText(name), 0o700);
    case 'link':
      return symlinkat(secondText(entry.text), at, firstText(name));
    case 'hardLink':
      return linkat(entry.folder, secondText(entry.name), at, firstText(name), 0);
    case 'special': {
      const { type, number } = entry.device ?? { type: S_IFIFO, number: 0n };
      if (!isMac) return mknodat(at, firstText(name), type | 0o600, number);
      // mkfifoat and mknodat came only with macOS 13.
      const path = firstText(pathAt(at, name));
      return entry.device ? mknod(path, type | 0o600, number) : mkfifo(path, 0o600);
    }
  }
}

/** Linux's own call follows links, so the entry is pinned by a descriptor first. */
function setModeByName(at: number, name: string, mode: number): number {
  if (isMac) return fchmodat(at, firstText(name), mode, AT_SYMLINK_NOFOLLOW);
  const pinned = checked(callOpen(at, name, O_PATH, 0), 'chmod');
  try {
    if (statAt(pinned, '')?.kind === 'link') return 0;
    return checked(fchmodat(at, firstText(`/proc/self/fd/${pinned}`), mode, 0), 'chmod');
  } finally {
    close(pinned);
  }
}

function putTime(index: number, nanoseconds: bigint): void {
  const rest = ((nanoseconds % 1_000_000_000n) + 1_000_000_000n) % 1_000_000_000n;
  times[index] = (nanoseconds - rest) / 1_000_000_000n;
  times[index + 1] = rest;
}

function callSet(at: number, name: string, setting: Exclude<Setting, { kind: 'attribute' }>): number {
  switch (setting.kind) {
    case 'owner':
      if (name === '') return fchown(at, setting.uid, setting.gid);
      return fchownat(at, firstText(name), setting.uid, setting.gid, AT_SYMLINK_NOFOLLOW);
    case 'mode':
      return name === '' ? fchmod(at, setting.mode) : setModeByName(at, name, setting.mode);
    case 'times':
      putTime(0, setting.atimeNs);
      putTime(2, setting.mtimeNs);
      return name === '' ? futimens(at, timeBytes) : utimensat(at, firstText(name), timeBytes, AT_SYMLINK_NOFOLLOW);
    case 'flags':
      if (!isMac) throw nativeError('chflags', 'ENOTSUP');
      return name === '' ? fchflags(at, setting.flags) : lchflags(firstText(pathAt(at, name)), setting.flags);
  }
}

const settingCalls = { owner: 'chown', mode: 'chmod', times: 'utimens', flags: 'chflags' };
const renameFlags = { exclusive: isMac ? 4 : 1, exchange: 2 };

/** A rename that cannot replace, or that swaps. False, with nothing changed, where the filesystem has no such thing. */
export function renameAtomically(at: number, from: string, to: string, how: keyof typeof renameFlags): boolean {
  if (renameWithFlags(at, firstText(from), at, secondText(to), renameFlags[how]) === 0) return true;
  if (isUnsupported(lastErrno())) return false;
  throw nativeError('rename');
}

/** Stands in for an exclusive rename on NFS, FUSE and the like. */
function renameCarefully(at: number, from: string, to: string): void {
  if (statAt(at, to)) throw nativeError('rename', 'EEXIST');
  // A hard link cannot replace. A directory has none, but its rename can replace only an empty one, which loses no data.
  if (statAt(at, from)?.kind !== 'directory') {
    if (linkat(at, firstText(from), at, secondText(to), 0) === 0) {
      if (unlinkat(at, firstText(from), 0) === 0) return;
      const error = nativeError('rename');
      unlinkat(at, firstText(to), 0);
      throw error;
    }
    const code = lastErrno();
    if (code !== 'EPERM' && code !== 'EMLINK' && !isUnsupported(code)) throw nativeError('rename', code);
  }
  if (renameat(at, firstText(from), at, secondText(to)) === 0) return;
  const code = lastErrno();
  throw nativeError('rename', code === 'ENOTEMPTY' ? 'EEXIST' : code);
}

/** Waits for nothing, and so does not use up an error that the flush has to report. */
function startWriting(descriptor: number, position: number, length: number): void {
  if (isMac) return;
  syncFileRange(descriptor, position, length, SYNC_FILE_RANGE_WRITE);
  // What was written a while ago is on the disk by now. Its memory is the cheapest to fill again, and other programs keep their cache.
  if (position >= CACHED_BEHIND) fadvise(descriptor, position - CACHED_BEHIND, length, POSIX_FADV_DONTNEED);
}

/** macOS has no fadvise, and F_NOCACHE alone still serves what is cached. */
function uncacheOnMac(descriptor: number, position: number, length: number): void {
  const size = length || (statAt(descriptor, '')?.size ?? 0) - position;
  const address = size > 0 ? mmap(null, size, PROT_READ, MAP_SHARED, descriptor, position) : -1;
  if (address !== -1) {
    msync(address, size, MS_INVALIDATE);
    munmap(address, size);
  }
  checked(fcntl(descriptor, F_NOCACHE, 'int', 1), 'fcntl');
}

/** Trees on this machine. */
export const realTrees: Trees = {
  identity: () => ({
    uid: process.geteuid?.() ?? 0,
    gid: process.getegid?.() ?? 0,
    groups: process.getgroups?.() ?? [],
  }),

  open(at, name, purpose, mode = 0o600) {
    const descriptor = callOpen(at, name, openFlags[purpose] | O_NOATIME, mode);
    // Only a file's owner may keep its access time.
    if (descriptor >= 0 || lastErrno() !== 'EPERM') return checked(descriptor, 'open');
    return checked(callOpen(at, name, openFlags[purpose], mode), 'open');
  },

  close(descriptor) {
    if (close(descriptor) < 0 && lastErrno() !== 'EINTR') throw nativeError('close');
  },

  stat: statAt,
  list: listFolder,
  attributes: readAttributes,

  readLink(at, name) {
    const length = checked(readlinkat(at, firstText(name), linkText, linkText.length), 'readlink');
    return linkText.toString('latin1', 0, length);
  },

  read(descriptor, into, length, position) {
    let done = 0;
    while (done < length) {
      const count = pread(descriptor, done ? into.subarray(done) : into, length - done, position + done);
      if (count === 0) break;
      if (count > 0) done += count;
      else if (lastErrno() !== 'EINTR') throw nativeError('read');
    }
    return done;
  },

  nextData(descriptor, position) {
    const found = Number(lseek(descriptor, position, SEEK_DATA));
    if (found >= 0) return found;
    const code = lastErrno();
    if (code === 'ENXIO') return Infinity;
    if (isUnsupported(code)) return position;
    throw nativeError('lseek', code);
  },

  hasHole(descriptor, size) {
    const hole = Number(lseek(descriptor, 0, SEEK_HOLE));
    return hole >= 0 && hole < size;
  },

  traits: traitsOf,
  flushesWhole,

  advise(descriptor, advice, position, length) {
    if (advice === 'writeBack') startWriting(descriptor, position, length);
    else if (isMac) uncacheOnMac(descriptor, position, length);
    else if (fadvise(descriptor, position, length, POSIX_FADV_DONTNEED) !== 0) throw nativeError('fadvise', 'ENOTSUP');
  },

  writeBack(descriptor) {
    // This costs nothing for a file without changed pages, where fsync may still empty the drive's cache.
    // Before Linux 5.2 it could leave pages out.
    if (!isMac && isKernelFrom(5, 2)) {
      if (uninterrupted(() => syncFileRange(descriptor, 0, 0, SYNC_FILE_RANGE_WRITE_AND_WAIT)) === 0) return;
      if (!isUnsupported(lastErrno())) throw nativeError('sync_file_range');
    }
    checked(fsync(descriptor), 'fsync');
  },

  write(descriptor, bytes, length, position) {
    for (let done = 0; done < length;) {
      const count = pwrite(descriptor, done ? bytes.subarray(done) : bytes, length - done, position + done);
      if (count > 0) done += count;
      else if (count === 0) throw nativeError('write', 'EIO');
      else if (lastErrno() !== 'EINTR') throw nativeError('write');
    }
  },

  truncate: (descriptor, size) => fs.ftruncateSync(descriptor, size),

  // On macOS a clone stays within one volume, where a move is a rename.
  clone: (from, to) => !isMac && ioctl(to, FICLONE, from) === 0,

  make(at, name, entry) {
    checked(callMake(at, name, entry), entry.kind === 'directory' ? 'mkdir' : entry.kind);
  },

  set(at, name, setting) {
    if (setting.kind === 'attribute') writeAttribute(at, name, setting.name, setting.value);
    else checked(callSet(at, name, setting), settingCalls[setting.kind]);
  },

  rename(at, from, to, replace) {
    if (replace) checked(renameat(at, firstText(from), at, secondText(to)), 'rename');
    else if (!renameAtomically(at, from, to, 'exclusive')) renameCarefully(at, from, to);
  },

  remove(at, name, kind) {
    if (unlinkat(at, firstText(name), kind === 'file' ? 0 : AT_REMOVEDIR) === 0 || lastErrno() === 'ENOENT') return;
    throw nativeError(kind === 'file' ? 'unlink' : 'rmdir');
  },

  flush(descriptor, scope) {
    if (scope === 'filesystem') return void checked(syncfs(descriptor), 'syncfs');
    if (scope === 'entry' && isMac) {
      const F_FULLFSYNC = 51;
      if (uninterrupted(() => fcntl(descriptor, F_FULLFSYNC, 'int', 0)) >= 0) return;
      // Only a filesystem without full flushes gets the plain one: after a real failure it would report success.
      if (!isUnsupported(lastErrno())) throw nativeError('fsync');
    }
    if (fsync(descriptor) === 0) return;
    const code = lastErrno();
    // Some network filesystems have no flush for directories, whose changes they make synchronously.
    if (!isUnsupported(code) || statAt(descriptor, '')?.kind !== 'directory') throw nativeError('fsync', code);
  },
};
