// What can happen between a run and its end: other drives, other runs, and people tidying up.
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { restore } from '../../src/index.js';
import { crashingAt, journalling } from '../support/effects.js';
import { exitOf } from '../support/faults.js';
import { dataEntry } from '../support/library-machine.js';
import { snapshot } from '../support/scratch.js';
import { simulatedMachine } from '../support/simulated-machine.js';

const job = { home: { '.data/a': 'alpha', '.data/b': 'beta' }, manifest: dataEntry({ as: 'deep/data' }) };

const crash = (machine, at) => exitOf(machine.apply({ system: crashingAt(machine.system, journalling(at)) }));

describe('files that are removed from the copy after a crash', () => {
  test.each([
    ['stay in an original that was never set aside', '"retireOriginal"', ['a', 'b']],
    ['go from an original that the link had replaced', '"commit"', ['b']],
  ])('%s', async (_, at, names) => {
    const machine = await simulatedMachine(job);
    await crash(machine, at);
    fs.rmSync(join(machine.volume, 'deep/data/a'));
    await machine.recover();
    expect([fs.readdirSync(join(machine.home, '.data')), fs.readdirSync(machine.volume)]).toEqual([names, []]);
  });
});

test('a volume that has lost its id counts as another one, until the user accepts it', async () => {
  const machine = await simulatedMachine(job);
  const { home } = machine.state();
  await crash(machine, '"commit"');
  const id = join(machine.volume, '.decamp-volume');
  fs.rmSync(id);
  const crashed = machine.state();
  await expect(machine.recover()).rejects.toMatchObject({ code: 'VOLUME_OFFLINE', hint: expect.stringContaining(id) });
  expect(machine.state()).toEqual(crashed);
  fs.writeFileSync(id, '');
  await machine.recover();
  expect(snapshot(machine.home)).toEqual(home);
});

describe('two interrupted applies leave nothing behind', () => {
  test.each([
    ['when the third is declined', (machine) => exitOf(machine.apply({ confirm: () => false }))],
    ['when the third is rolled back', (machine) => machine.apply().then(() => machine.rollback())],
    ['after a recovery', (machine) => machine.recover()],
  ])('%s', async (_, settle) => {
    const machine = await simulatedMachine(job);
    const before = machine.state();
    await crash(machine, '"publishCopy"');
    await crash(machine, '"publishCopy"');
    expect(fs.readdirSync(join(machine.stateDir, 'active'))).toHaveLength(2);
    await settle(machine);
    expect([machine.state(), machine.strays([])]).toEqual([before, []]);
  });
});

test.each([
  ['a rollback', (machine) => machine.rollback()],
  ['a restore', (machine) => restore([join(machine.home, '.data')], machine.options())],
])('%s waits until an original that was still open has been caught up with', async (_, bringHome) => {
  const machine = await simulatedMachine({ ...job, manifest: dataEntry({ allowInUse: true }) });
  const descriptor = fs.openSync(join(machine.home, '.data/a'), 'a');
  machine.system.processes.holdersOf = async (path) =>
    path.endsWith('.original') ? [{ pid: 7, name: 'a', path }] : [];
  await machine.apply();
  await expect(bringHome(machine)).rejects.toMatchObject({ exitCode: 4, code: 'CLEAN_UP_PENDING' });

  fs.writeSync(descriptor, ' and more');
  fs.closeSync(descriptor);
  machine.system.processes.holdersOf = async () => [];
  await bringHome(machine);
  expect(fs.readFileSync(join(machine.home, '.data/a'), 'utf8')).toBe('alpha and more');
  expect([fs.readdirSync(machine.home), fs.readdirSync(join(machine.stateDir, 'active'))]).toEqual([['.data'], []]);
});
