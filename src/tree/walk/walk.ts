import type { Clock } from '../../system/system.js';
import type { Trees } from '../../system/trees.js';
import { childOf } from './names.js';

/** What a task may use, inline or on a worker thread. */
export interface Effects {
  readonly trees: Trees;
  readonly clock: Pick<Clock, 'now'>;
}

/** A folder to enter or, with `names`, a run of its entries to visit. */
export interface Batch {
  readonly folder: string;
  readonly names: string | undefined;
  /** An interrupted copy left something under these names. */
  readonly staged: boolean;
}

/** What a walk does. */
export interface Visitor {
  /** The folder's entries. */
  enter(batch: Batch): Batch[];
  /** True to have the entry entered as a folder. */
  visit(batch: Batch, name: string): boolean;
}

// A task stays this short so that work spreads evenly, and so that an abort is seen soon.
const TASK_ENTRIES = 1024;
/** How much data one task reads. */
export const TASK_BYTES = 8 * 2 ** 20;

/** A batch. All are made here, since V8 compiles a walk anew for each shape that it meets. */
export function batchOf(folder: string, names?: string, staged = false): Batch {
  return { folder, names, staged };
}

/** A listing as batches. */
export function batchesOf(folder: string, runs: readonly string[]): Batch[] {
  const batches: Batch[] = [];
  for (const names of runs) batches.push(batchOf(folder, names));
  return batches;
}

/** Walks depth first for the length of one task, and returns what is left to do. `counts` has the bytes read so far. */
export function walk(batches: readonly Batch[], visitor: Visitor, counts = { read: 0 }): Batch[] {
  // A thread's message has lost the shape.
  const stack: Batch[] = [];
  for (const { folder, names, staged } of batches) stack.push(batchOf(folder, names, staged));
  for (let batch, entries = 0; entries < TASK_ENTRIES && counts.read < TASK_BYTES && (batch = stack.pop()); entries++) {
    const { folder, staged } = batch;
    if (batch.names === undefined) {
      for (const run of visitor.enter(batch).reverse()) stack.push(run);
      continue;
    }
    const names = batch.names.split('/');
    let done = 0;
    for (const name of names) {
      if (visitor.visit(batch, name)) stack.push(batchOf(childOf(folder, name), undefined, staged));
      done++;
      if (counts.read >= TASK_BYTES) break;
    }
    entries += done;
    if (done < names.length) stack.push(batchOf(folder, names.slice(done).join('/'), staged));
  }
  return stack;
}
