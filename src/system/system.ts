import type { Dconf } from './dconf.js';
import type { Files } from './files.js';
import type { Keychain } from './keychain.js';
import type { Machine } from './machine.js';
import type { Processes } from './processes.js';
import type { Sqlite } from './sqlite.js';
import type { Trees } from './trees.js';
import type { Watcher } from './watcher.js';
import type { Workers } from './workers.js';

/** Time. */
export interface Clock {
  /** Milliseconds since 1970. */
  now(): number;
  /** Resolves early when the signal aborts. */
  sleep(milliseconds: number, signal?: AbortSignal): Promise<void>;
}

/** Every effect that decamp has. Each part is a plain object of functions, so that a test can wrap any call. */
export interface System {
  readonly files: Files;
  readonly trees: Trees;
  readonly workers: Workers;
  readonly processes: Processes;
  readonly keychain: Keychain;
  readonly sqlite: Sqlite;
  readonly dconf: Dconf;
  readonly machine: Machine;
  readonly clock: Clock;
  readonly watcher: Watcher;
}
