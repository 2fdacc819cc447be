import type { FileKind } from '../files.js';
import { checked, clearErrno, firstText, inode64, isMac, lastErrno, native, nativeError } from './libc.js';
import { readMemory, systemCall, uninterrupted } from './libc.js';
import type { Inode } from '../trees.js';

/** The `*at` calls' flag for not following a link. */
export const AT_SYMLINK_NOFOLLOW = isMac ? 0x20 : 0x100;
/** nodump, uchg, uappnd, opaque, hidden, arch, schg and sappnd. The others describe how the system stores a file. */
export const SETTABLE_FLAGS = 0x7800f;

const UF_COMPRESSED = 0x20;
const SF_DATALESS = 0x40000000;
const AT_NO_AUTOMOUNT = 0x800;
const AT_EMPTY_PATH = 0x1000;
const STATX_BASIC_STATS = 0x7ff;
const STATX_MNT_ID = 0x1000;
const NAMES_PER_RUN = 256;
// Sorting more than this at once would cost memory and gain little.
const NAMES_PER_SORT = 65_536;
// The low bits of an inode number are enough to sort by, and V8 keeps these unboxed.
const SMALL_INTEGER = 2 ** 30 - 1;

const statx = systemCall({ x64: 332, arm64: 291 }, 'long, void *, long, long, void *');
const getdents = systemCall({ x64: 217, arm64: 61 }, 'long, void *, long');
const fstat = inode64('fstat', 'int', ['int', 'void *']);
const fstatat = inode64('fstatat', 'int', ['int', 'void *', 'void *', 'int']);
const fdopendir = inode64<bigint | null>('fdopendir', 'void *', ['int']);
const readdir = inode64<bigint | null>('readdir', 'void *', ['void *']);
const closedir = native('int closedir(void *)');
const dup = native('int dup(int)');
const close = native('int close(int)');

/** Moves a descriptor's position. */
export const lseek = native('int64_t lseek(int, int64_t, int)');

const raw = new Uint8Array(256);
const view = new DataView(raw.buffer);
const u16 = (offset: number): number => view.getUint16(offset, true);
const u32 = (offset: number): number => view.getUint32(offset, true);
// The sum is a boxed double even when it is small, and V8 drops compiled code when a field turns from one to the other.
const u64 = (offset: number): number => (u32(offset + 4) === 0 ? u32(offset) : u32(offset) + u32(offset + 4) * 2 ** 32);
const time = (offset: number): bigint => view.getBigInt64(offset, true) * 1_000_000_000n + BigInt(u32(offset + 8));

const kinds: Readonly<Record<number, FileKind>> = { 1: 'fifo', 4: 'directory', 8: 'file', 10: 'link', 12: 'socket' };

/** Packs a device number as Linux's `makedev` does. */
function linuxDevice(offset: number): bigint {
  const major = u32(offset);
  const minor = u32(offset + 4);
  const low = (minor & 0xff) + (major & 0xfff) * 256 + (minor >>> 8) * 2 ** 20;
  return major < 0x1000 ? BigInt(low) : BigInt(low) + (BigInt(major >>> 12) << 44n);
}

/** Reads `struct statx`, which is the same on every architecture. */
function linuxInode(): Inode {
  const mode = u16(28);
  const kind = kinds[mode >> 12] ?? 'device';
  return {
    kind,
    dev: linuxDevice(136),
    ino: view.getBigUint64(32, true),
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
    flags: 0,
    device: kind === 'device' ? { type: mode & 0o170000, number: linuxDevice(128) } : undefined,
  };
}

/** What the `st_flags` of macOS say of an entry. A dataless file is marked as compressed too. */
export function storageOf(flags: number): Inode['storage'] {
  if (flags & SF_DATALESS) return 'dataless';
  return flags & UF_COMPRESSED ? 'compressed' : undefined;
}

/** Reads the `struct stat` of macOS with 64-bit inode numbers. */
function macInode(): Inode {
  const mode = u16(4);
  const kind = kinds[mode >> 12] ?? 'device';
  return {
    kind,
    dev: BigInt(u32(0)),
    ino: view.getBigUint64(8, true),
    mode: mode & 0o7777,
    uid: u32(16),
    gid: u32(20),
    nlink: u16(6),
    size: u64(96),
    atimeNs: time(32),
    mtimeNs: time(48),
    ctimeNs: time(64),
    diskBytes: u64(104) * 512,
    mount: 0,
    flags: u32(116) & SETTABLE_FLAGS,
    storage: storageOf(u32(116)),
    device: kind === 'device' ? { type: mode & 0o170000, number: BigInt(u32(24)) } : undefined,
  };
}

function callStat(at: number, name: string): number {
  if (isMac) return name === '' ? fstat(at, raw) : fstatat(at, firstText(name), raw, AT_SYMLINK_NOFOLLOW);
  const flags = AT_SYMLINK_NOFOLLOW | AT_NO_AUTOMOUNT | AT_EMPTY_PATH;
  return statx(at, firstText(name), flags, STATX_BASIC_STATS | STATX_MNT_ID, raw);
}

/** An entry's metadata, or undefined when it is absent. */
export function statAt(at: number, name: string): Inode | undefined {
  while (callStat(at, name) < 0) {
    const code = lastErrno();
    if (code === 'ENOENT') return undefined;
    if (code !== 'EINTR') throw nativeError('stat', code);
  }
  return isMac ? macInode() : linuxInode();
}

type Visit = (name: string, ino: number) => void;

const entries = Buffer.allocUnsafeSlow(65_536);

function readLinuxFolder(folder: number, visit: Visit): void {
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

function readMacFolder(folder: number, visit: Visit): void {
  // The stream takes over the descriptor that it is given.
  const own = checked(dup(folder), 'dup');
  const stream = fdopendir(own);
  if (!stream) {
    const error = nativeError('fdopendir');
    close(own);
    throw error;
  }
  try {
    for (;;) {
      clearErrno();
      const entry = readdir(stream);
      if (!entry && lastErrno() === 'E0') return;
      if (!entry) throw nativeError('readdir');
      const head = readMemory(entry, 0, 21);
      visit(readMemory(entry, 21, head.readUInt16LE(18)).toString('latin1'), head.readUInt32LE(0) & SMALL_INTEGER);
    }
  } finally {
    closedir(stream);
  }
}

/** A folder's names in runs, by inode number: that is their order on the disk, while a listing's is that of a hash. */
export function listFolder(folder: number): string[] {
  const runs: string[] = [];
  let found: { name: string; ino: number }[] = [];
  const pack = (): void => {
    const names = found.sort((first, second) => first.ino - second.ino).map(({ name }) => name);
    for (let start = 0; start < names.length; start += NAMES_PER_RUN) {
      runs.push(names.slice(start, start + NAMES_PER_RUN).join('/'));
    }
    found = [];
  };
  checked(lseek(folder, 0, 0), 'lseek');
  (isMac ? readMacFolder : readLinuxFolder)(folder, (name, ino) => {
    if (name !== '.' && name !== '..' && found.push({ name, ino }) === NAMES_PER_SORT) pack();
  });
  pack();
  return runs;
}
