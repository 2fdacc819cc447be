// Drives that leave during a run, and mounts that show one folder twice.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { mountAt, tmpfsDisk } from '../support/disks.js';
import { dataEntry, libraryMachine } from '../support/library-machine.js';
import { requires } from '../support/requires.js';
import { scratchFolder, snapshot, writeTree } from '../support/scratch.js';

requires('mounts');

const tree = { 'data/a.txt': 'alpha', 'data/sub/b.txt': 'beta' };
const job = (source, volume, fields, rest) =>
  dataEntry({ path: join(source, 'data'), ...fields }, { volumes: { drive: { path: volume } }, ...rest });

function twoDisks() {
  const disks = { source: tmpfsDisk(), volume: tmpfsDisk() };
  writeTree(disks.source.path, tree);
  return { machine: libraryMachine(), disks, manifest: job(disks.source.path, disks.volume.path) };
}

describe.each(['volume', 'source'])('the drive of the %s', (side) => {
  describe.each(['apply', 'restore', 'rollback'])('at the prompt of %s', (command) => {
    test.each(['leaves', 'is swapped'])('%s', async (event) => {
      const { machine, disks, manifest } = twoDisks();
      if (command !== 'apply') await machine.apply(manifest);
      const other = disks[side === 'volume' ? 'source' : 'volume'];
      const before = snapshot(other.path);
      const confirm = () => {
        disks[side].unmount();
        if (event === 'is swapped') mountAt(disks[side].path, '-t', 'tmpfs', 'tmpfs');
        return true;
      };
      const args = { apply: [manifest], restore: [[join(disks.source.path, 'data')]], rollback: [] }[command];
      await expect(machine[command](...args, { confirm })).rejects.toMatchObject({
        code: 'VOLUME_OFFLINE',
        exitCode: 4,
      });
      expect([fs.readdirSync(disks[side].path), snapshot(other.path)]).toEqual([[], before]);
    });
  });
});

test('no state folder is made in the place of a drive that has left', async () => {
  const { machine, disks, manifest } = twoDisks();
  const options = { stateDir: join(disks.volume.path, 'state'), confirm: () => (disks.volume.unmount(), true) };
  await expect(machine.apply(manifest, options)).rejects.toMatchObject({ code: 'VOLUME_OFFLINE' });
  expect(fs.readdirSync(disks.volume.path)).toEqual([]);
});

test('a drive that leaves during a stop command fails the run, and the command is undone', async () => {
  const { machine, disks, manifest } = twoDisks();
  const before = snapshot(disks.source.path);
  const stop = { run: ['true'], undo: ['touch', '~/restarted'], before: ['data'] };
  const onEvent = ({ type, id }) => type === 'entryFinished' && id === 'stop' && disks.volume.unmount();
  await expect(machine.apply({ ...manifest, commands: { stop } }, { onEvent })).rejects.toThrow('has gone');
  expect([fs.readdirSync(disks.volume.path), snapshot(disks.source.path)]).toEqual([[], before]);
  expect(fs.existsSync(machine.at('restarted'))).toBe(true);
});

test('a drive that leaves after the last step stops the commit', async () => {
  const { machine, disks, manifest } = twoDisks();
  const events = [];
  const onEvent = ({ type }) => events.push(type) && type === 'entryFinished' && disks.volume.unmount();
  await expect(machine.apply(manifest, { onEvent })).rejects.toThrow('has gone');
  expect(events).not.toContain('committed');
  expect(execFileSync('grep', ['-rh', 'beta', disks.source.path], { encoding: 'utf8' })).toBe('beta\n');
});

test('a drive with nothing to do is free to leave', async () => {
  const { machine, disks, manifest } = twoDisks();
  const idle = tmpfsDisk();
  manifest.volumes.idle = { path: idle.path };
  manifest.directories.absent = { path: '~/absent', volume: 'idle' };
  await machine.apply(manifest, { confirm: () => (idle.unmount(), true) });
  expect(fs.readFileSync(join(disks.volume.path, 'data/a.txt'), 'utf8')).toBe('alpha');
});

function fuse(program, from, to) {
  execFileSync(program, [from, to], { stdio: 'ignore' });
  onTestFinished(() => void execFileSync('umount', ['--lazy', to]));
}

function overlay(lower, upper, to) {
  mountAt(to, '-t', 'overlay', '-o', `lowerdir=${lower},upperdir=${upper},workdir=${scratchFolder()}`, 'overlay');
}

const views = {
  'the upper layer of an overlay': { show: (from, to) => overlay(scratchFolder(), from, to) },
  'the lower layer of an overlay': { show: (from, to) => overlay(from, scratchFolder(), to), copiesUp: true },
  mergerfs: { needs: ['fuse', 'mergerfs'], show: (from, to) => fuse('mergerfs', from, to) },
  bindfs: { needs: ['fuse', 'bindfs'], show: (from, to) => fuse('bindfs', from, to) },
};

describe.each(Object.keys(views))('seen through %s', (name) => {
  const { needs = [], show, copiesUp } = views[name];
  requires(...needs);

  function setUp(shown = '.') {
    const [home, volume] = [scratchFolder(), scratchFolder()];
    writeTree(home, tree);
    show(join(home, shown), volume);
    return { machine: libraryMachine(), home, volume };
  }

  test('a source is not adopted as its own copy', async () => {
    const { machine, home, volume } = setUp();
    const before = snapshot(join(home, 'data'), { times: true });
    expect((await machine.diff(job(home, volume))).refusals[0].hint).toMatch(/^Delete neither(?!.*adopt)/);
    const manifest = job(home, volume, { adopt: true });
    expect((await machine.diff(manifest)).changes[0].warnings).toEqual([expect.stringContaining('one folder')]);
    await expect(machine.apply(manifest)).rejects.toMatchObject({ code: 'SAME_PLACE', exitCode: 4 });
    expect([fs.readdirSync(home), snapshot(join(home, 'data'), { times: true })]).toEqual([['data'], before]);
  });

  if (!copiesUp) {
    test('a destination inside the source is refused', async () => {
      const { machine, home, volume } = setUp('data/sub');
      const before = snapshot(home);
      // bindfs works in the folder that it shows.
      await expect(machine.apply(job(home, volume, { allowInUse: true }))).rejects.toMatchObject({
        code: 'SAME_PLACE',
        exitCode: 4,
      });
      expect(snapshot(home)).toEqual(before);
    });
  }

  test('a real copy is adopted', async () => {
    const { machine, volume } = setUp();
    writeTree(machine.home, tree);
    await machine.apply(job(machine.home, volume, { adopt: true }));
    expect([fs.readlinkSync(machine.at('data')), machine.read('data/a.txt')]).toEqual([join(volume, 'data'), 'alpha']);
    expect(fs.readdirSync(machine.home)).toEqual(['data']);
  });
});
