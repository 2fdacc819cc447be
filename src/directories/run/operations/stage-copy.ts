import { basename, dirname, join } from 'node:path';
import { type DirectoryIdentity, rootKindOf } from '../../../drives/identity.js';
import type { Operation } from '../../../executor/transaction/operation.js';
import type { Files } from '../../../system/files.js';
import { isFinished } from '../../../tree/index.js';
import { deleteTree, type Proof } from './delete-tree.js';
import { flushFolders } from './entries.js';
import { renamedAt } from './move-directory.js';
import { liveAgain } from './publish-copy.js';

/** The names under which a copy is made. */
export interface StageCopy {
  readonly source: string;
  readonly sourceIdentity?: DirectoryIdentity;
  /** The name that the copy is to get. */
  readonly destination?: string;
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

  run({ staging, reuse, sourceIdentity }, { system: { files } }) {
    if (reuse !== undefined && files.stat(reuse)?.kind === rootKindOf(sourceIdentity ?? {}))
      files.renameExclusive(reuse, staging);
  },

  async undo({ source, sourceIdentity, destination, staging, inventory, trash }, context) {
    const { system } = context;
    // What was written to the copy while it had its name has been copied back, so only the source is left to check.
    const pair = { original: source, copy: staging, inventory, toward: 'original', tag: context.run } as const;
    const proof: Proof = isFinished(system.trees, inventory)
      ? {
          kind: 'inventory',
          ...pair,
          live: { original: liveAgain(source, renamedAt(context, source), context) },
          ignoresSource: true,
        }
      : { kind: 'unfinished' };
    const survivor = { path: source, identity: sourceIdentity };
    const knownAs = destination ?? join(dirname(staging), basename(source));
    await deleteTree(context, { tree: staging, knownAs, trash, survivor, proof, isUnused: true });
    await removeInventory(system.files, inventory);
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
export async function removeInventory(files: Files, inventory: string): Promise<void> {
  files.removeFile(inventory);
  await flushFolders(files, [dirname(inventory)]);
}
