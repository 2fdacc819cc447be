import { type DirectoryIdentity, isAt } from '../../../drives/identity.js';
import type { StepContext } from '../../../executor/transaction/operation.js';
import { compareTrees, hasChanges, isFinished, type LinkRewrite } from '../../../tree/index.js';
import { markerName } from '../../marker.js';
import { keepTree } from './delete-tree.js';
import { requireNoUsers } from './entries.js';
import { type MoveDirectory, moveDirectory } from './move-directory.js';

/** What is needed here of the parameters of `publishCopy`. */
interface PublishCopy extends MoveDirectory {
  readonly original: { readonly path: string; readonly identity: DirectoryIdentity };
  readonly inventory: string;
  readonly carryTag: string;
  readonly independent?: { readonly rewrites: readonly LinkRewrite[] };
}

/**
 * Takes its name from the copy of an entry with `state: copied`, so that undoing its staging deletes it. Nothing ever
 * goes from such a copy to its source. So a copy that something has changed stays.
 */
export async function withdrawCopy(publish: PublishCopy, context: StepContext, isPublished: boolean): Promise<void> {
  const { system } = context;
  const { from: staging, to, original } = publish;
  if (isPublished) {
    if (!(await isNeedless(publish, to, context))) {
      return context.warn(`${to} stays, because it or ${original.path} has changed since it was copied`);
    }
    await requireNoUsers(system, to);
  }
  if (isPublished || system.files.stat(staging)) await moveDirectory.undo(publish, context);
  if (!system.files.stat(staging)) return;
  // A program may have opened it between the check and the rename.
  await requireNoUsers(system, staging);
  if (await isNeedless(publish, staging, context)) return;
  await keepTree(context, staging, to, `${to} or ${original.path} has changed since it was copied`);
}

async function isNeedless(publish: PublishCopy, copy: string, { system, resumed }: StepContext): Promise<boolean> {
  const { original, inventory, carryTag: tag, independent } = publish;
  if (!isAt(system.files, original.path, original.identity)) return false;
  const pair = { original: original.path, copy, inventory, toward: 'original', live: {}, tag } as const;
  if (isFinished(system.trees, inventory) && !(await hasChanges(system, { ...pair, rereads: resumed }))) return true;
  // Undoing a key in the copy leaves the old content with new times.
  const rewrites = independent?.rewrites ?? [];
  return (await compareTrees(system, original.path, copy, { markerName, rewrites })).count === 0;
}
