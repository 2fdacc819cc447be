import { failed, type Problem } from '../../errors/error.js';
import type { Journal } from '../journal/journal.js';
import type { EntryKind } from '../results.js';
import type { Drives } from './drives.js';
import type { Operation, RecordedStep, RecordedTask, RunContext, StepContext, Task } from './operation.js';

/** A run that is being made or recovered. */
export interface OpenRun {
  readonly context: RunContext;
  readonly journal: Journal;
  stepContext<Note>(tag: string): StepContext<Note>;
  /** Cleans up after a task's steps, as after a commit. */
  finishSteps(task: RecordedTask): Promise<void>;
}

/** What the transaction has to know about the tasks of one kind of entry. */
export interface TaskRules {
  /** The operations that its tasks journal. Their names and parameters are part of the journal's format. */
  operations(): Promise<readonly Operation<unknown, unknown>[]>;
  /** Whether `--skip` can leave one of its tasks as it is. */
  readonly canBeSkipped: boolean;
  /**
   * Cleans up a committed task without a drive that the user has given up. Having this method also lets the task be
   * undone without that drive.
   */
  finishWithoutDrive?(run: OpenRun, task: RecordedTask, drives: Drives): Promise<void>;
  /** For tasks that move data from drive to drive. */
  readonly moves?: MoveRules;
}

/** What can become of a task that moves data, apart from being undone. */
export interface MoveRules {
  /** The real paths that a task changes, and the volume that it moves data to. */
  placesOf(task: Pick<Task, 'record'>): { readonly paths: readonly string[]; readonly volume?: string };
  /** Whether programs still find the data where it was before the run. */
  hasNeverMoved(task: RecordedTask, drives: Drives): boolean;
  /** Whether the data is whole in its new place, and programs are led there. */
  canBeKept(task: RecordedTask, drives: Drives): boolean;
  /** Leaves the data in its new place although the run goes back. */
  keep(run: OpenRun, task: RecordedTask, why?: string): Promise<void>;
  /** Ends a task that can go neither back nor forward. */
  giveUp(run: OpenRun, task: RecordedTask, cause: Problem): Promise<void>;
  /** Whether a step of an interrupted run stays in place, so that the next apply can go on with its copy. */
  isReusable(step: RecordedStep): boolean;
}

/** The rules of every kind. */
export type RulesTable = Readonly<Record<EntryKind, TaskRules>>;

/** The rules for a task. The task that prepares volumes belongs to no entry, and has none. */
export function rulesFor(table: RulesTable, { kind }: Pick<Task, 'kind'>): TaskRules | undefined {
  return kind === 'volume' ? undefined : table[kind];
}

/** The operation that a journal names. */
export async function loadOperation(
  table: RulesTable,
  task: Partial<Pick<Task, 'kind'>>,
  name: string,
): Promise<Operation<unknown, unknown>> {
  // The task's own kind is asked first, so that no other is loaded.
  const own = task.kind && rulesFor(table, { kind: task.kind });
  for (const rules of [...(own ? [own] : []), ...Object.values(table)]) {
    const found = (await rules.operations()).find((operation) => operation.name === name);
    if (found) return found;
  }
  throw failed('UNKNOWN_OPERATION', `the journal names the operation "${name}"`, 'Use the decamp that wrote it.');
}
