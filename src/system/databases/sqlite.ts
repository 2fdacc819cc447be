import type { Row, RowChange, Sqlite } from '../sqlite.js';
import { flushDatabase, reading, writing } from './sqlite-access.js';
import type { Connection } from './sqlite-connection.js';
import { Table } from './sqlite-table.js';

/** See `Sqlite`. */
export const list: Sqlite['list'] = (path, table) =>
  reading(path, (connection) => new Table(connection, path, table).names());

/** See `Sqlite`. */
export const read: Sqlite['read'] = (path, table, names) =>
  reading(path, (connection) => new Table(connection, path, table).rows(names));

/** See `Sqlite`. */
export const check: Sqlite['check'] = (path, changes) =>
  reading(path, (connection) => {
    for (const { table, own } of byTable(connection, path, changes)) for (const change of own) table.check(change);
  });

/** See `Sqlite`. */
export const write: Sqlite['write'] = (path, changes) =>
  writing(path, (connection) => {
    for (const { table, own } of byTable(connection, path, changes)) {
      const names = own.map(({ name }) => name);
      const current = table.rows(names);
      if (!own.every(({ name, before }) => hasValueOf(current.get(name), before))) return false;
      for (const { name, after } of own) table.change(name, current.get(name) as Row | undefined, after);
      // A column's type or a trigger can change what is stored.
      const written = table.rows(names);
      const unkept = own.find(({ name, after }) => !hasValueOf(written.get(name), after));
      if (unkept) throw table.unfit(unkept.name, unkept.after?.value ?? ['null', '']);
    }
    return true;
  });

/** See `Sqlite`. */
export const flush: Sqlite['flush'] = async (path) => flushDatabase(path);

function byTable(
  connection: Connection,
  path: string,
  changes: readonly RowChange[],
): Iterable<{ table: Table; own: RowChange[] }> {
  const tables = new Map<string, { table: Table; own: RowChange[] }>();
  for (const change of changes) {
    const id = JSON.stringify(change.table);
    const group = tables.get(id) ?? { table: new Table(connection, path, change.table), own: [] };
    tables.set(id, group);
    group.own.push(change);
  }
  return tables.values();
}

function hasValueOf(row: Row | Error | undefined, model: Row | undefined): boolean {
  if (row instanceof Error) throw row;
  return row?.value[0] === model?.value[0] && row?.value[1] === model?.value[1];
}
