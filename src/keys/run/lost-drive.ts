import type { Drives } from '../../executor/transaction/drives.js';
import type { RecordedTask } from '../../executor/transaction/operation.js';
import type { OpenRun } from '../../executor/transaction/task-rules.js';
import { type RewriteFiles, rewriteFiles, sparesOf } from './operations/rewrite-files.js';

/** Keeps the replaced store files. If a value was moved to a drive that is lost, they may hold its only copy. */
export function leaveOldFiles({ context, journal }: OpenRun, task: RecordedTask, drives: Drives): void {
  const isOld = (path: string) => drives.reaches(path) && context.system.files.stat(path);
  const steps = task.steps.filter(({ operation }) => operation === rewriteFiles.name);
  const old = steps.flatMap(({ params }) => sparesOf(params as RewriteFiles)).filter(isOld);
  const kept = old.length > 0 ? ` The files that they replaced stay at ${old.join(', ')}.` : '';
  context.warn(`the keys ${task.entries.join(', ')} used the drive that is given up.${kept}`);
  journal.tryAppend({ type: 'fate', task: task.id, fate: 'givenUp' });
}
