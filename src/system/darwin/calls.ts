import { flushWithFsync, fsync } from '../posix/descriptors.js';
import { listFolder } from '../posix/inodes.js';
import { checked, firstText, isUnsupported, lastErrno, native, nativeError } from '../posix/libc.js';
import { secondText, uninterrupted } from '../posix/libc.js';
import type { PlatformCalls } from '../posix/platform-calls.js';
import { withoutAppleDoubles } from './apple-double.js';
import { readAttributes, writeAttribute } from './attributes.js';
import { fcntl, openAt, pathAt } from './fcntl.js';
import { AT_SYMLINK_NOFOLLOW, readFolder, statAt } from './inodes.js';

const F_FULLFSYNC = 51;
const F_NOCACHE = 48;
const MS_INVALIDATE = 2;
const PROT_READ = 1;
const MAP_SHARED = 1;
const RENAME_SWAP = 2;
const RENAME_EXCL = 4;

const renameFlags = { exclusive: RENAME_EXCL, exchange: RENAME_SWAP };

const renameatx = native('int renameatx_np(int, void *, int, void *, unsigned int)');
const mknod = native('int mknod(void *, int, uint32_t)');
const mkfifo = native('int mkfifo(void *, int)');
const fchmodat = native('int fchmodat(int, void *, int, int)');
const fchflags = native('int fchflags(int, uint32_t)');
const lchflags = native('int lchflags(void *, uint32_t)');
const mmap = native<number | bigint>('intptr_t mmap(void *, size_t, int, int, int, int64_t)');
const msync = native('int msync(intptr_t, size_t, int)');
const munmap = native('int munmap(intptr_t, size_t)');

/** The native calls of macOS. */
export const darwinCalls: PlatformCalls = {
  constants: { O_NOATIME: 0, AT_SYMLINK_NOFOLLOW, AT_REMOVEDIR: 0x80, SEEK_DATA: 4, SEEK_HOLE: 3 },
  hasFileFlags: true,

  open: (at, name, flags, mode) => openAt(at, firstText(name), flags, mode),
  stat: statAt,
  list: (folder) => withoutAppleDoubles(folder, listFolder(folder, readFolder)),
  attributes: readAttributes,
  setAttribute: writeAttribute,
  // No filesystem is trusted. A search for data that starts inside some data skips the rest of that data.
  traits: () => ({ showsHoles: false, showsMappedWrites: false }),
  flushesWhole: () => false,
  // A clone stays within one volume, and there a move is a rename.
  clone: () => false,
  rename: (at, from, to, how) => renameatx(at, firstText(from), at, secondText(to), renameFlags[how]),

  makeSpecial(at, name, device) {
    // mkfifoat and mknodat came only with macOS 13.
    const path = firstText(pathAt(at, name));
    return device ? mknod(path, device.type | 0o600, device.number) : mkfifo(path, 0o600);
  },

  setModeByName: (at, name, mode) => fchmodat(at, firstText(name), mode, AT_SYMLINK_NOFOLLOW),
  setFlags: (at, name, flags) => (name === '' ? fchflags(at, flags) : lchflags(firstText(pathAt(at, name)), flags)),

  startWriting() {
    // macOS has no such call.
  },

  uncache(descriptor, position, length) {
    // macOS has no fadvise, and F_NOCACHE alone still serves what is cached. Invalidating a mapping drops the pages.
    const size = length || (statAt(descriptor, '')?.size ?? 0) - position;
    const address = size > 0 ? mmap(null, size, PROT_READ, MAP_SHARED, descriptor, position) : -1;
    if (address !== -1) {
      msync(address, size, MS_INVALIDATE);
      munmap(address, size);
    }
    checked(fcntl(descriptor, F_NOCACHE, 'int', 1), 'fcntl');
  },

  writeBack: (descriptor) => void checked(fsync(descriptor), 'fsync'),

  flush(descriptor, scope) {
    if (scope === 'filesystem') throw nativeError('syncfs', 'ENOTSUP');
    if (scope === 'entry') {
      if (uninterrupted(() => fcntl(descriptor, F_FULLFSYNC, 'int', 0)) >= 0) return;
      // Fall back only where the filesystem has no full flush. After a real failure, fsync would report success.
      if (!isUnsupported(lastErrno())) throw nativeError('fsync');
    }
    flushWithFsync(descriptor, statAt);
  },

  flushInBackground: () => Promise.reject(nativeError('syncfs', 'ENOTSUP')),
};
