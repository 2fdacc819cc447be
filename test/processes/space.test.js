import { expect, test } from 'vitest';
import { spaceFrom } from '../../src/system/space.js';

const disk = { bsize: 4096, blocks: 1000, bavail: 10 };

test.each([
  ['ext4', { files: 1000, ffree: 7 }, 7],
  ['a disk whose inodes are used up', { files: 1000, ffree: 0 }, 0],
  ['Btrfs', { files: 0, ffree: 0 }, undefined],
  ['exFAT on macOS', { files: 1, ffree: 0 }, undefined],
  ['a shared folder of VirtualBox', { files: 1000, ffree: 1000 }, undefined],
  ['a Windows drive in WSL', { files: 999, ffree: 1_000_000 }, undefined],
])('the free inodes of %s', (_name, counts, freeInodes) => {
  expect(spaceFrom({ ...disk, ...counts })).toEqual({ freeBytes: 40_960, blockSize: 4096, freeInodes });
});

test('a filesystem without a size is not full, and a full one is', () => {
  const counts = { bsize: 4096, bavail: 0, files: 0, ffree: 0 };
  expect(spaceFrom({ ...counts, blocks: 0 }).freeBytes).toBeGreaterThan(2 ** 50);
  expect(spaceFrom({ ...counts, blocks: 1 }).freeBytes).toBe(0);
});
