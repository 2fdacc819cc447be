import { close } from '../posix/descriptors.js';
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
import { checked, clearErrno, firstText, lastErrno, native, nativeError } from '../posix/libc.js';
import { type NativeFunction, nativeSymbol, readMemory } from '../posix/libc.js';
import type { Inode } from '../trees.js';

/** The `*at` calls' flag for not following a link. */
export const AT_SYMLINK_NOFOLLOW = 0x20;
/** nodump, uchg, uappnd, opaque, hidden, arch, schg and sappnd. The others describe how the system stores a file. */
const SETTABLE_FLAGS = 0x7800f;

const UF_COMPRESSED = 0x20;
const SF_DATALESS = 0x40000000;

// Where the fields are in `struct stat` and `struct dirent`. A test compares such tables with Apple's headers.
const stat = {
  st_dev: 0,
  st_mode: 4,
  st_nlink: 6,
  st_ino: 8,
  st_uid: 16,
  st_gid: 20,
  st_rdev: 24,
  st_atimespec: 32,
  st_mtimespec: 48,
  st_ctimespec: 64,
  st_size: 96,
  st_blocks: 104,
  st_flags: 116,
};
const dirent = { d_ino: 0, d_namlen: 18, d_name: 21 };

/** On Intel, the plain names of these functions are older versions with 32-bit inode numbers. */
export function inode64<Result = number>(name: string, result: string, parameters: string[]): NativeFunction<Result> {
  return nativeSymbol(process.arch === 'x64' ? `${name}$INODE64` : name, result, parameters);
}

const fstat = inode64('fstat', 'int', ['int', 'void *']);
const fstatat = inode64('fstatat', 'int', ['int', 'void *', 'void *', 'int']);
const fdopendir = inode64<bigint | null>('fdopendir', 'void *', ['int']);
const readdir = inode64<bigint | null>('readdir', 'void *', ['void *']);
const closedir = native('int closedir(void *)');
const dup = native('int dup(int)');

/** What the `st_flags` of macOS say of an entry. A dataless file is marked as compressed too. */
export function storageOf(flags: number): Inode['storage'] {
  if (flags & SF_DATALESS) return 'dataless';
  return flags & UF_COMPRESSED ? 'compressed' : undefined;
}

/** Reads the `struct stat` of macOS with 64-bit inode numbers. */
function decodeInode(): Inode {
  const mode = u16(stat.st_mode);
  const kind = kindOf(mode);
  return {
    kind,
    dev: BigInt(u32(stat.st_dev)),
    ino: bigU64(stat.st_ino),
    mode: mode & 0o7777,
    uid: u32(stat.st_uid),
    gid: u32(stat.st_gid),
    nlink: u16(stat.st_nlink),
    size: u64(stat.st_size),
    atimeNs: time(stat.st_atimespec),
    mtimeNs: time(stat.st_mtimespec),
    ctimeNs: time(stat.st_ctimespec),
    diskBytes: u64(stat.st_blocks) * 512,
    mount: 0,
    flags: u32(stat.st_flags) & SETTABLE_FLAGS,
    storage: storageOf(u32(stat.st_flags)),
    device: kind === 'device' ? { type: mode & 0o170000, number: BigInt(u32(stat.st_rdev)) } : undefined,
  };
}

function callStat(at: number, name: string): number {
  return name === '' ? fstat(at, raw) : fstatat(at, firstText(name), raw, AT_SYMLINK_NOFOLLOW);
}

/** An entry's metadata, or undefined when it is absent. */
export const statAt = statWith(callStat, decodeInode);

/** Visits every name in a folder, from its `struct dirent`. */
export function readFolder(folder: number, visit: NameVisitor): void {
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
      const head = readMemory(entry, 0, dirent.d_name);
      const name = readMemory(entry, dirent.d_name, head.readUInt16LE(dirent.d_namlen));
      visit(name.toString('latin1'), head.readUInt32LE(dirent.d_ino) & SMALL_INTEGER);
    }
  } finally {
    closedir(stream);
  }
}
