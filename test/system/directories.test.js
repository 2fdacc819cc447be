import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { describeTree, writeAwkwardTree, writeSparse } from '../support/awkward-tree.js';
import { imageDisk, mountAt, tmpfsDisk } from '../support/disks.js';
import { dataEntry } from '../support/library-machine.js';
import { requires } from '../support/requires.js';
import { projectRoot, scratchFolder, scratchMachine, snapshot, writeTree } from '../support/scratch.js';

requires('mounts', 'loop');

const marker = '.appports-link-metadata.plist';
const run = (program, ...args) => execFileSync(program, args, { encoding: 'latin1' });

/** A scratch machine whose directory `data` goes to a folder of the test's choosing. */
function machineWith(volume, home = { '.data/a.txt': 'alpha' }) {
  const machine = scratchMachine();
  // Data that leaves a private home would get another mode.
  fs.chmodSync(machine.root, 0o755);
  writeTree(machine.home, home);
  const source = join(machine.home, '.data');
  const call = async (command, fields, options) => {
    if (command !== 'rollback') machine.manifest(dataEntry(fields, { volumes: { drive: { path: volume } } }));
    const { code, json } = await machine.decamp(
      [command, '--json', ...(/apply|rollback/.test(command) ? ['--yes'] : [])],
      options,
    );
    return { code, ...json };
  };
  return { ...machine, source, call };
}

describe.each(['ext4', 'xfs', 'btrfs'])('%s', (type) => {
  requires('rsync', `mkfs.${type}`);

  test('an awkward tree goes there and back with no difference', async () => {
    const disk = imageDisk(type);
    const machine = machineWith(disk.path, { '.data/': '' });
    writeAwkwardTree(machine.source);
    const reference = join(machine.root, 'reference');
    run('rsync', '-aHAXS', `${machine.source}/`, reference);
    const described = describeTree(machine.source);
    const expectSame = (tree) => {
      // XFS lists each ACL a second time under a name of its own.
      const ignored = ['--exclude', marker, '--filter=-x trusted.SGI_ACL_*'];
      expect(run('rsync', '-naiHAXc', '--delete', ...ignored, `${reference}/`, tree)).toBe('');
      expect(describeTree(tree, { ignore: [marker] })).toEqual(described);
    };

    expect(await machine.call('apply', { verify: 'device' })).toMatchObject({ code: 0, results: [{ method: 'copy' }] });
    disk.remount();
    expectSame(join(disk.path, 'data'));
    expect((await machine.decamp(['restore', machine.source, '--yes'])).code).toBe(0);
    expectSame(machine.source);
    expect(fs.existsSync(join(machine.source, marker))).toBe(false);
  });
});

describe('exFAT', () => {
  requires('fuse', 'mkfs.exfat', 'mount.exfat-fuse');

  test('takes a plain tree, and gives it back after a remount', async () => {
    const disk = imageDisk('exfat');
    const machine = machineWith(disk.path, { '.data/a.txt': 'alpha', '.data/sub/b.txt': 'beta' });
    const before = snapshot(machine.home);
    expect(await machine.call('apply')).toMatchObject({ code: 0, changed: true });
    disk.remount();
    expect(await machine.call('apply')).toMatchObject({ code: 0, changed: false });
    expect(await machine.call('rollback')).toMatchObject({ code: 0 });
    expect([snapshot(machine.home), fs.readdirSync(disk.path)]).toEqual([before, []]);
  });

  test.each([
    ['a link', { '.data/link': { link: 'a' } }, /symlinks/],
    ['names that differ by case', { '.data/a': '1', '.data/A': '2' }, /merge/],
    ['a name with a colon', { '.data/a:b': '1' }, /a:b/],
  ])('refuses %s', async (_, home, message) => {
    const disk = imageDisk('exfat');
    const machine = machineWith(disk.path, home);
    const before = snapshot(machine.home);
    expect(await machine.call('apply')).toMatchObject({ code: 4, error: { message: expect.stringMatching(message) } });
    expect([snapshot(machine.home), fs.readdirSync(disk.path)]).toEqual([before, []]);
  });

  test('takes what allowLoss lists, and budgets holes in full', async () => {
    const disk = imageDisk('exfat');
    const machine = machineWith(disk.path, { '.data/a': 'a', '.data/link': { link: 'a' } });
    writeSparse(join(machine.source, 'disk.img'), 2 ** 36, [0]);
    expect(await machine.call('apply', { allowLoss: ['symlinks'] })).toMatchObject({
      code: 4,
      error: { code: 'NO_SPACE' },
    });
    fs.rmSync(join(machine.source, 'disk.img'));
    const { code, results, warnings } = await machine.call('apply', { allowLoss: ['symlinks'] });
    expect([code, [...results[0].warnings, ...warnings].join()]).toEqual([0, expect.stringContaining('symlinks')]);
  });
});

test('a sparse image fits a smaller volume', async () => {
  const machine = machineWith(tmpfsDisk('size=4m').path, { '.data/': '' });
  writeSparse(join(machine.source, 'disk.img'), 2 ** 28, [0, 2 ** 27]);
  expect((await machine.call('apply')).code).toBe(0);
  expect(fs.statSync(join(machine.source, 'disk.img')).size).toBe(2 ** 28);
});

test('too few inodes are refused', async () => {
  const home = Object.fromEntries([...Array(30).keys()].map((number) => [`.data/${number}`, '']));
  const machine = machineWith(tmpfsDisk('nr_inodes=20').path, home);
  expect(await machine.call('apply')).toMatchObject({ code: 4, error: { message: expect.stringContaining('inodes') } });
});

describe('mounts', () => {
  test.each(['', 'with space'])('a bind mount at ~/.data/%s is refused', async (name) => {
    const machine = machineWith(tmpfsDisk().path, { [`.data/${name}/`]: '', 'other/a': 'a' });
    mountAt(join(machine.source, name), '--bind', join(machine.home, 'other'));
    expect(await machine.call('apply')).toMatchObject({ code: 4, error: { code: 'MOUNT_INSIDE' } });
  });

  test.each(['', 'sub'])('a volume that is ~/.data/%s under another name is refused', async (name) => {
    const volume = scratchFolder();
    const machine = machineWith(volume, { '.data/sub/a': 'a' });
    mountAt(volume, '--bind', join(machine.source, name));
    expect(await machine.call('apply')).toMatchObject({ code: 4, error: { code: 'SAME_PLACE' } });
  });

  test('a drive is offline while unmounted, and is found by its id under another name', async () => {
    const disk = imageDisk('ext4');
    fs.mkdirSync(join(disk.path, 'Data'));
    const machine = machineWith(join(disk.path, 'Data'));
    await machine.call('apply');
    const { ino } = fs.statSync(join(machine.source, 'a.txt'));
    disk.unmount();
    expect(await machine.call('apply')).toMatchObject({ code: 4, error: { code: 'VOLUME_OFFLINE' } });
    expect(fs.readdirSync(disk.path)).toEqual([]);

    const elsewhere = scratchFolder();
    mountAt(elsewhere, '-o', 'loop', disk.image);
    expect(await machine.call('apply')).toMatchObject({ code: 0, results: [{ action: 'relink' }] });
    expect(fs.readlinkSync(machine.source)).toBe(join(elsewhere, 'Data/data'));
    expect(fs.statSync(join(machine.source, 'a.txt')).ino).toBe(ino);
    expect(await machine.call('apply')).toMatchObject({ code: 0, changed: false });
  });

  test("a directory of an overlay's lower layer, which cannot be renamed, stays as it is", async () => {
    const layers = scratchFolder();
    writeTree(layers, { 'lower/.data/a.txt': 'alpha', 'lower/near/': '', 'upper/': '', 'work/': '' });
    const machine = machineWith('~/near', {});
    const options = `lowerdir=${layers}/lower,upperdir=${layers}/upper,workdir=${layers}/work,redirect_dir=off`;
    mountAt(machine.home, '-t', 'overlay', '-o', options, 'overlay');
    const before = snapshot(machine.home);
    expect(await machine.call('apply')).toMatchObject({
      code: 1,
      error: { hint: expect.stringContaining('redirect_dir') },
    });
    expect(snapshot(machine.home)).toEqual(before);
  });
});

describe('permissions', () => {
  requires('setpriv', 'bash');
  const user = 54_321;

  /** A machine that belongs to an ordinary user, who reaches the CLI through a mount of their own. */
  function usersMachine(home, { near = false } = {}) {
    const volume = near ? scratchFolder() : tmpfsDisk().path;
    const machine = machineWith(volume, home);
    const tools = scratchFolder();
    run('chown', '-R', `${user}:${user}`, machine.root, volume, tools);
    writeTree(tools, { 'checkout/': '', node: '' });
    mountAt(join(tools, 'checkout'), '--bind', projectRoot);
    mountAt(join(tools, 'node'), '--bind', process.execPath);
    const drop = ['setpriv', `--reuid=${user}`, `--regid=${user}`, '--clear-groups'];
    const via = [...drop, 'bash', '-c', 'exec "$0/node" "$0/checkout/bin/run.js" "${@:3}"', tools];
    return { ...machine, volume, asUser: (command, fields) => machine.call(command, fields, { via }) };
  }

  test.each([false, true])('read-only directories move and come back (on one filesystem: %s)', async (near) => {
    const machine = usersMachine({ '.data/mod/pkg/a.go': 'go', '.data/mod/out': { link: '../../x' } }, { near });
    run('chmod', '-R', 'a-w', machine.source);
    const before = snapshot(machine.home);
    expect(await machine.asUser('apply')).toMatchObject({ code: 0, warnings: [] });
    expect(fs.readdirSync(machine.home)).toEqual(['.data']);
    expect(['', 'mod/pkg'].map((name) => fs.statSync(join(machine.source, name)).mode & 0o777)).toEqual([0o555, 0o555]);
    expect(await machine.asUser('rollback')).toMatchObject({ code: 0, warnings: [] });
    expect([snapshot(machine.home), fs.readdirSync(machine.volume)]).toEqual([before, []]);
  });

  test.each(['secret', 'sub', ''])('an unreadable ~/.data/%s is refused by name', async (name) => {
    const machine = usersMachine({ '.data/secret': 's', '.data/sub/a': 'a' });
    fs.chmodSync(join(machine.source, name), 0);
    const before = snapshot(machine.home);
    expect(await machine.asUser('apply')).toMatchObject({
      code: 4,
      error: { message: expect.stringContaining(name || '.data') },
    });
    expect([snapshot(machine.home), fs.readdirSync(machine.volume)]).toEqual([before, []]);
  });

  test('a volume or a home that cannot be written is refused', async () => {
    const machine = usersMachine({ '.data/a': 'a' });
    for (const folder of [machine.volume, machine.home]) {
      fs.chmodSync(folder, 0o555);
      expect(await machine.asUser('apply')).toMatchObject({ code: 4, error: { code: 'NOT_WRITABLE' } });
      fs.chmodSync(folder, 0o755);
    }
  });

  test('an entry that cannot be deleted is a named leftover of a committed run', async () => {
    const machine = usersMachine({ '.data/a': 'a' });
    writeTree(machine.source, { 'roots/stuck': 'stuck' });
    const result = await machine.asUser('apply', { allowLoss: ['owners'] });
    expect(result.error).toBeUndefined();
    expect(result.warnings.join()).toContain('roots/stuck');
    expect(fs.readFileSync(join(machine.volume, 'data/roots/stuck'), 'utf8')).toBe('stuck');
  });

  test("root moves a user's tree only to where that user can go, and leaves it all theirs", async () => {
    const machine = usersMachine({ '.data/a': 'a' });
    fs.chownSync(machine.volume, 0, 0);
    fs.chmodSync(machine.volume, 0o700);
    expect(await machine.call('apply')).toMatchObject({ code: 4, error: { code: 'OWNER_LOCKED_OUT' } });
    fs.chmodSync(machine.volume, 0o755);
    const strict = { via: ['bash', '-c', 'umask 077; exec "$@"', 'bash'] };
    expect((await machine.call('apply', { as: 'deep/data' }, strict)).code).toBe(0);
    expect([fs.lstatSync(machine.source).uid, fs.statSync(machine.source).uid]).toEqual([user, user]);
    const read = (name) =>
      execFileSync('cat', [join(machine.source, name)], { uid: user, gid: user, encoding: 'latin1' });
    expect([read('a'), read(marker).slice(0, 6)]).toEqual(['a', 'bplist']);
  });
});
