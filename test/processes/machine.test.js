import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseMountOutput } from '../../src/system/darwin/mounts.ts';
import { parseFstab } from '../../src/system/posix/fstab.ts';
import { parseMountInfo } from '../../src/system/linux/mounts.ts';
import { realMachine } from '../../src/system/node/machine.ts';
import { scratchFolder } from '../support/scratch.js';

test('mountinfo: escaped names, bind mounts, optional fields, and both ways to be read-only', () => {
  const text = [
    '21 1 8:1 / / rw,relatime shared:1 master:2 - ext4 /dev/sda1 rw,errors=remount-ro',
    '22 21 8:1 /srv/a\\040b /mnt/My\\040Disk\\012\\134040 ro - ext4 /dev/sda1 rw',
    '23 21 0:9 / /é rw - fuse.sshfs  ro,user_id=0',
    '',
  ].join('\n');
  expect(parseMountInfo(text)[0]).toMatchObject({ source: '/dev/sda1', options: expect.arrayContaining(['relatime']) });
  expect(parseMountInfo(text)).toMatchObject([
    { device: '8:1', root: '/', path: '/', type: 'ext4', readOnly: false },
    { device: '8:1', root: '/srv/a b', path: '/mnt/My Disk\n\\040', type: 'ext4', readOnly: true },
    { device: '0:9', root: '/', path: '/é', type: 'fuse.sshfs', readOnly: true },
  ]);
});

test("macOS's mount: names with spaces, brackets and the word on", () => {
  const text = [
    '/dev/disk3s1s1 on / (apfs, sealed, local, read-only, journaled)',
    'map auto_home on /System/Volumes/Data/home (autofs, automounted, nobrowse)',
    '/dev/disk4s1 on /Volumes/Work on Mac (old) (exfat, local, nodev, noowners)',
    '',
  ].join('\n');
  expect(parseMountOutput(text)).toEqual([
    { path: '/', type: 'apfs', readOnly: true },
    { path: '/System/Volumes/Data/home', type: 'autofs', readOnly: false },
    { path: '/Volumes/Work on Mac (old)', type: 'exfat', readOnly: false },
  ]);
});

test.each([
  ['exfat://disk4s1/CARD', 'exfat'],
  ['msdos://disk4s1/CARD', 'msdos'],
  ['ntfs://disk4s1/', 'ntfs'],
  ['/dev/disk4s1', 'msdos'],
])('macOS 13 mounts %s as lifs, which is %s', (source, type) => {
  expect(parseMountOutput(`${source} on /Volumes/CARD (lifs, local, noowners)\n`)).toMatchObject([{ type }]);
});

test('fstab: comments, swap, tabs, escapes and trailing slashes', () => {
  const text =
    '# /dev/a /old ext4\n  UUID=1\t/ ext4 defaults 0 1\n/dev/b none swap sw\n\nLABEL=x /mnt/My\\040Disk/ xfs\n';
  expect(parseFstab(text)).toEqual(['/', '/mnt/My Disk']);
});

test('this machine has a root filesystem', async () => {
  expect((await realMachine.mounts()).map(({ path }) => path)).toContain('/');
});

test('another user may not enter below a private folder', async () => {
  const stranger = 54321;
  const outer = scratchFolder('/tmp');
  const inner = join(outer, 'inner');
  fs.mkdirSync(inner);
  fs.chmodSync(inner, 0o755);
  expect(await realMachine.mayEnter(realMachine.uid, inner)).toBe(true);
  expect(await realMachine.mayEnter(stranger, inner)).toBe(false);
  fs.chmodSync(outer, 0o711);
  expect(await realMachine.mayEnter(stranger, inner)).toBe(true);
});
