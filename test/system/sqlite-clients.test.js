// A database that other programs use at the same time, and runs that are cut short.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { imageDisk } from '../support/disks.js';
import { requires } from '../support/requires.js';
import { itemTable, row, sqliteMachine } from '../support/sqlite-machine.js';

requires('linux', 'sqlite3', 'python3', 'strace', 'mounts', 'loop', 'mkfs.ext4', 'xfs_io');

const rows = `${itemTable} insert into ItemTable values ('a', 1), ('b', 2);`;
const keys = { a: row('x', { from: row('a') }), b: row('y', { from: row('b') }) };

test.each(['wal', 'delete'])('in %s mode, nothing is lost of what Python writes at the same time', async (mode) => {
  const machine = sqliteMachine(rows, { mode });
  const writer = await machine.python(`
db.execute("pragma synchronous=off"); count = 0
while not select.select([sys.stdin], [], [], 0.002)[0]:
    db.execute("insert into ItemTable values (?, 0)", (f"python{count}",)); count += 1
    if count == 1: print()
print(count)`);
  const own = () => machine.rows().filter((line) => !line.startsWith('python'));
  machine.use(keys);
  const { code, json } = await machine.run('apply');
  expect([code, json.error.code, json.error.message]).toEqual([4, 'IN_USE', expect.stringContaining('python3')]);

  machine.use(keys, { allowInUse: true });
  await machine.succeeds('apply');
  expect(own()).toEqual(['x|1', 'y|2']);
  await machine.succeeds('rollback');
  const written = await writer.stop();
  expect(own()).toEqual(['a|1', 'b|2']);
  expect(machine.query("select count(*) from ItemTable where key like 'python%'; pragma integrity_check")).toBe(
    `${written}\nok`,
  );
});

test('a command that comes before the keys may stop the program', async () => {
  const machine = sqliteMachine(rows);
  const flag = join(machine.root, 'quit');
  const stopped = `${flag}.done`;
  await machine.python(`
db.execute("select * from ItemTable").fetchall(); print()
while not os.path.exists(${JSON.stringify(flag)}): select.select([], [], [], 0.01)
db.close(); open(${JSON.stringify(stopped)}, "w")`);
  const run = ['sh', '-c', 'touch "$0"; until [ -e "$1" ]; do sleep 0.01; done', flag, stopped];
  machine.use(keys, {}, { commands: { stop: { run, undo: ['true'], before: ['a', 'b'] } } });
  await machine.succeeds('apply');
  expect(machine.rows()).toEqual(['x|1', 'y|2']);
});

test('a locked database is unavailable', async () => {
  const machine = sqliteMachine(rows, { mode: 'delete' });
  await machine.python('db.execute("begin exclusive"); print()');
  machine.use(keys, { allowInUse: true });
  const { code, stdout } = await machine.run('apply');
  expect([code, stdout]).toEqual([4, expect.stringMatching(/STORE_UNAVAILABLE[^]*is locked/)]);
});

// In `delete` mode the removal of the journal is the commit. In `wal` mode the log is removed once it has been applied.
test.each([
  ['wal', 'after the first commit', 'unlink,unlinkat', '-wal', ['a|1', 'b|2', 'x|1', 'y|2']],
  ['delete', 'inside the first commit', 'unlink,unlinkat', '-journal', undefined],
])('in %s mode, a kill %s is recovered', async (mode, _, calls, suffix, seen) => {
  const machine = sqliteMachine(rows, { mode });
  machine.use(keys);
  const via = ['strace', '-fo', '/dev/null', '-P', machine.path + suffix, '-e', `inject=${calls}:signal=KILL:when=1`];
  expect((await machine.run('apply', { via })).signal).toBe('SIGKILL');
  expect(fs.existsSync(machine.path + suffix)).toBe(true);
  if (seen) expect(machine.rows()).toEqual(seen);
  await machine.succeeds('recover');
  expect([fs.readdirSync(machine.home), machine.rows()]).toEqual([['state.db'], ['a|1', 'b|2']]);
});

test('a kill between SQLite’s last commit and that of the run is recovered, and later rows stay', async () => {
  const machine = sqliteMachine(rows);
  machine.use(
    keys,
    {},
    { commands: { kill: { run: ['sh', '-c', 'kill -KILL $PPID'], undo: ['true'], needs: ['a', 'b'] } } },
  );
  expect((await machine.run('apply')).signal).toBe('SIGKILL');
  expect(machine.rows()).toEqual(['x|1', 'y|2']);
  machine.query("insert into ItemTable values ('later', 3)");
  await machine.succeeds('recover');
  expect(machine.rows()).toEqual(['a|1', 'b|2', 'later|3']);
});

test.each(['wal', 'delete'])('in %s mode, a value whose source is gone survives a power cut', async (mode) => {
  const machine = sqliteMachine(itemTable, { mode });
  const disk = imageDisk('ext4');
  const path = join(disk.path, 'state.db');
  fs.copyFileSync(machine.path, path);
  disk.flush();
  fs.writeFileSync(join(machine.home, 'new.json'), '{"a":1}');
  machine.use({ a: row('a', { from: { store: 'json', key: 'a' } }) }, { path });
  await machine.succeeds('apply');
  disk.cutPower();
  expect([machine.json(), machine.rows(path)]).toEqual([{}, ['a|1']]);
});

test.each([
  ['libsqlite3.so.0', {}],
  ['libdconf.so.1', { type: 'dconf', path: '/org/', table: undefined }],
])('without %s only its own store is unavailable', async (library, settings) => {
  const machine = sqliteMachine(rows);
  const hide = 'for file in /usr/lib/*/"$0"; do mount --bind /dev/null "$file"; done; exec "$@"';
  const via = ['unshare', '--mount', 'sh', '-c', hide, library];
  machine.use(keys, settings);
  const { code, stdout } = await machine.run('apply', { via });
  expect([code, stdout]).toEqual([4, expect.stringContaining(`${library} is missing`)]);
  fs.writeFileSync(join(machine.home, 'new.json'), '{"a":1}');
  machine.use({ b: { store: 'json', from: { store: 'json', key: 'a' } } }, settings);
  expect((await machine.run('apply', { via })).code).toBe(0);
});
