// Moves that work, but change what the user relies on.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { tmpfsDisk } from '../support/disks.js';
import { asUser, drives, driveTools, kernelDrive, machineBetween, run } from '../support/odd-drives.js';
import { requires } from '../support/requires.js';
import { writeTree } from '../support/scratch.js';

requires(...driveTools, 'git', 'xfs_io');

const MiB = 2 ** 20;
const memory = (options = 'mode=755') => tmpfsDisk(`size=256m,${options}`);
const warningsOf = async (machine, fields) => (await machine.call('diff', fields)).changes[0].warnings;
const only = (pattern) => [expect.stringMatching(pattern)];

test('a plain move between two disks has no warning, and one into memory has', async () => {
  const disk = drives.ext4();
  expect(await warningsOf(machineBetween(disk, drives.xfs()))).toEqual([]);
  expect(await warningsOf(machineBetween(disk, memory()))).toEqual(only(/kept in memory/));
});

test('encrypted data that lands in the clear', async () => {
  const disk = kernelDrive('mkfs.ext4 -q -O encrypt -b 4096');
  const machine = machineBetween(disk, drives.ext4());
  fs.mkdirSync(machine.at('secret'));
  fs.writeFileSync(join(machine.root, 'key'), randomBytes(64));
  const added = run('sh', '-c', 'xfs_io -c add_enckey "$0" < "$1"', disk.path, join(machine.root, 'key'));
  run('xfs_io', '-c', `set_encpolicy ${added.split(' ').at(-1)}`, machine.at('secret'));
  writeTree(machine.source, { 'secret/diary': 'x' });
  expect(await warningsOf(machine)).toEqual(only(/fscrypt encrypts will be stored in the clear/));

  const vault = await drives.encfs();
  expect(await warningsOf(machineBetween(vault, disk, { name: 'other' }), { as: 'x' })).toEqual(only(/encfs encrypts/));
});

test.each([
  ['noexec', 0o755, /noexec.*such as a /],
  ['nosuid', 0o4755, /nosuid.*: a$/],
])('a volume that is mounted %s matters only to such programs', async (option, mode, pattern) => {
  const machine = machineBetween(memory(), memory(option));
  expect(await warningsOf(machine)).toEqual([]);
  fs.chmodSync(machine.at('a'), mode);
  expect(await warningsOf(machine)).toEqual(only(pattern));
});

test('a socket whose real path grows too long', async () => {
  const machine = machineBetween(memory(), memory());
  const server = createServer();
  onTestFinished(() => void server.close());
  await once(server.listen(machine.at('s')), 'listening');
  const room = 107 - `${machine.copy}/s`.length + 'data'.length;
  const said = async (length) => (await warningsOf(machine, { as: 'x'.repeat(length), allowInUse: true })).join();
  expect(await said(room)).not.toContain('limit');
  expect(await said(room + 1)).toContain('limit of 107 bytes');
});

test.each([
  ['snap/player', /snapd/],
  ['.var/app/org.example.Player', /flatpak override/],
])('the sandboxed folder ~/%s', async (name, pattern) => {
  const machine = machineBetween(memory(), memory());
  writeTree(machine.home, { [`${name}/a`]: 'a' });
  expect(await warningsOf(machine, { path: `~/${name}` })).toContainEqual(expect.stringMatching(pattern));
});

test('a repository that is tied to other folders by their paths', async () => {
  const machine = machineBetween(memory(), memory());
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid'];
  const git = (...args) => run('env', `HOME=${machine.home}`, 'git', '-C', machine.at('sub'), ...identity, ...args);
  git('init');
  git('commit', '--allow-empty', '--message', 'First');
  git('remote', 'add', 'inside', '../mirror');
  git('remote', 'add', 'absolute', '/srv/origin');
  expect(await warningsOf(machine)).toEqual([]);
  git('remote', 'add', 'origin', '../../origin');
  git('worktree', 'add', '../../fix');
  expect(await warningsOf(machine)).toEqual(only(/worktree \S+\/fix of sub, the remote \.\.\/\.\.\/origin of sub;/));
});

describe('what a move frees', () => {
  const freeOn = ({ path }) => (
    run('sync', '--file-system', path),
    fs.statfsSync(path).bfree * fs.statfsSync(path).bsize
  );
  const clone = (from, to) => run('cp', '--reflink=always', from, to);

  test.each([
    ['inside', 16],
    ['../outside', 0],
  ])('a clone at %s', async (name, megabytes) => {
    const disk = drives.xfs();
    const machine = machineBetween(disk, memory());
    fs.writeFileSync(machine.at('large'), randomBytes(16 * MiB));
    clone(machine.at('large'), machine.at(name));
    const before = freeOn(disk);
    expect((await machine.call('diff')).freedBytes / MiB).toBeCloseTo(megabytes, 0);
    expect(await machine.call('apply')).toMatchObject({ code: 0 });
    // XFS frees blocks in the background.
    await expect.poll(() => (freeOn(disk) - before) / MiB, { timeout: 20_000 }).toBeCloseTo(megabytes, 0);
  });

  test('nothing while a snapshot holds the data, or between two subvolumes', async () => {
    const disk = drives.btrfs();
    const [from, to] = ['home', 'other'].map((name) => ({ path: join(disk.path, name) }));
    for (const { path } of [from, to]) run('btrfs', 'subvolume', 'create', path);
    const machine = machineBetween(from, memory());
    fs.writeFileSync(machine.at('large'), randomBytes(8 * MiB));
    expect((await machine.call('diff')).freedBytes / MiB).toBeCloseTo(8, 0);
    expect((await machineBetween(from, to).call('diff')).freedBytes).toBe(0);
    run('btrfs', 'subvolume', 'snapshot', '-r', from.path, join(disk.path, 'snapshot'));
    expect((await machine.call('diff')).freedBytes / MiB).toBeCloseTo(0, 0);
  });

  test('only the compressed size, which is too little for the way back', async () => {
    const disk = kernelDrive('mkfs.btrfs -q', { size: '160M', options: 'compress-force=zstd' });
    const machine = machineBetween(disk, memory());
    const before = freeOn(disk);
    fs.writeFileSync(machine.at('log'), Buffer.alloc(120 * MiB, 'a line.\n'));
    const used = before - freeOn(disk);
    const { freedBytes, changes } = await machine.call('diff');
    expect(Math.abs(freedBytes - used)).toBeLessThan(2 * MiB);
    expect(changes[0].warnings.join()).toContain('the way back will need 120 MiB');
  });
});

describe('data that only its parents keep private', () => {
  const isReadable = (path) =>
    run(...asUser(4321), 'sh', '-c', 'cat "$0" >/dev/null && echo yes || true', path) === 'yes';

  test.each(['rollback', 'restore'])('stays private, and has its mode again after a %s', async (back) => {
    const machine = machineBetween(memory('mode=700'), memory());
    expect(isReadable(machine.at('a'))).toBe(false);
    expect(await machine.call('apply')).toMatchObject({ code: 0 });
    expect([isReadable(join(machine.copy, 'a')), isReadable(join(machine.copy, '../.decamp-volume'))]).toEqual([
      false,
      true,
    ]);
    expect(await machine.call(back)).toMatchObject({ code: 0, warnings: [] });
    expect(fs.lstatSync(machine.source).mode & 0o777).toBe(0o755);
  });

  test('is announced where the volume has no modes', async () => {
    const machine = machineBetween(memory('mode=700'), await drives.ntfs());
    expect(await machine.call('apply')).toMatchObject({ code: 0, warnings: only(/other users/) });
  });

  test('is not closed to a group that may enter those parents', async () => {
    const machine = machineBetween(memory('mode=750,gid=33'), memory());
    expect(await warningsOf(machine)).toEqual(only(/other users/));
  });
});
