// What linux/inodes.ts and darwin/inodes.ts share: reading a stat structure, and ordering a folder's names.
import type { FileKind } from '../files.js';
import type { Inode, Trees } from '../trees.js';
import { lseek } from './descriptors.js';
import { checked, lastErrno, nativeError } from './libc.js';

const NAMES_PER_RUN = 256;
// Sorting more than this at once would cost memory and gain little.
const NAMES_PER_SORT = 65_536;

/** Masks an inode number for sorting. Its low bits are enough, and V8 keeps such a number without allocating. */
export const SMALL_INTEGER = 2 ** 30 - 1;

/** The buffer that a stat call fills. The functions below read its fields by their offsets. */
export const raw = new Uint8Array(256);
const view = new DataView(raw.buffer);
// Node 20 compiles a read from these into a few instructions, and one through the view into a call.
const [signed, unsigned] = [new BigInt64Array(raw.buffer), new BigUint64Array(raw.buffer)];

/** A 16-bit field. */
export const u16 = (offset: number): number => view.getUint16(offset, true);
/** A 32-bit field. */
export const u32 = (offset: number): number => view.getUint32(offset, true);
/** A 64-bit field as a number. A small one skips the sum, whose floating-point result makes V8 recompile the callers. */
export const u64 = (offset: number): number =>
  u32(offset + 4) === 0 ? u32(offset) : u32(offset) + u32(offset + 4) * 2 ** 32;
/** A 64-bit field, exactly. */
export const bigU64 = (offset: number): bigint => unsigned[offset >> 3] as bigint;
/** A field of seconds and nanoseconds, as nanoseconds. */
export const time = (offset: number): bigint =>
  (signed[offset >> 3] as bigint) * 1_000_000_000n + BigInt(u32(offset + 8));

const kinds: Readonly<Record<number, FileKind>> = { 1: 'fifo', 4: 'directory', 8: 'file', 10: 'link', 12: 'socket' };

/** The kind of entry that a mode's type bits name. */
export const kindOf = (mode: number): FileKind => kinds[mode >> 12] ?? 'device';

/** Builds `Trees.stat` from a call that fills `raw` and a function that reads it. */
export function statWith(fill: (at: number, name: string) => number, decode: () => Inode): Trees['stat'] {
  return (at, name) => {
    while (fill(at, name) < 0) {
      const code = lastErrno();
      if (code === 'ENOENT') return undefined;
      if (code !== 'EINTR') throw nativeError('stat', code);
    }
    return decode();
  };
}

/** Receives one name of a folder, with the low bits of its inode number. */
export type NameVisitor = (name: string, ino: number) => void;

/** A folder's names in runs, sorted by inode number. That is their order on the disk, so it is the fastest to visit. */
export function listFolder(folder: number, readFolder: (folder: number, visit: NameVisitor) => void): string[] {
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
  readFolder(folder, (name, ino) => {
    if (name !== '.' && name !== '..' && found.push({ name, ino }) === NAMES_PER_SORT) pack();
  });
  pack();
  return runs;
}
