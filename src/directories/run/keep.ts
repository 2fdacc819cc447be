import { dirname } from 'node:path';
import { linkAt } from '../../drives/real-path.js';
import { errnoOf } from '../../errors/error.js';
import { Drives } from '../../executor/transaction/drives.js';
import type { RecordedTask } from '../../executor/transaction/operation.js';
import type { OpenRun } from '../../executor/transaction/task-rules.js';
import { markerAt } from '../marker.js';
import { type DirectoryRecord, type Move, pathsOf } from '../moves.js';
import { publishStaged } from './give-up.js';
import { flushFolders, makeOwnedLink } from './operations/entries.js';
import { hasMoved, type MoveDirectory, moveDirectory } from './operations/move-directory.js';
import { probeVolume } from './operations/probe-volume.js';
import { publishCopy } from './operations/publish-copy.js';
import { removeEmptyFolder } from './operations/remove-empty-folder.js';
import { retargetLinks } from './operations/retarget-links.js';
import { setMode } from './operations/set-mode.js';
import { setMarkerBeside } from './operations/set-marker-beside.js';
import { removeInventory, stageCopy } from './operations/stage-copy.js';
import { sidesOf } from './sides.js';

/** The steps that take nothing from the programs that use the original. */
const beforeTheSwitch = [
  probeVolume.name,
  removeEmptyFolder.name,
  setMode.name,
  setMarkerBeside.name,
  stageCopy.name,
  publishCopy.name,
];

const transferOf = ({ record }: RecordedTask) =>
  (record as DirectoryRecord).moves.find((move) => move.type === 'transfer');

/** Whether programs still find a directory task's data in the original, whatever became of the copy. */
export function hasNeverMoved(task: RecordedTask, drives: Drives): boolean {
  // Undone steps count too: an original that is back in its place may still lack what was written to the copy.
  if (!task.steps.every(({ operation }) => beforeTheSwitch.includes(operation))) return false;
  const { original, stage, publish } = sidesOf(task, drives);
  return !stage || (original === 'inPlace' && !publish?.live);
}

/** Whether a directory is whole in its new place, and programs are led there. */
export function canBeKept(task: RecordedTask, drives: Drives): boolean {
  if (!task.anchors.every(({ path }) => drives.reaches(path, task))) return false;
  const { original, copy, stage, publish, retire } = sidesOf(task, drives);
  if (!stage && !retire) return isDoneWithoutCopy(task, drives);
  if (copy === undefined) return false;
  if (original === undefined) return true;
  if (copy === 'staged' || task.steps.some(({ undone }) => undone)) return false;
  if (original === 'setAside' || publish?.replaces !== undefined) return true;
  const link = transferOf(task)?.repoints;
  return link !== undefined && linkAt(drives.files, link.path) === link.after;
}

/** Whether all the renames, links and markers of a task that copies nothing are in place. */
function isDoneWithoutCopy({ record, steps }: RecordedTask, { files }: Drives): boolean {
  const stepsOf = (name: string) => steps.filter(({ operation }) => operation === name);
  const isLink = (path: string, text?: string) => linkAt(files, path) === text;
  const isMarked = (folder: string, marker?: string, beside?: boolean) => markerAt(files, folder, beside) === marker;
  const renames = stepsOf(moveDirectory.name).map(({ params }) => params as MoveDirectory);

  function isDone(move: Move): boolean {
    if (move.type === 'link') return isLink(move.path, move.after);
    if (move.type === 'mark') return isMarked(move.folder, move.after, move.beside);
    if (move.type !== 'transfer' && move.type !== 'rename') return move.type !== 'discard';
    if (!renames.some((rename) => rename.to === move.to && hasMoved(files, rename))) return false;
    if (move.type === 'rename') return true;
    const { from, to, leaves, repoints, rewrites, markerAfter } = move;
    const isRetargeted = rewrites.length === 0 || stepsOf(retargetLinks.name).some(({ completed }) => completed);
    return isLink(from, leaves) && (!repoints || isDone(repoints)) && isRetargeted && isMarked(to, markerAfter);
  }

  try {
    return steps.length > 0 && !steps.some(({ undone }) => undone) && (record as DirectoryRecord).moves.every(isDone);
  } catch (error) {
    if (errnoOf(error)) return false;
    throw error;
  }
}

/** Lets a directory stay in its new place although its run goes back, and cleans up as after a commit. */
export async function keep(active: OpenRun, task: RecordedTask, why?: string): Promise<void> {
  const { context, journal } = active;
  const { system } = context;
  const drives = new Drives(system.files, [task]);
  drives.require(task);
  // Safe without the record too: until the original has gone nothing has changed, and then it cannot go back.
  if (!journal.log.fates.has(task.id)) journal.tryAppend({ type: 'fate', task: task.id, fate: 'keeping' });

  const { copy, stage, publish, retire } = sidesOf(task, drives);
  if (copy === 'staged') await publishStaged(active, task);
  const { from, leaves } = retire ?? transferOf(task) ?? {};
  const owner = (retire ?? publish)?.owner;
  if (copy && owner && from !== undefined && leaves !== undefined && !system.files.stat(from)) {
    makeOwnedLink(system, leaves, from, owner);
  }
  // The run may have been killed between a rename and its flush.
  await flushFolders(system.files, (task.record as DirectoryRecord).moves.flatMap(pathsOf).map(dirname));

  await active.finishSteps(task);
  if (stage) await removeInventory(system.files, stage.inventory);
  journal.tryAppend({ type: 'fate', task: task.id, fate: 'kept' });
  const place = publish?.to ?? retire?.copy.path ?? (task.record as DirectoryRecord).to;
  context.warn(`${task.id} stays at ${place} and does not go back${why === undefined ? '' : `: ${why}`}`);
}
