// Stand-ins for libsqlite3 and libdconf, so that the tests which use them need only Node.
import fs from 'node:fs';
import { refused } from '../../src/errors/error.js';

const unavailable = (what) => refused('STORE_UNAVAILABLE', `${what} is unavailable`, 'Try again.');

/** The content of a database for `jsonSqlite`. A row is a string, or a storage class with its content. */
export const databaseWith = (tables) => {
  const rowsOf = (rows) =>
    Object.entries(rows).map(([name, value]) => [name, { value: Array.isArray(value) ? value : ['text', value] }]);
  return JSON.stringify(
    Object.fromEntries(Object.entries(tables).map(([table, rows]) => [table, Object.fromEntries(rowsOf(rows).sort())])),
  );
};

/** The rows of a table in such a content, in the form that `databaseWith` takes. */
export const rowsIn = (content, table) =>
  Object.fromEntries(
    Object.entries(JSON.parse(content)[table]).map(([name, { value }]) => [
      name,
      value[0] === 'text' ? value[1] : value,
    ]),
  );

/** A `Sqlite` whose databases are JSON files, so that they move with their directory. `calls` lists its calls. */
export function jsonSqlite() {
  const calls = [];
  function open(call, path, tables) {
    calls.push(call);
    const database = fs.statSync(path).isFile() ? JSON.parse(fs.readFileSync(path, 'utf8')) : {};
    if (tables.some(({ table }) => !database[table])) throw unavailable(path);
    return database;
  }
  return {
    calls,
    list: async (path, table) => Object.keys(open('list', path, [table])[table.table]),
    async read(path, table, names) {
      const rows = open('read', path, [table])[table.table];
      return new Map(names.filter((name) => Object.hasOwn(rows, name)).map((name) => [name, rows[name]]));
    },
    check: async (path, changes) =>
      void open(
        'check',
        path,
        changes.map(({ table }) => table),
      ),
    async write(path, changes) {
      const database = open(
        'write',
        path,
        changes.map(({ table }) => table),
      );
      for (const { table, name, before, after } of changes) {
        if (String(database[table.table][name]?.value) !== String(before?.value)) return false;
        database[table.table][name] = after && { value: after.value };
      }
      for (const [table, rows] of Object.entries(database))
        database[table] = Object.fromEntries(Object.entries(rows).sort());
      fs.writeFileSync(path, JSON.stringify(database));
      return true;
    },
    flush: async () => {},
  };
}

/**
 * A `Dconf` in memory. `values` maps paths to GVariants, `types` maps them to the types that schemas declare, and `locks`
 * holds the locked ones. While `away` is true there is no session. It parses only scalars, and lists of them.
 */
export function memoryDconf() {
  const dconf = {
    values: new Map(),
    types: new Map(),
    locks: new Set(),
    away: false,
    async read() {
      if (dconf.away) throw unavailable('dconf');
      return new Map(dconf.values);
    },
    declaredType: async (path) => dconf.types.get(path),
    isInRange: async () => true,
    firstLocked: async (paths) => paths.find((path) => dconf.locks.has(path)),
    async write(changes) {
      for (const [path, text] of changes) {
        if (text === undefined) dconf.values.delete(path);
        else dconf.values.set(path, parse(text));
      }
    },
    flush: async () => {},
  };
  return dconf;
}

function parse(text) {
  const [, type, content] = /^@(\S+) (.*)$/s.exec(text);
  const scalars = [...content.matchAll(/'((?:[^'\\]|\\.)*)'|[\w.+-]+/g)].map(([word, quoted]) => {
    if (quoted !== undefined) return quoted.replace(/\\(.)/g, '$1');
    return word === 'true' || word === 'false' ? word === 'true' : word.replace(/\.0$/, '');
  });
  return { type, data: /^[a(]/.test(type) ? scalars : scalars[0] };
}
