/**
 * One SQLite value: its storage class, and its content as text. A blob is base64. So is `rawText`, which is text that
 * is not valid UTF-8.
 */
export type Cell = readonly [kind: 'null' | 'integer' | 'real' | 'text' | 'rawText' | 'blob', content: string];

/** A table that keeps keys. These are names, never SQL. */
export interface KeyTable {
  readonly table: string;
  readonly keyColumn: string;
  readonly valueColumn: string;
}

/** One row of such a table. */
export interface Row {
  readonly value: Cell;
  /** The other columns, the key's too. A removed row needs them to come back whole. A new row has none yet. */
  readonly others?: readonly (readonly [column: string, cell: Cell])[];
  readonly rowid?: string;
}

/** A change of the row with this name. Undefined is an absent row. */
export interface RowChange {
  readonly table: KeyTable;
  readonly name: string;
  readonly before: Row | undefined;
  readonly after: Row | undefined;
}

/** SQLite databases, by path. One that is locked, damaged or lacks the table throws `STORE_UNAVAILABLE`. */
export interface Sqlite {
  /** The name of every row. It leaves no file behind. */
  list(path: string, table: KeyTable): Promise<string[]>;
  /** The rows that have these names, or for one name the reason why it has no single row. It leaves no file behind. */
  read(path: string, table: KeyTable, names: readonly string[]): Promise<Map<string, Row | Error>>;
  /** Throws if the table's columns would reject one of the changes, or convert its value. */
  check(path: string, changes: readonly RowChange[]): Promise<void>;
  /**
   * Makes all changes in one durable transaction. It gives false if a row does not have the value of `before`. After
   * that, and after a refusal, nothing has changed.
   */
  write(path: string, changes: readonly RowChange[]): Promise<boolean>;
  /** Makes durable what any program has committed. */
  flush(path: string): Promise<void>;
}
