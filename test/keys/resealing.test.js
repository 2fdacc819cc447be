import { expect, test } from 'vitest';
import { createContext } from '../../src/executor/context.js';
import { transactKeys } from '../../src/api/transact-keys.js';
import { resolvePlan } from '../../src/planner/resolve.js';
import { keyMachine, old } from './key-machine.js';
import { readableUndoData } from './readable-undo-data.js';

const secret = 'hunter2 "hunter2"';
const rename = (store) => ({ b: { store, from: { store, key: 'a' } } });

async function afterRuns(home, ...runs) {
  const machine = await keyMachine({ home, keys: {} });
  for (const keys of runs) {
    await machine.use(keys);
    expect((await machine.apply()).warnings).toEqual([]);
  }
  return machine;
}

test.each(['vault', 'login'])('securing a value in %s covers each store that it came through', async (store) => {
  const machine = await afterRuns(
    { 'old.json': { a: 1, token: secret } },
    rename('old'),
    { token: { store: 'mid', from: old('token'), transform: 'size(value)' } },
    { token: { store, from: { store: 'mid', key: 'token' } } },
  );
  expect(readableUndoData(machine)).toBe('');
  for (let run = 0; run < 3; run++) await machine.rollback();
  expect(machine.json('old.json')).toEqual({ a: 1, token: secret });
});

test('a copy in an unrelated store is found, and a run without one needs no key material', async () => {
  const machine = await afterRuns(
    { 'old.json': { token: secret }, 'mid.json': { a: 1, copy: secret }, 'new.json': { a: 'harmless' } },
    rename('mid'),
    rename('new'),
    { token: { store: 'vault', from: old('token') } },
  );
  expect(readableUndoData(machine)).not.toContain('hunter2');
  expect(readableUndoData(machine)).toContain('harmless');
});

test('a value that an application sets is found too', async () => {
  const machine = await afterRuns({ 'mid.json': { a: 1, copy: secret } }, rename('mid'));
  expect(readableUndoData(machine)).toContain('hunter2');
  await machine.use({ token: { store: 'login' } });
  const context = createContext(machine.options());
  await transactKeys(resolvePlan(machine.plan, context), { assign: new Map([['token', secret]]) }, context);
  expect(readableUndoData(machine)).toBe('');
});

test('a run that only removes the plain source protects its own undo data', async () => {
  const keys = { token: { store: 'vault', from: old('token') } };
  const machine = await afterRuns(
    { 'old.json': { token: secret } },
    { token: { ...keys.token, keepSource: true } },
    keys,
  );
  expect([machine.json('old.json'), readableUndoData(machine)]).toEqual([{}, '']);
});
