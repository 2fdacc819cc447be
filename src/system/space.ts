import type { Space } from './files.js';

/** The counts of `statfs`. */
export type SpaceCounts = Readonly<Record<'bsize' | 'blocks' | 'bavail' | 'files' | 'ffree', number>>;

/** What a filesystem has left, without the counts that its driver only makes up. */
export function spaceFrom({ bsize, blocks, bavail, files, ffree }: SpaceCounts): Space {
  // macOS reports one inode, none free, for FAT and exFAT. Shared folders of virtual machines report as many free
  // inodes as there are, or more, which no real count does: the root takes one.
  const countsInodes = files > 1 && ffree >= 0 && ffree < files;
  return {
    // ramfs, a tmpfs without a limit and some FUSE filesystems have no size.
    freeBytes: blocks === 0 ? Number.MAX_SAFE_INTEGER : bavail * bsize,
    blockSize: bsize,
    ...(countsInodes && { freeInodes: ffree }),
  };
}
