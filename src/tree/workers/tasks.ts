import { DecampError, type ErrorKind } from '../../errors/error.js';
import { findSuspects } from '../catch-up/suspects-task.js';
import { copyBatches, copyGroups, copyPart, finishEntries } from '../copy/copy-tasks.js';
import { verifyFiles } from '../copy/verify-task.js';
import { removeBatches } from '../remove/remove-task.js';
import { surveyBatches } from '../survey/survey-task.js';
import type { Effects } from '../walk/walk.js';

/** Every piece of work that can go to a thread: short, synchronous, and from plain data to plain data. */
export const tasks = {
  surveyBatches,
  copyBatches,
  copyGroups,
  copyPart,
  finishEntries,
  verifyFiles,
  findSuspects,
  removeBatches,
};

/** A kind of task, and what all its tasks share. */
export interface WorkerRequest {
  readonly name: keyof typeof tasks;
  readonly settings: unknown;
}

/** An error as plain data, since a thread's message would drop its fields. */
interface Failure {
  readonly message: string;
  readonly kind?: ErrorKind;
  readonly code?: string;
  readonly hint?: string;
}

/** What a thread sends back. */
export type Answer = { readonly result: unknown } | { readonly failure: Failure };

/** Does one task. */
export function doTask(effects: Effects, { name, settings }: WorkerRequest, task: unknown): unknown {
  return tasks[name](effects, settings as never, task as never);
}

/** Does one task on a worker thread. */
export function answerTask(effects: Effects, job: WorkerRequest, task: unknown): Answer {
  try {
    return { result: doTask(effects, job, task) };
  } catch (error) {
    return { failure: error instanceof Error ? { ...error, message: error.message } : { message: String(error) } };
  }
}

/** A thread's result, or its error thrown again. */
export function runWorkerTask(answer: Answer): unknown {
  if ('result' in answer) return answer.result;
  const { kind, code, message, hint } = answer.failure;
  if (kind && code && hint) throw new DecampError(kind, code, message, hint);
  throw Object.assign(new Error(message), answer.failure);
}
