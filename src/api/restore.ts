import { resolve } from 'node:path';
import { restoreChanges } from '../directories/restore.js';
import { invalid } from '../errors/error.js';
import { createContext } from '../executor/context.js';
import { makeRun } from '../executor/make-run.js';
import type { RunOptions } from '../executor/options.js';
import type { RunResult } from '../executor/results.js';
import { kinds } from './kinds.js';

/**
 * Moves directories back from their volumes. It needs only their markers, not a manifest. Each path is a link, or the
 * copy that it points to.
 */
export async function restore(paths: readonly string[], options: RunOptions = {}): Promise<RunResult> {
  const context = createContext(options);
  if (paths.length === 0) throw invalid('INVALID_OPTION', 'no directory is named', 'Name the link or the copy.');
  const absolute = paths.map((path) =>
    resolve(
      context.system.machine.cwd(),
      path.replace(/^~(?=\/|$)/, () => context.home),
    ),
  );
  return makeRun(context, kinds, { ...options, kind: 'restore' }, (view) => restoreChanges(view, absolute));
}
