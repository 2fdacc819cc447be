import { realPathOf } from '../../drives/real-path.js';
import { followRenamed } from '../../drives/renamed.js';
import { isPresent } from '../../drives/required-drive.js';
import type { MachineView } from '../../executor/changes/assessment.js';
import type { Volume } from '../../manifest/model.js';
import { holds } from '../../system/paths.js';
import { isAway, type ModeMove } from '../moves.js';
import { type PastTask, pastTasks } from './past-tasks.js';

/** Where the last run to change a source put its data, unless that was at home. `real` is the source's real name. */
export function lastPlacement(context: MachineView, source: string, real: string) {
  const task = pastTasks(context).newestBy('place', source, real);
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
  const task = pastTasks(context).newestBy('destination', destination);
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
  const task = pastTasks(context).newestBy('treeTaken', path);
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
  return marker !== undefined && pastTasks(context).newestBy('marker', marker) !== undefined;
}

/** The tasks of the runs after `run` that have not been rolled back, newest first. */
export function tasksSince(context: MachineView, run: string): PastTask[] {
  const later: PastTask[] = [];
  for (const task of pastTasks(context)) {
    if (parseInt(task.run) <= parseInt(run)) break;
    if (!task.isKept) later.push(task);
  }
  return later;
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
