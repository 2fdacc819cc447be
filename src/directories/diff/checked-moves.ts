import type { Problem } from '../../errors/error.js';
import type { DirectoryChange } from '../../executor/results.js';
import type { Mount } from '../../system/machine.js';
import { type Abilities, type Survey } from '../../tree/index.js';
import { type DirectoryRecord, type Transfer } from '../moves.js';
import { type SpaceNeeded } from './space.js';

/** How a directory's one transfer will be made. A probe of the volume may correct `abilities` and `survey`. */
export interface TransferPlan {
  readonly transfer: Transfer;
  readonly method: 'copy' | 'rename';
  abilities: Abilities;
  survey: Survey;
  /** The source's filesystem makes its owners up. */
  readonly ownerless?: boolean;
  /** What an interrupted run has staged of it. */
  readonly staged?: string;
}

/** A directory's moves, checked against the trees and the filesystems that they concern. */
export interface CheckedMoves {
  readonly record: DirectoryRecord;
  readonly change: DirectoryChange;
  readonly refusals: readonly Problem[];
  readonly mounts: readonly Mount[];
  readonly transferPlan?: TransferPlan;
  readonly demand?: SpaceNeeded;
}
