import { type RootKind, rootKindOf } from '../drives/identity.js';
import { linkAt, realNameOf } from '../drives/real-path.js';
import { requirePresent } from '../drives/required-drive.js';
import { refused } from '../errors/error.js';
import type { MachineView } from '../executor/changes/assessment.js';
import type { DirectoryChange } from '../executor/results.js';
import type { RecordedTask } from '../executor/transaction/operation.js';
import type { Files } from '../system/files.js';
import { holds } from '../system/paths.js';
import { reasonToKeep } from './copies.js';
import { addToOverlay } from './diff/assess.js';
import { type CheckedMoves } from './diff/checked-moves.js';
import { claimTree } from './diff/directory-state.js';
import { checkMoves } from './diff/examine.js';
import { tasksSince } from './diff/past.js';
import { markerAt } from './marker.js';
import { type DirectoryRecord, inverseOf, isAway, type Move, pathsOf, treesTakenBy } from './moves.js';
import { linkBrokenBy } from './run/outer-links.js';
import { withOwnCopy } from './run/ownership.js';

const opposites: Readonly<Record<DirectoryChange['action'], DirectoryChange['action']>> = {
  move: 'restore',
  create: 'restore',
  restore: 'move',
  relocate: 'relocate',
  relink: 'unlink',
  unlink: 'relink',
  adopt: 'release',
  release: 'adopt',
  copy: 'discard',
  discard: 'copy',
};

interface Circumstances {
  readonly run: string;
  readonly afterCommand: boolean;
  /** Takes what there is to say about a directory that is left as it is. */
  warn(text: string): void;
}

/** The work that undoes a directory task of `run`, with the data as it is now. Undefined when it is undone already. */
export async function reverseDirectory(
  context: MachineView,
  task: RecordedTask,
  { run, afterCommand, warn }: Circumstances,
): Promise<CheckedMoves | undefined> {
  const { files } = context.system;
  const done = task.record as DirectoryRecord;
  const inverses = done.moves.map(inverseOf).reverse();
  const since = tasksSince(context, run);
  const later = since.find(({ record }) => supersedes(files, record, done));
  if (later && isEndedBy(files, later.record, done)) return undefined;
  for (const folder of [...task.anchors.map(({ path }) => path), done.volume]) if (folder) context.drives?.hold(folder);
  requirePresent(files, task.anchors);
  for (const path of inverses.flatMap(pathsOf)) claimTree(context, path);

  const transfer = inverses.find((move) => move.type === 'transfer');
  if (transfer && !files.stat(transfer.from) && files.stat(transfer.to)?.kind === rootKindOf(done)) return undefined;
  if (later) {
    const message = `run ${later.run} has changed ${later.record.source ?? later.record.from} since`;
    throw refused('CHANGED_SINCE', message, `Undo that first with "decamp rollback ${later.run}".`);
  }
  const moves = fitted(files, await withOwnCopy(context, inverses), rootKindOf(done));
  if (moves.length === 0) return undefined;
  const copy = moves.find((move) => move.type === 'discard');
  const doubt = copy && (await reasonToKeep(context.system, copy));
  // Undoing the run's keys and commands may yet make the copy what it was.
  if (doubt && !isFollowed(context, run, task.id)) return void warn(`${done.id}: ${done.to} stays, because ${doubt}`);
  const broken = linkBrokenBy(moves, since);
  if (broken) {
    const message = `the link ${broken.path}, which run ${broken.run} has made absolute, would lead nowhere`;
    throw refused('CHANGED_SINCE', message, `Undo that first with "decamp rollback ${broken.run}".`);
  }
  const linksOnly = ['relink', 'unlink', 'adopt'].includes(done.action) && !transfer;
  const [from, to] = linksOnly ? [done.from, done.to] : [done.to, done.from];
  const action = opposite(done.action, moves);
  const record = { ...done, action, from, to, moves };
  const work = await checkMoves(context, record, afterCommand);
  addToOverlay(context, moves);
  if (!doubt) return work;
  const warnings = [`it stays, unless undoing the rest of the run changes this: ${doubt}`];
  return { ...work, change: { ...work.change, warnings } };
}

/** Whether a key or a command of a run came after one of its tasks. */
function isFollowed(context: MachineView, run: string, id: string): boolean {
  const tasks = context.history().find((past) => past.run === run)?.log?.tasks ?? [];
  return tasks.some(({ kind, needs }) => kind !== 'directory' && needs.includes(id));
}

/** Whether a later task changed the same places, or took away a folder that held one of them. */
function supersedes(files: Files, later: DirectoryRecord, done: DirectoryRecord): boolean {
  const isCopy = later.action === 'copy';
  if (!isCopy && later.source !== undefined && later.source === done.source) return true;
  const places = done.moves.flatMap(pathsOf);
  // A copy changes only its destination, which comes last.
  if (
    later.moves
      .flatMap(pathsOf)
      .slice(isCopy ? -1 : 0)
      .some((path) => places.includes(path))
  )
    return true;
  const isGone = (tree: string) => files.stat(tree)?.kind !== rootKindOf(later);
  return treesTakenBy(later.moves).some((tree) => places.some((place) => holds(tree, place)) && isGone(tree));
}

/** Whether a later task has brought the directory home, so that neither it nor its drive is needed any more. */
function isEndedBy(files: Files, later: DirectoryRecord, done: DirectoryRecord): boolean {
  const hasSetAside = done.moves.some(({ type }) => type === 'rename');
  if (!isAway(done) || hasSetAside || later.action !== 'restore') return false;
  return later.source === done.source && files.stat(later.to)?.kind === rootKindOf(done);
}

function opposite(action: DirectoryChange['action'], moves: readonly Move[]): DirectoryChange['action'] {
  if (action !== 'relink') return opposites[action];
  if (moves.every(({ type }) => type === 'mark')) return 'release';
  return moves.some((move) => move.type === 'link' && move.after !== undefined) ? 'relink' : 'unlink';
}

function changedSince(path: string, how: string, remedy = 'Move what is there now out of the way.') {
  return refused('CHANGED_SINCE', `${path} has changed since the run: ${how}`, remedy);
}

/** Compares moves with the names as they are now. A link that somebody has removed is no obstacle. */
function fitted(files: Files, moves: readonly Move[], kind: RootKind): Move[] {
  const vacated = new Set<string>();
  const isTaken = (path: string) => !vacated.has(path) && files.stat(path) !== undefined;

  /** The link that is in a place that has to be cleared. */
  function linkIn(path: string, expected: string | undefined): string | undefined {
    if (realNameOf(files, path) !== path)
      throw changedSince(path, 'a folder above it has become a link', 'Bring that folder back.');
    if (!isTaken(path)) return undefined;
    if (expected !== undefined && linkAt(files, path) === expected) return expected;
    throw changedSince(path, expected === undefined ? 'something is there again' : `it is not our link to ${expected}`);
  }

  return moves.flatMap((move): Move | [] => {
    if (move.type === 'link') {
      if (move.after !== undefined && !vacated.has(move.path) && linkAt(files, move.path) === move.after) return [];
      const before = linkIn(move.path, move.before);
      if (move.after === undefined) vacated.add(move.path);
      return before === move.after ? [] : { ...move, before };
    }
    if (move.type === 'mark') {
      return markerAt(files, move.folder, move.beside) === move.before ? move : [];
    }
    if (move.type === 'discard') return files.stat(move.from) ? move : [];
    if (move.type !== 'transfer' && move.type !== 'rename') return move;
    if (files.stat(move.from)?.kind !== kind) {
      // A loser that was set aside is the user's to delete.
      if (move.type === 'rename') return [];
      throw changedSince(move.from, `the ${kind} is gone`, 'If you have moved it, move it back.');
    }
    const fit = { ...move, replaces: linkIn(move.to, move.replaces) };
    if (fit.type === 'rename' || !fit.keepsOriginal) vacated.add(move.from);
    if (fit.type === 'rename' || !fit.repoints) return fit;
    return { ...fit, repoints: { ...fit.repoints, before: linkIn(fit.repoints.path, fit.repoints.before) } };
  });
}
