import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { before, crashingAt, errno, intercept, journalling } from '../support/effects.js';
import { countFaultPoints, exitOf } from '../support/faults.js';
import { keyMachine, old } from './key-machine.js';

const job = {
  home: { 'old.json': { Theme: 'dark', x: 1 }, 'new.json': { y: 1 } },
  keys: { theme: { store: 'new', key: ['ui', 'theme'], from: old('Theme') } },
};
const asBefore = [{ Theme: 'dark', x: 1 }, { y: 1 }];
const asAfter = [{ x: 1 }, { y: 1, ui: { theme: 'dark' } }];
const both = (machine) => [machine.json('old.json'), machine.json('new.json')];
const withMember = (stores, member) => stores.map((members) => ({ ...members, ...member }));
const names = (machine) => fs.readdirSync(machine.home).sort();

/** How programs save: over the file, or by renaming a new one onto it. */
const savers = {
  'in place': (machine, name, members) => machine.edit(name, members),
  'by rename'(machine, name, members) {
    machine.write('saving', { ...machine.json(name), ...members });
    fs.renameSync(machine.at('saving'), machine.at(name));
  },
};

/** Calls `act` before each effect on the home in turn, and `check` with the exit code. */
async function atEveryMoment(machine, { setUp, call, act, check }) {
  let at = 0;
  for (let reached = true; reached; at++) {
    await machine.reset();
    await setUp?.();
    let count = 0;
    reached = false;
    const touchesHome = ({ args }) => String(args[0]).startsWith(`${machine.home}/`);
    const isMoment = (effect) =>
      (touchesHome(effect) && effect.name !== 'files.stat') || journalling('"commit"')(effect);
    const system = before(
      machine.system,
      (effect) => isMoment(effect) && count++ === at,
      () => (act(), (reached = true)),
    );
    const exit = await exitOf(call({ system }));
    if (reached) await check(exit, `moment ${at}, exit ${exit}`);
  }
  countFaultPoints("another program's edit", at - 1);
}

describe.each(Object.keys(savers))('a program that saves %s', (how) => {
  const editBoth = (machine) => () =>
    ['old.json', 'new.json'].forEach((name) => savers[how](machine, name, { theirs: 1 }));

  test('keeps its edit to another key at every moment of an apply, and of the rollback after it', async () => {
    const machine = await keyMachine(job);
    await atEveryMoment(machine, {
      call: machine.apply,
      act: editBoth(machine),
      async check(exit, label) {
        expect([exit, ...both(machine)], label).toEqual([0, ...withMember(asAfter, { theirs: 1 })]);
        await machine.rollback();
        expect(both(machine), label).toEqual(withMember(asBefore, { theirs: 1 }));
        expect(names(machine), label).toEqual(['new.json', 'old.json']);
      },
    });
  });

  test.each(['rollback', 'recover'])('keeps it at every moment of a %s', async (call) => {
    const machine = await keyMachine(job);
    const system = () => (call === 'recover' ? crashingAt(machine.system, journalling('"commit"')) : machine.system);
    await atEveryMoment(machine, {
      setUp: () => exitOf(machine.apply({ system: system() })),
      call: machine[call],
      act: editBoth(machine),
      check(exit, label) {
        expect([exit, ...both(machine)], label).toEqual([0, ...withMember(asBefore, { theirs: 1 })]);
        expect(names(machine), label).toEqual(['new.json', 'old.json']);
      },
    });
  });

  test.each([
    ['source', 'old.json', { Theme: 'blue' }],
    ['destination', 'new.json', { ui: { theme: 'blue' } }],
  ])('never loses its change to the %s', async (_, name, members) => {
    const machine = await keyMachine(job);
    const exits = new Set();
    await atEveryMoment(machine, {
      call: machine.apply,
      act: () => savers[how](machine, name, members),
      check(exit, label) {
        exits.add(exit);
        const [source, destination] = both(machine);
        const wasMigrated = exit === 0 && name === 'old.json' && destination.ui.theme === 'blue';
        if (!wasMigrated) expect(machine.json(name), label).toMatchObject(members);
        if (exit !== 0 && name === 'new.json') expect(source, label).toEqual(asBefore[0]);
        if (exit !== 0 && name === 'old.json') expect(destination, label).toEqual(asBefore[1]);
        expect(names(machine), label).toEqual(['new.json', 'old.json']);
      },
    });
    expect(exits).toContain(1);
  });
});

test('an edit at the instant of the exchange survives a crash at any effect after it', async () => {
  const machine = await keyMachine(job);
  let at = 0;
  for (let crashed = true; crashed; at++) {
    await machine.reset();
    let sinceEdit = -1;
    crashed = false;
    const dying = crashingAt(
      machine.system,
      ({ writes }) => (crashed = sinceEdit >= 0 && writes && sinceEdit++ === at),
    );
    const edit = () => (savers['by rename'](machine, 'new.json', { theirs: 1 }), (sinceEdit = 0));
    await exitOf(machine.apply({ system: before(dying, ({ name }) => name === 'files.exchange', edit) }));
    await machine.recover();
    const expected = [asBefore, asAfter].map(([source, destination]) => [source, { ...destination, theirs: 1 }]);
    expect(expected, `crash at ${at}`).toContainEqual(both(machine));
    expect(names(machine), `crash at ${at}`).toEqual(['new.json', 'old.json']);
  }
  countFaultPoints('crash after an edit', at - 1);
});

test('a recovery that undoes key by key survives a crash at any effect', async () => {
  const machine = await keyMachine(job);
  let at = 0;
  for (let crashed = true; crashed; at++) {
    await machine.reset();
    await exitOf(machine.apply({ system: crashingAt(machine.system, journalling('"commit"')) }));
    for (const name of ['old.json', 'new.json']) machine.edit(name, { theirs: 1 });
    let count = 0;
    await exitOf(
      machine.recover({ system: crashingAt(machine.system, ({ writes }) => (crashed = writes && count++ === at)) }),
    );
    await machine.recover();
    expect(both(machine), `crash at ${at}`).toEqual(withMember(asBefore, { theirs: 1 }));
    expect(names(machine), `crash at ${at}`).toEqual(['new.json', 'old.json']);
  }
  countFaultPoints('crash in a recovery after an edit', at - 1);
});

test('a program that overwrites the destination with its stale copy fails the run', async () => {
  const machine = await keyMachine({ ...job, commands: { app: { run: ['app'], readOnly: true } } });
  const system = before(
    machine.system,
    ({ name }) => name === 'processes.run',
    () => machine.write('new.json', { y: 2 }),
  );
  await expect(machine.apply({ system })).rejects.toMatchObject({ code: 'KEY_CHANGED', exitCode: 1 });
  expect(both(machine)).toEqual([asBefore[0], { y: 2 }]);
});

test('a write through a descriptor from before the run fails it, and is kept', async () => {
  const machine = await keyMachine({ ...job, commands: { app: { run: ['app'], readOnly: true } } });
  const descriptor = fs.openSync(machine.at('new.json'), 'r+');
  const write = () => fs.writeSync(descriptor, '{ "y": 2, "z": 123456 }', 0);
  const applying = machine.apply({ system: before(machine.system, ({ name }) => name === 'processes.run', write) });
  await expect(applying.finally(() => fs.closeSync(descriptor))).rejects.toMatchObject({
    code: 'STORE_BUSY',
    exitCode: 1,
  });
  expect(both(machine)).toEqual([asBefore[0], { y: 2, z: 123456 }]);
});

test('recovery keeps a value that was changed since the crash, and says so', async () => {
  const machine = await keyMachine(job);
  await exitOf(machine.apply({ system: crashingAt(machine.system, journalling('"commit"')) }));
  machine.edit('new.json', { ui: { theme: 'blue' } });
  expect((await machine.recover()).warnings).toEqual([expect.stringContaining('new:ui.theme was changed')]);
  expect(both(machine)).toEqual([asBefore[0], { y: 1, ui: { theme: 'blue' } }]);
});

test("another tool's write of the destination is flushed before the source goes", async () => {
  const machine = await keyMachine({ ...job, home: { ...job.home, 'new.json': asAfter[1] } });
  const opened = new Map();
  const durable = [];
  const watching = intercept(machine.system, ({ name, args, call }) => {
    const result = call();
    if (name === 'files.open') opened.set(result, args[0]);
    if (name === 'files.flush' || name === 'files.flushDirectory') durable.push(opened.get(args[0]) ?? args[0]);
    return result;
  });
  let beforeRemoval;
  await machine.apply({
    system: before(
      watching,
      ({ name }) => name === 'files.exchange',
      () => (beforeRemoval = [...durable]),
    ),
  });
  expect(beforeRemoval).toEqual(expect.arrayContaining([machine.at('new.json'), machine.home]));
});

test('going back needs no space on the disk', async () => {
  const machine = await keyMachine({ ...job, commands: { fill: { run: ['fail'], readOnly: true } } });
  const state = machine.state();
  let full = false;
  const system = intercept(machine.system, ({ name, args, call }) => {
    full ||= name === 'processes.run';
    if (full && (name === 'files.write' || args.includes('create'))) throw errno('ENOSPC');
    return call();
  });
  expect(await exitOf(machine.apply({ system }))).toBe(1);
  expect(machine.state()).toEqual(state);
});

test('a file that was torn while it was rewritten in place is mended', async () => {
  const machine = await keyMachine(job);
  fs.linkSync(machine.at('new.json'), machine.at('twin.json'));
  const state = machine.state();
  const isRewrite = ({ name, args }) => name === 'files.write' && Buffer.from(args[1]).includes('"theme": "dark"');
  const tear = ({ args: [descriptor, bytes] }) => fs.writeSync(descriptor, bytes, 0, bytes.length - 12, 0);
  await exitOf(machine.apply({ system: before(crashingAt(machine.system, isRewrite), isRewrite, tear) }));
  expect(() => machine.json('new.json')).toThrow(SyntaxError);
  await machine.recover();
  expect(machine.state()).toEqual(state);
});

describe('a rollback', () => {
  test.each([
    ['the destination has another value', 'new.json', { ui: { theme: 'blue' } }],
    ['the destination has lost its value', 'new.json', { ui: {} }],
    ['the source has a new value', 'old.json', { Theme: 'blue' }],
  ])('is refused when %s', async (_, name, members) => {
    const machine = await keyMachine(job);
    await machine.apply();
    machine.edit(name, members);
    await machine.refuses('KEY_CHANGED', machine.rollback);
  });

  test('keeps a file that the run made once it holds other keys, and shows what it does', async () => {
    const machine = await keyMachine({ ...job, home: { 'old.json': asBefore[0] } });
    await machine.apply();
    machine.edit('new.json', { theirs: 1 });
    const value = { type: 'string', text: '"dark"' };
    expect((await machine.rollback()).results).toMatchObject([
      {
        id: 'theme',
        action: 'restore',
        places: [
          { place: 'old:Theme', effect: 'write', new: value },
          { place: 'new:ui.theme', effect: 'remove', old: value },
        ],
      },
    ]);
    expect(both(machine)).toEqual([asBefore[0], { theirs: 1 }]);
  });
});
