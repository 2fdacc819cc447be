// A tree is deleted only when the tree that stays is whole, as it is at that moment.
import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { setTime } from '../support/awkward-tree.js';
import { before, crashingAt, errno, intercept, journalling } from '../support/effects.js';
import { exitOf } from '../support/faults.js';
import { dataEntry } from '../support/library-machine.js';
import { projectRoot, removeAll, writeTree } from '../support/scratch.js';
import { simulatedMachine } from '../support/simulated-machine.js';
import { contentsOf } from '../tree/pair.js';

const data = { a: 'alpha', 'sub/b': 'beta' };
const home = { '.data/a': 'alpha', '.data/sub/b': 'beta' };
const command = (program) => ({ commands: { then: { run: [program], readOnly: true, needs: ['data'] } } });

const hidden = (folder, ending) =>
  join(
    folder,
    fs.readdirSync(folder).find((name) => name.endsWith(ending)),
  );
const aside = (machine) => hidden(machine.home, '.original');
const crash = (machine, at) => exitOf(machine.apply({ system: crashingAt(machine.system, journalling(at)) }));

function filesIn(...path) {
  const files = contentsOf(`${join(...path)}/`);
  delete files['.appports-link-metadata.plist'];
  return files;
}

/** A system whose command does something else first, some clock ticks after the switch. */
const duringCommand = (machine, act) =>
  intercept(machine.system, ({ name, call }) => (name === 'processes.run' ? sleep(20).then(act).then(call) : call()));

test('one function deletes trees', () => {
  const source = join(projectRoot, 'src');
  const users = fs
    .readdirSync(source, { recursive: true })
    .filter((name) => name.endsWith('.ts') && /\bremoveTree\(/.test(fs.readFileSync(join(source, name), 'utf8')));
  // The first removes only the folder in which it has tried out a filesystem, and the last is the definition.
  expect(users.map((name) => name.split('/').pop()).sort()).toEqual(['abilities.ts', 'delete-tree.ts', 'remove.ts']);
});

describe('after a crash before the commit', () => {
  async function crashed(at = '"commit"') {
    const machine = await simulatedMachine({ home, manifest: dataEntry() });
    await crash(machine, at);
    return machine;
  }

  test('what the set-aside original has lost comes back from the copy', async () => {
    const machine = await crashed();
    await sleep(20);
    removeAll(join(aside(machine), 'sub'));
    expect((await machine.recover()).warnings).toEqual([expect.stringContaining('had lost sub, sub/b')]);
    expect([filesIn(machine.home, '.data'), fs.readdirSync(machine.volume)]).toEqual([data, []]);
  });

  test('a file that was cut short in it leaves the copy in use', async () => {
    const machine = await crashed();
    await sleep(20);
    fs.truncateSync(join(aside(machine), 'a'), 2);
    await expect(machine.recover()).rejects.toMatchObject({ exitCode: 6, code: 'NEEDS_ATTENTION' });
    expect(filesIn(machine.home, '.data')).toEqual(data);
    expect(filesIn(machine.home, '.data.decamp-set-aside')).toEqual({ ...data, a: 'al' });
    expect(await exitOf(machine.apply())).toBe(0);
  });

  test('damage to a copy that was never linked does not reach the original', async () => {
    const machine = await crashed('"retireOriginal"');
    fs.truncateSync(join(machine.volume, 'data/a'), 2);
    expect(await exitOf(machine.recover())).toBe(6);
    expect(filesIn(machine.home, '.data')).toEqual(data);
  });

  test('a staged copy is kept when its source is gone', async () => {
    const machine = await crashed('"publishCopy"');
    removeAll(join(machine.home, '.data'));
    expect(await exitOf(machine.recover())).toBe(6);
    expect(filesIn(machine.volume, 'data.decamp-set-aside')).toEqual(data);
  });

  test('a file that a repair has dropped from the live copy stays in the original', async () => {
    const machine = await crashed();
    const folder = join(machine.volume, 'data/sub');
    const { mtimeNs } = fs.statSync(folder, { bigint: true });
    fs.rmSync(join(folder, 'b'));
    setTime(folder, mtimeNs);
    await machine.recover();
    expect(filesIn(machine.home, '.data')).toEqual(data);
  });

  test('an emptied copy does not empty the original', async () => {
    const machine = await crashed();
    for (const name of ['a', 'sub']) removeAll(join(machine.volume, 'data', name));
    expect(await exitOf(machine.recover())).toBe(6);
    expect(filesIn(machine.home, '.data.decamp-set-aside')).toEqual(data);
  });

  test('a copy whose link has gone is not live', async () => {
    const machine = await crashed();
    fs.rmSync(join(machine.home, '.data'));
    fs.rmSync(join(machine.volume, 'data/a'));
    await machine.recover();
    expect(filesIn(machine.home, '.data')).toEqual(data);
  });

  test.each(['a-wal', 'from-a-backup'])('%s, new in the set-aside original, is not merged', async (name) => {
    const machine = await crashed();
    await sleep(20);
    writeTree(aside(machine), { [name]: 'old' });
    expect([await exitOf(machine.recover()), filesIn(machine.home, '.data')]).toEqual([6, data]);
  });

  test('an original that is put back without its copy is not called complete', async () => {
    const machine = await crashed();
    removeAll(join(machine.volume, 'data'));
    await expect(machine.recover()).rejects.toMatchObject({ exitCode: 6, message: expect.stringContaining('lacks') });
    expect(filesIn(machine.home, '.data')).toEqual(data);
  });

  test('a drive that has turned read-only can be given up', async () => {
    const machine = await crashed();
    const system = intercept(machine.system, ({ name, args, writes, call }) => {
      const isOnDrive = writes && !name.includes('flush') && String(args[0]).startsWith(machine.volume);
      if (isOnDrive) throw errno('EROFS');
      return call();
    });
    await machine.recover({ system, skip: ['data'] });
    expect([filesIn(machine.home, '.data'), machine.strays([])]).toEqual([data, []]);
  });

  test('nothing is switched under a running program', async () => {
    const machine = await crashed();
    const state = machine.state();
    machine.system.processes.holdersOf = async (path) =>
      path === join(machine.volume, 'data') ? [{ pid: 7, name: 'app', path }] : [];
    await expect(machine.recover()).rejects.toMatchObject({ exitCode: 6, message: expect.stringContaining('pid 7') });
    expect(machine.state()).toEqual(state);
  });
});

describe('after a crash before the clean-up, the original is kept', () => {
  test.each([
    ['when the copy is gone', (copy) => removeAll(copy)],
    ['when the copy is empty', (copy) => fs.readdirSync(copy).forEach((name) => removeAll(join(copy, name)))],
  ])('%s', async (_, damage) => {
    const machine = await simulatedMachine({ home, manifest: dataEntry() });
    await crash(machine, '"cleanUp"');
    damage(join(machine.volume, 'data'));
    expect(await exitOf(machine.recover())).toBe(6);
    expect(filesIn(machine.home, '.data.decamp-set-aside')).toEqual(data);
  });

  test('when another directory has the inode number of the copy', async () => {
    const machine = await simulatedMachine({ home, manifest: dataEntry() });
    const born = (birthNs) =>
      intercept(machine.system, ({ name, args, call }) => {
        const stat = call();
        return name === 'files.stat' && stat && args[0].startsWith(`${machine.volume}/`) ? { ...stat, birthNs } : stat;
      });
    await exitOf(machine.apply({ system: crashingAt(born(1n), journalling('"cleanUp"')) }));
    writeTree(machine.volume, { 'data/a': 'from an old backup' });
    expect(await exitOf(machine.recover({ system: born(2n) }))).toBe(6);
    expect(filesIn(machine.home, '.data.decamp-set-aside')).toEqual(data);
  });
});

describe('in a run', () => {
  const beforePublishing = (machine, act) => {
    let flushed = false;
    const isNow = ({ name, args }) => {
      flushed ||= name === 'trees.flush' && args[1] !== 'batched' && fs.readdirSync(machine.volume).length > 2;
      return flushed && name === 'files.stat' && args[0] === join(machine.home, '.data');
    };
    return before(machine.system, isNow, () => act(hidden(machine.volume, '.copy')));
  };

  test('a file that the staged copy has lost is copied again', async () => {
    const machine = await simulatedMachine({ home, manifest: dataEntry() });
    const { warnings } = await machine.apply({
      system: beforePublishing(machine, (copy) => fs.rmSync(join(copy, 'a'))),
    });
    expect([warnings, filesIn(machine.volume, 'data')]).toEqual([[expect.stringContaining('had lost a')], data]);
  });

  test('a staged file that was cut short fails the run', async () => {
    const machine = await simulatedMachine({ home, manifest: dataEntry() });
    const state = machine.state();
    const system = beforePublishing(machine, (copy) => fs.truncateSync(join(copy, 'a')));
    await expect(machine.apply({ system })).rejects.toMatchObject({ exitCode: 1, code: 'COPY_DAMAGED' });
    expect(machine.state()).toEqual(state);
  });

  test('files that go from the set-aside original stay in the copy', async () => {
    const machine = await simulatedMachine({ home, manifest: dataEntry({}, command('true')) });
    await machine.apply({ system: duringCommand(machine, () => removeAll(join(aside(machine), 'sub'))) });
    expect([filesIn(machine.home, '.data'), fs.readdirSync(machine.home)]).toEqual([data, ['.data']]);
  });

  test('a file that is cut short in the set-aside original stays whole in the copy', async () => {
    const machine = await simulatedMachine({ home, manifest: dataEntry({}, command('true')) });
    const system = duringCommand(machine, () => fs.truncateSync(join(aside(machine), 'a')));
    expect([await exitOf(machine.apply({ system })), filesIn(machine.home, '.data')]).toEqual([6, data]);
  });

  describe('that adopts an identical copy', () => {
    const adopting = (program) =>
      simulatedMachine({
        home,
        volume: { 'data/a': 'alpha', 'data/sub/b': 'beta' },
        manifest: dataEntry({ adopt: true }, command(program)),
      });
    const writing = (machine) => duringCommand(machine, () => writeTree(machine.home, { '.data/a': 'edited' }));

    test('a write through the link does not keep the original', async () => {
      const machine = await adopting('true');
      await machine.apply({ system: writing(machine) });
      expect([filesIn(machine.home, '.data').a, fs.readdirSync(machine.home)]).toEqual(['edited', ['.data']]);
    });

    test('a write through the link is still there when the run fails', async () => {
      const machine = await adopting('fail');
      expect(await exitOf(machine.apply({ system: writing(machine) }))).toBe(6);
      expect(filesIn(machine.home, '.data').a).toBe('edited');
    });

    test('a write to the set-aside original keeps it', async () => {
      const machine = await adopting('true');
      const system = duringCommand(machine, () => writeTree(aside(machine), { late: 'late' }));
      expect(await exitOf(machine.apply({ system }))).toBe(6);
      expect(filesIn(machine.home, '.data.decamp-set-aside').late).toBe('late');
    });
  });
});
