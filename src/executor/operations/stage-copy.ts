import { dirname } from 'node:path';
import type { Files } from '../../system/files.js';
import type { Operation } from '../operation.js';
import { discardTree, flushFolders } from './entries.js';

/** The names under which a copy is made. */
export interface StageCopy {
  readonly source: string;
  readonly staging: string;
  readonly inventory: string;
  readonly trash: string;
  /** What an interrupted run staged from the same source. */
  readonly reuse?: string;
}

/** Reserves the names of a staged copy. Whatever its task then writes under them goes when the step is undone. */
export const stageCopy: Operation<StageCopy> = {
  name: 'stageCopy',
  places: ({ source, staging }) => [source, staging],

  run({ staging, reuse }, { system: { files } }) {
    if (reuse !== undefined && files.stat(reuse)?.kind === 'directory') files.renameExclusive(reuse, staging);
  },

  async undo({ staging, inventory, trash }, { system }) {
    await discardTree(system, staging, trash);
    removeInventory(system.files, inventory);
  },
};

/** Removes an inventory after the commit, for a copy whose original stays. */
export const dropInventory: Operation<Pick<StageCopy, 'inventory'>> = {
  name: 'dropInventory',
  run() {},
  undo() {},
  finish: ({ inventory }, { system }) => removeInventory(system.files, inventory),
};

/** Removes an inventory, durably. */
export function removeInventory(files: Files, inventory: string): void {
  files.removeFile(inventory);
  flushFolders(files, [dirname(inventory)]);
}
