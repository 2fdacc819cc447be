import { invalid, type Problem } from '../../errors/error.js';
import type { RunLog } from '../journal/records.js';
import { refusalFrom } from '../refusal.js';
import type { Change } from '../results.js';
import type { RecordedTask, Task } from '../transaction/operation.js';
import { rulesFor } from '../transaction/task-rules.js';
import { unlockedUndoData } from '../undo-data/run-undo-data.js';
import type { MachineView, Reversal } from './assessment.js';
import { type Changes, changesOf } from './changes.js';
import type { Kinds } from './kind.js';

const nothing: Reversal = { changes: [], refusals: [] };

/** The changes that undo a committed run, with the machine as it is now. Tasks named in `skip` stay as they are. */
export async function reverseRun(
  kinds: Kinds,
  view: MachineView,
  log: RunLog,
  skip: readonly string[],
): Promise<Changes> {
  const { run, protection, containers } = log.header;
  const undoData = await unlockedUndoData(view, run);
  const recorded = log.tasks.toReversed();
  const skippable = recorded.filter((task) => rulesFor(kinds, task)?.canBeSkipped).map(({ id }) => id);
  if (!view.recovery?.recovered.length) requireSkippable(skippable, skip, run);
  const dependants = new Map(recorded.map(({ id }): [string, string[]] => [id, []]));
  for (const { id, needs } of recorded) for (const need of needs) dependants.get(need)?.push(id);

  const placeOf = (recordedPath: string) =>
    Object.values(kinds).reduce((path, kind) => kind.followPath?.(view, run, path) ?? path, recordedPath);
  const rollbacks = new Map(
    Object.entries(kinds).map(([name, kind]) => [name, kind.rollBack(view, { run, undoData, placeOf })]),
  );
  async function reverse(task: RecordedTask, afterCommand: boolean): Promise<Reversal | undefined> {
    if (skip.includes(task.id) && skippable.includes(task.id)) return undefined;
    if (task.kind !== 'volume') return rollbacks.get(task.kind)?.reverse(task, { afterCommand });
    return [...rollbacks.values()].find((rollback) => rollback.reversePreparation)?.reversePreparation?.(task);
  }

  /** The ids of commands that may stop programs, and of the tasks that come after them. */
  const stopped = new Set<string>();
  const changes: Change[] = [];
  const refusals: Problem[] = [];
  const tasks: Task[] = [];
  for (const task of recorded) {
    const needs = dependants.get(task.id) ?? [];
    const afterCommand = needs.some((need) => stopped.has(need));
    let reversal = nothing;
    try {
      reversal = (await reverse(task, afterCommand)) ?? nothing;
    } catch (error) {
      const refusal = refusalFrom(error, task.entries[0] ?? task.id);
      const orSkip = ` To leave it as it is and undo the rest, pass --skip ${task.id}.`;
      refusals.push({ ...refusal, hint: refusal.hint + (rulesFor(kinds, task)?.moves ? orSkip : '') });
    }
    if (afterCommand || reversal.stopsPrograms) stopped.add(task.id);
    changes.push(...reversal.changes);
    refusals.push(...reversal.refusals);
    // A task with nothing left to undo stays in the graph, to keep the order of those around it.
    const id = task.kind === 'volume' ? ':tidy' : task.id;
    const entries = reversal.task ? task.entries : [];
    tasks.push({ run: async () => {}, ...reversal.task, id, kind: task.kind, entries, needs });
  }
  const parts = [...rollbacks.values()].flatMap((rollback) => rollback.build?.() ?? []);
  return { ...changesOf({ changes, refusals, tasks }, parts), protection, containers, undoes: run };
}

/** Rejects an unknown id in `--skip`. With a misspelt id, decamp would undo the entry that the user wanted to keep. */
function requireSkippable(ids: readonly string[], skip: readonly string[], run: string): void {
  const unknown = skip.find((id) => !ids.includes(id));
  if (unknown === undefined) return;
  const hint = ids.length > 0 ? `It has ${ids.join(', ')}.` : 'Drop the --skip.';
  throw invalid('UNKNOWN_ID', `run ${run} has no command or directory named "${unknown}"`, hint);
}
