import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { abilitiesOfType, probeAbilities, removeTree, surveyTree } from '../../src/tree/index.js';
import { realSystem as system } from '../../src/system/real.js';
import { setAttribute, writeAwkwardTree } from '../support/awkward-tree.js';
import { imageDisk, mountAt, tmpfsDisk } from '../support/disks.js';
import { requires } from '../support/requires.js';
import { scratchFolder, writeTree } from '../support/scratch.js';
import { contentsOf, markerName, scratchPair } from '../tree/pair.js';

requires('mounts');

const MiB = 2 ** 20;
// XFS shows root each ACL a second time, as an xattr.
const rsyncFlags = [
  '-naiHAXc',
  '--delete',
  '--modify-window=-1',
  '--filter=-x trusted.SGI_ACL_*',
  '--filter=-x system.*',
];
const rsyncDifferences = (from, to) =>
  execFileSync('rsync', [...rsyncFlags, `--exclude=/${markerName}`, `${from}/`, `${to}/`], { encoding: 'utf8' });

function writeRootsTree(root) {
  writeAwkwardTree(root);
  execFileSync('mknod', [join(root, 'device'), 'c', '240', '300']);
  setAttribute(join(root, 'dangling'), 'trusted.note', 'on a link');
  fs.linkSync(join(root, 'dangling'), join(root, 'linked-link'));
  // CAP_NET_RAW, which a change of owner would drop.
  setAttribute(join(root, 'bin/tool'), 'security.capability', `\x01\0\0\x02\0\x20${'\0'.repeat(14)}`);
}

describe.each(['ext4', 'xfs', 'btrfs'])('%s', (type) => {
  requires('loop', `mkfs.${type}`, 'xfs_io', 'rsync');

  test('an awkward tree goes there and back, and what was reported done survives power cuts', async () => {
    const disk = imageDisk(type);
    const abilities = await probeAbilities(system, join(disk.path, 'probe'));
    expect(abilities).toEqual(abilitiesOfType(type));
    const pair = scratchPair(writeRootsTree, { volume: disk.path });
    await pair.makeCopy({ system, abilities, verify: 'device' });
    disk.cutPower();
    expect(rsyncDifferences(pair.original, pair.copy)).toBe('');
    expect(fs.statSync(join(pair.copy, 'sparse.img')).blocks * 512).toBeLessThan(MiB);
    expect(await pair.hasChanges('original')).toBe(false);

    writeTree(pair.original, { 'plain.txt': 'changed', 'read-only/new/file': 'added' });
    fs.rmSync(join(pair.original, 'fifo'));
    fs.chmodSync(join(pair.original, 'empty'), 0o400);
    await pair.carry('copy', { system });
    disk.cutPower();
    expect(rsyncDifferences(pair.original, pair.copy)).toBe('');

    const [staging, inventory] = [join(pair.home, 'back'), join(pair.home, 'inventory')];
    await pair.makeCopy({ system, source: pair.copy, staging, inventory, marker: { name: markerName } });
    expect(rsyncDifferences(pair.original, staging)).toBe('');
    await removeTree(system, pair.copy);
    disk.cutPower();
    expect(fs.existsSync(pair.copy)).toBe(false);
  });
});

describe('a source that was written just now', () => {
  requires('loop', 'mkfs.ext4', 'xfs_io');

  test('does not fall back, in a power cut, to a version that would be carried over the copy', async () => {
    const disk = imageDisk('ext4');
    const pair = scratchPair({ copied: 'fresh' }, { home: disk.path, volume: scratchFolder() });
    const cutAfterJournal = () => {
      // Commits the names and sizes of all files, but not their data.
      system.files.flushDirectory(pair.original);
      disk.cutPower();
    };
    await pair.makeCopy({ system });
    cutAfterJournal();
    writeTree(pair.original, { carried: 'fresher' });
    await pair.carry('copy', { system });
    cutAfterJournal();
    await pair.carry('copy', { system });
    expect(contentsOf(pair.copy)).toEqual({ copied: 'fresh', carried: 'fresher' });
  });
});

describe('btrfs', () => {
  requires('loop', 'mkfs.btrfs', 'btrfs');

  test('between subvolumes, files are cloned and take no more room', async () => {
    const { path, flush } = imageDisk('btrfs');
    execFileSync('btrfs', ['subvolume', 'create', join(path, 'volume')]);
    const pair = scratchPair(
      { large: randomBytes(20 * MiB), small: 'x' },
      { home: path, volume: join(path, 'volume') },
    );
    flush();
    const before = system.files.space(path).freeBytes;
    await pair.makeCopy({ system });
    expect(pair.describe('copy')).toEqual(pair.describe('original'));
    expect(before - system.files.space(path).freeBytes).toBeLessThan(5 * MiB);
  });

  test('a compressed file is budgeted at its full size', async () => {
    const { path, flush } = imageDisk('btrfs', { options: 'compress-force=zlib' });
    const { original } = scratchPair({ log: 'line\n'.repeat(MiB) }, { home: path });
    flush();
    expect((await surveyTree(system, original, { markerName })).bytes).toBe(5 * MiB);
  });
});

describe('exFAT', () => {
  requires('loop', 'fuse', 'mkfs.exfat', 'mount.exfat-fuse');

  test('takes a plain tree, and after a remount gives back its changes and none of its losses', async () => {
    const disk = imageDisk('exfat');
    const abilities = await probeAbilities(system, join(disk.path, 'probe'));
    expect(abilities).toEqual({
      ...abilitiesOfType('exfat'),
      lacks: expect.arrayContaining(['symlinks', 'hardLinks', 'modes', 'xattrs']),
    });
    const tree = { 'd/same': 'same', edited: 'old', 'Folder/x': 'x', large: 'x'.repeat(9 * MiB) };
    const pair = scratchPair(tree, { volume: disk.path });
    const before = pair.describe('original');
    await pair.makeCopy({ system, abilities, verify: 'device' });
    disk.remount();
    expect(await pair.hasChanges('original')).toBe(false);

    writeTree(pair.original, { late: 'late' });
    await pair.carry('copy', { system });
    writeTree(pair.copy, { edited: 'new' });
    fs.renameSync(join(pair.copy, 'Folder'), join(pair.copy, 'between'));
    fs.renameSync(join(pair.copy, 'between'), join(pair.copy, 'folder'));
    disk.remount();
    await pair.carry('original', { system });
    expect(Object.keys(contentsOf(pair.original)).sort()).toEqual(['d/same', 'edited', 'folder/x', 'large', 'late']);
    expect(pair.describe('original')).toMatchObject({
      d: before.d,
      'd/same': before['d/same'],
      edited: { mode: before.edited.mode, content: pair.describe('copy').edited.content },
    });
    expect(await pair.hasChanges('original')).toBe(false);
  });

  test('refuses links and names that it would merge', async () => {
    const { path } = imageDisk('exfat');
    const abilities = await probeAbilities(system, join(path, 'probe'));
    for (const [tree, code] of [
      [{ link: { link: 'x' } }, 'WOULD_LOSE'],
      [{ A: '1', a: '2' }, 'NAMES_COLLIDE'],
    ]) {
      await expect(scratchPair(tree, { volume: path }).makeCopy({ system, abilities })).rejects.toMatchObject({ code });
    }
  });

  test('an exclusive rename does not replace, though the filesystem has no such call', () => {
    const { path } = imageDisk('exfat');
    writeTree(path, { 'a/file': 'x', 'empty/': '', one: '1', two: '2' });
    const rename = (from, to) => system.files.renameExclusive(join(path, from), join(path, to));
    expect(() => rename('a', 'empty')).toThrow('EEXIST');
    expect(() => rename('one', 'two')).toThrow('EEXIST');
    expect(system.files.exchange(join(path, 'one'), join(path, 'two'))).toBe(false);
    rename('a', 'b');
    rename('one', 'three');
    expect(contentsOf(path)).toEqual({ 'b/file': 'x', 'empty/': '', three: '1', two: '2' });
  });
});

test('a full disk fails the copy, naming the file', async () => {
  const pair = scratchPair({ large: randomBytes(2 * MiB) }, { volume: tmpfsDisk('size=1m').path });
  await expect(pair.makeCopy({ system })).rejects.toMatchObject({ code: 'ENOSPC', path: join(pair.original, 'large') });
});

test('a bind mount from the same filesystem fails a copy, and is not entered by a removal', async () => {
  const outside = scratchFolder();
  writeTree(outside, { precious: 'x' });
  const pair = scratchPair({ 'd/mounted/': '', file: '' });
  mountAt(join(pair.original, 'd/mounted'), '--bind', outside);
  await expect(pair.makeCopy({ system })).rejects.toMatchObject({ code: 'MOUNT_INSIDE' });
  expect(await removeTree(system, pair.original)).toEqual({ count: 1, examples: ['d/mounted (a mount point)'] });
  expect(contentsOf(pair.original)).toEqual({ 'd/mounted/precious': 'x' });
});
