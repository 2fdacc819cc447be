// A drive may come back under another mount name. Going back then takes the data from where it is today.
import { followRenamed, type PathToday } from '../drives/renamed.js';
import type { MachineView } from '../executor/changes/assessment.js';
import type { RecordedTask } from '../executor/transaction/operation.js';
import type { DirectoryRecord, LinkMove, Move } from './moves.js';

/** The links that the run made still have their old text, so only those that a rollback makes get the new name. */
function moveToday(move: Move, today: PathToday): Move {
  const link = (old: LinkMove): LinkMove => ({
    ...old,
    path: today(old.path),
    before: old.before && today(old.before),
  });
  switch (move.type) {
    case 'transfer': {
      const [replaces, repoints] = [move.replaces && today(move.replaces), move.repoints && link(move.repoints)];
      return { ...move, from: today(move.from), to: today(move.to), replaces, repoints };
    }
    case 'rename':
      return { ...move, from: today(move.from), to: today(move.to) };
    case 'discard':
      return { ...move, from: today(move.from), twin: today(move.twin) };
    case 'mark':
      return { ...move, folder: today(move.folder) };
    case 'link':
      return link(move);
    default:
      return { ...move, path: today(move.path) };
  }
}

const renamings = new WeakMap<RecordedTask, Promise<PathToday>>();

/** Looks for a run's drives once, for all of its tasks. */
function renamingFor(view: MachineView, task: RecordedTask): Promise<PathToday> {
  const known = renamings.get(task);
  if (known) return known;
  // The task that gave a volume its id recorded the volume without one. The run's other tasks have it.
  const tasks = view.history().find(({ log }) => log?.tasks.includes(task))?.log?.tasks ?? [task];
  const drives = new Map(tasks.flatMap(({ anchors }) => anchors).map((drive) => [JSON.stringify(drive), drive]));
  const renaming = followRenamed(view.system, [...drives.values()]);
  for (const other of tasks) renamings.set(other, renaming);
  return renaming;
}

/** A recorded task with its anchors as they are named today, and the function that renames its other paths. */
export async function anchoredToday(view: MachineView, task: RecordedTask) {
  const today = await renamingFor(view, task);
  return { today, anchors: task.anchors.map((anchor) => ({ ...anchor, path: today(anchor.path) })) };
}

/** A directory's recorded task, with the paths that it has today. */
export async function taskToday(view: MachineView, task: RecordedTask): Promise<RecordedTask> {
  const { today, anchors } = await anchoredToday(view, task);
  const done = task.record as DirectoryRecord;
  const ends = { from: today(done.from), to: today(done.to), volume: done.volume && today(done.volume) };
  return { ...task, anchors, record: { ...done, ...ends, moves: done.moves.map((move) => moveToday(move, today)) } };
}
