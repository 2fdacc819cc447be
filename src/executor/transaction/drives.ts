import { type RequiredDrive, isPresent, requirePresent } from '../../drives/required-drive.js';
import { errnoOf, type Problem, problemOf } from '../../errors/error.js';
import type { Files } from '../../system/files.js';
import { holds } from '../../system/paths.js';
import type { RunLog } from '../journal/records.js';
import type { RecordedStep, RecordedTask, RunContext } from './operation.js';

/** The tasks that the user gives up, now or in an earlier recovery of the run. */
export function skippedIn({ tasks, fates }: RunLog, skip: readonly string[]): RecordedTask[] {
  return tasks.filter(({ id, entries }) => fates.get(id) === 'givenUp' || entries.some((one) => skip.includes(one)));
}

/**
 * Tells which of a run's drives are connected. On a drive that is not, every step would look as if it had never
 * happened.
 */
export class Drives {
  readonly #told = new Set<string>();

  constructor(
    readonly files: Files,
    private readonly tasks: readonly RecordedTask[],
    private readonly skipped: readonly RecordedTask[] = [],
  ) {}

  /** Whether a path is on a drive that is there. With a task, its volumes must also still have their ids. */
  reaches(path: string, task?: RecordedTask): boolean {
    const drive = innermost(task?.anchors ?? this.tasks.flatMap(({ anchors }) => anchors), path);
    return !drive || this.#answers(drive, task !== undefined);
  }

  /** Whether a drive is away, and the user has given up something on it. */
  isLost(drive: RequiredDrive): boolean {
    const isSkipped = this.skipped.some(({ anchors }) => anchors.some(({ path }) => path === drive.path));
    return isSkipped && !this.#answers(drive, true);
  }

  /**
   * Throws unless a task's drives are connected. With `doesWithoutLost`, a drive that the user has given up is not
   * required, so that the task's other places are still undone.
   */
  require({ anchors }: RecordedTask, doesWithoutLost = false): void {
    requirePresent(this.files, doesWithoutLost ? anchors.filter((drive) => !this.isLost(drive)) : anchors, true);
  }

  /** Why a task cannot be undone for now, if that is because of a drive. */
  obstacleTo(task: RecordedTask, doesWithoutLost: boolean): Problem | undefined {
    try {
      if (task.kind !== 'volume' && task.steps.some((step) => !step.undone)) this.require(task, doesWithoutLost);
      return undefined;
    } catch (error) {
      return problemOf(error);
    }
  }

  /**
   * Whether to skip a step that prepared a volume, because its drive is not connected. Such a step left no user data,
   * so decamp does not wait for the drive.
   */
  leaves({ params }: RecordedStep, { warn }: Pick<RunContext, 'warn'>): boolean {
    const { volume, scratch, folders } = params as { volume?: string; scratch?: string; folders?: readonly string[] };
    const anchors = this.tasks.filter(({ kind }) => kind === 'volume').flatMap((task) => task.anchors);
    const drive = innermost(anchors, volume ?? scratch ?? folders?.[0] ?? '');
    if (!drive || !(this.isLost(drive) || !isPresent(this.files, drive))) return false;
    if (!this.#told.has(drive.path)) {
      warn(`the volume at ${drive.path} is away, so decamp's id file and empty folders may stay on it`);
    }
    this.#told.add(drive.path);
    return true;
  }

  #answers(drive: RequiredDrive, needsId: boolean): boolean {
    try {
      return isPresent(this.files, drive, needsId);
    } catch (error) {
      // A drive that has died may stay mounted, and answer everything with an error.
      if (errnoOf(error)) return false;
      throw error;
    }
  }
}

function innermost(anchors: readonly RequiredDrive[], path: string): RequiredDrive | undefined {
  return anchors.filter((drive) => holds(drive.path, path)).sort((a, b) => b.path.length - a.path.length)[0];
}
