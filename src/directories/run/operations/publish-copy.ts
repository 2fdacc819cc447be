import { type DirectoryIdentity, isAt } from '../../../drives/identity.js';
import { linkAt } from '../../../drives/real-path.js';
import { failed } from '../../../errors/error.js';
import type { Operation, RunContext } from '../../../executor/transaction/operation.js';
import type { LinkRewrite, Period } from '../../../tree/index.js';
import { markerBytesIn } from '../../marker.js';
import { catchUp } from './catch-up.js';
import { isEmptied, keepTree, twoVersions } from './delete-tree.js';
import { requireNoUsers } from './entries.js';
import { hasMoved, type MoveDirectory, moveDirectory, renamedAt } from './move-directory.js';
import { linkedAt } from './set-link.js';
import { withdrawCopy } from './withdraw-copy.js';

/** A verified copy's way from its staging name to its own, and what it is a copy of. */
export interface PublishCopy extends MoveDirectory {
  readonly original: { readonly path: string; readonly aside: string; readonly identity: DirectoryIdentity };
  readonly inventory: string;
  readonly carryTag: string;
  readonly marked: boolean;
  /** Whether programs are led to the copy even before the original is set aside. */
  readonly live: boolean;
  /** The link that leads them there, once it has this text. */
  readonly link?: { readonly path: string; readonly text: string };
  /** For `state: copied`, with the links whose text differs in the copy. */
  readonly independent?: { readonly rewrites: readonly LinkRewrite[] };
}

/** Gives the verified copy its final name. From then on programs may write to it, so going back takes that along. */
export const publishCopy: Operation<PublishCopy> = {
  name: 'publishCopy',
  places: ({ from, to, original }) => [original.path, original.aside, from, to],
  run: moveDirectory.run,

  // The original is made whole before the names are switched back, so that no program sees older or damaged files.
  async beforeUndo(publish, context) {
    const { system, memory } = context;
    const { to: copy, inventory, carryTag: tag, original } = publish;
    if (publish.independent || !isPublished(publish, context)) return;
    const path = [original.aside, original.path].find((place) => isAt(system.files, place, original.identity));
    if (path === undefined) throw originalMissing(publish);
    const untilSwitch = liveUntil(switchOf(publish), context);
    if (untilSwitch?.untilNs !== undefined) memory.set(`was live until ${original.path}`, untilSwitch.untilNs);
    if (!isLive(publish, path, context)) return;
    await requireNoUsers(system, copy);
    if (isEmptied(system.files, copy, path)) throw failed('TREES_CONFLICT', `${copy} is empty`, 'Both are kept.');
    const live = { copy: liveSince(publish, context), original: untilSwitch };
    const conflicts = await catchUp(context, { original: path, copy, inventory, toward: 'original', live, tag });
    if (conflicts.count > 0) throw failed('TREES_CONFLICT', twoVersions(copy, conflicts), 'Both are kept whole.');
    memory.set(`was live ${copy}`, 1n);
  },

  async undo(publish, context) {
    const { files } = context.system;
    const { from: staging, to, inventory, carryTag: tag, original } = publish;
    const published = isPublished(publish, context);
    if (publish.independent) return withdrawCopy(publish, context, published);
    if ((published || files.stat(staging)) && !isAt(files, original.path, original.identity)) {
      throw originalMissing(publish);
    }
    if (published || !hasMoved(files, publish)) await moveDirectory.undo(publish, context);
    if (!files.stat(staging)) return;

    // The copy is hidden now, so no new process can open it. Wait for those that have, then bring their last writes.
    await requireNoUsers(context.system, staging);
    const wasLive = context.memory.has(`was live ${to}`);
    const backAt = switchedBackAt(publish, context);
    const live = {
      original: liveAgain(original.path, backAt, context),
      copy: wasLive ? { ...liveSince(publish, context), untilNs: backAt ?? renamedAt(context, staging) } : undefined,
    };
    const pair = { original: original.path, copy: staging, inventory };
    const conflicts = await catchUp(context, { ...pair, toward: 'original', live, tag });
    if (conflicts.count > 0) await keepTree(context, staging, to, twoVersions(original.path, conflicts));
  },
};

/** The two trees of a switch. `live` tells that a link or the copy's own name leads programs over, not the setting aside. */
export interface Switch {
  readonly copy: string;
  readonly aside: string;
  readonly live?: boolean;
  /** The link that takes the original's place, if one does. */
  readonly link?: { readonly path: string; readonly text: string };
}

const switchOf = ({ to, original, live, link }: PublishCopy): Switch => ({
  copy: to,
  aside: original.aside,
  live,
  link,
});

/** When this process led programs from the original to the copy. One tree stops being live as the other starts. */
export function switchedAt({ copy, aside, live }: Switch, context: RunContext): bigint | undefined {
  return live ? (linkedAt(context, copy) ?? renamedAt(context, copy)) : renamedAt(context, aside);
}

function switchedBackAt({ from: staging, original, live }: PublishCopy, context: RunContext): bigint | undefined {
  return live ? (linkedAt(context, original.path) ?? renamedAt(context, staging)) : renamedAt(context, original.path);
}

/** The time until which the original was live, if that is known. After a crash only the age of the link tells it. */
export function liveUntil(trees: Switch, context: RunContext): Period | undefined {
  const { files } = context.system;
  const link = trees.link && linkAt(files, trees.link.path) === trees.link.text ? trees.link.path : undefined;
  const untilNs = switchedAt(trees, context) ?? (link === undefined ? undefined : files.stat(link)?.mtimeNs);
  return untilNs === undefined ? undefined : { untilNs };
}

/** When an original that has been put back was live: until the switch, and from `backAt` on. */
export function liveAgain(original: string, backAt: bigint | undefined, { memory }: RunContext): Period {
  return { fromNs: backAt, alsoUntilNs: memory.get(`was live until ${original}`) };
}

function liveSince(publish: PublishCopy, context: RunContext): Period {
  // Filesystems without stable inode numbers have no ctime to go by either.
  return { fromNs: publish.identity.stable ? switchedAt(switchOf(publish), context) : undefined };
}

/** Whether programs are led to the published copy. `original` is where the original is now. */
function isLive(publish: PublishCopy, original: string, { system: { files } }: RunContext): boolean {
  const { link, live } = publish;
  return link ? linkAt(files, link.path) === link.text : live || original === publish.original.aside;
}

function originalMissing({ original, to }: PublishCopy): Error {
  return failed('ORIGINAL_MISSING', `the original is no longer at ${original.path}`, `Keep the copy of ${to}.`);
}

function isPublished(publish: PublishCopy, { system: { files } }: RunContext): boolean {
  if (!hasMoved(files, publish)) return false;
  // Taking a stranger's directory for the copy would empty the original too.
  if (publish.identity.stable && publish.identity.birthNs !== undefined) return true;
  // Once the inventory has gone so has the copy, and what is there is what an earlier step has put back.
  const isMarked = !publish.marked || markerBytesIn(files, publish.to) !== undefined;
  return isMarked && (publish.identity.stable || !!files.stat(publish.inventory));
}
