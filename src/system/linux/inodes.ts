import {
  bigU64,
  kindOf,
  type NameVisitor,
  raw,
  SMALL_INTEGER,
  statWith,
  time,
  u16,
  u32,
  u64,
} from '../posix/inodes.js';
import { checked, firstText, lastErrno, uninterrupted } from '../posix/libc.js';
import type { Inode } from '../trees.js';
import { bitsAt, ENCRYPTED, fileFlagsFrom } from './chattr.js';
import { systemCall } from './system-call.js';

/** The `*at` calls' flag for not following a link. */
export const AT_SYMLINK_NOFOLLOW = 0x100;
const AT_NO_AUTOMOUNT = 0x800;
const AT_EMPTY_PATH = 0x1000;
const STAT_FLAGS = AT_SYMLINK_NOFOLLOW | AT_NO_AUTOMOUNT | AT_EMPTY_PATH;
const STATX_BASIC_STATS = 0x7ff;
const STATX_MNT_ID = 0x1000;

const statx = systemCall({ x64: 332, arm64: 291 }, 'long, void *, long, long, void *');
const fstatat = systemCall({ x64: 262, arm64: 79 }, 'long, void *, void *, long');
const getdents = systemCall({ x64: 217, arm64: 61 }, 'long, void *, long');

/** Packs a device number as Linux's `makedev` does. */
function deviceNumber(offset: number): bigint {
  const major = u32(offset);
  const minor = u32(offset + 4);
  const low = (minor & 0xff) + (major & 0xfff) * 256 + (minor >>> 8) * 2 ** 20;
  return major < 0x1000 ? BigInt(low) : BigInt(low) + (BigInt(major >>> 12) << 44n);
}

/** Reads `struct statx`, which is the same on every architecture. */
function decodeInode(): Inode {
  const mode = u16(28);
  const kind = kindOf(mode);
  return {
    kind,
    dev: deviceNumber(136),
    ino: bigU64(32),
    mode: mode & 0o7777,
    uid: u32(20),
    gid: u32(24),
    nlink: u32(16),
    size: u64(40),
    atimeNs: time(64),
    mtimeNs: time(112),
    ctimeNs: time(96),
    diskBytes: u64(48) * 512,
    mount: u32(0) & STATX_MNT_ID ? u64(144) : 0,
    flags: fileFlagsFrom(u32(8)),
    encrypted: u32(8) & ENCRYPTED ? true : undefined,
    device: kind === 'device' ? { type: mode & 0o170000, number: deviceNumber(128) } : undefined,
  };
}

/** Reads the older `struct stat`, in which x64 and arm64 order four fields differently. It has no mount id. */
function decodeOldInode(): Inode {
  const [mode, nlink, uid, gid, device] =
    process.arch === 'x64'
      ? [u32(24), u64(16), u32(28), u32(32), bigU64(40)]
      : [u32(16), u32(20), u32(24), u32(28), bigU64(32)];
  const kind = kindOf(mode);
  return {
    ...{ kind, dev: bigU64(0), ino: bigU64(8), mode: mode & 0o7777, uid, gid, nlink, size: u64(48) },
    ...{ atimeNs: time(72), mtimeNs: time(88), ctimeNs: time(104), diskBytes: u64(64) * 512, mount: 0, flags: 0 },
    device: kind === 'device' ? { type: mode & 0o170000, number: device } : undefined,
  };
}

const newStat = statWith(
  (at, name) => statx(at, firstText(name), STAT_FLAGS, STATX_BASIC_STATS | STATX_MNT_ID, raw),
  decodeInode,
);
const oldStat = statWith((at, name) => fstatat(at, firstText(name), raw, STAT_FLAGS), decodeOldInode);

let hasStatx: boolean | undefined;

/** An entry's metadata, or undefined when it is absent. */
export function statAt(at: number, name: string): Inode | undefined {
  // Only a real statx minds the missing buffer. An old kernel, or a container's filter, answers something else.
  hasStatx ??= statx(0, null, 0, STATX_BASIC_STATS, null) < 0 && lastErrno() === 'EFAULT';
  if (hasStatx) return newStat(at, name);
  const inode = oldStat(at, name);
  if (inode?.kind !== 'file' && inode?.kind !== 'directory') return inode;
  const bits = bitsAt(at, name);
  return { ...inode, flags: fileFlagsFrom(bits), encrypted: bits & ENCRYPTED ? true : undefined };
}

const entries = Buffer.allocUnsafeSlow(65_536);

/** Visits every name in a folder, from its `struct linux_dirent64`. */
export function readFolder(folder: number, visit: NameVisitor): void {
  for (;;) {
    const size = uninterrupted(() => getdents(folder, entries, entries.length));
    if (checked(size, 'getdents') === 0) return;
    for (let offset = 0; offset < size; offset += entries.readUInt16LE(offset + 16)) {
      let end = offset + 19;
      while (entries[end]) end++;
      visit(entries.toString('latin1', offset + 19, end), entries.readUInt32LE(offset) & SMALL_INTEGER);
    }
  }
}
