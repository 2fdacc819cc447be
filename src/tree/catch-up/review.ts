import { hashStep } from '../content.js';
import type { CatchUpRequest } from '../contract.js';
import { isUntouched, looksSame } from '../inventory/state.js';
import { foldersAbove } from '../walk/names.js';
import { changedAspects, hasSameContent } from './aspects.js';
import type { EntryChange } from './changes.js';
import { inSteps, type LiveTree } from './live-tree.js';

/** One tree of a pair, with all that has changed in it. */
export interface ChangedTree {
  readonly tree: LiveTree;
  readonly changes: readonly EntryChange[];
}

/** What is to be done about the changes of both trees. With any conflict, nothing is. */
export interface Review {
  /** The changes to bring to the target, sorted by path. */
  readonly accepted: readonly EntryChange[];
  /** Paths whose version in the target is kept under a second name before it is replaced. */
  readonly doubted: readonly string[];
  /** Paths that the target has lost without anybody's wish, and gets again. */
  readonly repaired: readonly string[];
  readonly conflicts: readonly string[];
}

/** SQLite's files beside a database. With the database they hold one state, so they count as one file. */
const companion = /-(wal|shm|journal)$/;
const databaseOf = (path: string): string => path.replace(companion, '');

const altersContent = ({ now, aspects }: EntryChange): boolean => !now || aspects.includes('content');
/** A folder's times only follow from its entries. */
const isOwnChange = ({ now, aspects }: EntryChange): boolean =>
  !now || aspects.some((aspect) => aspect !== 'identity' && (aspect !== 'mtime' || now.inode.kind !== 'directory'));

function agree(first: EntryChange, second: EntryChange): boolean {
  return first.now && second.now ? hasSameContent(first.now.state, second.now.state) : first.now === second.now;
}

/** The paths that changed on one side, and changed or went on the other. */
function collisions(given: readonly EntryChange[], own: readonly EntryChange[]): string[] {
  const sides = [given, own].map((changes) => new Map(changes.filter(isOwnChange).map((c) => [c.base.path, c])));
  const found = new Set<string>();
  const databases = sides.map((changes, index) => {
    const others = sides[1 - index] ?? changes;
    const altered = new Set<string>();
    for (const [path, change] of changes) {
      const other = others.get(path);
      if (other && agree(change, other)) continue;
      if (altersContent(change)) altered.add(databaseOf(path));
      if (other && (altersContent(change) ? altersContent(other) : other.now?.inode.kind !== change.now?.inode.kind)) {
        found.add(path);
      }
      const hasLostFolder = (folder: string) =>
        others.has(folder) && others.get(folder)?.now?.inode.kind !== 'directory';
      if (change.now && [...foldersAbove(path)].some(hasLostFolder)) found.add(path);
    }
    return altered;
  });
  for (const database of databases[0] ?? []) if (databases[1]?.has(database)) found.add(database);
  return [...found];
}

/** When a change was made. A removal shows in the nearest folder that is left. */
function timeOf(tree: LiveTree, { base, now }: EntryChange): bigint {
  if (now) return now.inode.ctimeNs;
  for (const folder of foldersAbove(base.path)) {
    const inode = tree.stat(folder);
    if (inode) return inode.ctimeNs;
  }
  // Renaming the tree sets the root's ctime, so there the mtime has to tell.
  return (tree.stat('') ?? tree.root.inode).mtimeNs;
}

/** Whether a change has left the times as they were. A filesystem's repair does that, and so does a failing disk. */
function hasLeftNoTrace(
  tree: LiveTree,
  { base, now }: EntryChange,
  changed: ReadonlyMap<string, EntryChange>,
): boolean {
  if (now) return now.inode.ctimeNs === base[tree.side]?.ctimeNs && now.inode.mtimeNs === base[tree.side]?.mtimeNs;
  // A volume without modes rounds its times, so a folder's are not compared there.
  if (tree.lacks.includes('modes')) return false;
  const folder = [...foldersAbove(base.path)].find((path) => tree.stat(path)) ?? '';
  return !changed.get(folder)?.aspects.some((aspect) => aspect === 'mtime' || aspect === 'content');
}

/** Whether a change was made while programs were led to that tree, which makes it the user's wish. */
function isWished(
  { live, afterCrash }: CatchUpRequest,
  tree: LiveTree,
  change: EntryChange,
  changed: ReadonlyMap<string, EntryChange>,
): boolean {
  const period = live[tree.side];
  if (!period || (afterCrash && hasLeftNoTrace(tree, change, changed))) return false;
  const before = change.base[tree.side];
  if (change.now && before && looksSame(change.now.inode, before)) {
    // Other content under the same times is damage, unless a write can leave the times alone.
    return period.untilNs === undefined && !isUntouched(change.now.inode, before, tree);
  }
  const { fromNs, untilNs, alsoUntilNs } = period;
  if (fromNs === undefined && untilNs === undefined) return true;
  const time = timeOf(tree, change);
  if (alsoUntilNs !== undefined && time <= alsoUntilNs) return true;
  return time >= (fromNs ?? time) && time <= (untilNs ?? time);
}

/** Whether a change takes nothing away: the entry is new, or it was only appended to. */
async function onlyAdds(
  { afterCrash, hadWriters }: CatchUpRequest,
  tree: LiveTree,
  change: EntryChange,
): Promise<boolean> {
  const { base, now } = change;
  const before = base[tree.side];
  // An old log would take its database back in time.
  if (!now || (companion.test(base.path) && !hadWriters)) return false;
  // After a crash, files that no known program has written may come from a backup, and may not fit the others.
  if (!before) return !afterCrash || hadWriters === true;
  if (now.state.kind !== 'file' || before.kind !== 'file' || now.state.size <= before.size) return false;
  const start = { start: 0, end: before.size, sparse: false };
  const hash = await tree.withFile(base.path, (file) =>
    inSteps(start, tree.signal, (range) => hashStep(tree.trees, file, range)),
  );
  return hash === before.hash;
}

/** The changes of a tree that may take something away, and that nobody is known to have wished for. */
async function possibleDamage(request: CatchUpRequest, { tree, changes }: ChangedTree, other: ChangedTree) {
  const others = new Map(other.changes.map((change) => [change.base.path, change]));
  const own = new Map(changes.map((change) => [change.base.path, change]));
  const found: EntryChange[] = [];
  for (const change of changes.filter(altersContent)) {
    const twin = others.get(change.base.path);
    if ((twin && agree(change, twin)) || isWished(request, tree, change, own)) continue;
    if (!(await onlyAdds(request, tree, change))) found.push(change);
  }
  return found;
}

/** The change that gives the target an entry again. */
async function repairOf(source: LiveTree, { base }: EntryChange): Promise<EntryChange | undefined> {
  const isFolder = source.stat(base.path)?.kind === 'directory';
  const now = isFolder ? source.list(base.path)?.snapshot : await source.snapshotOf(base.path, base[source.side]);
  return now && { base, now, aspects: changedAspects(now.state, undefined, source.lacks) };
}

/** Decides which changes are copied. It reads both trees and changes neither. */
export async function review(request: CatchUpRequest, source: ChangedTree, target: ChangedTree): Promise<Review> {
  const conflicts = new Set(collisions(source.changes, target.changes));
  const accepted = new Map(source.changes.map((change) => [change.base.path, change]));
  const [doubted, repaired]: [string[], string[]] = [[], []];
  /** The databases and other files that a tree still has, with other content. */
  const writtenIn = ({ changes }: ChangedTree) =>
    new Set(changes.filter((change) => change.now && altersContent(change)).map(({ base }) => databaseOf(base.path)));

  const written = writtenIn(source);
  for (const { base, now } of await possibleDamage(request, source, target)) {
    const { path } = base;
    const before = base[source.tree.side];
    // A database that is closed empties and removes its companions.
    const isWrite = companion.test(path) || (now?.state.kind === 'file' && now.state.size >= (before?.size ?? 0));
    if (!now && !written.has(databaseOf(path))) accepted.delete(path);
    else if (request.hadWriters && isWrite) doubted.push(path);
    else conflicts.add(path);
  }

  const ownWrites = writtenIn(target);
  for (const change of await possibleDamage(request, target, source)) {
    const { path } = change.base;
    if (change.now || ownWrites.has(databaseOf(path))) {
      conflicts.add(path);
      continue;
    }
    const repair = await repairOf(source.tree, change);
    if (!repair) continue;
    accepted.set(path, repair);
    repaired.push(path);
  }
  const sorted = [...accepted.values()].sort((first, second) => (first.base.path < second.base.path ? -1 : 1));
  return { accepted: sorted, doubted, repaired, conflicts: [...conflicts].sort() };
}
