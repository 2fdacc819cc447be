import { refused } from '../../errors/error.js';
import type { Cell, KeyTable, Row, RowChange } from '../sqlite.js';
import type { ColumnReader, Connection } from './sqlite-connection.js';

interface Column {
  readonly name: string;
  readonly declaredType: string;
  readonly isNotNull: boolean;
  readonly hasDefault: boolean;
  readonly isPrimary: boolean;
}

/** With more names than this, one pass over the table is used. A key column may have no index. */
const mostLookUps = 64;

const quote = (name: string) => `"${name.replaceAll('"', '""')}"`;
/** SQLite ignores the case of ASCII letters in names. */
const fold = (name: string) => name.replace(/[A-Z]/g, (letter) => letter.toLowerCase());

/** The rows of one table, within a transaction. */
export class Table {
  readonly #name: string;
  readonly #key: Column;
  readonly #value: Column;
  /** All columns but the value, beginning with the key. */
  readonly #others: readonly Column[];
  /** How a query names the rowid, if the table has one. */
  readonly #rowid: string | undefined;
  /** The `INTEGER PRIMARY KEY`, which is the rowid under another name. */
  readonly #alias: Column | undefined;
  readonly #select: string;
  #hasBlobKeys: boolean | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly path: string,
    { table, keyColumn, valueColumn }: KeyTable,
  ) {
    const tables = connection.texts("SELECT name FROM sqlite_master WHERE type = 'table'", [], 1).flat();
    const name = tables.find((candidate) => fold(candidate) === fold(table));
    if (name === undefined) throw missing(`${path} has no table "${table}", in upper or lower case`, 'table', tables);
    this.#name = name;
    const columns = connection
      .texts('SELECT name, type, "notnull", dflt_value IS NOT NULL, pk FROM pragma_table_info(?)', [['text', name]], 5)
      .map(([column = '', declaredType = '', notNull, hasDefault, primary]): Column => {
        return {
          name: column,
          declaredType,
          isNotNull: notNull === '1',
          hasDefault: hasDefault === '1',
          isPrimary: primary !== '0',
        };
      });
    const names = columns.map((column) => column.name);
    const find = (wanted: string, setting: string) => {
      const found = columns.find((column) => fold(column.name) === fold(wanted));
      if (found) return found;
      throw missing(`the table "${name}" of ${path} has no column "${wanted}"`, setting, names);
    };
    this.#key = find(keyColumn, 'keyColumn');
    this.#value = find(valueColumn, 'valueColumn');
    this.#others = [this.#key, ...columns.filter((column) => column !== this.#key && column !== this.#value)];

    // The primary key of a table WITHOUT ROWID is an index that has no rowid among its columns.
    const [index] = connection
      .texts("SELECT name FROM pragma_index_list(?) WHERE origin = 'pk'", [['text', name]], 1)
      .flat();
    const hasRowid =
      index === undefined ||
      connection.texts('SELECT 1 FROM pragma_index_xinfo(?) WHERE cid = -1', [['text', index]], 1).length > 0;
    this.#rowid = hasRowid ? ['rowid', '_rowid_', 'oid'].find((word) => !names.map(fold).includes(word)) : undefined;
    this.#alias = index === undefined ? columns.find((column) => column.isPrimary) : undefined;
    const selected = [...this.#others, this.#value].map((column) => quote(column.name));
    this.#select = `SELECT ${selected.join(', ')}, ${this.#rowid ?? 'NULL'} FROM ${quote(name)}`;
  }

  /** The name of every row that has one. */
  names(): string[] {
    const names = new Set<string | undefined>();
    this.connection.run(`SELECT ${quote(this.#key.name)} FROM ${quote(this.#name)}`, [], (column) =>
      names.add(nameOf(column(0))),
    );
    return [...names].filter((name) => name !== undefined);
  }

  /** The rows with these names. */
  rows(names: readonly string[]): Map<string, Row | Error> {
    const rows = new Map<string, Row | Error>();
    const add = (name: string, column: ColumnReader) =>
      rows.set(name, rows.has(name) ? this.#duplicate(name) : this.#rowOf(column));
    const wanted = new Set(names);
    if (wanted.size > mostLookUps) {
      this.connection.run(this.#select, [], (column) => {
        const name = nameOf(column(0));
        if (name !== undefined && wanted.has(name)) add(name, column);
      });
      return rows;
    }
    for (const name of wanted) {
      const text: Cell = ['text', name];
      const spellings = [text, blobOf(name), /^-?\d{1,18}$/.test(name) ? (['integer', name] as const) : text];
      let similar: string | undefined;
      this.connection.run(`${this.#select} WHERE ${quote(this.#key.name)} IN (?, ?, ?)`, spellings, (column) => {
        const found = nameOf(column(0));
        if (found === name) add(name, column);
        else if (column(0)[0] === 'text') similar = found;
      });
      if (similar !== undefined && !rows.has(name)) rows.set(name, this.#folded(name, similar));
    }
    return rows;
  }

  /** Throws if the columns' declarations show that a change would be rejected or converted. */
  check({ name, before, after }: RowChange): void {
    if (!after) return;
    if (isConverted(after.value, this.#value)) throw this.unfit(name, after.value);
    if (before || after.others) return;
    const needed = this.#others
      .slice(1)
      .find((column) => column.isNotNull && !column.hasDefault && column !== this.#alias);
    if (!needed) return;
    throw refused(
      'STORE_UNWRITABLE',
      `no row can be added to ${this.#label}, as its column "${needed.name}" needs a value`,
      'Let the application make the row first, and set `onConflict: overwrite`.',
    );
  }

  /** Turns the row as it is into `after`. Of a row that stays, only the value changes. */
  change(name: string, current: Row | undefined, after: Row | undefined): void {
    const table = quote(this.#name);
    if (!current) return after && this.#insert(name, after);
    const key = quote(this.#key.name);
    const [where, id]: [string, Cell] =
      current.rowid === undefined
        ? [`${key} = ?1 AND ${key} = ?1 COLLATE BINARY`, current.others?.[0]?.[1] ?? ['text', name]]
        : [`${this.#rowid} = ?1`, ['integer', current.rowid]];
    if (!after) return this.connection.run(`DELETE FROM ${table} WHERE ${where}`, [id]);
    // OR ABORT overrides a table's ON CONFLICT REPLACE, which would delete other rows.
    this.connection.run(`UPDATE OR ABORT ${table} SET ${quote(this.#value.name)} = ?2 WHERE ${where}`, [
      id,
      after.value,
    ]);
  }

  /** The error for a value that the table does not keep as it is. */
  unfit(name: string, [kind]: Cell): Error {
    return refused(
      'VALUE_UNFIT',
      `${this.#label} would not keep the ${kind} value of "${name}" as it is`,
      `Its column "${this.#value.name}" is declared as "${this.#value.declaredType}". Convert the value with a \`transform\`.`,
    );
  }

  get #label(): string {
    return `the table "${this.#name}" of ${this.path}`;
  }

  #insert(name: string, { value, others, rowid }: Row): void {
    const known = (others ?? []).filter(([column]) => this.#others.some((other) => other.name === column));
    const cells = new Map(known.map(([column, cell]) => [quote(column), cell]));
    const key = quote(this.#key.name);
    if (!cells.has(key)) cells.set(key, this.#newKey(name));
    cells.set(quote(this.#value.name), value);
    // A row comes back under its old rowid, unless a later row has taken that.
    if (rowid !== undefined && this.#rowid && this.#alias !== this.#key && this.#alias !== this.#value) {
      const id: Cell = ['integer', rowid];
      const isTaken =
        this.connection.texts(`SELECT 1 FROM ${quote(this.#name)} WHERE ${this.#rowid} = ?`, [id], 1).length > 0;
      if (this.#alias) cells.delete(quote(this.#alias.name));
      if (!isTaken) cells.set(this.#rowid, id);
    }
    const columns = [...cells.keys()];
    const sql = `INSERT OR ABORT INTO ${quote(this.#name)} (${columns.join(', ')}) VALUES (${columns.map(() => '?').join(', ')})`;
    this.connection.run(sql, [...cells.values()]);
  }

  /** An application that keeps its keys as blobs would not find one that is text. */
  #newKey(name: string): Cell {
    const sql = `SELECT typeof(${quote(this.#key.name)}) FROM ${quote(this.#name)} LIMIT 1`;
    this.#hasBlobKeys ??= this.connection.texts(sql, [], 1)[0]?.[0] === 'blob';
    return this.#hasBlobKeys ? blobOf(name) : ['text', name];
  }

  #rowOf(column: ColumnReader): Row {
    const others = this.#others.map(({ name }, index) => [name, column(index)] as const);
    return { value: column(others.length), others, ...(this.#rowid && { rowid: column(others.length + 1)[1] }) };
  }

  #duplicate(name: string): Error {
    return refused(
      'DUPLICATE_KEY',
      `${this.#label} has several rows named "${name}"`,
      'Set `keyColumn` to a column whose values are unique.',
    );
  }

  #folded(name: string, other: string): Error {
    return refused(
      'KEY_NAME_FOLDED',
      `the keys "${name}" and "${other}" are one row in ${this.#label}`,
      'Spell the key as the row is spelt, or choose a name that the table tells apart from it.',
    );
  }
}

function missing(message: string, setting: string, present: readonly string[]): Error {
  const choices =
    present.length > 0 ? `Set \`${setting}\` to one of ${present.slice(0, 20).join(', ')}` : "Check the store's path";
  return refused(
    'STORE_UNAVAILABLE',
    message,
    `${choices}, or start the application once so that it sets up its database.`,
  );
}

function blobOf(name: string): Cell {
  return ['blob', Buffer.from(name).toString('base64')];
}

/** A key that is NULL, a real or binary has no name. */
function nameOf([kind, content]: Cell): string | undefined {
  if (kind === 'text' || kind === 'integer') return content;
  const text = kind === 'blob' ? Buffer.from(content, 'base64').toString() : undefined;
  return text !== undefined && blobOf(text)[1] === content ? text : undefined;
}

/** Follows SQLite's rules for a column's affinity. What they miss is found when the row is read back. */
function isConverted([kind, content]: Cell, { declaredType, isNotNull }: Column): boolean {
  if (kind === 'null') return isNotNull;
  if (kind === 'blob' || /^(any)?$/i.test(declaredType)) return false;
  const isInteger = /int/i.test(declaredType);
  if (!isInteger && /char|clob|text/i.test(declaredType)) return kind === 'integer' || kind === 'real';
  if (!isInteger && /blob/i.test(declaredType)) return false;
  if (kind === 'text') return /^ *[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)? *$/i.test(content);
  const isReal = !isInteger && /real|floa|doub/i.test(declaredType);
  return isReal ? kind === 'integer' : kind === 'real' && Number.isSafeInteger(Number(content));
}
