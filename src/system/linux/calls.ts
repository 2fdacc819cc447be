import { host } from '../host.js';
import { CAREFUL_OPEN, close, flushWithFsync, fsync } from '../posix/descriptors.js';
import { listFolder } from '../posix/inodes.js';
import { callInBackground, checked, firstText, isUnsupported, lastErrno, native, nativeError } from '../posix/libc.js';
import { secondText, uninterrupted } from '../posix/libc.js';
import type { PlatformCalls } from '../posix/platform-calls.js';
import { readAttributes, writeAttribute } from './attributes.js';
import { setFileFlags, tune, tuningOf } from './chattr.js';
import { subvolumeAt, unusualExtents } from './extents.js';
import { flushesWhole, isKernelFrom, traitsOf } from './filesystem-traits.js';
import { AT_SYMLINK_NOFOLLOW, readFolder, statAt } from './inodes.js';
import { systemCall } from './system-call.js';

const O_CLOEXEC = 0x80000;
const O_PATH = 0x200000;
const FICLONE = 0x40049409;
const SYNC_FILE_RANGE_WRITE = 2;
const SYNC_FILE_RANGE_WRITE_AND_WAIT = 7;
const POSIX_FADV_DONTNEED = 4;
/** How far behind the writing a large file's pages stay in the cache. */
const CACHED_BEHIND = 32 * 2 ** 20;

const renameFlags = { exclusive: 1, exchange: 2 };

const openat = native('int openat(int, void *, int, int)');
const renameat2 = systemCall({ x64: 316, arm64: 276 }, 'long, void *, long, void *, long');
const mknodat = systemCall({ x64: 259, arm64: 33 }, 'long, void *, long, long');
const fchmodat = native('int fchmodat(int, void *, int, int)');
const ioctl = systemCall({ x64: 16, arm64: 29 }, 'long, long, long');
const syncfs = native('int syncfs(int)');
const syncFileRange = native('int sync_file_range(int, int64_t, int64_t, unsigned int)');
const fadvise = native('int posix_fadvise(int, int64_t, int64_t, int)');

function open(at: number, name: string, flags: number, mode: number): number {
  return uninterrupted(() => openat(at, firstText(name), flags | CAREFUL_OPEN | O_CLOEXEC, mode));
}

/** The native calls of Linux. */
export const linuxCalls: PlatformCalls = {
  constants: { O_NOATIME: 0x40000, AT_SYMLINK_NOFOLLOW, AT_REMOVEDIR: 0x200, SEEK_DATA: 3, SEEK_HOLE: 4 },
  hasFileFlags: false,

  open,
  stat: statAt,
  list: (folder) => listFolder(folder, readFolder),
  attributes: readAttributes,
  setAttribute: writeAttribute,
  setFlags: setFileFlags,
  tuning: tuningOf,
  tune,
  unusualExtents,
  subvolume: subvolumeAt,
  traits: traitsOf,
  flushesWhole,
  clone: (from, to) => ioctl(to, FICLONE, from) === 0,
  rename: (at, from, to, how) => renameat2(at, firstText(from), at, secondText(to), renameFlags[how]),

  makeSpecial(at, name, device) {
    const { type, number } = device ?? { type: host.fileConstants.S_IFIFO, number: 0n };
    return mknodat(at, firstText(name), type | 0o600, number);
  },

  setModeByName(at, name, mode) {
    // Linux's chmod follows links. So open the entry itself, and change it through that descriptor.
    const pinned = checked(open(at, name, O_PATH, 0), 'chmod');
    try {
      if (statAt(pinned, '')?.kind === 'link') return 0;
      return checked(fchmodat(at, firstText(`/proc/self/fd/${pinned}`), mode, 0), 'chmod');
    } finally {
      close(pinned);
    }
  },

  startWriting(descriptor, position, length) {
    // A call that waited would receive any write error, and the later flush would then miss it.
    syncFileRange(descriptor, position, length, SYNC_FILE_RANGE_WRITE);
    // Earlier ranges are on the disk by now. Freeing their pages leaves other programs' cache alone.
    if (position >= CACHED_BEHIND) fadvise(descriptor, position - CACHED_BEHIND, length, POSIX_FADV_DONTNEED);
  },

  uncache(descriptor, position, length) {
    if (fadvise(descriptor, position, length, POSIX_FADV_DONTNEED) !== 0) throw nativeError('fadvise', 'ENOTSUP');
  },

  writeBack(descriptor) {
    // sync_file_range costs nothing for a file without changed pages, where fsync may still empty the drive's cache.
    // Before Linux 5.2 it could leave pages out.
    if (isKernelFrom(5, 2)) {
      if (uninterrupted(() => syncFileRange(descriptor, 0, 0, SYNC_FILE_RANGE_WRITE_AND_WAIT)) === 0) return;
      if (!isUnsupported(lastErrno())) throw nativeError('sync_file_range');
    }
    checked(fsync(descriptor), 'fsync');
  },

  flush(descriptor, scope) {
    if (scope === 'filesystem') checked(syncfs(descriptor), 'syncfs');
    else flushWithFsync(descriptor, statAt);
  },

  flushInBackground: (descriptor) => callInBackground('syncfs', descriptor),
};
