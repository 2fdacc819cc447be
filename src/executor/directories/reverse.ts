import { requirePresent } from '../../directories/anchor.js';
import { decodeMarker, markerBytesIn, readMarker } from '../../directories/marker.js';
import { linkAt, realNameOf } from '../../directories/real-path.js';
import { refused } from '../../system/error.js';
import type { Files } from '../../system/files.js';
import type { Inspection } from '../assessment.js';
import type { RecordedTask } from '../operation.js';
import type { DirectoryChange } from '../results.js';
import { foresee } from './assess.js';
import { examine, type Work } from './examine.js';
import { type DirectoryRecord, inverseOf, type Move, pathsOf, type Transfer } from './moves.js';
import { claimTree } from './site.js';

const opposites: Readonly<Record<DirectoryChange['action'], DirectoryChange['action']>> = {
  move: 'restore',
  create: 'restore',
  restore: 'move',
  relocate: 'relocate',
  relink: 'unlink',
  unlink: 'relink',
  adopt: 'release',
  release: 'adopt',
};

/** The work that undoes a committed directory task, with the data as it is now. Undefined when it is undone already. */
export async function reverseDirectory(
  context: Inspection,
  task: RecordedTask,
  afterCommand: boolean,
): Promise<Work | undefined> {
  const { files } = context.system;
  const done = task.record as DirectoryRecord;
  requirePresent(files, task.anchors);
  const inverses = done.moves.map(inverseOf).reverse();
  for (const path of inverses.flatMap(pathsOf)) claimTree(context, path);

  const transfer = inverses.find((move) => move.type === 'transfer');
  if (transfer && !files.stat(transfer.from) && files.stat(transfer.to)?.kind === 'directory') return undefined;
  const moves = fitted(files, inverses);
  if (moves.length === 0) return undefined;
  const action = opposites[done.action];
  const linksOnly = ['relink', 'unlink', 'adopt'].includes(done.action) && !transfer;
  const [from, to] = linksOnly ? [done.from, done.to] : [done.to, done.from];
  const record = { ...done, action, from, to, moves: await Promise.all(moves.map((move) => withMarker(files, move))) };
  const work = await examine(context, record, afterCommand);
  foresee(context, moves);
  return work;
}

function changedSince(path: string, expected: string) {
  const hint = 'Roll back the later run that changed it first, or move what is there now out of the way.';
  return refused('CHANGED_SINCE', `${path} has changed since the run: ${expected}`, hint);
}

/** Holds moves against the names as they are now. A link that somebody has removed is no obstacle. */
function fitted(files: Files, moves: readonly Move[]): Move[] {
  const vacated = new Set<string>();
  const isTaken = (path: string) => !vacated.has(path) && files.stat(path) !== undefined;

  /** The link that is in a place that has to be cleared. */
  function linkIn(path: string, expected: string | undefined): string | undefined {
    if (realNameOf(files, path) !== path) throw changedSince(path, 'a folder above it has become a link');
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
      return markerBytesIn(files, move.folder)?.toString('base64') === move.before ? move : [];
    }
    if (move.type !== 'transfer' && move.type !== 'rename') return move;
    if (files.stat(move.from)?.kind !== 'directory') {
      // A loser that was set aside is the user's to delete.
      if (move.type === 'rename') return [];
      throw changedSince(move.from, 'the directory is gone');
    }
    const fit = { ...move, replaces: linkIn(move.to, move.replaces) };
    if (fit.type === 'rename' || !fit.keepsOriginal) vacated.add(move.from);
    if (fit.type === 'rename' || !fit.repoints) return fit;
    return { ...fit, repoints: { ...fit.repoints, before: linkIn(fit.repoints.path, fit.repoints.before) } };
  });
}

/** Checks that a tree is still the copy of the same source, and takes its marker as it is now. */
async function withMarker(files: Files, move: Move): Promise<Move> {
  if (move.type !== 'transfer') return move;
  const written = move.markerBefore && (await decodeMarker(Buffer.from(move.markerBefore, 'base64')));
  const present = await readMarker(files, move.from);
  // Emptying a directory through its link takes the marker along, and then the link is the proof.
  const linked = move.replaces !== undefined || move.repoints?.before !== undefined;
  if (written && (present ? present.source !== written.source : !linked)) {
    throw changedSince(move.from, `it is not marked as the copy of ${written.source}`);
  }
  return { ...move, markerBefore: markerBytesIn(files, move.from)?.toString('base64') } satisfies Transfer;
}
