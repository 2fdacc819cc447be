import type { HeldDrives } from '../../drives/held-drives.js';
import type { Problem } from '../../errors/error.js';
import type { Context } from '../context.js';
import type { PastRun } from '../journal/history.js';
import type { Change, Status } from '../results.js';
import type { Task } from '../transaction/operation.js';
import type { Recovery } from '../transaction/recovery.js';
import type { Overlay } from './overlay.js';

/** The machine as entries are compared with it. It allows no write. */
export interface MachineView extends Context {
  readonly overlay: Overlay;
  /**
   * Locks an existing folder against runs with other state folders, until the run ends. Call it before reading what is
   * going to be changed, and let its error through. It does nothing in a dry run.
   */
  claim(folder: string, kind?: 'shared' | 'exclusive'): void;
  /** Hold a drive here before looking at what is on it. Absent in a dry run. */
  readonly drives?: HeldDrives;
  /** All runs, newest first; read when first asked for. */
  history(): readonly PastRun[];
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
  /** The real paths that it reads or changes. Entries whose paths hold one another never run side by side. */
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
  readonly task?: Pick<Task, 'run' | 'confirm' | 'record' | 'anchors'>;
}
