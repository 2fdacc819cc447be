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
  readonly source: LiveTree;
  readonly target: LiveTree;
}

/** What the passes of one catch-up have done. */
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
    return await withSide(request.toward === 'copy' ? 'original' : 'copy', (source) =>
      withSide(request.toward, (target) => use({ inventory, source, target })),
    );
  } finally {
    inventory.close();
  }
}

function findChanges(system: System, request: CatchUpRequest, { inventory }: Pair, tree: LiveTree, depth: Depth) {
  const drafts = new Set([draftName(bytesOf(request.tag)), ...inventory.notes.map(({ draft }) => draft)]);
  return new ChangeFinder(system, inventory, tree, drafts, request.rereads ? 'content' : depth).find();
}

/** Compares the trees with the inventory, and decides what to copy. It changes nothing. */
async function reviewPair(system: System, request: CatchUpRequest, pair: Pair) {
  const { source, target } = pair;
  const nothing = { changes: [], skipped: [], badNames: [] };
  const given = request.ignoresSource ? nothing : await findChanges(system, request, pair, source, 'usual');
  // A write that left no trace in the target's times matters only if the source has changed too.
  const depth = given.changes.length > 0 ? 'usual' : request.checksTarget && 'times';
  const own = depth ? await findChanges(system, request, pair, target, depth) : nothing;
  const reviewed = await review(request, { ...given, tree: source }, { changes: own.changes, tree: target });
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

function targetOf(
  system: System,
  { inventory, source, target }: Pair,
  workFolders: OpenFolders,
  inPlace = false,
): TargetTree {
  const { abilities, allowLoss } = inventory.terms;
  // Nobody has probed the original's volume. One like exFAT has never had such metadata to lose.
  const isLossy = target.side === 'original' && isCoarse(target.root.inode.ctimeNs);
  const policy = {
    lacks: target.lacks,
    allowLoss: isLossy ? [...allowLoss, ...METADATA_LOSSES] : allowLoss,
    identity: system.trees.identity(),
    source: source.root.path,
  };
  return new TargetTree(target, workFolders, policy, target.side === 'original' || abilities.holes, inPlace);
}

/** Returns the paths that changed under it. */
async function catchUpOnce(system: System, request: CatchUpRequest, pair: Pair, progress: Progress): Promise<string[]> {
  const { inventory, source } = pair;
  const tag = bytesOf(request.tag);
  const write = inventoryWriter(request.toward);
  const workFoldersOf = ({ folders, side }: LiveTree): OpenFolders =>
    new OpenFolders(folders, side, draftName(tag), (notes) => write(() => inventory.note(notes)));
  const workFolders = workFoldersOf(pair.target);

  // What an attempt that was killed did to folders, on either side, must not be taken for a change.
  workFolders.recover(inventory.notes);
  unless(NO_ROOM, () => {
    const other = workFoldersOf(source);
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
  refuseBadNames(source, badNames);
  refuseFalseRemovals(source, changes);

  const target = targetOf(system, pair, workFolders, request.inPlace);
  const merge = new Merge(source, target, new Placer(source, target, tag, progress.beside));
  try {
    // One note for all the folders that are sure to be worked in saves a flush for each.
    const moving = changes.filter(({ now, aspects }) => !now || aspects.includes('content'));
    const folders = new Set(moving.map(({ base }) => split(base.path)[0]));
    workFolders.prepare([...folders].filter((path) => isWritableFolder(pair.target, path)));
    const keeper = new Placer(pair.target, target, tag, progress.earlier, 'earlier');
    for (const path of doubted) {
      const seen = await pair.target.snapshotOf(path);
      if (seen && !(await keeper.putBeside(path, seen, split(path)[0])))
        throw stillChanging(fullPath(source.root.path, path));
    }
    await merge.run(changes);
  } catch (error) {
    leaveQuietly(workFolders);
    throw error;
  }
  // The inventory may say that both sides agree only once that is durable.
  workFolders.flush();
  write(() => inventory.update([...skipped, ...merge.records.values()]));
  for (const path of merge.copied) progress.copied.add(path);
  for (const path of repaired) progress.repaired.add(path);
  return merge.unsettled;
}

function isWritableFolder(tree: LiveTree, path: string): boolean {
  const inode = tree.stat(path);
  return inode?.kind === 'directory' && (inode.mode & 0o200) !== 0;
}

/** The first error is the one to report, and the notes let the next attempt finish this. */
function leaveQuietly(workFolders: OpenFolders): void {
  try {
    workFolders.leaveAll();
  } catch (error) {
    codeOf(error);
  }
}

/** Durably brings what has changed on one side of a copy to the other, without losing what has changed there. */
export async function catchUpTree(system: System, request: CatchUpRequest): Promise<CatchUpReport> {
  const progress: Progress = {
    copied: new Set(),
    conflicts: new Set(),
    repaired: new Set(),
    earlier: new Set(),
    beside: new Set(),
  };
  for (let pass = 1; ; pass++) {
    const [busy] = await withPair(system, request, (pair) => catchUpOnce(system, request, pair, progress));
    if (busy === undefined || request.isEarly) break;
    if (pass === MOST_PASSES)
      throw stillChanging(fullPath(request.toward === 'copy' ? request.original : request.copy, busy));
  }
  const { copied, conflicts, repaired, earlier, beside } = progress;
  return {
    copied: copied.size,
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

/** Whether the source side has changed since the last catch-up. Changes nothing. */
export function hasChanges(system: System, request: CatchUpRequest): Promise<boolean> {
  return withPair(system, request, async (pair) => {
    return (await findChanges(system, request, pair, pair.source, 'usual')).changes.length > 0;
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
