import { attention } from '../../errors/error.js';
import type { ActiveRun } from './active-run.js';

const hint =
  'decamp has deleted no version. Where it names two, compare them, for example with "diff -r", and copy what you need ' +
  'into the one in use. Take a database whole from one side, together with its -wal and -journal files.';

/**
 * Throws an error with exit code 6 if a step has asked for attention. `outcome` completes "run N ...", as in "is
 * committed".
 */
export function raiseAttention(active: ActiveRun, outcome: string): void {
  if (active.attention.length === 0) return;
  const { run } = active.context;
  throw attention('NEEDS_ATTENTION', `run ${run} ${outcome}, but ${active.attention.splice(0).join('; ')}`, hint, {
    run,
  });
}
