import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { apply, defineKey, loadPlan, StorageRouter } from '../../src/index.js';
import { createTestMachine } from '../../src/testing.js';
import { crashingAt, journalling } from '../support/effects.js';
import { exitOf } from '../support/faults.js';
import { dataEntry, libraryMachine } from '../support/library-machine.js';
import { projectRoot } from '../support/scratch.js';

const storesOf = (name) => ({
  old: { type: 'json', path: `~/${name}/old.json` },
  s: { type: 'json', path: `~/${name}/s.json` },
});
const from = (key) => ({ store: 's', from: { store: 'old', key } });
const theme = defineKey('theme', from('theme'));

function twoApplications() {
  const legacy = '{"theme": "dark"}';
  const machine = libraryMachine({ 'a/old.json': legacy, 'b/old.json': legacy, '.data/deep/s.json': '{}' });
  const options = { ...machine.options, system: machine.system };
  const open = (name, more) =>
    StorageRouter.open({ ...options, lockTimeout: 0, defaults: { appId: name }, stores: storesOf(name), ...more });

  /** Starts an apply, and stops it in its last command. Gives a function that lets it end. */
  async function pausedApply(manifest) {
    let resume, reached;
    const [resumed, paused] = [
      new Promise((resolve) => (resume = resolve)),
      new Promise((resolve) => (reached = resolve)),
    ];
    const run = async () => (reached(), await resumed, { exitCode: 0, stdout: Buffer.of(), stderr: Buffer.of() });
    const system = { ...machine.system, processes: { ...machine.system.processes, run, holdersOf: async () => [] } };
    const plan = await loadPlan(
      machine.manifest({ ...manifest, commands: { wait: { run: ['wait'], readOnly: true } } }),
    );
    const running = apply(plan, { ...options, system });
    onTestFinished(() => (resume(), running));
    await Promise.race([paused, running]);
    return () => (resume(), running);
  }
  return { ...machine, open, pausedApply };
}

test('a move holds up only the applications whose stores lie in its directory', async () => {
  const machine = twoApplications();
  const end = await machine.pausedApply(dataEntry());
  expect(await (await machine.open('a')).get(theme)).toBe('dark');
  await (await machine.open('new')).set(theme, 'in a new folder');
  await (await machine.open('a', { stores: { s: { type: 'keychain' } } })).set(defineKey('k', { store: 's' }), 'x');
  const inside = await machine.open('.data/deep');
  await expect(inside.set(theme, 'x')).rejects.toMatchObject({ code: 'IN_PROGRESS' });
  await expect(machine.apply({})).rejects.toMatchObject({ exitCode: 5 });
  expect((await end()).outcome).toBe('applied');
  await inside.set(theme, 'x');
  expect((await machine.history()).map(({ run }) => parseInt(run))).toEqual([2, 1]);
});

test('an apply holds up the application whose keys it changes', async () => {
  const machine = twoApplications();
  const end = await machine.pausedApply({ stores: storesOf('a'), keys: { theme: from('theme') } });
  const router = await machine.open('a');
  await expect(router.set(theme, 'x')).rejects.toMatchObject({ code: 'IN_PROGRESS' });
  expect(await (await machine.open('b')).get(theme)).toBe('dark');
  await end();
  expect(await router.migrationHistory(theme)).toHaveLength(1);
});

test('a custom migration does not wait for that of another application', async () => {
  const machine = twoApplications();
  const migrating = async (name, migrate) =>
    (await machine.open(name)).get(defineKey('k', { store: 's', migration: { migrate } }));
  const nested = async (t) => t.set('k', `a, then ${await migrating('b', (inner) => inner.set('k', 'b'))}`);
  expect(await migrating('a', nested)).toBe('a, then b');
});

test('an application recovers a crashed run on its own stores, and leaves any other', async () => {
  const machine = twoApplications();
  const system = crashingAt(machine.system, journalling('"commit"'));
  await exitOf((await machine.open('a', { system })).get(theme));
  const outcomes = async () => (await machine.history()).map(({ outcome }) => outcome);
  await (await machine.open('b')).set(theme, 'x');
  expect(await outcomes()).toEqual(['interrupted']);
  await (await machine.open('a')).set(defineKey('other', { store: 's' }), 1);
  expect(await outcomes()).toEqual(['failed']);
  expect([machine.json('a/old.json'), machine.json('a/s.json')]).toEqual([{ theme: 'dark' }, { other: 1 }]);
});

test('an application sees only its own history, and the command line sees all', async () => {
  const machine = twoApplications();
  await (await machine.open('a')).get(theme);
  const later = defineKey('later', { ...from('theme'), when: '"theme" in history' });
  const other = await machine.open('b');
  expect([await other.migrationHistory(theme), await other.get(later)]).toEqual([[], undefined]);
  await machine.rollback();
  expect(machine.json('a/old.json')).toEqual({ theme: 'dark' });
});

// Version 0.1.0 wrote this home. Application a has migrated `theme` and removed two keys, and c has crashed.
describe('the state of version 0.1.0', () => {
  const home = JSON.parse(fs.readFileSync(join(projectRoot, 'test/fixtures/applications/v1/home.json'), 'utf8'));
  const files = Object.fromEntries(Object.entries(home).map(([path, bytes]) => [path, Buffer.from(bytes, 'base64')]));
  const open = (machine, appId) => machine.open({ defaults: { appId }, stores: storesOf(appId) });

  test('still counts for the application that made it, and for no other', async () => {
    const machine = createTestMachine({ files });
    const router = await open(machine, 'a');
    const custom = { store: 's', migration: { migrate: (t) => t.set('custom', 5) } };
    await router.registerCatalog({ keys: { theme, first: from('shared'), second: from('shared'), custom } });
    expect(await router.migrationHistory(theme)).toHaveLength(1);
    expect(await Promise.all(['first', 'second', 'custom'].map((id) => router.get(id)))).toEqual([
      undefined,
      1,
      undefined,
    ]);
    expect(await (await open(machine, 'b')).migrationHistory(theme)).toEqual([]);
  });

  test('is recovered before a write', async () => {
    const machine = createTestMachine({ files });
    await (await open(machine, 'c')).set(defineKey('other', { store: 's' }), 1);
    expect(JSON.parse(machine.readFile('~/c/s.json'))).toEqual({ other: 1 });
    expect(JSON.parse(machine.readFile('~/c/old.json')).theme).toBe('dark');
  });
});
