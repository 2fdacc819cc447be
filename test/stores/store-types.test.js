// A type of store needs nothing but its row. These tests add rows shaped like a database and like a settings daemon.
import fs from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { apply } from '../../src/index.js';
import { mapFields } from '../../src/manifest/fields.js';
import { storeIdentity, storePath, storeTypes } from '../../src/stores/types/index.js';
import { simulatedMachine } from '../support/simulated-machine.js';

const tablesIn = (path) => JSON.parse(fs.readFileSync(path, 'utf8'));

const database = {
  settings: { path: { role: 'path', required: true }, table: { role: 'text', required: true } },
  identity: ({ path, table }) => ['database', path, table],
  locate: ([name], { type, path, table }) => ({
    container: { medium: 'store', format: 'raw', type, path, address: { table }, name },
    key: [],
  }),
  items: {
    async read({ path, address, name }) {
      const text = tablesIn(path)[address.table][name];
      return text === undefined ? undefined : Buffer.from(text);
    },
    async write({ path, address, name }, bytes) {
      const tables = tablesIn(path);
      tables[address.table][name] = bytes && Buffer.from(bytes).toString();
      fs.writeFileSync(path, JSON.stringify(tables));
    },
  },
};
const daemon = { settings: { path: { role: 'text' } }, identity: ({ path }) => ['daemon', path] };

beforeAll(() => void Object.assign(storeTypes, { database, daemon }));
afterAll(() => void (delete storeTypes.database, delete storeTypes.daemon));

test('the row says which settings take variables, and which of them is a path', () => {
  const roles = (store) => mapFields(store, (text, role) => role);
  const [table, folder] = [
    { type: 'database', path: '~/a.db', table: 't' },
    { type: 'daemon', path: '/org/app/' },
  ];
  expect(roles(table)).toEqual({ type: 'database', path: 'path', table: 'text' });
  expect(roles(folder)).toEqual({ type: 'daemon', path: 'text' });
  expect([storePath(table, {}), storePath(folder, {})]).toEqual(['~/a.db', undefined]);
});

test('two tables of one file are different stores', () => {
  const identity = (table) => storeIdentity({ type: 'database', path: '~/a.db', table }, {});
  expect(identity('old')).toBe(identity('old'));
  expect(identity('old')).not.toBe(identity('new'));
});

test('a key moves between two tables of a file whose directory moves too, and is rolled back', async () => {
  const before = { old: { k: 'value' }, new: {} };
  const machine = await simulatedMachine({
    home: { 'app/a.db': JSON.stringify(before) },
    manifest: {
      directories: { app: { path: '~/app', volume: 'drive', state: 'moved' } },
      stores: { old: { type: 'json', path: '~/app/old' }, new: { type: 'json', path: '~/app/new' } },
      keys: { k: { store: 'new', from: { store: 'old' } } },
    },
  });
  // The schema does not know the type, so it enters the plan here.
  const store = (table) => ({ type: 'database', path: '~/app/a.db', table });
  await apply({ ...machine.plan, stores: { old: store('old'), new: store('new') } }, machine.options());
  expect(tablesIn(join(machine.volume, 'app/a.db'))).toEqual({ old: {}, new: { k: 'value' } });
  await machine.rollback();
  expect(tablesIn(join(machine.home, 'app/a.db'))).toEqual(before);
});
