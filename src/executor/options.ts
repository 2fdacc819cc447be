import type { Extensions } from '../stores/store.js';
import type { System } from '../system/system.js';
import type { Diff, RunEvent } from './results.js';

/** What every call takes. */
export interface Options {
  /** Overrides the manifest's `vars`. */
  readonly vars?: Readonly<Record<string, string>>;
  /** What `~` stands for. */
  readonly home?: string;
  /** The layout to use: `linux`, `darwin`, `ios` or `watchos`. */
  readonly platform?: string;
  readonly appVersion?: string;
  readonly stateDir?: string;
  /** Seconds to wait for a lock; 0 by default. */
  readonly lockTimeout?: number;
  /** Aborting stops a run and rolls it back. */
  readonly signal?: AbortSignal;
  readonly onEvent?: (event: RunEvent) => void;
  readonly extensions?: Extensions;
  /** Replaces the effects layer. */
  readonly system?: System;
}

/** Narrows a plan. `only` brings along what an entry needs; `exclude` also drops what needs it. */
export interface DiffOptions extends Options {
  readonly only?: readonly string[];
  readonly exclude?: readonly string[];
}

/** What every call that makes a run takes. */
export interface RunOptions extends Options {
  readonly dryRun?: boolean;
  /** Sees the changes under the lock, if there are any, before they are made or refused. */
  readonly onDiff?: (diff: Diff) => void;
  /** Asked once, when there are changes and no refusal. False refuses with `NOT_CONFIRMED`. */
  readonly confirm?: (diff: Diff) => boolean | Promise<boolean>;
}

/** What `apply` takes. */
export interface ApplyOptions extends DiffOptions, RunOptions {
  /** Refuse unless the changes have this fingerprint. */
  readonly expect?: string;
}

/** What `recover` takes. */
export interface RecoverOptions extends Options {
  /** Commands whose `undo` is not run, and directories that stay as they are or whose drive is gone for good. */
  readonly skip?: readonly string[];
}

/** What `rollback` takes. */
export interface RollbackOptions extends RunOptions, RecoverOptions {
  /** The run to undo. By default, it is the last apply that has not been rolled back. */
  readonly run?: string;
}

/** What `prune` takes. A run is pruned when it meets both limits. */
export interface PruneOptions extends Options {
  /** How many of the latest runs keep their undo data; 1 by default. Runs that were rolled back do not count. */
  readonly keep?: number;
  readonly olderThanDays?: number;
  readonly dryRun?: boolean;
}
