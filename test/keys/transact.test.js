import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { createContext } from '../../src/executor/context.js';
import { readKey, transactKeys } from '../../src/api/transact-keys.js';
import { history } from '../../src/index.js';
import { resolvePlan } from '../../src/planner/resolve.js';
import { keyMachine, old } from './key-machine.js';

async function library(job) {
  const machine = await keyMachine(job);
  const resolved = resolvePlan(machine.plan, { home: machine.home, vars: {}, env: {} });
  const context = createContext(machine.options());
  const transact = (request) => transactKeys(resolved, request, context);
  return Object.assign(machine, {
    transact,
    peek: (id) => readKey(resolved, id, context),
    get: async (id) => (await transact({ migrate: [id], mode: 'lazy' }), machine.peek(id)),
    set: (id, value) => transact({ assign: new Map([[id, value]]) }),
  });
}

const home = { 'old.json': { a: 'legacy', z: 'other' } };
const a = { store: 'new', from: old('a') };
const pipeline = { v2: { store: 'mid', from: old('a') }, a: { store: 'new', from: { store: 'mid', key: 'v2' } } };

test('a lazy read migrates its key and those that it depends on, and nothing else', async () => {
  const machine = await library({
    home: { ...home, 'app/file': '' },
    keys: { ...pipeline, z: { store: 'new', from: old('z') } },
    directories: { app: { path: '~/app', volume: 'drive' } },
    commands: { never: { run: ['fail'], readOnly: true } },
  });
  expect(await machine.peek('a')).toBeUndefined();
  expect(await machine.get('a')).toBe('legacy');
  expect([machine.json('old.json'), fs.readdirSync(machine.volume)]).toEqual([{ z: 'other' }, []]);
});

test.each([
  ['lazy', {}, 'present', 'legacy'],
  ['forced', {}, 'present', undefined],
  ['forced', { onConflict: 'overwrite' }, 'legacy', undefined],
])('a present value under %s with %j', async (mode, fields, value, source) => {
  const machine = await library({ home: { ...home, 'new.json': { a: 'present' } }, keys: { a: { ...a, ...fields } } });
  await machine.transact({ migrate: ['a'], mode });
  expect([await machine.peek('a'), machine.json('old.json').a]).toEqual([value, source]);
});

describe.each([
  ['set', 'fresh'],
  ['remove', undefined],
])('%s settles a key', (_, value) => {
  test.each([
    ['with a source of its own', { a }, undefined],
    ['at the end of a pipeline', pipeline, undefined],
    ['with keepSource', { a: { ...a, keepSource: true } }, 'legacy'],
    ['whose source a sibling needs', { a, b: { store: 'files', from: old('a') } }, 'legacy'],
    [
      'whose earlier stage a sibling needs',
      { ...pipeline, b: { store: 'files', from: { store: 'mid', key: 'v2' } } },
      'legacy',
    ],
    ['whose earlier stage keeps its source', { ...pipeline, v2: { ...pipeline.v2, keepSource: true } }, 'legacy'],
  ])('%s', async (_, keys, source) => {
    const machine = await library({ home, keys });
    await machine.set('a', value);
    expect([await machine.peek('a'), machine.json('old.json').a]).toEqual([value, source]);
    expect((await history(machine.options())).runs).toEqual([]);
    expect(await machine.get('a')).toBe(value);

    await machine.apply();
    expect(await machine.peek('a')).toBe(value);
    if (keys.b) expect([await machine.peek('b'), machine.json('old.json').a]).toEqual(['legacy', undefined]);
    expect((await machine.apply()).outcome).toBe('unchanged');
  });

  test('whose source cannot be read just now', async () => {
    const machine = await library({ home: { 'old.json': '{ "a": ' }, keys: { a } });
    await machine.set('a', value);
    machine.write('old.json', { a: 'legacy' });
    await machine.apply();
    expect([await machine.peek('a'), machine.json('old.json')]).toEqual([value, {}]);
  });
});

test('set checks the type, and writes nothing for the same value', async () => {
  const machine = await library({ keys: { a: { store: 'vault', type: 'integer' } } });
  await machine.refuses('TYPE_MISMATCH', () => machine.set('a', 'text'));
  await machine.set('a', 12n);
  expect([(await machine.set('a', 12n)).outcome, await machine.peek('a')]).toEqual(['unchanged', 12n]);
});

test('a transform and a condition can be functions', async () => {
  const machine = await library({ home, keys: { a } });
  const request = (holds, transform) => ({
    migrate: ['a'],
    conditions: new Map([['a', async () => holds]]),
    transforms: new Map([['a', transform]]),
  });
  expect((await machine.transact(request(false))).diff.unchanged).toMatchObject([{ id: 'a', status: 'skipped' }]);
  await machine.refuses('TRANSFORMATION', () => machine.transact(request(true, () => Promise.reject(new Error('no')))));
  await machine.transact(request(true, async (inputs) => inputs.get('value').toUpperCase()));
  expect(await machine.peek('a')).toBe('LEGACY');
});

test('a custom migration writes all or nothing', async () => {
  const machine = await library({ home, keys: { from: old('a'), to: { store: 'new' } } });
  async function custom({ get, set, remove }) {
    set('to', `${await get('from')}!`);
    remove('from');
  }
  const failing = (transaction) => custom(transaction).then(() => Promise.reject(new Error('changed its mind')));
  const state = machine.state();
  await expect(machine.transact({ custom: failing })).rejects.toThrow('changed its mind');
  expect(machine.state()).toEqual(state);
  await machine.transact({ custom });
  expect([machine.json('old.json'), machine.json('new.json')]).toEqual([{ z: 'other' }, { to: 'legacy!' }]);
});

test('a value that awaits rotation is absent until it is read lazily', async () => {
  const security = { type: 'encrypted', keyMaterial: { env: 'VAULT_KEY' } };
  const machine = await library({
    home,
    keys: { a: { store: 'old', security, from: old('a', { security: 'none' }) } },
  });
  expect([await machine.peek('a'), await machine.get('a')]).toEqual([undefined, 'legacy']);
  expect(machine.read('old.json')).not.toContain('legacy');
});

describe('the ledger', () => {
  async function withLedger(edit) {
    const machine = await library({ home, keys: { a } });
    const frozen = fs.readFileSync(new URL('../fixtures/ledger/v1/ledger.json', import.meta.url), 'utf8');
    fs.mkdirSync(machine.stateDir);
    fs.writeFileSync(join(machine.stateDir, 'ledger.json'), edit(frozen.replaceAll('/home/user', machine.home)));
    return machine;
  }

  test('of version 1 is read', async () => {
    expect(await (await withLedger((text) => text)).get('a')).toBeUndefined();
  });

  test('of a newer version is refused by name', async () => {
    const machine = await withLedger((text) => text.replace('"version": 1', '"version": 2'));
    await machine.refuses('LEDGER_TOO_NEW');
  });
});
