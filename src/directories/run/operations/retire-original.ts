import { type DirectoryIdentity, isAt } from '../../../drives/identity.js';
import { linkAt } from '../../../drives/real-path.js';
import { clearProbes } from '../../../drives/separate.js';
import { failed } from '../../../errors/error.js';
import type { Operation, RunContext } from '../../../executor/transaction/operation.js';
import { compareTrees, flushTree, lastChangeIn, type LinkRewrite } from '../../../tree/index.js';
import { listed, usersOf } from '../../diff/guards.js';
import { markerName } from '../../marker.js';
import { copyChanges, type CatchUp } from './catch-up.js';
import { deleteTree, type Proof, twoVersions } from './delete-tree.js';
import { requireNoUsers } from './entries.js';
import { hasMoved, type MoveDirectory, moveDirectory, renamedAt } from './move-directory.js';
import { liveUntil, switchedAt } from './publish-copy.js';
import { removeInventory } from './stage-copy.js';

/** A copy that this run made. It is caught up by its inventory. */
interface MadeCopy {
  readonly inventory: string;
  readonly carryTag: string;
  /** Whether programs were led to it as soon as it had its name. */
  readonly liveWhenPublished?: boolean;
}

/** A directory's way to its set-aside name, and the copy that makes it needless. */
export interface RetireOriginal extends MoveDirectory {
  readonly trash: string;
  readonly copy: { readonly path: string; readonly identity: DirectoryIdentity };
  /** A copy that was found, not made, has to be identical. */
  readonly proof: MadeCopy | { readonly rewrites: readonly LinkRewrite[] };
}

/** Sets a directory aside in favour of its copy, and deletes it after the commit. */
export const retireOriginal: Operation<RetireOriginal, 'unused'> = {
  name: 'retireOriginal',
  places: ({ from, to, copy }) => [from, to, copy.path],

  async run(retire, context) {
    // A copy that was found may have been made a moment ago, by a tool that flushes nothing.
    if ('rewrites' in retire.proof) await flushTree(context.system, retire.copy.path, context.signal);
    await moveDirectory.run(retire, { ...context, notes: [] });
    // Asked before the check: what nobody had open, under a name that nobody knows, cannot change after it.
    const isUsed = (await usersOf(context.system, retire.to)).length > 0;
    if (isUsed) context.memory.set(`used ${retire.to}`, 1n);
    await bringLastChanges(retire, context);
    if (!isUsed) await context.noteTogether('unused');
  },

  async beforeUndo(retire, context) {
    const { system } = context;
    const { to: aside, copy, proof } = retire;
    if (!hasMoved(system.files, retire)) return;
    if (!isAt(system.files, copy.path, copy.identity)) {
      const lacks = `${retire.from} is the original, and lacks whatever was written to the copy after the switch`;
      return context.askAttention(`the copy is not at ${copy.path}. ${lacks}`);
    }
    // A copy that was found is never deleted, so what was written through its link could only be left behind.
    if (!('rewrites' in proof) || retire.leaves === undefined) return;
    await requireNoUsers(system, copy.path);
    const differences = await compareTrees(system, aside, copy.path, { markerName, rewrites: proof.rewrites });
    if (differences.count === 0) return;
    if (!context.completed && (await isOriginalNewer(retire, context))) return;
    throw failed('TREES_CONFLICT', twoVersions(copy.path, differences), 'Both are kept whole.');
  },

  undo: (retire, context) => moveDirectory.undo(retire, { ...context, notes: [] }),

  async finish(retire, context) {
    const { system } = context;
    const { from, to: tree, trash, copy, proof } = retire;
    const wasUnused = context.notes.includes('unused');
    const isUnused = wasUnused && !context.resumed;
    const identicalAtNs = isUnused ? renamedAt(context, tree) : undefined;
    if (context.resumed && 'rewrites' in proof) clearProbes(system, tree, copy.path, context.run);
    const asNow: Proof =
      'inventory' in proof
        ? { kind: 'inventory', ...towardCopy(retire, proof, context), hadWriters: !wasUnused }
        : { kind: 'identical', rewrites: proof.rewrites, identicalAtNs };
    await deleteTree(context, { tree, knownAs: from, trash, survivor: copy, proof: asNow, isUnused });
    if ('inventory' in proof) await removeInventory(system.files, proof.inventory);
  },
};

/**
 * Whether the copy has not been used, and the original was changed through its own name or by a program that had it
 * open. Any other change to a hidden tree may be damage.
 */
async function isOriginalNewer({ to: aside, copy }: RetireOriginal, context: RunContext): Promise<boolean> {
  const { system, memory } = context;
  const asideAt = renamedAt(context, aside);
  if (asideAt === undefined || (await lastChangeIn(system, copy.path)) >= asideAt) return false;
  return memory.has(`used ${aside}`) || (await lastChangeIn(system, aside)) <= asideAt;
}

function towardCopy(retire: RetireOriginal, made: MadeCopy, context: RunContext): CatchUp {
  const { from, to: original, copy, leaves } = retire;
  const link = leaves === undefined ? undefined : { path: from, text: leaves };
  const trees = { copy: copy.path, aside: original, live: made.liveWhenPublished, link };
  // Once its link has gone, nobody knows until when the copy was live.
  const isLinked = !link || linkAt(context.system.files, from) === leaves;
  // Filesystems without stable inode numbers have no ctime to go by either.
  const fromNs = copy.identity.stable ? switchedAt(trees, context) : undefined;
  const live = { original: liveUntil(trees, context), copy: isLinked ? { fromNs } : undefined };
  return { original, copy: copy.path, inventory: made.inventory, toward: 'copy', live, tag: made.carryTag };
}

/** Gives the copy what has reached the set-aside original. A conflict is left for the clean-up, which keeps both trees. */
export async function bringLastChanges(retire: RetireOriginal, context: RunContext): Promise<void> {
  const { system, memory } = context;
  const { from, to: original, copy, proof } = retire;
  if (!isAt(system.files, copy.path, copy.identity)) {
    throw failed(
      'COPY_MISSING',
      `the copy of ${from} is no longer at ${copy.path}`,
      'Stop the program that changes it.',
    );
  }
  if ('inventory' in proof) {
    await copyChanges(context, { ...towardCopy(retire, proof, context), hadWriters: memory.has(`used ${original}`) });
    return;
  }
  const differences = await compareTrees(system, original, copy.path, { markerName, rewrites: proof.rewrites });
  if (differences.count === 0) return;
  const message = `${from} and ${copy.path} are no longer identical: ${listed(differences)}`;
  throw failed('CHANGED_MEANWHILE', message, 'Stop the program that writes there.');
}
