import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { crashingAt, journalling } from '../support/effects.js';
import { exitOf } from '../support/faults.js';
import { keyMachine, old } from './key-machine.js';

const value = 'the only copy';
const home = { 'app/old.json': { a: value, x: 1 }, 'new.json': { y: 1 } };
const stores = { old: { type: 'json', path: '~/app/old.json' } };
const into = (store) => ({ a: { store, from: old('a') } });

async function crashed(record, job) {
  const machine = await keyMachine({ home, stores, keys: into('new'), ...job });
  await exitOf(machine.apply({ system: crashingAt(machine.system, journalling(record)) }));
  return machine;
}

const damages = {
  deleted: (path) => fs.rmSync(path),
  emptied: (path) => fs.truncateSync(path, 0),
  'cut off': (path) => fs.truncateSync(path, 5),
};

describe.each(Object.keys(damages))('a store that is %s', (how) => {
  const damage = (machine, name) => damages[how](machine.at(name));

  test.each(['app/old.json', 'new.json'])('before the commit comes back whole: %s', async (name) => {
    const machine = await crashed('"commit"');
    damage(machine, name);
    await machine.recover();
    expect([machine.json('app/old.json'), machine.json('new.json')]).toEqual(Object.values(home));
    expect(fs.readdirSync(machine.home, { recursive: true }).sort()).toEqual(['app', 'app/old.json', 'new.json']);
  });

  test.each([
    ['new', 'new.json'],
    ['files', 'files/a'],
  ])('after the commit keeps the old file: %s', async (store, name) => {
    const machine = await crashed('"cleanUp"', { keys: into(store) });
    damage(machine, name);
    const { exitCode, message } = await machine.recover().catch((error) => error);
    expect(exitCode).toBe(6);
    const [spare] = message.match(/\S+\/app\/\S+\.spare/);
    expect(JSON.parse(fs.readFileSync(spare, 'utf8'))).toEqual(home['app/old.json']);
  });

  test('after the commit brings a keychain item back', async () => {
    const keys = { a: { store: 'new', from: { store: 'login', key: 'a' } } };
    const machine = await crashed('"cleanUp"', { keys, keychain: { 'notes/a': value } });
    expect(machine.keychain.items.has('notes/a')).toBe(false);
    damage(machine, 'new.json');
    expect(await exitOf(machine.recover())).toBe(6);
    expect(String(machine.keychain.items.get('notes/a'))).toBe(value);
  });

  test('after the commit brings a key back into a source with several hard links', async () => {
    const prepare = ({ home }) => fs.linkSync(`${home}/app/old.json`, `${home}/second-name`);
    const machine = await crashed('"cleanUp"', { prepare });
    expect(machine.json('second-name')).toEqual({ x: 1 });
    damage(machine, 'new.json');
    expect(await exitOf(machine.recover())).toBe(6);
    expect(machine.json('second-name')).toEqual(home['app/old.json']);
  });

  test('while a command runs makes the run go back', async () => {
    const machine = await keyMachine({
      home,
      stores,
      keys: into('files'),
      commands: { check: { run: ['true'], readOnly: true } },
    });
    const onEvent = ({ type, id }) => type === 'entryStarted' && id === 'check' && damage(machine, 'files/a');
    await expect(machine.apply({ onEvent })).rejects.toMatchObject({ code: 'KEY_CHANGED' });
    expect(machine.json('app/old.json').a).toBe(value);
  });
});

test.each([
  ['new', (machine) => machine.json('new.json').a],
  ['login', (machine) => String(machine.keychain.items.get('notes/a'))],
])("recovery keeps the value in %s when the source's folder is gone", async (store, read) => {
  const machine = await crashed('"commit"', { keys: into(store) });
  fs.rmSync(machine.at('app'), { recursive: true });
  await expect(machine.recover()).rejects.toMatchObject({ exitCode: 6, message: expect.stringContaining('old:a') });
  expect(read(machine)).toBe(value);
  expect((await machine.apply()).outcome).toBe('unchanged');
});
