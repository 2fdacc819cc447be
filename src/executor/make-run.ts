import { join } from 'node:path';
import { DecampError, errnoOf, problemOf, refused } from '../errors/error.js';
import type { MachineView } from './changes/assessment.js';
import type { Changes } from './changes/changes.js';
import { viewMachine } from './changes/machine-view.js';
import type { Context } from './context.js';
import { throwIfAborted } from './interruption.js';
import { unfinishedRuns } from './journal/history.js';
import type { RunHeader } from './journal/records.js';
import type { RecoverOptions, RunOptions } from './options.js';
import { refusalOf, refusingOnErrno } from './refusal.js';
import type { RunResult } from './results.js';
import { requireCleanedUp } from './transaction/leftovers.js';
import { type Locks, withLocks } from './transaction/locks.js';
import { type Recovery, recoverRuns } from './transaction/recovery.js';
import type { RulesTable } from './transaction/task-rules.js';
import { beginRun, stateUnwritable, transact } from './transaction/transaction.js';

/** What kind of run to make. */
export interface RunRequest
  extends RunOptions, Pick<RecoverOptions, 'skip'>, Pick<RunHeader, 'kind' | 'name' | 'ephemeral'> {
  readonly expect?: string;
  /**
   * Whether this run continues an interrupted one. It then reuses that run's partial copies, and keeps the directories
   * that cannot be moved back.
   */
  readonly resumes?: boolean;
  /** Whether the caller has set or removed a key, and so expects it on disk even if nothing had to change. */
  readonly assigns?: () => boolean;
}

type Compute = (view: MachineView) => Promise<Changes>;

/** Locks, recovers, computes the changes and makes them as one transaction. With nothing to do it writes nothing. */
export function makeRun(
  context: Context,
  rules: RulesTable,
  request: RunRequest,
  compute: Compute,
): Promise<RunResult> {
  return refusingOnErrno(async () => {
    if (request.dryRun) {
      const unfinished = unfinishedRuns(context).map(({ refusal }) => refusal);
      if (unfinished.length > 0) throw refusalOf(unfinished);
      const changes = await compute(viewMachine(context));
      review(changes, request);
      await requireCleanedUp(context, rules, changes);
      return resultOf(changes, 'dryRun');
    }
    return withLocks(context, async (locks) => {
      const recovery = await recoverRuns(context, rules, locks, request);
      try {
        const changes = await compute(viewMachine(context, locks, recovery)).finally(() => locks.requireCurrent());
        const result = await runChanges(context, rules, request, changes, locks);
        return { ...result, warnings: [...recovery.warnings, ...result.warnings, ...(await tidy(context, recovery))] };
      } catch (error) {
        // Keep the partial copies in two cases: a run that needs attention may still use the volume, and a run that
        // waits for a lock will be tried again.
        if (!(error instanceof DecampError && ['attention', 'locked'].includes(error.kind)))
          await tidy(context, recovery);
        throw error;
      }
    });
  });
}

async function tidy(context: Context, recovery: Recovery): Promise<string[]> {
  try {
    await recovery.dropStaged();
    return [];
  } catch (error) {
    const { message, hint } = problemOf(error);
    context.emit({ type: 'warning', message: `${message} ${hint}` });
    return [`${message} ${hint}`];
  }
}

function review({ diff }: Changes, { onDiff, expect }: RunRequest): void {
  if (diff.changes.length > 0 || diff.refusals.length > 0) onDiff?.(diff);
  if (diff.refusals.length > 0) throw refusalOf(diff.refusals);
  if (expect === undefined || expect === diff.fingerprint) return;
  const message = `the changes have the fingerprint ${diff.fingerprint}, not ${expect}`;
  throw refused('FINGERPRINT_MISMATCH', message, 'The plan or this machine has changed. Review "decamp diff" again.');
}

async function runChanges(
  context: Context,
  rules: RulesTable,
  request: RunRequest,
  changes: Changes,
  locks: Locks,
): Promise<RunResult> {
  const { diff, tasks, protection, containers, undoes, appId } = changes;
  review(changes, request);
  if (tasks.length === 0) {
    // The value may be there only because a killed process has replaced the file, and has not flushed its folder.
    const { files } = context.system;
    for (const folder of request.assigns?.() ? locks.claims.storeFolders : []) {
      if (files.mayAccess(folder, 'read')) files.flushDirectory(folder);
    }
    return resultOf(changes, 'unchanged');
  }
  if (request.ephemeral && locks.areClaimsEnough && runAtOnce(context, changes)) return resultOf(changes, 'applied');
  await requireCleanedUp(context, rules, changes);
  const confirmed = diff.changes.length === 0 || ((await request.confirm?.(diff)) ?? true);
  throwIfAborted(context.signal);
  if (!confirmed) throw refused('NOT_CONFIRMED', 'the changes were not confirmed', 'Pass --yes to make them.');

  const header: Omit<RunHeader, 'run'> = {
    type: 'begin',
    kind: request.kind,
    name: request.name,
    appId,
    startedAt: new Date(context.system.clock.now()).toISOString(),
    home: context.home,
    platform: context.platform,
    changes: diff.changes.map(({ id, kind, action }) => ({ id, kind, action })),
    protection,
    containers,
    claims: locks.claims.paths,
    undoes,
    ephemeral: request.ephemeral,
  };
  const journal = await beginRun(context, locks, header).catch((error: unknown) => {
    throw errnoOf(error) ? stateUnwritable(context, rules, tasks, error) : error;
  });
  const { run } = journal.name;
  const outcome = await transact(context, rules, journal, tasks);
  return { ...resultOf(changes, undoes === undefined ? 'applied' : 'rolledBack'), run, changed: true, ...outcome };
}

/** A run of one atomic step needs no journal, unless it has to protect the undo data of earlier runs afterwards. */
function runAtOnce({ system, signal, stateDir, earlierStateDir }: Context, { tasks, protection }: Changes): boolean {
  const hasUndoData = (folder?: string) => folder !== undefined && system.files.list(join(folder, 'undo')).length > 0;
  if (tasks.length > 1 || (protection.kind !== 'file' && [stateDir, earlierStateDir].some(hasUndoData))) return false;
  throwIfAborted(signal);
  return tasks[0]?.runAtOnce?.() ?? false;
}

function resultOf({ diff, undoes }: Changes, outcome: RunResult['outcome']): RunResult {
  const changed = diff.changes.length > 0;
  return { outcome, run: null, changed, results: diff.changes, diff, warnings: [], ...(undoes && { undoes }) };
}
