// What a drive or a user cannot keep is refused before the copy, and allowLoss gets past it.
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { describeTree, writeAwkwardTree, writeSparse } from '../support/awkward-tree.js';
import { mountAt, tmpfsDisk } from '../support/disks.js';
import { asUser, drives, driveTools, machineBetween, run } from '../support/odd-drives.js';
import { requires } from '../support/requires.js';
import { writeTree } from '../support/scratch.js';

requires(...driveTools, 'strace');

const flagsOf = (path) => run('lsattr', '-d', path).split(' ')[0].replace(/[-e]/g, '');
const modeOf = (path) => fs.statSync(path).mode & 0o777;
const memory = () => tmpfsDisk('size=64m,mode=777');
const refusal = (pattern) => ({ code: 4, said: expect.stringMatching(pattern) });
const done = { code: 0 };

describe('limits', () => {
  test('a file that is too large is named in the diff, with the limit', async () => {
    const machine = machineBetween(memory(), drives['ext2 with small blocks']());
    writeSparse(machine.at('disk.img'), 20 * 2 ** 30, [0]);
    expect(await machine.call('diff')).toMatchObject(refusal(/no file larger than 16.1 GiB.*disk\.img/));
  });

  test('a name that is too long is named in the diff, and the longest that fits moves', async () => {
    const machine = machineBetween(memory(), await drives.encfs());
    writeTree(machine.source, { ['n'.repeat(200)]: '' });
    const diff = await machine.call('diff');
    expect(diff).toMatchObject(refusal(/no name longer than \d+ bytes \(n{200}\)/));
    fs.renameSync(machine.at('n'.repeat(200)), machine.at('n'.repeat(/longer than (\d+)/.exec(diff.said)[1])));
    expect(await machine.call('apply')).toMatchObject(done);
  });

  test.each([
    ['xattrs', 'ext4', (path) => run('setfattr', '-n', 'user.notes', '-v', 'x'.repeat(10_000), join(path, 'a'))],
    ['symlinks', 'xfs', (path) => fs.symlinkSync('long/'.repeat(300), join(path, 'link'))],
  ])('%s that are too large for %s need allowLoss', async (loss, type, add) => {
    const machine = machineBetween(drives.btrfs(), drives[type]());
    add(machine.source);
    expect(await machine.call('diff')).toMatchObject(refusal(`allowLoss: \\[${loss}\\]`));
    expect(await machine.call('apply', { allowLoss: [loss] })).toMatchObject({
      code: 0,
      said: expect.stringContaining('cannot hold'),
    });
  });

  test('hard links do not go to a pool from which they would come back split', async () => {
    const machine = machineBetween(memory(), await drives.mergerfs());
    fs.linkSync(machine.at('a'), machine.at('twin'));
    expect(await machine.call('apply')).toMatchObject(refusal(/cannot hold hardLinks/));
  });

  test('folders keep their modes on a volume that refuses chmod', async () => {
    const machine = machineBetween(memory(), await drives['bindfs without chmod']());
    for (const command of ['apply', 'rollback']) {
      expect(await machine.call(command)).toMatchObject(done);
      expect([machine.source, machine.at('sub')].map(modeOf)).toEqual([0o755, 0o755]);
    }
  });
});

describe('chattr', () => {
  test('flags go there and back, and no entry inherits one', async () => {
    const from = drives.btrfs();
    const machine = machineBetween(from, drives.btrfs());
    run('chattr', '+C', machine.source);
    writeTree(machine.source, { 'vm.img': 'disk' });
    for (const [flag, name] of Object.entries({ '+i': 'a', '+adA': 'sub/b', '+iS': 'sub' }))
      run('chattr', flag, machine.at(name));
    const flags = () => ['.', 'vm.img', 'a', 'sub', 'sub/b'].map((name) => flagsOf(`${machine.source}/${name}`));
    expect(flags()).toEqual(['C', 'C', 'i', 'Si', 'adA']);
    for (const command of ['apply', 'rollback']) {
      expect(await machine.call(command)).toMatchObject({ code: 0, warnings: [] });
      expect([flags(), fs.readdirSync(from.path)]).toEqual([['C', 'C', 'i', 'Si', 'adA'], ['data']]);
    }
  });

  test('an immutable file stays so under its name outside the tree', async () => {
    const machine = machineBetween(memory(), memory());
    const outside = machine.at('../outside');
    fs.linkSync(machine.at('a'), outside);
    run('chattr', '+i', outside);
    expect(await machine.call('apply')).toMatchObject({ code: 0, warnings: [] });
    expect([flagsOf(outside), flagsOf(machine.at('a')), fs.statSync(outside).nlink]).toEqual(['i', 'i', 1]);
  });

  test('a flag that the volume lacks is a warning if it only tunes, and else needs allowLoss', async () => {
    const machine = machineBetween(drives.btrfs(), await drives.ntfs());
    run('chattr', '+C', machine.at('sub'));
    run('chattr', '+i', machine.at('a'));
    expect((await machine.call('diff')).said).toContain('chattr +C: sub');
    expect(await machine.call('apply')).toMatchObject(refusal(/cannot hold flags \(a\)/));
    expect((await machine.call('apply', { allowLoss: ['flags'] })).warnings.join()).toContain(
      'does not keep the flags',
    );
  });

  test.each([
    ['a', true],
    ['.', false],
  ])('an immutable %s that cannot be taken away is refused (as a user: %s)', async (name, user) => {
    const machine = machineBetween(memory(), memory(), { user });
    run('chattr', '+i', machine.at(name));
    expect(await machine.call('diff', { allowLoss: ['flags'] })).toMatchObject(refusal(/immutable.*chattr -ia/));
  });
});

test('a subvolume needs allowLoss, and a read-only snapshot is refused', async () => {
  const from = drives.btrfs();
  const machine = machineBetween(from, drives.ext4());
  const allowed = { allowLoss: ['subvolumes'] };
  run('btrfs', 'subvolume', 'create', machine.at('layer'));
  writeTree(machine.source, { 'layer/f': 'x' });
  expect(await machine.call('diff')).toMatchObject(refusal(/subvolumes into plain folders \(layer\)/));
  run('btrfs', 'subvolume', 'snapshot', '-r', machine.at('layer'), machine.at('frozen'));
  expect(await machine.call('diff', allowed)).toMatchObject(refusal(/frozen is a read-only subvolume/));
  run('btrfs', 'subvolume', 'delete', machine.at('frozen'));
  expect(await machine.call('apply', allowed)).toMatchObject({ code: 0, warnings: [] });
  expect([fs.readFileSync(machine.at('layer/f'), 'utf8'), fs.readdirSync(from.path)]).toEqual(['x', ['data']]);
});

describe('an ordinary user', () => {
  test('needs allowLoss for capabilities and devices, but not for the whiteout of an overlay', async () => {
    const machine = machineBetween(memory(), memory(), { user: true });
    run(...asUser(), 'mknod', machine.at('gone'), 'c', '0', '0');
    run(...asUser(), 'cp', '/bin/true', machine.at('tool'));
    run('setcap', 'cap_net_bind_service+ep', machine.at('tool'));
    run('mknod', machine.at('null'), 'c', '1', '3');
    run('chown', '--reference', machine.source, machine.at('null'));
    expect(await machine.call('diff')).toMatchObject(refusal(/capabilities.*\(tool\).*devices \(null\)/));
    expect(await machine.call('apply', { allowLoss: ['xattrs', 'specialFiles'] })).toMatchObject(done);
    expect(fs.lstatSync(join(machine.copy, 'gone')).isCharacterDevice()).toBe(true);
  });

  test.each([
    ['ntfs', 'restore'],
    ['exfat', 'rollback'],
  ])('moves to %s that root mounted, and owns the data again after a %s', async (type, back) => {
    const machine = machineBetween(memory(), await drives[type](), { user: true });
    const owners = () => run('find', machine.source, '-printf', '%U %m %P\\n').split('\n').sort();
    const before = owners();
    expect(await machine.call('apply', { allowLoss: ['owners'] })).toMatchObject(done);
    expect(fs.readFileSync(join(machine.copy, 'sub/b'), 'utf8')).toBe('beta');
    expect(await machine.call(back)).toMatchObject(done);
    expect(owners()).toEqual(before);
  });

  test('cannot init with a volume that is not theirs', async () => {
    const machine = machineBetween(memory(), tmpfsDisk('ro'));
    const { code, stderr } = await machine.decampInProcess(['init', '--volume', join(machine.copy, '..')]);
    expect([code, stderr]).toEqual([4, expect.stringContaining('cannot be written')]);
  });
});

test.each([
  ['rollback', 'linked'],
  ['rollback', 'moved'],
  ['restore', 'linked'],
  ['restore', 'moved'],
])('%s finds a drive that has come back under another name (%s)', async (command, state) => {
  const drive = drives.ext4();
  const machine = machineBetween(memory(), drive);
  expect(await machine.call('apply', { state, as: 'deep/data' })).toMatchObject(done);
  drive.unmount();
  expect(await machine.call(command)).toMatchObject({ code: 4 });
  const { path } = memory();
  mountAt(path, '-o', 'loop', drive.image);
  writeTree(path, { 'deep/data/later': 'written since' });
  expect(await machine.call(command)).toMatchObject(done);
  expect(fs.readdirSync(machine.source).sort()).toEqual(['a', 'later', 'sub']);
  expect([fs.lstatSync(machine.source).isDirectory(), fs.existsSync(join(path, 'deep/data'))]).toEqual([true, false]);
  if (command === 'rollback') expect(fs.readdirSync(path)).toEqual([]);
});

test.each(['ENOSYS', 'EPERM'])('a move works where statx answers %s', async (code) => {
  const machine = machineBetween(memory(), memory());
  writeAwkwardTree(machine.source);
  run('chattr', '+d', machine.at('a'));
  const before = describeTree(machine.source);
  const via = ['strace', '-f', '-qq', '--seccomp-bpf', '-o', '/dev/null', '-e', 'trace=statx'];
  expect(await machine.call('apply', {}, { via: [...via, '-e', `inject=statx:error=${code}`] })).toMatchObject(done);
  expect(describeTree(machine.copy, { ignore: ['.appports-link-metadata.plist'] })).toEqual(before);
  expect(flagsOf(machine.at('a'))).toBe('d');
});
