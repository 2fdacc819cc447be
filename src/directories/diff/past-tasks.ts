import type { MachineView } from '../../executor/changes/assessment.js';
import { isNotRolledBack, type PastRun } from '../../executor/journal/history.js';
import type { RecordedTask } from '../../executor/transaction/operation.js';
import { type DirectoryRecord, pathsOf, treesTakenBy } from '../moves.js';

/** What a run that has not been rolled back did to one directory. */
export interface PastTask extends Pick<RecordedTask, 'anchors'> {
  readonly run: string;
  /** Whether the run went back, and only this directory stayed. */
  readonly isKept: boolean;
  readonly record: DirectoryRecord;
}

/** What a task can be looked up by. */
const keysOf = {
  place: ({ action, source, moves }) => (action === 'copy' ? [] : [source ?? [], moves.flatMap(pathsOf)].flat()),
  destination: ({ to }) => [to],
  treeTaken: ({ moves }) => treesTakenBy(moves),
  marker: ({ moves }) =>
    moves.flatMap((move) => (move.type === 'mark' ? move.after : move.type === 'transfer' && move.markerAfter) || []),
} satisfies Record<string, (record: DirectoryRecord) => readonly string[]>;

type Key = keyof typeof keysOf;

function tasksOf(past: PastRun): PastTask[] {
  const { run, log } = past;
  return (log?.tasks ?? []).flatMap(({ id, kind, anchors, record }) => {
    // A rollback's record names the volume that the directory has left.
    const isKept = log?.fates.get(id) === 'kept' && log.header.kind !== 'rollback';
    const counts = kind === 'directory' && (isKept || isNotRolledBack(past));
    return counts ? { run, isKept, anchors, record: record as DirectoryRecord } : [];
  });
}

/** The past tasks, newest first. Journals are read only as far back as a question needs. */
class PastTasks {
  readonly #tasks: PastTask[] = [];
  readonly #indexes = new Map<Key, { readonly found: Map<string, PastTask>; seen: number }>();
  #failure: { readonly error: unknown } | undefined;

  constructor(private readonly runs: Iterator<PastRun, void>) {}

  *[Symbol.iterator](): Generator<PastTask> {
    for (let index = 0, task; (task = this.#at(index)); index++) yield task;
  }

  /** The newest task that has one of these values. */
  newestBy(key: Key, ...values: string[]): PastTask | undefined {
    const index = this.#indexes.get(key) ?? { found: new Map<string, PastTask>(), seen: 0 };
    this.#indexes.set(key, index);
    const { found } = index;
    for (let task; !values.some((value) => found.has(value)) && (task = this.#at(index.seen)); index.seen++) {
      for (const value of keysOf[key](task.record)) if (!found.has(value)) found.set(value, task);
    }
    const tasks = values.flatMap((value) => found.get(value) ?? []);
    return tasks.sort((first, second) => parseInt(second.run) - parseInt(first.run))[0];
  }

  #at(index: number): PastTask | undefined {
    while (index >= this.#tasks.length) {
      // A generator ends when it throws, and the next question must not take that for the end of the history.
      if (this.#failure) throw this.#failure.error;
      try {
        const next = this.runs.next();
        if (next.done) break;
        for (const task of tasksOf(next.value)) this.#tasks.push(task);
      } catch (error) {
        this.#failure = { error };
      }
    }
    return this.#tasks[index];
  }
}

const byHistory = new WeakMap<MachineView['directoryRuns'], PastTasks>();

/** The past tasks as one view of the machine has them. */
export function pastTasks({ directoryRuns }: MachineView): PastTasks {
  const tasks = byHistory.get(directoryRuns) ?? new PastTasks(directoryRuns());
  byHistory.set(directoryRuns, tasks);
  return tasks;
}
