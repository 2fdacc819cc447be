import type { HeldDrives } from '../../drives/held-drives.js';
import type { Problem } from '../../errors/error.js';
import type { Context } from '../context.js';
import type { PastRun } from '../journal/history.js';
import type { Change, Status } from '../results.js';
import type { Task } from '../transaction/operation.js';
import type { Recovery } from '../transaction/recovery.js';
import type { Overlay } from './overlay.js';

/** A read-only view of the machine, for comparing entries with it. */
export interface MachineView extends Context {
  readonly overlay: Overlay;
  /**
   * Keeps other runs out of a tree until the run ends. `shared` only keeps them from moving the folder. Call it before
   * reading anything that will be changed, and do not catch its error. It does nothing in a dry run.
   */
  claim(folder: string, kind?: 'shared' | 'exclusive'): void;
  /** The same for a store's file, or without one for all stores that are not files. */
  claimStore(file?: string): void;
  /** Hold a drive here before looking at what is on it. Absent in a dry run. */
  readonly drives?: HeldDrives;
  /** All runs, newest first; read when first asked for. */
  history(): readonly PastRun[];
  /** Newest first, at least the runs that have moved directories. A journal is read only when the caller reaches it. */
  readonly directoryRuns: () => Iterator<PastRun, void>;
  /** What was recovered just before. Absent in a dry run. */
  readonly recovery?: Recovery;
}

/** One entry, compared with the machine. */
export interface Assessment {
  readonly status: Status;
  readonly change?: Change;
  /** Why nothing happens. */
  readonly reason?: string;
  readonly refusals?: readonly Problem[];
  /**
   * The real paths that it reads or changes. Two entries never run at the same time if a path of one contains a path of
   * the other.
   */
  readonly paths?: readonly string[];
  /** Whether it can share a task with other entries of its kind. */
  readonly sharesTask?: boolean;
}

/** How one task of a committed run is undone now. */
export interface Reversal {
  readonly changes: readonly Change[];
  readonly refusals: readonly Problem[];
  /** Whether its task may stop the programs that use the data of later ones. */
  readonly stopsPrograms?: boolean;
  /** Absent when there is nothing left to undo. */
  readonly task?: Pick<Task, 'run' | 'headStart' | 'confirm' | 'record' | 'anchors' | 'isLight'>;
}
