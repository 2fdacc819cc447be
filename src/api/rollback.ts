import { invalid, type Problem, refused } from '../errors/error.js';
import type { Inspection, Reversal } from '../executor/changes/assessment.js';
import { afterGroundwork, type Changes, diffOf } from '../executor/changes/changes.js';
import { reverseCommand } from '../commands/tasks.js';
import { createContext } from '../executor/context.js';
import type { Work } from '../directories/diff/examine.js';
import { reverseGroundwork } from '../directories/run/prepare-volumes.js';
import { withoutManifest } from '../directories/diff/remedies.js';
import { reverseDirectory } from '../directories/rollback.js';
import { directoryTask } from '../directories/run/task.js';
import { isInForce, type PastRun } from '../executor/journal/history.js';
import type { RunLog } from '../executor/journal/records.js';
import type { RecordedTask, Task, UndoData } from '../executor/transaction/operation.js';
import type { RollbackOptions } from '../executor/options.js';
import { damaged } from '../executor/transaction/recovery.js';
import { refusalFrom } from '../executor/refusal.js';
import type { Change, RunResult } from '../executor/results.js';
import { makeRun } from '../executor/make-run.js';
import { unlockedUndoData } from '../executor/undo-data/run-undo-data.js';
import { runsInView, runsOfHome } from '../executor/state/homes.js';
import { foreignRuns, refuseOver } from '../executor/state/trust.js';

/** Undoes a committed run, as a run of its own. It needs no manifest. */
export async function rollback(options: RollbackOptions = {}): Promise<RunResult> {
  const context = createContext(options);
  return makeRun(context, { ...options, kind: 'rollback' }, async (inspection) => {
    const log = await chooseRun(inspection, options.run);
    if (log)
      return reverseRun({ ...inspection, home: log.beginning.home, platform: log.beginning.platform }, log, options);
    return {
      diff: diffOf(inspection, [], [], { refusals: [] }),
      tasks: [],
      protection: { kind: 'file' },
      containers: [],
    };
  });
}

/** Undefined when there is nothing to undo. */
async function chooseRun(inspection: Inspection, wanted: string | undefined): Promise<RunLog | undefined> {
  const runs = inspection.history();
  const own = runsOfHome(inspection, runs);
  // A number alone is short for a run that "decamp history" shows.
  const named = (name: string) =>
    runs.find(({ run }) => run === name) ??
    [...own, ...runsInView(inspection, runs)].find((past) => isCalled(past, name));
  const run = wanted === undefined ? latestApply(inspection, own) : named(wanted);
  if (!run && !inspection.recovery?.recovered.length) refuseOver(foreignRuns(inspection, 'history'));
  if (!run && wanted !== undefined) throw refused('NO_SUCH_RUN', `there is no run ${wanted}`, 'See "decamp history".');
  if (!run || run.outcome === 'undone' || run.outcome === 'failed') return undefined;
  if (run.outcome === 'damaged' || !run.log) throw await damaged(inspection, run);
  if (!isInForce(run)) {
    throw refused('NOT_REVERSIBLE', `run ${run.run} is itself a rollback`, 'Apply the manifest again instead.');
  }
  if (run.stage === 'pruned') {
    const hint = 'Bring directories home with "decamp restore", and move keys back with a manifest.';
    throw refused('UNDO_DATA_PRUNED', `the undo data of run ${run.run} has been pruned`, hint);
  }
  return run.log;
}

const isCalled = ({ run }: PastRun, name: string) => run === name || run.startsWith(`${name}-`);

function latestApply({ recovery, emit }: Inspection, runs: readonly PastRun[]): PastRun | undefined {
  // Whoever asks for a rollback after a crash means the run that crashed, and recovery has just seen to that.
  const seenTo = recovery?.recovered.find(({ run, outcome }) => {
    const past = runs.find((other) => other.run === run);
    return past?.log?.beginning.kind === 'rollback' ? outcome === 'completed' : past && outcome === 'rolledBack';
  });
  if (seenTo) {
    emit({ type: 'warning', message: `run ${seenTo.run} was unfinished and is now settled; no earlier run is undone` });
    return undefined;
  }
  // A damaged journal may be the latest apply's, so it cannot be passed over.
  return runs.find((run) => run.outcome === 'damaged' || (isInForce(run) && run.log?.beginning.kind === 'apply'));
}

async function reverseRun(inspection: Inspection, log: RunLog, { skip = [] }: RollbackOptions): Promise<Changes> {
  const { run, protection, containers } = log.beginning;
  const undoData = await unlockedUndoData(inspection, run);
  const recorded = log.tasks.toReversed();
  if (!inspection.recovery?.recovered.length) requireSkippable(recorded, skip, run);
  const dependants = new Map(recorded.map(({ id }): [string, string[]] => [id, []]));
  for (const { id, needs } of recorded) for (const need of needs) dependants.get(need)?.push(id);

  const state: ReversalState = { inspection, undoData, run, works: [], memory: new Map(), stopped: new Set() };
  const changes: Change[] = [];
  const refusals: Problem[] = [];
  const tasks: Task[] = [];
  for (const task of recorded) {
    const needs = dependants.get(task.id) ?? [];
    const afterCommand = needs.some((need) => state.stopped.has(need));
    let reversal: Reversal = { changes: [], refusals: [] };
    try {
      if (!isSkippable(task) || !skip.includes(task.id)) reversal = await reverseTask(task, state, afterCommand);
    } catch (error) {
      const refusal = refusalFrom(error, task.entries[0] ?? task.id);
      const orSkip =
        task.kind === 'directory' ? ` To leave it as it is and undo the rest, pass --skip ${task.id}.` : '';
      refusals.push({ ...refusal, hint: refusal.hint + orSkip });
    }
    if (afterCommand || (task.kind === 'command' && reversal.task)) state.stopped.add(task.id);
    changes.push(...reversal.changes);
    refusals.push(...reversal.refusals);
    // A task with nothing left to undo stays in the graph, to keep the order of those around it.
    const id = task.kind === 'volume' ? ':tidy' : task.id;
    tasks.push({
      run: async () => {},
      ...reversal.task,
      id,
      kind: task.kind,
      entries: reversal.task ? task.entries : [],
      needs,
    });
  }
  return {
    diff: diffOf(inspection, changes, state.works, { refusals }),
    tasks: afterGroundwork(inspection, state.works, tasks),
    protection,
    containers,
    undoes: run,
  };
}

const isSkippable = ({ kind }: RecordedTask) => kind === 'command' || kind === 'directory';

/** A misspelt id would undo the very thing that was to stay. */
function requireSkippable(tasks: readonly RecordedTask[], skip: readonly string[], run: string): void {
  const ids = tasks.filter(isSkippable).map(({ id }) => id);
  const unknown = skip.find((id) => !ids.includes(id));
  if (unknown === undefined) return;
  const hint = ids.length > 0 ? `It has ${ids.join(', ')}.` : 'Drop the --skip.';
  throw invalid('UNKNOWN_ID', `run ${run} has no command or directory named "${unknown}"`, hint);
}

interface ReversalState {
  readonly inspection: Inspection;
  readonly undoData: UndoData;
  readonly run: string;
  readonly works: Work[];
  /** The stores as earlier reversals leave them. */
  readonly memory: Map<string, unknown>;
  /** The tasks that are, or follow, an `undo` command, which may stop what uses a directory. */
  readonly stopped: Set<string>;
}

async function reverseTask(task: RecordedTask, state: ReversalState, afterCommand: boolean): Promise<Reversal> {
  const { inspection, undoData } = state;
  switch (task.kind) {
    case 'volume':
      return reverseGroundwork(inspection, task, state.run);
    case 'command':
      return reverseCommand(task, undoData);
    case 'key':
      return (await import('../keys/index.js')).reverseKeys(task, state.run, undoData, inspection, state.memory);
    case 'directory': {
      const work = await reverseDirectory(inspection, task, { run: state.run, afterCommand });
      if (!work) return { changes: [], refusals: [] };
      state.works.push(work);
      const refusals = work.refusals.map((problem) => ({ ...withoutManifest(problem), id: task.id }));
      return { changes: [work.change], refusals, task: directoryTask(inspection, work) };
    }
  }
}
