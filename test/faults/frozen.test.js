// What an earlier release left on a machine has to be understood by every later one. Never change these fixtures: for
// a new operation or format add a case, and run once with DECAMP_FREEZE=1, which writes only those that are missing.
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { decodeMarker } from '../../src/directories/marker.js';
import { readVolumeId, volumeIdName } from '../../src/drives/volume.js';
import { decodeJournal } from '../../src/executor/journal/encoding.js';
import { realFiles } from '../../src/system/node/files.js';
import { crashingAt, journalling } from '../support/effects.js';
import { exitOf } from '../support/faults.js';
import { projectRoot, scratchFolder, writeTree } from '../support/scratch.js';
import { frozenMachine, seemingRoot } from './frozen-machine.js';
import { directoryJobs, mainJob } from './jobs.js';

const fixture = (...path) => join(projectRoot, 'test/fixtures', ...path);

const { directories, stores, keys, commands } = mainJob.manifest;
const volumes = { drive: { path: `${seemingRoot}/volume` }, near: { path: '~/near' } };
const linkedEarlier = { twin: { path: '~/.twin', volume: 'drive' }, lost: { path: '~/.lost', volume: 'drive' } };

const everyOperation = {
  services: mainJob.services,
  home: {
    ...mainJob.home,
    '.twin/a': 'same',
    '.lost/a': 'lost',
    '.cache/a': 'cached',
    'secrets.json': '{ "token": "t", "pin": "p" }',
  },
  volume: { 'cache/': '' },
  manifest: {
    volumes,
    directories: {
      ...directories,
      ...linkedEarlier,
      cache: { path: '~/.cache', volume: 'drive' },
      fresh: { path: '~/deep/.fresh', volume: 'drive', create: true },
    },
    stores: {
      ...stores,
      secrets: { type: 'json', path: '~/secrets.json' },
      login: { type: 'keychain', service: 'notes' },
      vault: { type: 'encryptedFileSystem', directory: '~/vault' },
    },
    keys: {
      ...keys,
      token: { store: 'login', from: { store: 'secrets', key: 'token' } },
      pin: { store: 'vault', from: { store: 'secrets', key: 'pin' } },
    },
    commands: { stop: { ...commands.stop, cwd: '~' }, start: { ...commands.start, cwd: '~' } },
  },
  async prepare(machine) {
    const { plan } = machine;
    machine.plan = await machine.planFor({ volumes, directories: linkedEarlier });
    await machine.apply();
    machine.plan = plan;
    for (const link of ['.twin', '.lost']) fs.unlinkSync(join(machine.home, link));
    writeTree(machine.home, { '.twin/a': 'same' });
  },
};

const killed = (machine, phase, at) => exitOf(machine[phase]({ system: crashingAt(machine.system, journalling(at)) }));

/** Each ends with the files as they were before the apply. */
const cases = {
  committed: { reach: (machine) => machine.apply(), settle: 'rollback' },
  interrupted: { reach: (machine) => killed(machine, 'apply', '"commit"'), settle: 'recover' },
  'rolled-back': {
    reach: (machine) => machine.apply().then(() => killed(machine, 'rollback', '"cleanUp"')),
    settle: 'recover',
  },
};

async function freeze(path, reach, job = everyOperation) {
  const machine = await frozenMachine(job);
  const before = machine.files();
  await reach(machine);
  fs.writeFileSync(path, `${JSON.stringify({ ...machine.freeze(), before }, null, 1)}\n`);
}

describe.each([1, 2])('journals of format %i', (format) => {
  const pathOf = (name) => fixture(`journal/v${format}`, `${name}.json`);

  test.each(Object.keys(cases))('the %s run is settled', async (name) => {
    if (process.env.DECAMP_FREEZE && !fs.existsSync(pathOf(name))) await freeze(pathOf(name), cases[name].reach);
    const frozen = JSON.parse(fs.readFileSync(pathOf(name), 'utf8'));
    const machine = await frozenMachine({});
    const system = machine.thaw(frozen);
    expect(machine.files()).not.toEqual(frozen.before);

    expect(await machine[cases[name].settle]({ system })).toMatchObject({ warnings: [] });
    expect(machine.files()).toEqual(frozen.before);
    expect([machine.strays([]), machine.keychain.items.has('notes/token')]).toEqual([[], false]);
  });
});

test('a run of format 2 that closed a directory to other users is undone', async () => {
  const path = fixture('journal/v2/private.json');
  const job = directoryJobs['a move out of a private home'];
  const seemingJob = { ...job, manifest: { ...job.manifest, volumes: { drive: volumes.drive } } };
  if (process.env.DECAMP_FREEZE && !fs.existsSync(path)) await freeze(path, cases.interrupted.reach, seemingJob);
  const frozen = JSON.parse(fs.readFileSync(path, 'utf8'));
  const machine = await frozenMachine({});
  const system = machine.thaw(frozen);
  const modeOfData = () => fs.statSync(join(machine.volume, 'data')).mode & 0o777;
  expect(modeOfData()).toBe(0o700);
  expect(await machine.recover({ system })).toMatchObject({ warnings: [] });
  expect(machine.files()).toEqual(frozen.before);
  expect(fs.lstatSync(join(machine.home, '.data')).mode & 0o777).toBe(0o755);
});

const laterJobs = {
  files: {
    home: { '.history': 'ls', '.repo/.git/HEAD': 'main', 'old/a/f': 'a', 'old/list': '[]', '.app/db': 'rows' },
    manifest: {
      volumes,
      directories: {
        repo: { path: '~/.repo', volume: 'drive' },
        copies: { path: '~/old', match: '*', to: '~/new', state: 'copied' },
        app: { path: '~/.app', to: '~/deep/app', state: 'moved' },
      },
      files: { history: { path: '~/.history', volume: 'drive' } },
    },
  },
  // Its undo data names dialects and formats that are new in journals of format 2.
  dialects: {
    home: { 'my.cnf': '[mysqld]\nskip-networking\n', 'all.yaml': 'a: 1\n---\nb: 2\n', 'app.properties': 'old=1\n' },
    manifest: {
      stores: {
        mysql: { type: 'ini', dialect: 'mysql', path: '~/my.cnf' },
        second: { type: 'yaml', path: '~/all.yaml', document: 1 },
        java: { type: 'properties', path: '~/app.properties', removeWhenEmpty: true },
      },
      keys: {
        datadir: { store: 'mysql', key: ['mysqld', 'datadir'], value: '/data' },
        renamed: { store: 'second', key: 'c', from: { store: 'second', key: 'b' } },
        old: { store: 'java', state: 'absent' },
      },
    },
  },
  // Its journal also has the claims of the run, and the id of its application.
  precopy: {
    home: mainJob.home,
    services: mainJob.services,
    manifest: {
      defaults: { appId: 'notes' },
      volumes,
      directories: Object.fromEntries(
        Object.entries(directories).map(([id, entry]) => [id, { ...entry, precopy: true }]),
      ),
      stores,
      keys,
      commands: everyOperation.manifest.commands,
    },
  },
};

describe.each(Object.entries(laterJobs))('journals with %s', (feature, job) => {
  test.each(Object.keys(cases))('the %s run is settled', async (name) => {
    const path = fixture('journal/v2', `${feature}-${name}.json`);
    if (process.env.DECAMP_FREEZE && !fs.existsSync(path)) await freeze(path, cases[name].reach, job);
    const frozen = JSON.parse(fs.readFileSync(path, 'utf8'));
    const machine = await frozenMachine({});
    const system = machine.thaw(frozen);
    expect(machine.files()).not.toEqual(frozen.before);
    expect(await machine[cases[name].settle]({ system })).toMatchObject({ warnings: [] });
    expect([machine.files(), machine.strays([])]).toEqual([frozen.before, []]);
  });
});

test('the frozen journals hold a step of every operation', async () => {
  const loaders = Object.values(
    import.meta.glob(['../../src/*/run/operations/*.ts', '../../src/commands/run-command.ts']),
  );
  const exported = (await Promise.all(loaders.map((load) => load()))).flatMap(Object.values);
  const operations = exported.filter((value) => value.undo).map(({ name }) => name);
  const folder = fixture('journal/v2');
  const text = fs.readdirSync(folder).map((name) => fs.readFileSync(join(folder, name), 'utf8'));
  const held = [...text.join().matchAll(/\\"operation\\":\\"(\w+)/g)].map(([, name]) => name);
  expect(new Set(held)).toEqual(new Set(operations));
});

describe('a directory that is kept', () => {
  const cacheOf = (machine) => machine.files().home['.cache'];

  test('by a journal of format 1 turns that into format 2', async () => {
    const machine = await frozenMachine({});
    const system = machine.thaw(JSON.parse(fs.readFileSync(fixture('journal/v1/interrupted.json'), 'utf8')));
    const linked = cacheOf(machine);
    const [{ run, kept }] = (await machine.recover({ system, skip: ['cache'] })).recovered;
    expect([kept, cacheOf(machine)]).toEqual([['cache'], linked]);
    const bytes = fs.readFileSync(join(machine.stateDir, 'history', `${run}.failed`));
    expect(String(bytes)).toMatch(/^decamp-journal 2\n[^]*"fate":"kept"/);
    expect(decodeJournal(bytes).damage).toBeUndefined();
  });

  test('by a journal of format 2 stays kept', async () => {
    const path = fixture('journal/v2/keeping.json');
    if (process.env.DECAMP_FREEZE && !fs.existsSync(path)) {
      await freeze(path, async (machine) => {
        await cases.interrupted.reach(machine);
        await exitOf(machine.recover({ skip: ['cache'], system: crashingAt(machine.system, journalling('"kept"')) }));
      });
    }
    const frozen = JSON.parse(fs.readFileSync(path, 'utf8'));
    const machine = await frozenMachine({});
    const system = machine.thaw(frozen);
    const linked = cacheOf(machine);
    expect(linked).not.toEqual(frozen.before.home['.cache']);
    expect((await machine.recover({ system })).recovered).toMatchObject([{ outcome: 'rolledBack', kept: ['cache'] }]);
    const { '.cache/a': content, ...others } = frozen.before.home;
    expect(machine.files().home).toEqual({ ...others, '.cache': linked });
    expect(machine.files().volume['cache/a']).toEqual(content);
  });
});

test('a marker of format 1 is read', async () => {
  expect(await decodeMarker(fs.readFileSync(fixture('marker/v1/marker.plist')))).toEqual({
    source: '/example/home/.notes',
    destination: '/example/volume/Apps/Notes',
    type: 'dotFolder',
    links: [{ path: 'out', from: '../old.json', to: '/example/home/old.json' }],
  });
});

test('a volume id of format 1 is read', () => {
  const volume = scratchFolder();
  fs.copyFileSync(fixture('volume-id/v1/decamp-volume'), join(volume, volumeIdName));
  expect(readVolumeId(realFiles, volume)).toBe('4f0060a9-df8d-4ce7-8b55-2fe4c7bac3af');
});
