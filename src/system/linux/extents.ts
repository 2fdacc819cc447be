import type { Extent } from '../trees.js';
import { ioctlWith } from './chattr.js';

const FS_IOC_FIEMAP = 0xc020660b;
const FIEMAP_FLAG_SYNC = 1;
const [LAST, UNKNOWN, ENCODED, SHARED] = [0x1, 0x2, 0x8, 0x2000];
const BTRFS_IOC_SUBVOL_GETFLAGS = 0x80089419;
const BTRFS_SUBVOL_RDONLY = 2;

/** The sizes of `struct fiemap` and of `struct fiemap_extent`. */
const [HEADER, EXTENT] = [32, 56];
const PER_CALL = 256;
const map = Buffer.alloc(HEADER + PER_CALL * EXTENT);
const numberAt = (offset: number): number => map.readUInt32LE(offset) + map.readUInt32LE(offset + 4) * 2 ** 32;

/** A file's shared and compressed extents. With `flushes`, data that is still in the cache gets its place first. */
export function unusualExtents(descriptor: number, flushes: boolean): Extent[] {
  const found: Extent[] = [];
  for (let start = 0; ;) {
    map.fill(0, 0, HEADER).fill(0xff, 8, 16).writeBigUInt64LE(BigInt(start));
    map.writeUInt32LE(flushes ? FIEMAP_FLAG_SYNC : 0, 16);
    map.writeUInt32LE(PER_CALL, 24);
    const count = ioctlWith(descriptor, FS_IOC_FIEMAP, map) === 0 ? map.readUInt32LE(20) : 0;
    for (let offset = HEADER; offset < HEADER + count * EXTENT; offset += EXTENT) {
      const [length, flags] = [numberAt(offset + 16), map.readUInt32LE(offset + 40)];
      if (flags & (ENCODED | SHARED) && !(flags & UNKNOWN)) {
        const address = numberAt(offset + 8);
        found.push({ address, length, shared: (flags & SHARED) !== 0, compressed: (flags & ENCODED) !== 0 });
      }
      if (flags & LAST) return found;
      start = numberAt(offset) + length;
    }
    if (count < PER_CALL) return found;
  }
}

/** Whether an open folder is a Btrfs subvolume, and whether that can be changed. */
export function subvolumeAt(folder: number): 'writable' | 'readOnly' | undefined {
  if (ioctlWith(folder, BTRFS_IOC_SUBVOL_GETFLAGS, map.fill(0, 0, 8)) !== 0) return undefined;
  return map.readUInt32LE(0) & BTRFS_SUBVOL_RDONLY ? 'readOnly' : 'writable';
}
