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
  readonly names?: string;
  /** An interrupted copy left something under these names. */
  readonly staged?: boolean;
}

/** What a walk does. */
export interface Visitor {
  /** The folder's entries. */
  enter(batch: Batch): Batch[];
  /** True to have the entry entered as a folder. */
  visit(batch: Batch, name: string): boolean;
  /** The bytes read so far. */
  bytes?(): number;
}

// A task stays this short so that work spreads evenly, and so that an abort is seen soon.
const TASK_ENTRIES = 1024;
/** How much data one task reads. */
export const TASK_BYTES = 8 * 2 ** 20;

/** A listing as batches. */
export function batchesOf(folder: string, runs: readonly string[], staged?: boolean): Batch[] {
  return runs.map((names) => ({ folder, names, staged }));
}

/** Walks depth first for the length of one task, and returns what is left to do. */
export function walk(batches: readonly Batch[], visitor: Visitor): Batch[] {
  const stack = [...batches];
  let entries = 0;
  const isSpent = (): boolean => entries >= TASK_ENTRIES || (visitor.bytes?.() ?? 0) >= TASK_BYTES;
  for (let batch; !isSpent() && (batch = stack.pop()); entries++) {
    if (batch.names === undefined) {
      for (const run of visitor.enter(batch).reverse()) stack.push(run);
      continue;
    }
    const names = batch.names.split('/');
    let done = 0;
    for (const name of names) {
      if (visitor.visit(batch, name)) stack.push({ folder: childOf(batch.folder, name), staged: batch.staged });
      done++;
      entries++;
      if (isSpent()) break;
    }
    if (done < names.length) stack.push({ ...batch, names: names.slice(done).join('/') });
  }
  return stack;
}
