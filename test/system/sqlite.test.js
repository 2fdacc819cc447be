// What decamp does to a database, as the sqlite3 program and Python see it.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { StorageRouter } from '../../src/index.js';
import { requires } from '../support/requires.js';
import { projectRoot } from '../support/scratch.js';
import { itemTable, row, sqliteMachine } from '../support/sqlite-machine.js';

requires('linux', 'sqlite3', 'python3');

const rename = (name, more) => [`k${name}`, row(`new.${name}`, { from: row(name), ...more })];
const renames = (...names) => Object.fromEntries(names.map((name) => rename(name)));
const insert = (rows) =>
  Object.entries(rows)
    .map(([key, value]) => `insert into ItemTable values ('${key}', ${value});`)
    .join('');

test.each(['wal', 'delete'])(
  'in %s mode, every storage class is kept, and a rollback gives the same dump',
  async (mode) => {
    const values = {
      a: "'é''s'",
      b: "X'00FF'",
      c: '-9223372036854775808',
      d: '1.0',
      e: 'NULL',
      f: "''",
      g: "X''",
      h: "X'7B7D'",
      i: "'12'",
      j: "cast(X'C328' as text)",
      k: "'a' || char(0) || 'b'",
    };
    const machine = sqliteMachine(
      `${itemTable} ${insert({ ...values, other: 1 })} create table more (x); insert into more values (1);`,
      { mode, name: 'a ?#%41.db' },
    );
    const look = (prefix) =>
      machine.query(
        `select substr(key, -1), typeof(value), hex(value) from ItemTable where key glob '${prefix}?' order by 1`,
      );
    const [before, dump] = [look(''), machine.query('.dump --preserve-rowids')];
    machine.use(renames(...Object.keys(values)));
    await machine.succeeds('apply');
    expect(fs.readdirSync(machine.home)).toEqual(['a ?#%41.db']);
    expect([look(''), look('new.'), machine.query('pragma journal_mode')]).toEqual(['', before, mode]);
    await machine.succeeds('rollback');
    expect(machine.query('.dump --preserve-rowids')).toBe(dump);
  },
);

test('a rollback brings back the other columns, and leaves later rows and other tables alone', async () => {
  const machine = sqliteMachine(`
    create table ItemTable (id integer primary key on conflict replace, key text unique, value, note default 'none');
    create table child (parent references ItemTable on delete cascade);
    insert into ItemTable values (1, 'kept', 'old', 'mine'), (2, 'b', 'new', 'first'), (3, 'a', 'x', 'second');
    insert into child values (2);`);
  machine.use({ a: { store: 'json', from: row('a') }, kept: row('kept', { from: row('b'), onConflict: 'overwrite' }) });
  await machine.succeeds('apply');
  expect(machine.query('select * from ItemTable; select * from child')).toBe('1|kept|new|mine\n2');
  machine.query(
    "insert into ItemTable values (3, 'later', 'y', 'third'); update ItemTable set note = 'edited' where id = 1",
  );
  await machine.succeeds('rollback');
  expect(machine.query('select key, value, note from ItemTable order by key').split('\n')).toEqual([
    'a|x|second',
    'b|new|first',
    'kept|old|edited',
    'later|y|third',
  ]);
});

test('names of tables, columns and keys stay names', async () => {
  const machine = sqliteMachine(`create table victim (x);
    create table "t""; drop table victim; --" ("select" text primary key, "a b") without rowid;
    insert into "t""; drop table victim; --" values ('x'' or 1=1 --', 1), ('other', 2);`);
  const settings = { table: 't"; drop table victim; --', keyColumn: 'select', valueColumn: 'a b' };
  machine.use({ a: row('%', { from: row("x' or 1=1 --") }) }, settings);
  await machine.succeeds('apply');
  expect(machine.query('select * from victim; select * from "t""; drop table victim; --"')).toBe('%|1\nother|2');
});

test('text in blobs is read in its encoding, and stays in blobs', async () => {
  const machine = sqliteMachine(itemTable + insert({ a: "X'6800E900'", b: "X'3100'" }));
  machine.use(
    { a: { store: 'json', from: row('a') }, b: row('c', { from: row('b'), transform: 'value + "€"' }) },
    { encoding: 'utf-16le' },
  );
  await machine.succeeds('apply');
  expect([machine.json(), machine.rows()]).toEqual([{ a: 'hé' }, ["c|X'3100AC20'"]]);
});

test('a declared number is text in a utf-16le store', async () => {
  const machine = sqliteMachine(itemTable);
  machine.use({ n: row('n', { type: 'integer', value: 14 }) }, { encoding: 'utf-16le' });
  await machine.succeeds('apply');
  expect(machine.rows()).toEqual(["n|X'31003400'"]);
});

test.each([
  ['utf-8', 'utf8'],
  ['utf-16le', 'utf16le'],
])('a member of JSON in a blob in %s moves, and the rest stays that blob', async (encoding, nodeName) => {
  const blob = (text) => `X'${Buffer.from(text, nodeName).toString('hex').toUpperCase()}'`;
  const machine = sqliteMachine(itemTable + insert({ a: blob('{"theme":"é","count":3.0}') }));
  machine.use({ theme: { store: 'json', from: row('a', { serializer: 'json', within: ['theme'] }) } }, { encoding });
  await machine.succeeds('apply');
  expect([machine.json(), machine.rows()]).toEqual([{ theme: 'é' }, [`a|${blob('{"count":3.0}')}`]]);
});

test('one pattern renames many rows of a table without an index, and no others', async () => {
  const machine = sqliteMachine(`create table ItemTable (key, value); ${insert({ 'OLD.1': 0, oldx1: 0 })}
    insert into ItemTable select 'old.' || value, value from generate_series(1, 500);`);
  const dump = machine.query('.dump --preserve-rowids');
  machine.use({ all: row([{ each: 'name', prefix: 'new.' }], { from: row([{ each: 'name', prefix: 'old.' }]) }) });
  await machine.succeeds('apply');
  expect(machine.query("select count(*), sum(key = 'new.' || value) from ItemTable")).toBe('502|500');
  await machine.succeeds('rollback');
  expect(machine.query('.dump --preserve-rowids')).toBe(dump);
});

test('a database is followed into a directory that the run moves, and so is the router', async () => {
  const machine = sqliteMachine(itemTable + insert({ a: "'one'" }), { name: 'app/state.db' });
  const directories = { app: { path: '~/app', volume: 'drive', state: 'moved' } };
  machine.use(renames('a'), {}, { directories });
  await machine.succeeds('apply');
  expect([fs.readdirSync(machine.home), machine.rows(join(machine.volume, 'app/state.db'))]).toEqual([
    [],
    ["new.a|'one'"],
  ]);
  expect(await (await StorageRouter.open(machine.file, machine.options)).get('ka')).toBe('one');
  await machine.succeeds('rollback');
  expect(machine.rows()).toEqual(["a|'one'"]);
});

test('the router migrates, reads, writes and removes, and sees what other programs write', async () => {
  const machine = sqliteMachine(itemTable + insert({ a: "'one'" }));
  machine.use({ ...renames('a'), list: row('list', { type: 'array' }) });
  const router = await StorageRouter.open(machine.file, machine.options);
  expect(await router.get('ka')).toBe('one');
  await router.set('list', [1, 'b']);
  expect(machine.rows()).toEqual([`list|'[1,"b"]'`, "new.a|'one'"]);
  machine.query("update ItemTable set value = 2 where key = 'new.a'");
  expect(await router.get('ka')).toBe(2);
  await router.remove('list');
  expect(machine.rows()).toEqual(['new.a|2']);

  // Closing decamp's connection would drop the locks of the application's own.
  const descriptor = fs.openSync(machine.path, 'r');
  await expect(router.get('ka')).rejects.toThrow('this process already has');
  fs.closeSync(descriptor);
});

test.each([
  ['no log', undefined, []],
  ['a log that a crash has left', 'SIGKILL', []],
  ['a log without its index', 'SIGKILL', ['-shm']],
])('diff sees committed rows and changes no file, with %s', async (_, signal, removed) => {
  const machine = sqliteMachine(itemTable);
  await (await machine.python(`db.execute("insert into ItemTable values ('a', 'from Python')"); print()`)).stop(signal);
  for (const suffix of removed) fs.rmSync(machine.path + suffix);
  expect(fs.existsSync(`${machine.path}-wal`)).toBe(signal !== undefined);
  machine.use(renames('a'));
  const before = machine.snapshot({ times: true });
  expect((await machine.run('diff')).stdout).toContain('from Python');
  expect(machine.snapshot({ times: true })).toEqual(before);
  await machine.succeeds('apply');
  expect(machine.rows()).toEqual(["new.a|'from Python'"]);
});

test.each([
  ['is encrypted', ({ path }) => fs.writeFileSync(path, Buffer.alloc(8192, 'noise'))],
  ['is damaged', ({ path }) => fs.writeFileSync(path, fs.readFileSync(path).fill(7, 4096))],
  ['has no table', ({ query }) => query('alter table ItemTable rename to Items')],
  ['has no column', ({ query }) => query('alter table ItemTable rename value to data')],
])('a database that %s is unavailable, never absent', async (reason, spoil) => {
  const machine = sqliteMachine(itemTable + insert({ a: 1 }));
  spoil(machine);
  machine.use({ a: { store: 'json', from: row('a') } });
  const before = machine.snapshot();
  const { code, json } = await machine.run('apply');
  expect([code, json.error.code]).toEqual([4, 'STORE_UNAVAILABLE']);
  expect(json.error.message).toContain(reason);
  expect(machine.snapshot()).toEqual(before);
});

test.each([
  [
    'KEY_NAME_FOLDED',
    "(key text collate nocase unique on conflict replace, value); insert into ItemTable values ('a', 1)",
    'A',
  ],
  ['DUPLICATE_KEY', "(key, value); insert into ItemTable values ('a', 1), ('a', 2)", 'b'],
  ['STORE_UNWRITABLE', "(key, value, owner not null); insert into ItemTable values ('a', 1, 'me')", 'b'],
  ['VALUE_UNFIT', "(key, value text); insert into ItemTable values ('a', '1')", 'b'],
])('a table that cannot take the change is refused with %s', async (expected, table, key) => {
  const machine = sqliteMachine(`create table ItemTable ${table};`);
  machine.use({ a: row(key, { from: row('a'), transform: 'int(value)' }) });
  const before = machine.snapshot();
  const { code, json } = await machine.run('apply');
  expect([code, json.error.code, machine.snapshot()]).toEqual([4, expected, before]);
});

test('a transaction that a trigger rejects leaves nothing behind', async () => {
  const trigger =
    "create trigger no before delete on ItemTable when old.key = 'b' begin select raise(abort, 'b stays'); end;";
  const machine = sqliteMachine(itemTable + insert({ a: 1, b: 2 }) + trigger);
  machine.use(renames('a', 'b'));
  const { code, json } = await machine.run('apply');
  expect([code, json.error.message, machine.rows()]).toEqual([1, expect.stringContaining('b stays'), ['a|1', 'b|2']]);
});

test('the example moves an extension’s state', async () => {
  const state = `'{"lastVersion":"1.4.0","pinned":["a.md"],"welcomeShown":true}'`;
  const folder = '.config/Code/User/globalStorage';
  const machine = sqliteMachine(itemTable + insert({ 'acme.notes': state, other: 1 }), {
    name: `${folder}/state.vscdb`,
  });
  const before = machine.rows();
  const apply = (name) => machine.decamp(['apply', join(projectRoot, 'plans', name), '--yes', '--json']);
  expect((await apply('editor-extension.plan.json')).json).toMatchObject({ changed: true });
  expect((await apply('editor-extension.yaml')).json).toMatchObject({ changed: false });
  expect(JSON.parse(fs.readFileSync(join(machine.home, folder, 'acme.notes/state.json'), 'utf8'))).toEqual({
    pinned: ['a.md'],
  });
  expect(machine.rows()).toEqual([`acme.notes|'{"lastVersion":"1.4.0","welcomeShown":true}'`, 'other|1']);
  await machine.succeeds('rollback');
  expect(machine.rows()).toEqual(before);
});
