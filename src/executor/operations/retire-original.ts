import { listed, usersOf } from '../../directories/guards.js';
import { type Identity, isAt } from '../../directories/identity.js';
import { markerName } from '../../directories/marker.js';
import { compareTrees, flushTree, type LinkRewrite } from '../../directories/tree/index.js';
import { failed } from '../../system/error.js';
import type { Operation, RunContext } from '../operation.js';
import { discardTree } from './entries.js';
import { type MoveDirectory, moveDirectory } from './move-directory.js';
import { carry } from './publish-copy.js';
import { removeInventory } from './stage-copy.js';

/** A directory's way to its set-aside name, and the copy that makes it needless. */
export interface RetireOriginal extends MoveDirectory {
  readonly trash: string;
  readonly copy: { readonly path: string; readonly identity: Identity };
  /** A copy made by this run is caught up by its inventory; one that was found has to be identical. */
  readonly proof:
    { readonly inventory: string; readonly carryTag: string } | { readonly rewrites: readonly LinkRewrite[] };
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
    const users = await usersOf(context.system, retire.to);
    await catchUp(retire, context, true);
    if (users.length === 0) context.note('unused');
  },

  undo: (retire, context) => moveDirectory.undo(retire, { ...context, notes: [] }),

  async finish(retire, context) {
    const { system } = context;
    const { to: aside, proof } = retire;
    if (system.files.stat(aside) && (context.resumed || !context.notes.includes('unused'))) {
      const [user] = await usersOf(system, aside);
      // By now somebody may have begun to delete it by hand, which says nothing about the copy.
      await catchUp(retire, context, false);
      if (user) throw failed(user.code, `the original is kept, because ${user.message}`, 'Quit that process.');
    }
    await discardTree(system, aside, retire.trash);
    if ('inventory' in proof) removeInventory(system.files, proof.inventory);
  },
};

/** Makes sure that the copy has all that the set-aside original has. */
export async function catchUp(retire: RetireOriginal, context: RunContext, removals: boolean): Promise<void> {
  const { from, to: original, copy, proof } = retire;
  const keptAt = `Compare the two; what you do not need of ${original}, delete by hand.`;
  if (!isAt(context.system.files, copy.path, copy.identity)) {
    throw failed('COPY_MISSING', `the copy of ${original} is no longer at ${copy.path}`, keptAt);
  }
  if ('inventory' in proof) {
    const { inventory, carryTag: tag } = proof;
    await carry(context, { original, copy: copy.path, inventory, toward: 'copy', removals, tag }, from);
    return;
  }
  const differences = await compareTrees(context.system, original, copy.path, { markerName, rewrites: proof.rewrites });
  if (differences.count === 0) return;
  const message = `${from} and ${copy.path} are no longer identical: ${listed(differences)}`;
  throw failed('CHANGED_MEANWHILE', message, removals ? 'Stop the program that writes there.' : keptAt);
}
