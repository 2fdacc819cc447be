import { attention, failed, problemOf } from '../../errors/error.js';
import type { System } from '../../system/system.js';
import { bytesOf, NO_FOLDER, type Trees } from '../../system/trees.js';
import type { CatchUpReport, CatchUpRequest, Sample } from '../contract.js';
import { codeOf, fullPath, naming, stillChanging, unless } from '../errors.js';
import { Inventory } from '../inventory/inventory.js';
import { isCoarse, type Side } from '../inventory/state.js';
import type { Loss } from '../loss.js';
import { withRoot } from '../walk/folders.js';
import { draftName, emptyTally, split, tally } from '../walk/names.js';
import { type EntryChange, ChangeFinder, type Depth } from './changes.js';
import { LiveTree } from './live-tree.js';
import { Merge } from './merge.js';
import { OpenFolders } from './open-folders.js';
import { Placer } from './placer.js';
import { review } from './review.js';
import { TargetTree } from './target-tree.js';

/** Both sides of a copy and their inventory, open. */
interface Pair {
  readonly inventory: Inventory;
  readonly giver: LiveTree;
  readonly receiver: LiveTree;
}

/** What the passes of one carry have done. */
type Progress = Readonly<Record<keyof CatchUpReport, Set<string>>>;

const MOST_PASSES = 8;
const NO_ROOM = ['ENOSPC', 'EDQUOT', 'EROFS'];
const METADATA_LOSSES: readonly Loss[] = ['modes', 'owners', 'xattrs', 'acls', 'flags'];

async function withPair<T>(system: System, request: CatchUpRequest, use: (pair: Pair) => Promise<T>): Promise<T> {
  const inventory = Inventory.open(system.trees, request.inventory);
  const withSide = (side: Side, next: (tree: LiveTree) => Promise<T>): Promise<T> =>
    withRoot(system.trees, request[side], async (root) => {
      const tree = new LiveTree(system, root, side, inventory.terms, request.signal);
      try {
        return await next(tree);
      } finally {
        tree.folders.close();
      }
    });
  try {
    return await withSide(request.toward === 'copy' ? 'original' : 'copy', (giver) =>
      withSide(request.toward, (receiver) => use({ inventory, giver, receiver })),
    );
  } finally {
    inventory.close();
  }
}

function findChanges(system: System, request: CatchUpRequest, { inventory }: Pair, tree: LiveTree, depth: Depth) {
  const drafts = new Set([draftName(bytesOf(request.tag)), ...inventory.notes.map(({ draft }) => draft)]);
  return new ChangeFinder(system, inventory, tree, drafts, request.rereads ? 'content' : depth).find();
}

/** Compares the trees with the inventory, and decides what to carry. It changes nothing. */
async function reviewPair(system: System, request: CatchUpRequest, pair: Pair) {
  const { giver, receiver } = pair;
  const nothing = { changes: [], skipped: [], badNames: [] };
  const given = request.ignoresGiver ? nothing : await findChanges(system, request, pair, giver, 'usual');
  // A write that left no trace in the receiver's times matters only if the giver has changed too.
  const depth = given.changes.length > 0 ? 'usual' : request.checksReceiver && 'times';
  const own = depth ? await findChanges(system, request, pair, receiver, depth) : nothing;
  const reviewed = await review(request, { ...given, tree: giver }, { changes: own.changes, tree: receiver });
  return { ...reviewed, skipped: given.skipped, badNames: given.badNames };
}

/** A tree that was deleted under us, or an empty folder in its place, says nothing about what the user removed. */
function refuseFalseRemovals({ trees, root, side }: LiveTree, changes: readonly EntryChange[]): void {
  if (changes.every(({ now }) => now)) return;
  const before = changes.find(({ base }) => base.path === '')?.base[side];
  const isGone = naming(root.path, '', () => trees.stat(NO_FOLDER, bytesOf(root.path)))?.ino !== root.inode.ino;
  const isStranger = before !== undefined && before.ino !== root.inode.ino;
  if (!isGone && !(isStranger && naming(root.path, '', () => trees.list(root.descriptor)).length === 0)) return;
  throw attention(
    'TREE_REPLACED',
    `${root.path} is no longer the directory that it was when the copy was made.`,
    'Nothing was removed. Put the directory back, or mount its drive, and try again.',
  );
}

function refuseBadNames({ root }: LiveTree, [name]: readonly string[]): void {
  if (name === undefined) return;
  throw failed(
    'NAMES_COLLIDE',
    `The volume cannot hold the name of ${fullPath(root.path, name)}, or takes it for another.`,
    'Rename it, or choose another volume.',
  );
}

/** Writes to the inventory. Going back must not depend on room on the volume, so then it does without. */
function inventoryWriter(toward: Side): (write: () => void) => void {
  let isFull = false;
  return (write) => {
    if (!isFull) isFull = !unless(toward === 'original' ? NO_ROOM : [], () => (write(), true));
  };
}

function receiverOf(system: System, { inventory, giver, receiver }: Pair, site: OpenFolders): TargetTree {
  const { abilities, allowLoss } = inventory.terms;
  // Nobody has probed the original's volume. One like exFAT has never had such metadata to lose.
  const isLossy = receiver.side === 'original' && isCoarse(receiver.root.inode.ctimeNs);
  const policy = {
    lacks: receiver.lacks,
    allowLoss: isLossy ? [...allowLoss, ...METADATA_LOSSES] : allowLoss,
    identity: system.trees.identity(),
    source: giver.root.path,
  };
  return new TargetTree(receiver, site, policy, receiver.side === 'original' || abilities.holes);
}

/** Returns the paths that changed under it. */
async function carryOnce(system: System, request: CatchUpRequest, pair: Pair, progress: Progress): Promise<string[]> {
  const { inventory, giver } = pair;
  const tag = bytesOf(request.tag);
  const write = inventoryWriter(request.toward);
  const siteOf = ({ folders, side }: LiveTree): OpenFolders =>
    new OpenFolders(folders, side, draftName(tag), (notes) => write(() => inventory.note(notes)));
  const site = siteOf(pair.receiver);

  // What an attempt that was killed did to folders, on either side, must not be taken for a change.
  site.recover(inventory.notes);
  unless(NO_ROOM, () => {
    const other = siteOf(giver);
    other.recover(inventory.notes);
    other.flush();
  });

  const {
    accepted: changes,
    doubted,
    repaired,
    conflicts,
    skipped,
    badNames,
  } = await reviewPair(system, request, pair);
  for (const path of conflicts) progress.conflicts.add(path);
  if (conflicts.length > 0) return [];
  if (changes.length === 0 && inventory.notes.length === 0) return [];
  refuseBadNames(giver, badNames);
  refuseFalseRemovals(giver, changes);

  const receiver = receiverOf(system, pair, site);
  const merge = new Merge(giver, receiver, new Placer(giver, receiver, tag, progress.beside));
  try {
    // One note for all the folders that are sure to be worked in saves a flush for each.
    const moving = changes.filter(({ now, aspects }) => !now || aspects.includes('content'));
    const folders = new Set(moving.map(({ base }) => split(base.path)[0]));
    site.prepare([...folders].filter((path) => isWritableFolder(pair.receiver, path)));
    const keeper = new Placer(pair.receiver, receiver, tag, progress.earlier, 'earlier');
    for (const path of doubted) {
      const seen = await pair.receiver.sight(path);
      if (seen && !(await keeper.putBeside(path, seen, split(path)[0])))
        throw stillChanging(fullPath(giver.root.path, path));
    }
    await merge.run(changes);
  } catch (error) {
    leaveQuietly(site);
    throw error;
  }
  // The inventory may say that both sides agree only once that is durable.
  site.flush();
  write(() => inventory.update([...skipped, ...merge.records.values()]));
  for (const path of merge.carried) progress.carried.add(path);
  for (const path of repaired) progress.repaired.add(path);
  return merge.unsettled;
}

function isWritableFolder(tree: LiveTree, path: string): boolean {
  const inode = tree.stat(path);
  return inode?.kind === 'directory' && (inode.mode & 0o200) !== 0;
}

/** The first error is the one to report, and the notes let the next attempt finish this. */
function leaveQuietly(site: OpenFolders): void {
  try {
    site.leaveAll();
  } catch (error) {
    codeOf(error);
  }
}

/** Durably brings what has changed on one side of a copy to the other, without losing what has changed there. */
export async function catchUpTree(system: System, request: CatchUpRequest): Promise<CatchUpReport> {
  const progress: Progress = {
    carried: new Set(),
    conflicts: new Set(),
    repaired: new Set(),
    earlier: new Set(),
    beside: new Set(),
  };
  for (let pass = 1; ; pass++) {
    const [busy] = await withPair(system, request, (pair) => carryOnce(system, request, pair, progress));
    if (busy === undefined) break;
    if (pass === MOST_PASSES) throw stillChanging(fullPath(request[request.toward], busy));
  }
  const { carried, conflicts, repaired, earlier, beside } = progress;
  return {
    carried: carried.size,
    conflicts: sampleOf(conflicts),
    repaired: sampleOf(repaired),
    earlier: sampleOf(earlier),
    beside: sampleOf(beside),
  };
}

function sampleOf(paths: Iterable<string>): Sample {
  const sample = emptyTally();
  for (const path of paths) tally(sample, path);
  return sample;
}

/** Whether the giving side has changed since it was last carried. Changes nothing. */
export function hasChanges(system: System, request: CatchUpRequest): Promise<boolean> {
  return withPair(system, request, async (pair) => {
    return (await findChanges(system, request, pair, pair.giver, 'usual')).changes.length > 0;
  });
}

/** Whether a copy was made to its end, which its inventory shows by being whole. */
export function isFinished(trees: Trees, inventory: string): boolean {
  try {
    Inventory.open(trees, inventory).close();
    return true;
  } catch (error) {
    if (isUnusableInventory(error)) return false;
    throw error;
  }
}

/** Whether an error says that an inventory is missing or damaged. */
export function isUnusableInventory(error: unknown): boolean {
  return ['INVENTORY_MISSING', 'INVENTORY_DAMAGED'].includes(problemOf(error).code);
}
