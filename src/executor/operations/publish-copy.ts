import { listed, usersOf } from '../../directories/guards.js';
import { type Identity, isAt } from '../../directories/identity.js';
import { markerBytesIn } from '../../directories/marker.js';
import { type CarryRequest, carryChanges } from '../../directories/tree/index.js';
import { failed } from '../../system/error.js';
import type { Operation, RunContext } from '../operation.js';
import { hasMoved, type MoveDirectory, moveDirectory } from './move-directory.js';

/** A verified copy's way from its staging name to its own, and what it is a copy of. */
export interface PublishCopy extends MoveDirectory {
  readonly original: { readonly path: string; readonly aside: string; readonly identity: Identity };
  readonly inventory: string;
  readonly carryTag: string;
  readonly marked: boolean;
  /** Whether programs are led to the copy even before the original is set aside. */
  readonly live: boolean;
}

/** Carries changes between a source and its copy, and has a conflict reported. Gives the number of changes. */
export async function carry(context: RunContext, request: Omit<CarryRequest, 'signal'>, home: string): Promise<number> {
  const { carried, conflicts } = await carryChanges(context.system, { ...request, signal: context.signal });
  if (conflicts.count > 0) {
    context.askAttention(`files changed in both copies of ${home}; the other versions are ${listed(conflicts)}`);
  }
  return carried + conflicts.count;
}

/** Gives the verified copy its final name. From then on programs may write to it, so going back takes that along. */
export const publishCopy: Operation<PublishCopy> = {
  name: 'publishCopy',
  places: ({ from, to, original }) => [original.path, original.aside, from, to],
  run: moveDirectory.run,

  // Done before the names are switched back too, so that no program sees the older files again.
  async beforeUndo(publish, context) {
    const { path, aside, identity } = publish.original;
    const original = [aside, path].find((place) => isAt(context.system.files, place, identity));
    if (original !== undefined && isPublished(publish, context))
      await carryBack(publish, publish.to, original, context);
  },

  async undo(publish, context) {
    const { files } = context.system;
    const { from: staging, original } = publish;
    const published = isPublished(publish, context);
    if ((published || files.stat(staging)) && !isAt(files, original.path, original.identity)) {
      const hint = `The copy is whole: if it is the one you want, move it to ${original.path} by hand.`;
      throw failed('ORIGINAL_MISSING', `the original is no longer at ${original.path}`, hint);
    }
    if (published || !hasMoved(files, publish)) await moveDirectory.undo(publish, context);
    if (!files.stat(staging)) return;
    // Nobody can open it any more, so once those who have are gone, what is carried is all there is.
    const [user] = await usersOf(context.system, staging);
    await carryBack(publish, staging, original.path, context);
    if (user) throw failed(user.code, user.message, 'Quit it, so that its last writes can be brought back.');
  },
};

function isPublished(publish: PublishCopy, { system: { files } }: RunContext): boolean {
  if (!hasMoved(files, publish)) return false;
  // Taking a stranger's directory for the copy would carry its emptiness to the original.
  if (publish.identity.stable) return true;
  // Once the inventory has gone so has the copy, and what is there is what an earlier step has put back.
  return !!files.stat(publish.inventory) && (!publish.marked || markerBytesIn(files, publish.to) !== undefined);
}

async function carryBack(publish: PublishCopy, copy: string, original: string, context: RunContext): Promise<void> {
  const { inventory, carryTag: tag } = publish;
  // Whoever finds both after a crash, and empties the one that no program uses, does not mean to empty the other.
  const removals = !context.resumed || publish.live || original === publish.original.aside;
  await carry(context, { original, copy, inventory, toward: 'original', removals, tag }, publish.original.path);
}
