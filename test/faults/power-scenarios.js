// Recordings for the power model. Each has to survive every cut, and between them they need every flush in the source.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { writeNewManifest } from '../../src/directories/scan/first-manifest.js';
import { history, prune, StorageRouter } from '../../src/index.js';
import { sharedFolderTransport } from '../../src/router/sync/shared-folder.js';
import { keyJob, old } from '../keys/key-machine.js';
import { before, crashingAt, flushAfter, journalling } from '../support/effects.js';
import { exitOf } from '../support/faults.js';
import { powerCuts, recordPower } from '../support/power-cuts.js';
import { watchPower } from '../support/power-model.js';
import { writeTree } from '../support/scratch.js';
import { simulatedMachine } from '../support/simulated-machine.js';
import { directoryJobs, entry, mainJob } from './jobs.js';

const move = { home: { '.data/a.txt': 'alpha', '.data/sub/b.txt': 'beta', '.data/sub/c.txt': 'c' }, manifest: entry() };
const key = { home: { 'old.json': { a: 1 }, 'to/new.json': {} }, keys: { a: { store: 'new', from: old('a') } } };
const stores = { new: { type: 'json', path: '~/to/new.json' } };
const keyMove = keyJob({ ...key, stores });
const inPlace = { ...keyMove, prepare: ({ home }) => fs.linkSync(join(home, 'to/new.json'), join(home, 'twin')) };

/** As on macOS, NFS and older kernels. */
const flushingEach = (job) => ({
  ...job,
  system: (base) => ({ ...base, trees: { ...base.trees, flushesWhole: () => false } }),
});

function editData({ home }) {
  writeTree(home, { '.data/sub/b.txt': 'beta, edited', '.data/new/d.txt': 'delta' });
  fs.chmodSync(join(home, '.data/a.txt'), 0o600);
  fs.rmSync(join(home, '.data/sub/c.txt'));
  return join(home, '.data');
}

const twins = {
  ...directoryJobs['a relink over an identical source'],
  async prepare(machine) {
    await directoryJobs['a relink over an identical source'].prepare(machine);
    writeTree(machine.home, { '.data/sub/b.txt': 'beta' });
  },
};
const copyByHand = {
  edit({ volume }) {
    fs.renameSync(join(volume, 'data'), join(volume, 'first try'));
    fs.cpSync(join(volume, 'first try'), join(volume, 'data'), { recursive: true });
    writeTree(volume, { 'data/sub/b.txt': 'beta' });
  },
};
const unflushedWrite = ({ home }) => writeTree(home, { '.data/sub/b.txt': 'beta, unflushed' });

const flushOf = (ending, count = 1) => {
  let seen = 0;
  return ({ name, args }) => name === 'files.flushDirectory' && args[0].endsWith(ending) && ++seen === count;
};
const firstFlushAfter = (matches) => {
  let passed = false;
  return (effect) => (passed ||= matches(effect)) && effect.name.includes('.flush');
};
const renaming =
  (ending) =>
  ({ name, args }) =>
    name === 'files.rename' && args[1].endsWith(ending);

/** A run that secures a token also seals the undo data of the earlier run that moved it. */
const resealing = keyJob({
  home: { 'old.json': { a: 'secret' } },
  keys: { a: { store: 'login', from: { store: 'mid', key: 'a' } } },
  async prepare(machine) {
    const { plan } = machine;
    machine.plan = await machine.planFor(keyJob({ keys: { a: { store: 'mid', from: old('a') } } }).manifest);
    await machine.apply();
    machine.plan = plan;
  },
});

async function resealed() {
  const machine = await simulatedMachine(resealing);
  const [{ run }] = (await history(machine.options())).runs;
  const keyFile = join(machine.stateDir, 'undo', run, 'key.json');
  const model = watchPower(machine);
  let renames = 0;
  const isResealed = (effect) => renaming(keyFile)(effect) && ++renames === 2;
  await exitOf(machine.apply({ system: crashingAt(model.system, firstFlushAfter(isResealed)) }));
  await machine.recover({ system: model.system });
  const check = ({ label }) => expect(JSON.parse(fs.readFileSync(keyFile)), label).not.toHaveProperty('key');
  return powerCuts(machine, model, check, Infinity);
}

async function pruning(killedAt) {
  const machine = await simulatedMachine(keyMove);
  const before = machine.state();
  await machine.apply();
  const model = watchPower(machine);
  const run = (system) => prune(machine.options({ system, keep: 0 }));
  if (killedAt) await exitOf(run(crashingAt(model.system, killedAt)));
  await run(model.system);
  return powerCuts(machine, model, async ({ system, last, label }) => {
    if (last) return expect(machine.strays([]), label).toEqual([]);
    const [{ canRollBack }] = (await history(machine.options({ system }))).runs;
    if (canRollBack) expect([await exitOf(machine.rollback({ system })), machine.state()], label).toEqual([0, before]);
  });
}

async function setting() {
  const machine = await simulatedMachine(keyMove);
  const model = watchPower(machine);
  const router = await StorageRouter.open(join(machine.root, 'decamp.yaml'), machine.options({ system: model.system }));
  const before = machine.state();
  await router.set('a', 2);
  const after = machine.state();
  return powerCuts(machine, model, async ({ system, last, label }) => {
    if (!last) expect(await exitOf(machine.recover({ system })), label).toBe(0);
    expect(last ? [after] : [before, after], label).toContainEqual(machine.state());
    expect(machine.strays([]), label).toEqual([]);
  });
}

async function sending() {
  const machine = await simulatedMachine({ volume: { 'shared/': '' }, env: { KEY: 'correct horse' } });
  const folder = join(machine.volume, 'shared');
  const model = watchPower(machine);
  const transport = sharedFolderTransport({ folder, keyMaterial: { env: 'KEY' } }, { system: model.system });
  const send = (time) => transport.send([{ id: 'a', device: '0123456789abcdef', time, value: Buffer.of(time) }]);
  await send(1);
  const from = model.events.length;
  await send(2);
  async function check({ last, label }) {
    const { records } = await transport.receive();
    expect(last ? [2] : [1, 2], label).toContain(Math.max(...records.map(({ value }) => value[0])));
  }
  return powerCuts(machine, model, check, from);
}

async function firstManifest() {
  const machine = await simulatedMachine({});
  const model = watchPower(machine);
  const file = join(machine.home, 'decamp.yaml');
  writeNewManifest(model.system.files, file, 'version: 1\n');
  const check = ({ label }) => fs.existsSync(file) && expect(fs.readFileSync(file, 'utf8'), label).toBe('version: 1\n');
  return powerCuts(machine, model, check, Infinity);
}

const inBothPhases = (jobs) =>
  Object.entries(jobs).flatMap(([name, job]) =>
    ['apply', 'rollback'].map((phase) => [`${phase} of ${name}`, () => recordPower(job, phase)]),
  );
const goingBack = (job, more) => () => recordPower(job, 'apply', { killedAt: '"commit"', ...more });

/** By name, functions that make a recording. */
export const powerScenarios = {
  ...Object.fromEntries(
    inBothPhases({
      'directories, keys and commands': mainJob,
      ...directoryJobs,
      'a move that flushes file by file': flushingEach(move),
      'a move to a volume behind a link': {
        home: { ...move.home, disk: { link: '../volume' } },
        manifest: { ...entry({ as: 'deep/data' }), volumes: { drive: { path: '~/disk' } } },
      },
      'a store that is rewritten in place': inPlace,
    }),
  ),
  'an apply that goes back': goingBack(mainJob),
  'an apply that goes forward': () => recordPower(mainJob, 'apply', { killedAt: '"cleanUp"' }),
  'a rollback that goes back': () => recordPower(mainJob, 'rollback', { killedAt: '"commit"' }),
  'a rollback that goes forward': () => recordPower(mainJob, 'rollback', { killedAt: '"cleanUp"' }),
  'a relink that goes back': goingBack(directoryJobs['a relink']),
  'a probe that goes back': () => recordPower(move, 'apply', { killedAt: flushAfter('"probeVolume"', 2) }),

  'a kill before the commit is flushed': () => recordPower(move, 'apply', { killedAt: flushAfter('"commit"', 1) }),
  'a commit whose flush fails': () => recordPower(move, 'apply', { failsAt: flushAfter('"commit"', 1) }),
  'a kill before a withdrawn commit is flushed': () =>
    recordPower(move, 'apply', { failsAt: flushAfter('"commit"', 1), killedAt: firstFlushAfter(renaming('.aborted')) }),
  'a kill before the new state folder is flushed': () =>
    recordPower(move, 'apply', { killedAt: flushOf('/state'), then: 'apply' }),
  'an apply that reuses a staged copy, file by file': () =>
    recordPower(flushingEach(move), 'apply', { killedAt: flushAfter('"stageCopy"', 2), then: 'apply' }),

  'writes to the source during the copy': () => recordPower(move, 'apply', { edit: editData, editAt: '"publishCopy"' }),
  'writes through the link after a kill': goingBack(move, { edit: editData }),
  'a file written before the switch, and again after a kill': goingBack(move, {
    edit: editData,
    watched: (system, machine) => before(system, journalling('"retireOriginal"'), () => unflushedWrite(machine)),
  }),
  'a kill while a write is carried over': () =>
    recordPower(move, 'apply', {
      edit: editData,
      editAt: '"publishCopy"',
      killedAt: ({ name, args }) => name === 'trees.rename' && args[2] === 'b.txt',
    }),
  'a source that nobody has flushed': goingBack(move, { edit: unflushedWrite, editAt: '"stageCopy"' }),
  'a source that nobody has flushed, file by file': goingBack(flushingEach(move), {
    edit: unflushedWrite,
    editAt: '"stageCopy"',
  }),
  'a late write that nobody has flushed': goingBack(move, { edit: unflushedWrite, editAt: '"publishCopy"' }),
  'a kill while the original is deleted': () => {
    let removals = 0;
    const withTwoFiles = {
      ...twins,
      prepare: (machine) => twins.prepare(machine).then(() => copyByHand.edit(machine)),
    };
    return recordPower(withTwoFiles, 'apply', {
      killedAt: ({ name, args }) => name === 'trees.remove' && args[1].endsWith('.txt') && ++removals === 2,
    });
  },
  'a twin that nobody has flushed': () => recordPower(twins, 'apply', copyByHand),
  'a twin that nobody has flushed, file by file': () => recordPower(flushingEach(twins), 'apply', copyByHand),
  'a value that nobody has flushed': () =>
    recordPower({ ...keyMove, prepare: ({ home }) => fs.rmSync(join(home, 'to/new.json')) }, 'apply', {
      edit: ({ home }) => writeTree(home, { 'to/new.json': '{ "a": 1 }' }),
    }),
  'a recovery that is killed as it puts a store back in place': () => {
    const isPutBack = ({ name, args }) => name === 'files.write' && String(args[1]) === '{}\n';
    return recordPower(inPlace, 'apply', { killedAt: '"commit"', killedAgainAt: firstFlushAfter(isPutBack) });
  },

  'sealing earlier undo data again': resealed,
  'a prune': () => pruning(),
  'a prune after one that was killed': () => pruning(flushOf('/history')),
  'a run that leaves no history': setting,
  'sending to a shared folder': sending,
  'a first manifest': firstManifest,
};
