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

/** Which of a run's drives are there. On an absent one, every step would seem never to have happened. */
export class Drives {
  readonly #told = new Set<string>();

  constructor(
    readonly files: Files,
    private readonly tasks: readonly RecordedTask[],
    private readonly skipped: readonly RecordedTask[] = [],
  ) {}

  /** Whether a path is on a drive that is there. With a task, its volumes must also still have their ids. */
  reaches(path: string, task?: RecordedTask): boolean {
    const anchor = innermost(task?.anchors ?? this.tasks.flatMap(({ anchors }) => anchors), path);
    return !anchor || this.#answers(anchor, task !== undefined);
  }

  /** Whether a drive is away, and the user has given up something on it. */
  isLost(anchor: RequiredDrive): boolean {
    const isSkipped = this.skipped.some(({ anchors }) => anchors.some(({ path }) => path === anchor.path));
    return isSkipped && !this.#answers(anchor, true);
  }

  /** Throws unless a task's drives are there. Some tasks do without a lost one, as their other places need the undo. */
  require({ anchors }: RecordedTask, doesWithoutLost = false): void {
    requirePresent(this.files, doesWithoutLost ? anchors.filter((anchor) => !this.isLost(anchor)) : anchors, true);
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

  /** Whether a step of the groundwork stays because its drive is away. It holds no data, so it is not waited for. */
  leaves({ params }: RecordedStep, { warn }: Pick<RunContext, 'warn'>): boolean {
    const { volume, scratch, folders } = params as { volume?: string; scratch?: string; folders?: readonly string[] };
    const anchors = this.tasks.filter(({ kind }) => kind === 'volume').flatMap((task) => task.anchors);
    const anchor = innermost(anchors, volume ?? scratch ?? folders?.[0] ?? '');
    if (!anchor || !(this.isLost(anchor) || !isPresent(this.files, anchor))) return false;
    if (!this.#told.has(anchor.path)) {
      warn(`the volume at ${anchor.path} is away, so decamp's id file and empty folders may stay on it`);
    }
    this.#told.add(anchor.path);
    return true;
  }

  #answers(anchor: RequiredDrive, needsId: boolean): boolean {
    try {
      return isPresent(this.files, anchor, needsId);
    } catch (error) {
      // A drive that has died may stay mounted, and answer everything with an error.
      if (errnoOf(error)) return false;
      throw error;
    }
  }
}

function innermost(anchors: readonly RequiredDrive[], path: string): RequiredDrive | undefined {
  return anchors.filter((anchor) => holds(anchor.path, path)).sort((a, b) => b.path.length - a.path.length)[0];
}
