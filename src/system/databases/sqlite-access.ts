// Each connection is opened, used and closed without an `await` in between. That matters, because closing any
// descriptor of a file drops all locks that the process holds on it. So no other code may run while SQLite has a lock.
import { closeSync, fstatSync, openSync, readdirSync, readSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { DecampError, problemOf, refused } from '../../errors/error.js';
import { realFiles } from '../node/files.js';
import { peek } from '../node/peek.js';
import { flushAll } from './flush.js';
import { Connection, results, SqliteError } from './sqlite-connection.js';

/** How long a lock that another program holds is waited for. */
const patienceMs = 5000;

/** Runs queries on one state of a database. It leaves no file behind, and moves nothing from a log to the database. */
export function reading<T>(path: string, query: (connection: Connection) => T): Promise<T> {
  return patiently(path, (real) => {
    const read = (connection: Connection, prepare?: () => void) =>
      closing(connection, () => {
        prepare?.();
        connection.run('PRAGMA query_only = ON');
        connection.run('BEGIN');
        return query(connection);
      });
    const has = (suffix: string) => realFiles.stat(real + suffix) !== undefined;
    if (has('-wal') && has('-shm')) return read(new Connection(real, 'readOnly', 'readonly_shm=1'));
    if (has('-wal')) {
      // In this locking mode SQLite keeps the log's index in memory, and makes no -shm file.
      const connection = new Connection(real, 'readWrite');
      return read(connection, () => {
        connection.leaveLogAlone();
        connection.run('PRAGMA locking_mode = EXCLUSIVE');
      });
    }
    const state = stateOf(real);
    const isWritable = realFiles.mayAccess(real, 'write') && realFiles.mayAccess(dirname(real), 'write');
    // Only a connection that may write can undo a crashed transaction, or remove the -wal and -shm that it has made.
    if (!usesLog(real) || (isWritable && hasJustChanged(real))) return read(new Connection(real, 'readWrite'));
    // A WAL database without a log is open nowhere. It is read as a plain file, and read again if that has changed.
    const requireUnchanged = () => {
      if (has('-wal') || stateOf(real) !== state) throw new SqliteError(results.busy, 'it keeps changing');
    };
    try {
      return read(new Connection(real, 'readOnly', 'immutable=1'));
    } finally {
      requireUnchanged();
    }
  });
}

/** Makes changes in one durable transaction. They are committed only if `change` gives true. */
export async function writing(path: string, change: (connection: Connection) => boolean): Promise<boolean> {
  const outcome = await patiently(path, (real) => {
    const connection = new Connection(real, 'readWrite');
    return closing(connection, () => {
      for (const setting of writeSettings) connection.run(`PRAGMA ${setting}`);
      // With every lock taken here, the commit cannot find the database busy.
      connection.run('BEGIN EXCLUSIVE');
      if (!change(connection)) return false;
      try {
        connection.run('COMMIT');
        return true;
      } catch (cause) {
        // This must not become a refusal, because the commit may have reached the disk.
        const code = cause instanceof SqliteError && cause.result === results.full ? 'ENOSPC' : 'EIO';
        return Object.assign(new Error(`${path} could not be written: ${problemOf(cause).message}`), { code });
      }
    });
  });
  if (outcome instanceof Error) throw outcome;
  return outcome;
}

const writeSettings = [
  // EXTRA also flushes the folder once the journal is deleted. The next two make a flush reach the disk on macOS.
  'synchronous = EXTRA',
  'fullfsync = ON',
  'checkpoint_fullfsync = ON',
  // A secret that is moved away must not stay in a free page.
  'secure_delete = ON',
  // A cascade would delete rows that a rollback does not know of.
  'foreign_keys = OFF',
];

/** Makes a database and its log durable. */
export function flushDatabase(path: string): void {
  const real = realpathSync(path);
  requireNotOpenHere(real);
  flushAll(dirname(real), [`${real}-wal`, real]);
}

function closing<T>(connection: Connection, use: () => T): T {
  try {
    return use();
  } finally {
    connection.close();
  }
}

async function patiently<T>(path: string, attempt: (real: string) => T): Promise<T> {
  for (const deadline = performance.now() + patienceMs; ; await sleep(5)) {
    try {
      const real = realpathSync(path);
      requireNotOpenHere(real);
      return attempt(real);
    } catch (error) {
      // A -shm file can vanish between the look at it and its opening.
      const hasRaced =
        error instanceof SqliteError && error.result === results.cannotOpen && hasJustChanged(dirname(path));
      if (!(isBusy(error) || hasRaced) || performance.now() > deadline) throw unavailable(path, error);
    }
  }
}

function isBusy(error: unknown): boolean {
  return (
    error instanceof SqliteError &&
    [results.busy, results.locked, results.protocol].some((code) => code === error.result)
  );
}

/** An application's own copy of SQLite would lose its locks to ours, and the database could be damaged. */
function requireNotOpenHere(path: string): void {
  const stat = statSync(path, { bigint: true });
  if (!stat.isFile()) throw refused('STORE_UNAVAILABLE', `${path} is not a regular file`, "Correct the store's path.");
  const descriptors = peek(() => readdirSync('/dev/fd')) ?? [];
  const open = descriptors.map((descriptor) => peek(() => fstatSync(Number(descriptor), { bigint: true })));
  if (!open.some((other) => other?.ino === stat.ino && other.dev === stat.dev)) return;
  throw refused(
    'STORE_UNAVAILABLE',
    `this process already has ${path} open, and a second SQLite library would break its locks`,
    'Close your own connection while decamp uses the database.',
  );
}

/** Byte 19 of the header is 2 in WAL mode. */
function usesLog(path: string): boolean {
  const header = Buffer.alloc(20);
  const descriptor = openSync(path, 'r');
  try {
    readSync(descriptor, header, 0, header.length, 0);
  } finally {
    closeSync(descriptor);
  }
  return header[19] === 2;
}

function stateOf(path: string): string {
  const { ino, size, ctimeNs } = statSync(path, { bigint: true });
  return `${ino} ${size} ${ctimeNs}`;
}

/** Within one tick of the filesystem's clock, a further write would leave the times as they are. */
function hasJustChanged(path: string): boolean {
  const { ctimeMs } = statSync(path);
  return Math.abs(Date.now() - ctimeMs) < (ctimeMs % 1000 === 0 ? 2500 : 25);
}

function unavailable(path: string, cause: unknown): DecampError {
  if (cause instanceof DecampError) return cause;
  const because = (reason: string, hint: string) => refused('STORE_UNAVAILABLE', `${path} ${reason}`, hint, { cause });
  if (!(cause instanceof SqliteError))
    return because(`cannot be read (${problemOf(cause).code})`, problemOf(cause).hint);
  if (isBusy(cause))
    return because('is locked by another program', 'Quit that program, or wait for it, and try again.');
  switch (cause.result) {
    case results.notDatabase:
      return because(
        'is encrypted, or is no SQLite database',
        "Check the store's path. decamp cannot open an encrypted database.",
      );
    case results.corrupt:
      return because('is damaged', 'Restore it from a backup, or run ".recover" in sqlite3 on a copy of it.');
    case results.full:
      return because('cannot grow, as its disk is full', 'Free some space on that disk and try again.');
    case results.constraint:
    case results.mismatch:
      return refused(
        'STORE_UNWRITABLE',
        `${path} rejects the change: ${cause.message}`,
        'Choose a key and a value that the table allows.',
      );
    default:
      return because(
        `cannot be used: ${cause.message}`,
        'Check its disk, and the permissions of the file and its folder.',
      );
  }
}
