import { release } from 'node:os';
import { native } from '../posix/libc.js';
import type { Traits } from '../trees.js';

const fstatfs = native('int fstatfs(int, void *)');
const facts = Buffer.alloc(256);

/** By their `statfs` magic numbers. ext2 and ext3 share that of ext4. */
const [EXT4, XFS, BTRFS, F2FS, TMPFS] = [0xef53, 0x58465342, 0x9123683e, 0xf2f52010, 0x01021994];

/** Whether a descriptor is on one of these filesystems. False when that cannot be told. */
function isOn(descriptor: number, types: readonly number[]): boolean {
  return fstatfs(descriptor, facts) === 0 && types.includes(facts.readUInt32LE(0));
}

let kernel: number[] | undefined;

/** Whether the kernel is of this version or a later one. */
export function isKernelFrom(major: number, minor: number): boolean {
  const [ownMajor = 0, ownMinor = 0] = (kernel ??= release().split('.').map(Number));
  return ownMajor === major ? ownMinor >= minor : ownMajor > major;
}

/** Whether `syncfs` covers everything and reports every failed write. Before Linux 5.17 it could hide one. */
export function flushesWhole(descriptor: number): boolean {
  return isKernelFrom(5, 17) && isOn(descriptor, [EXT4, XFS, BTRFS, F2FS, TMPFS]);
}

/** What a descriptor's filesystem can be trusted with. One that is not listed here is trusted with nothing. */
export function traitsOf(descriptor: number): Traits {
  const isOnDisk = isOn(descriptor, [EXT4, XFS, BTRFS]);
  return {
    // ZFS and virtiofs have had bugs that reported data as a hole.
    showsHoles: isOnDisk || isOn(descriptor, [TMPFS]),
    // tmpfs never writes a page back, and an overlay does not pass the request on to the file below it.
    showsMappedWrites: isOnDisk,
  };
}
