import { dirname } from 'node:path';
import { errnoOf, type Problem, problemOf } from '../../errors/error.js';
import { Drives } from '../../executor/transaction/drives.js';
import type { RecordedTask } from '../../executor/transaction/operation.js';
import type { OpenRun } from '../../executor/transaction/task-rules.js';
import type { DirectoryRecord } from '../moves.js';
import { flushFolders } from './operations/entries.js';
import { type MoveDirectory, moveDirectory } from './operations/move-directory.js';
import { type PublishCopy, publishCopy } from './operations/publish-copy.js';
import { retireOriginal } from './operations/retire-original.js';
import { type SetLink, setLink } from './operations/set-link.js';
import { removeInventory } from './operations/stage-copy.js';
import { type Sides, sidesOf } from './sides.js';

/**
 * Ends a directory task that can go neither back nor forward, with whichever side is still there. It deletes no tree,
 * because it cannot compare one with the other.
 */
export async function giveUp(active: OpenRun, task: RecordedTask, cause: Problem): Promise<void> {
  const { context, journal } = active;
  const drives = new Drives(context.system.files, [task]);
  const found = sidesOf(task, drives);
  const { stage, publish, retire } = found;
  const reaches = (path: string) => drives.reaches(path, task);

  if (found.copy === 'staged' && !found.original) await publishStaged(active, task);
  else if (found.copy !== 'inPlace' && (!journal.log.committed || found.original)) await putBack(active, task, reaches);

  const now = sidesOf(task, drives);
  const said = [`${task.id} was skipped (${cause.message})`, whereTheDataIs(task, now)];
  const copyPlace = publish?.to ?? retire?.copy.path;
  if (now.original === 'inPlace' && !now.copy && (found.original === 'setAside' || publish?.live)) {
    said.push(
      `That is the original, set aside at the switch. It could not be checked against the copy, so look it over and keep the drive until then. What was written to ${copyPlace} after the switch is given up`,
    );
  }
  const copyKind = publish ? 'second' : 'unfinished';
  const leftovers = [
    { path: retire?.to, beside: retire?.from, ending: 'original', what: 'The original' },
    { path: retire?.trash, beside: retire?.from, ending: 'remains', what: 'What is left of the original' },
    { path: stage?.staging, beside: transferTarget(task), ending: copyKind, what: `The ${copyKind} copy` },
  ];
  for (const { path, beside, ending, what } of leftovers) {
    if (path === undefined || beside === undefined || !reaches(path)) continue;
    const place = await uncover(active, path, `${beside}.${ending}-${context.run}`);
    if (place !== undefined) said.push(`${what} is at ${place}`);
  }
  for (const { path } of task.anchors.filter((anchor) => !reaches(anchor.path))) {
    said.push(`Nothing on ${path} was touched: should it come back, look there for names with .decamp-${context.run}`);
  }
  if (stage && reaches(stage.inventory))
    await removeInventory(context.system.files, stage.inventory).catch(ignoreErrno);
  journal.tryAppend({ type: 'fate', task: task.id, fate: 'givenUp' });
  context.warn(`${said.join('. ')}.`);
}

/** Gives a whole staged copy its name, for when it is all that is left. */
export async function publishStaged(active: OpenRun, task: RecordedTask): Promise<void> {
  const step = task.steps.find(({ operation }) => operation === publishCopy.name);
  if (step) await moveDirectory.run(step.params as PublishCopy, active.stepContext(step.tag));
}

/** Undoes the renames and links on the drives that are there, without copying any change. */
async function putBack(active: OpenRun, task: RecordedTask, reaches: (path: string) => boolean): Promise<void> {
  for (const { operation, params, tag, undone } of task.steps.toReversed()) {
    if (undone) continue;
    const [link, move] = [params as SetLink, params as MoveDirectory];
    const renames = operation === moveDirectory.name || operation === retireOriginal.name;
    try {
      if (operation === setLink.name && reaches(link.path)) await setLink.undo(link, active.stepContext(tag));
      if (renames && reaches(move.from) && reaches(move.to)) await moveDirectory.undo(move, active.stepContext(tag));
    } catch (error) {
      // There is nothing to put back, or no place for it. The message says what is where.
      if (!['ORIGINAL_MISSING', 'PLACE_TAKEN'].includes(problemOf(error).code)) throw error;
    }
  }
}

function whereTheDataIs(task: RecordedTask, { stage, publish, retire, original, copy }: Sides): string {
  const [from, to] = [retire?.from ?? stage?.source, publish?.to ?? retire?.copy.path];
  if (original === 'inPlace')
    return copy === 'inPlace' ? `Its data is at both ${from} and ${to}` : `Its data is at ${from}`;
  if (copy === 'inPlace') return `Its data is at ${to}`;
  if (from !== undefined) return `Its data is not in reach at ${from}`;
  const record = task.record as DirectoryRecord;
  return `No data was copied between ${record.from} and ${record.to}`;
}

function transferTarget({ record }: RecordedTask): string | undefined {
  return (record as DirectoryRecord).moves.find((move) => move.type === 'transfer')?.to;
}

/** Gives a hidden tree a name that its owner will see, if it can. Tells where the tree is, if there is one. */
async function uncover({ context }: OpenRun, hidden: string, visible: string): Promise<string | undefined> {
  const { files } = context.system;
  const isTree = async (path: string) => ['directory', 'file'].includes(files.stat(path)?.kind ?? '');
  try {
    if (await isTree(hidden)) files.renameExclusive(hidden, visible);
    await flushFolders(files, [dirname(visible)]);
  } catch (error) {
    ignoreErrno(error);
  }
  for (const path of [hidden, visible]) if (await isTree(path).catch(ignoreErrno)) return path;
  return undefined;
}

/** The drive may be the reason for giving up, so its errors must not stand in the way. */
function ignoreErrno(error: unknown): void {
  if (!errnoOf(error)) throw error;
}
