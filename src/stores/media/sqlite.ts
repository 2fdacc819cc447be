import { dirname } from 'node:path';
import { problemOf, refused } from '../../errors/error.js';
import { decodeItem, encodeItem } from '../../formats/item-content.js';
import type { KeyTable, Row, RowChange } from '../../system/sqlite.js';
import type { ItemChange, StoreContext, StoreItem } from '../store.js';
import { batchedMedium } from './batched.js';

const tableOf = ({ address }: StoreItem) => address as unknown as KeyTable;

/** The rows of SQLite databases. A database that does not exist has none, and decamp never makes one. */
export const sqliteMedium = batchedMedium<StoreItem>({
  async read(items, context) {
    const path = existingFileOf(items[0], context);
    if (path === undefined) return items.map(() => undefined);
    const ids = items.map((item) => JSON.stringify(item.address));
    const tables = new Map<string, Map<string, Row | Error>>();
    for (const id of new Set(ids)) {
      const names = items.filter((_, index) => ids[index] === id).map(({ name }) => name);
      tables.set(id, await context.system.sqlite.read(path, JSON.parse(id) as KeyTable, names));
    }
    return items.map(({ name }, index) => {
      const row = tables.get(ids[index] ?? '')?.get(name);
      return row === undefined || row instanceof Error ? row : encodeItem(row);
    });
  },

  names: rowNames,

  check: (changes, context) => context.system.sqlite.check(writableFileOf(changes, context), changes.map(rowChangeOf)),
  write: (changes, context) => context.system.sqlite.write(writableFileOf(changes, context), changes.map(rowChangeOf)),

  async flush(item, context) {
    const path = existingFileOf(item, context);
    if (path !== undefined) await context.system.sqlite.flush(path);
  },

  async requireNotInUse(items, context) {
    const path = items.every(({ allowInUse }) => allowInUse) ? undefined : existingFileOf(items[0], context);
    const [holder] = path === undefined ? [] : await context.system.processes.holdersOf(path);
    if (!holder) return;
    throw refused(
      'IN_USE',
      `${path} is in use by ${holder.name} (pid ${holder.pid}), which may go on with the values that it has read`,
      'Quit it, stop it with a command that comes "before" the key, or set allowInUse: true on the store.',
    );
  },
});

/** The names of all rows in an item's table. */
export async function rowNames(item: StoreItem, context: StoreContext): Promise<string[]> {
  const path = existingFileOf(item, context);
  return path === undefined ? [] : context.system.sqlite.list(path, tableOf(item));
}

function rowChangeOf({ container, before, after }: ItemChange<StoreItem>): RowChange {
  const [old, row] = [before, after].map((bytes) => bytes && decodeItem<Row>(bytes));
  return { table: tableOf(container), name: container.name, before: old, after: row };
}

function existingFileOf(item: StoreItem | undefined, { system }: StoreContext): string | undefined {
  try {
    return item?.path === undefined ? undefined : system.files.realPath(item.path);
  } catch (cause) {
    const { code, hint } = problemOf(cause);
    throw refused('STORE_UNAVAILABLE', `${item?.path} cannot be read (${code})`, hint, { cause });
  }
}

function writableFileOf([first]: readonly ItemChange<StoreItem>[], context: StoreContext): string {
  const path = existingFileOf(first?.container, context);
  if (path === undefined) {
    const hint = "Check the store's path, or start the application once so that it makes its database.";
    throw refused('STORE_UNAVAILABLE', `the database ${first?.container.path} does not exist`, hint);
  }
  // SQLite makes its journal beside the database.
  const readOnly = [path, dirname(path)].find((each) => !context.system.files.mayAccess(each, 'write'));
  if (readOnly === undefined) return path;
  const hint = 'Make it writable, or run decamp as its owner. With `keepSource: true` a source is only read.';
  throw refused(
    'STORE_UNWRITABLE',
    `${path} has to change, but ${readOnly === path ? 'it' : readOnly} is read-only`,
    hint,
  );
}
