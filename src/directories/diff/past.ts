import { realPathOf } from '../../drives/real-path.js';
import { followRenamed } from '../../drives/renamed.js';
import { isPresent } from '../../drives/required-drive.js';
import type { MachineView } from '../../executor/changes/assessment.js';
import { isNotRolledBack, type PastRun } from '../../executor/journal/history.js';
import type { RecordedTask } from '../../executor/transaction/operation.js';
import type { Volume } from '../../manifest/model.js';
import { holds } from '../../system/paths.js';
import { type DirectoryRecord, isAway, type ModeMove, type Move, pathsOf, treesTakenBy } from '../moves.js';

/** What a run that has not been rolled back did to one directory. */
export interface PastTask extends Pick<RecordedTask, 'anchors'> {
  readonly run: string;
  /** Whether the run went back, and only this directory stayed. */
  readonly isKept: boolean;
  readonly record: DirectoryRecord;
}

const tasksByHistory = new WeakMap<readonly PastRun[], readonly PastTask[]>();

/** Newest first. */
function pastTasks(context: MachineView): readonly PastTask[] {
  const runs = context.history();
  let tasks = tasksByHistory.get(runs);
  if (!tasks) {
    tasks = runs.flatMap((past) => {
      const { run, log } = past;
      return (log?.tasks ?? []).flatMap(({ id, kind, anchors, record }) => {
        // A rollback's record names the volume that the directory has left.
        const isKept = log?.fates.get(id) === 'kept' && log.header.kind !== 'rollback';
        const counts = kind === 'directory' && (isKept || isNotRolledBack(past));
        return counts ? { run, isKept, anchors, record: record as DirectoryRecord } : [];
      });
    });
    tasksByHistory.set(runs, tasks);
  }
  return tasks;
}

/** The newest task for each source, path or destination. A scan for each of many matches would take too long. */
interface Index {
  readonly byPlace: Map<string, PastTask>;
  readonly byDestination: Map<string, PastTask>;
}

const indexes = new WeakMap<readonly PastTask[], Index>();

function indexOf(context: MachineView): Index {
  const tasks = pastTasks(context);
  let index = indexes.get(tasks);
  if (index) return index;
  indexes.set(tasks, (index = { byPlace: new Map(), byDestination: new Map() }));
  for (const task of tasks.toReversed()) {
    const { action, source, to, moves } = task.record;
    index.byDestination.set(to, task);
    if (action === 'copy') continue;
    for (const place of [source ?? [], moves.flatMap(pathsOf)].flat()) index.byPlace.set(place, task);
  }
  return index;
}

/** Where the last run to change a source put its data, unless that was at home. `real` is the source's real name. */
export function lastPlacement(context: MachineView, source: string, real: string) {
  const { byPlace } = indexOf(context);
  const [task] = [source, real]
    .flatMap((place) => byPlace.get(place) ?? [])
    .sort((first, second) => parseInt(second.run) - parseInt(first.run));
  if (!task || !isAway(task.record)) return undefined;
  const { to, direct, file } = task.record;
  return {
    destination: to,
    isOnline: isOnline(context, task),
    anchors: task.anchors,
    isUnmarked: direct === 'unmarked',
    file,
  };
}

/** The drive on which a run last put something at this destination, if that drive is not there. */
export function driveAwayAt(context: MachineView, destination: string): string | undefined {
  const task = indexOf(context).byDestination.get(destination);
  const real = task && realPathOf(context.system.files, destination);
  return task?.anchors.find((anchor) => holds(anchor.path, real ?? '') && !isOnline(context, { anchors: [anchor] }))
    ?.path;
}

/** Where that data is today, if its drive has come back under another name. */
export async function renamedPlacement(context: MachineView, source: string, real: string) {
  const placement = lastPlacement(context, source, real);
  if (!placement) return undefined;
  const was = realPathOf(context.system.files, placement.destination);
  const is = (await followRenamed(context.system, placement.anchors))(was);
  return is === was ? undefined : is;
}

/** How the last run to take the directory at a real path away from there changed its mode, if it did. */
export function lastModeMove(context: MachineView, path: string): ModeMove | undefined {
  const task = pastTasks(context).find(({ record }) => treesTakenBy(record.moves).includes(path));
  return task?.record.moves.find((move) => move.type === 'mode');
}

function isOnline({ system: { files } }: MachineView, { anchors }: Pick<PastTask, 'anchors'>): boolean {
  try {
    return anchors.every((anchor) => isPresent(files, anchor));
  } catch {
    // A drive that has died must not stand in the way of using another.
    return false;
  }
}

/** Whether a run that has not been rolled back wrote this very marker, given in base64. */
export function wroteMarker(context: MachineView, marker: string | undefined): boolean {
  const isIt = (move: Move) =>
    (move.type === 'mark' ? move.after : move.type === 'transfer' && move.markerAfter) === marker;
  return marker !== undefined && pastTasks(context).some(({ record }) => record.moves.some(isIt));
}

/** The tasks of the runs after `run` that have not been rolled back, newest first. */
export function tasksSince(context: MachineView, run: string): PastTask[] {
  return pastTasks(context).filter((task) => !task.isKept && parseInt(task.run) > parseInt(run));
}

/** The id that a volume had when a run last used it. */
export function knownVolumeId(context: MachineView, { path }: Volume): string | undefined {
  const real = realPathOf(context.system.files, path);
  for (const { anchors, record } of pastTasks(context)) {
    const volumes = anchors.filter(({ volumeId }) => volumeId !== undefined);
    // The manifest's path may be a link, which leads nowhere while the drive is away.
    const isUsed = (folder: string) => record.moves.some((move) => 'to' in move && holds(folder, move.to));
    const found = volumes.find((anchor) => anchor.path === real || (record.volume === path && isUsed(anchor.path)));
    if (found) return found.volumeId;
  }
  return undefined;
}
