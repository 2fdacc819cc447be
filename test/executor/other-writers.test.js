import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { before, crashingAt, intercept, journalling } from '../support/effects.js';
import { countFaultPoints, exitOf } from '../support/faults.js';
import { dataEntry } from '../support/library-machine.js';
import { writeTree } from '../support/scratch.js';
import { simulatedMachine } from '../support/simulated-machine.js';

const home = { '.data/changed': 'old', '.data/removed': 'old', '.data/sub/kept': 'old' };
const failing = { commands: { check: { run: ['fail'], readOnly: true, needs: ['data'] } } };

function write(machine) {
  const times = fs.statSync(join(machine.home, '.data/changed'));
  writeTree(machine.home, { '.data/changed': 'new', '.data/sub/added': 'new' });
  fs.utimesSync(join(machine.home, '.data/changed'), times.atime, times.mtime);
  fs.rmSync(join(machine.home, '.data/removed'));
}

function contentOf(machine) {
  const root = `${machine.home}/.data/`;
  const names = fs
    .readdirSync(root, { recursive: true })
    .filter((name) => name !== 'sub' && !name.startsWith('.appports'));
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(root + name, 'utf8')]));
}

const written = { changed: 'new', 'sub/added': 'new', 'sub/kept': 'old' };

describe.each([
  ['an apply', 'apply', dataEntry()],
  ['an apply that fails', 'apply', dataEntry({}, failing)],
  ['a rollback', 'rollback', dataEntry()],
])('no write is lost in %s', (_, phase, manifest) => {
  async function sweep(kind, trial) {
    const machine = await simulatedMachine({ home, manifest });
    let at = 0;
    for (; ; at++) {
      await machine.reset();
      if (phase === 'rollback') await machine.apply();
      let count = 0;
      const isNow = ({ writes }) => writes && count++ === at;
      if (!(await trial(machine, isNow, () => count > at))) break;
      await machine.recover();
      expect(contentOf(machine), `at effect ${at}`).toEqual(written);
      const strays = [machine.home, machine.volume].flatMap((folder) => fs.readdirSync(folder));
      expect(strays.filter((name) => !['.data', 'data', '.decamp-volume'].includes(name))).toEqual([]);
    }
    countFaultPoints(kind, at);
  }

  test('made before any one effect', () =>
    sweep('another writer', async (machine, isNow, reached) => {
      const exit = await exitOf(machine[phase]({ system: before(machine.system, isNow, () => write(machine)) }));
      expect(exit).toBe(manifest.commands ? 1 : 0);
      return reached();
    }));

  test('made between a crash at any effect and its recovery', () =>
    sweep('another writer after a crash', async (machine, isNow, reached) => {
      await exitOf(machine[phase]({ system: crashingAt(machine.system, isNow) }));
      if (reached()) write(machine);
      return reached();
    }));
});

test('a file changed on both sides of the switch is kept in both versions, and reported', async () => {
  const machine = await simulatedMachine({ home, manifest: dataEntry() });
  const change = (text) => () => writeTree(machine.home, { '.data/changed': text });
  const early = before(machine.system, journalling('"retireOriginal"'), change('before the switch'));
  const late = before(
    early,
    ({ name, args }) => name === 'files.flushDirectory' && args[0] === machine.home,
    change('after it'),
  );
  await expect(machine.apply({ system: late })).rejects.toMatchObject({
    exitCode: 6,
    message: expect.stringContaining('changed'),
  });
  const kept = fs.readFileSync(join(machine.home, '.data.decamp-set-aside/changed'), 'utf8');
  expect([contentOf(machine).changed, kept]).toEqual(['after it', 'before the switch']);
});

test('a source that never stops changing is not switched', async () => {
  const machine = await simulatedMachine({ home, manifest: dataEntry() });
  let lines = '';
  const system = intercept(machine.system, ({ name, call }) => {
    if (name === 'trees.list') writeTree(machine.home, { '.data/changed': (lines += 'line\n') });
    return call();
  });
  await expect(machine.apply({ system })).rejects.toMatchObject({ exitCode: 1, code: 'SOURCE_KEEPS_CHANGING' });
  expect([contentOf(machine).changed, fs.readdirSync(machine.volume)]).toEqual([lines, []]);
});

describe('a file that stays open', () => {
  async function withOpenFile(manifest) {
    const machine = await simulatedMachine({ home, manifest });
    const holder = { descriptor: undefined };
    machine.system.processes.holdersOf = async (folder) => {
      const path = join(folder, 'changed');
      const held =
        holder.descriptor !== undefined &&
        fs.statSync(path, { throwIfNoEntry: false })?.ino === fs.fstatSync(holder.descriptor).ino;
      return held ? [{ pid: 7, name: 'app', path }] : [];
    };
    const open = () => (holder.descriptor = fs.openSync(join(machine.home, '.data/changed'), 'a'));
    const appendAndClose = () => {
      fs.writeSync(holder.descriptor, ' and more');
      fs.closeSync(holder.descriptor);
      holder.descriptor = undefined;
    };
    return { machine, open, appendAndClose };
  }

  test('keeps the set-aside source until it is closed, and its last write is carried over', async () => {
    const { machine, open, appendAndClose } = await withOpenFile(dataEntry({ allowInUse: true }));
    open();
    expect((await machine.apply()).warnings).toEqual([expect.stringMatching(/kept.*app \(pid 7/)]);
    expect((await machine.recover()).recovered).toMatchObject([{ outcome: 'cleanUpPending' }]);
    appendAndClose();
    expect((await machine.recover()).recovered).toMatchObject([{ outcome: 'completed' }]);
    expect([contentOf(machine).changed, fs.readdirSync(machine.home)]).toEqual(['old and more', ['.data']]);
  });

  test('keeps the copy of a crashed run until it is closed', async () => {
    const { machine, open, appendAndClose } = await withOpenFile(dataEntry());
    await exitOf(machine.apply({ system: crashingAt(machine.system, journalling('"commit"')) }));
    open();
    await expect(machine.recover()).rejects.toMatchObject({ exitCode: 6, message: expect.stringContaining('pid 7') });
    appendAndClose();
    await machine.recover();
    expect([contentOf(machine).changed, fs.readdirSync(machine.volume)]).toEqual(['old and more', []]);
  });
});
