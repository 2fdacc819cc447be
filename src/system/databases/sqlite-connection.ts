import { isUtf8 } from 'node:buffer';
import { host } from '../host.js';
import { native } from '../posix/libc.js';
import type { Cell } from '../sqlite.js';
import { type Pointer, sharedLibrary } from './shared-library.js';

const declare = sharedLibrary(
  host.platform === 'darwin' ? '/usr/lib/libsqlite3.dylib' : 'libsqlite3.so.0',
  'Install SQLite: the package libsqlite3-0 on Debian and Ubuntu, or sqlite-libs on Fedora and Alpine.',
);

const open = declare('int sqlite3_open_v2(const char *, _Out_ void **, int, const char *)');
const close = declare('int sqlite3_close_v2(void *)');
const configure = declare('int sqlite3_db_config(void *, int, ...)');
const busyTimeout = declare('int sqlite3_busy_timeout(void *, int)');
const errorCode = declare('int sqlite3_errcode(void *)');
const errorMessage = declare<string>('const char *sqlite3_errmsg(void *)');
const prepare = declare('int sqlite3_prepare_v2(void *, const char *, int, _Out_ void **, void *)');
const step = declare('int sqlite3_step(void *)');
const reset = declare('int sqlite3_reset(void *)');
const finalize = declare('int sqlite3_finalize(void *)');
const bindNull = declare('int sqlite3_bind_null(void *, int)');
const bindInteger = declare('int sqlite3_bind_int64(void *, int, int64_t)');
const bindReal = declare('int sqlite3_bind_double(void *, int, double)');
const bindText = declare('int sqlite3_bind_text(void *, int, const void *, int, intptr_t)');
const bindBlob = declare('int sqlite3_bind_blob(void *, int, const void *, int, intptr_t)');
const columnType = declare('int sqlite3_column_type(void *, int)');
const columnInteger = declare<number | bigint>('int64_t sqlite3_column_int64(void *, int)');
const columnReal = declare('double sqlite3_column_double(void *, int)');
const columnText = declare<Pointer | null>('void *sqlite3_column_text(void *, int)');
const columnBlob = declare<Pointer | null>('void *sqlite3_column_blob(void *, int)');
const columnBytes = declare('int sqlite3_column_bytes(void *, int)');

/** SQLite's primary result codes. */
export const results = {
  error: 1,
  busy: 5,
  locked: 6,
  readOnly: 8,
  corrupt: 11,
  full: 13,
  cannotOpen: 14,
  protocol: 15,
  constraint: 19,
  mismatch: 20,
  notDatabase: 26,
  row: 100,
  done: 101,
} as const;
const flags = { readOnly: 0x1, readWrite: 0x2, uri: 0x40 };
const noCheckpointOnClose = 1006;
const transient = -1;
/** SQLite waits on this thread, so it waits only briefly. Callers try again. */
const waitMs = 200;
/** An empty buffer would be passed as a null pointer, which SQLite binds as NULL. */
const empty = Buffer.alloc(1);

/** A call that SQLite has rejected. Its message names tables and columns, but no value. */
export class SqliteError extends Error {
  constructor(
    readonly result: number,
    message: string,
  ) {
    super(message);
  }
}

/** Reads one column of the current row of a query. */
export type ColumnReader = (index: number) => Cell;

/** A connection to an existing database. Closing it rolls back an open transaction. */
export class Connection {
  readonly #handle: Pointer;
  readonly #statements = new Map<string, Pointer>();

  /** `parameters` are those of SQLite's URI filenames. */
  constructor(path: string, access: 'readOnly' | 'readWrite', parameters = '') {
    const handle = [0n];
    const uri = `file://${path.replace(/[%?#]/g, encodeURIComponent)}?${parameters}`;
    const result = open(uri, handle, flags[access] | flags.uri, null);
    this.#handle = handle[0] as Pointer;
    if (result !== 0) {
      const error = this.#error();
      this.close();
      throw error;
    }
    busyTimeout(this.#handle, waitMs);
  }

  /** Keeps the log of a WAL database as it is when the connection closes. */
  leaveLogAlone(): void {
    if (configure(this.#handle, noCheckpointOnClose, 'int', 1, 'void *', null) !== 0) throw this.#error();
  }

  /** Runs one statement, and calls `visit` for each row. */
  run(sql: string, parameters: readonly Cell[] = [], visit?: (column: ColumnReader) => void): void {
    const statement = this.#prepare(sql);
    const column: ColumnReader = (index) => cellAt(statement, index);
    try {
      for (const [index, cell] of parameters.entries()) if (bind(statement, index + 1, cell) !== 0) throw this.#error();
      for (let result = step(statement); result !== results.done; result = step(statement)) {
        if (result !== results.row) throw this.#error();
        visit?.(column);
      }
    } finally {
      reset(statement);
    }
  }

  /** The first `width` columns of each row of a query, as text. */
  texts(sql: string, parameters: readonly Cell[], width: number): string[][] {
    const rows: string[][] = [];
    this.run(sql, parameters, (column) => rows.push(Array.from({ length: width }, (_, index) => column(index)[1])));
    return rows;
  }

  close(): void {
    for (const statement of this.#statements.values()) finalize(statement);
    close(this.#handle);
  }

  #prepare(sql: string): Pointer {
    const known = this.#statements.get(sql);
    if (known) return known;
    const statement = [0n];
    if (prepare(this.#handle, sql, -1, statement, null) !== 0) throw this.#error();
    this.#statements.set(sql, statement[0] as Pointer);
    return statement[0] as Pointer;
  }

  #error(): SqliteError {
    return new SqliteError(errorCode(this.#handle) & 0xff, errorMessage(this.#handle));
  }
}

function bind(statement: Pointer, index: number, [kind, content]: Cell): number {
  if (kind === 'null') return bindNull(statement, index);
  if (kind === 'integer') return bindInteger(statement, index, BigInt(content));
  if (kind === 'real') return bindReal(statement, index, Number(content));
  const bytes = Buffer.from(content, kind === 'text' ? 'utf8' : 'base64');
  return (kind === 'blob' ? bindBlob : bindText)(statement, index, content ? bytes : empty, bytes.length, transient);
}

const copyMemory = native<unknown>('void memcpy(void *, const void *, size_t)');
/** A new buffer for each value would take most of the time of a large read. */
const scratch = Buffer.allocUnsafeSlow(4096);
const kinds = [undefined, 'integer', 'real', 'text', 'blob', 'null'] as const;

function cellAt(statement: Pointer, index: number): Cell {
  const kind = kinds[columnType(statement, index)];
  if (kind === 'integer') return [kind, String(columnInteger(statement, index))];
  if (kind === 'real') {
    const real = columnReal(statement, index);
    return [kind, Object.is(real, -0) ? '-0' : String(real)];
  }
  if (kind !== 'text' && kind !== 'blob') return ['null', ''];
  const pointer = (kind === 'text' ? columnText : columnBlob)(statement, index);
  const length = columnBytes(statement, index);
  const bytes = length > scratch.length ? Buffer.allocUnsafe(length) : scratch;
  if (length > 0) copyMemory(bytes, pointer, length);
  if (kind === 'blob') return [kind, bytes.toString('base64', 0, length)];
  const text = bytes.toString('utf8', 0, length);
  const isWhole = !text.includes('\uFFFD') || isUtf8(bytes.subarray(0, length));
  return isWhole ? [kind, text] : ['rawText', bytes.toString('base64', 0, length)];
}
