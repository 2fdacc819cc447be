import type { Assessment, MachineView } from '../executor/changes/assessment.js';
import type { Comparison, Kind, Rollback } from '../executor/changes/kind.js';
import { throwIfAborted } from '../executor/interruption.js';
import { refusalFrom } from '../executor/refusal.js';
import type { DirectoryEntry, ResolvedPlan } from '../manifest/model.js';
import { directoryChanges } from './changes.js';
import { assessDirectory, type DirectoryAssessment } from './diff/assess.js';
import type { CheckedMoves } from './diff/checked-moves.js';
import { collisions } from './diff/collisions.js';
import { withoutManifest } from './diff/remedies.js';
import { laterPlaceOf } from './later-place.js';
import { matchesOf } from './matches.js';
import { type DirectoryRecord, pathsOf } from './moves.js';
import { taskToday } from './renamed-drive.js';
import { reverseDirectory } from './rollback.js';
import { giveUp } from './run/give-up.js';
import { canBeKept, hasNeverMoved, keep } from './run/keep.js';
import { operations } from './run/operations/index.js';
import { reverseVolumePreparation } from './run/prepare-volumes.js';
import { isReusable } from './run/staged.js';
import { directoryTask } from './run/task.js';

/** Entries that say where a directory's data belongs. */
export const directoryKind: Kind<DirectoryEntry> = {
  compare: async (job, view, { statusOnly }) => compareDirectories(job, view, statusOnly),
  rollBack: (view, { run }) => rollBackDirectories(view, run),
  matchesOf,
  followPath: laterPlaceOf,
  operations: async () => operations,
  canBeSkipped: true,
  moves: {
    placesOf({ record }) {
      const { moves = [], volume } = (record ?? {}) as Partial<DirectoryRecord>;
      return { paths: moves.flatMap(pathsOf), volume };
    },
    hasNeverMoved,
    canBeKept,
    keep,
    giveUp,
    isReusable,
  },
};

function compareDirectories(job: ResolvedPlan, view: MachineView, statusOnly: boolean): Comparison<DirectoryEntry> {
  const own = new Map<string, DirectoryAssessment>();
  const copied = new Set<string>();
  const matches = new Set<string>();
  const triggers = new Map(
    job.entries.flatMap((entry) => ('triggers' in entry ? [[entry.id, new Set(entry.triggers)]] : [])),
  );

  return {
    async consider(entry, skipReason, earlier) {
      const { id } = entry;
      if (skipReason !== undefined) return undefined;
      const afterCommand = entry.needs.some((need) => triggers.get(need)?.has(id) && !earlier.has(need));
      if (entry.state === 'copied') copied.add(id);
      if (entry.matchOf !== undefined) matches.add(id);
      try {
        own.set(id, await assessDirectory(view, entry, job, { afterCommand, statusOnly }));
      } catch (error) {
        throwIfAborted(view.signal);
        own.set(id, { status: 'conflict', refusals: [refusalFrom(error, id)] });
      }
      return own.get(id);
    },

    async conclude() {
      // A match that is found only at the destination may have come there by any entry, and nothing is done to it.
      const hasArrived = (id: string, { status, work, refusals }: DirectoryAssessment) =>
        matches.has(id) && status === 'moved' && !work && !refusals?.length;
      const places = [...own]
        .filter((each) => !hasArrived(...each))
        .map(([id, { paths }]) => ({ id, paths, isCopied: copied.has(id) }));
      return collisions(view.system.files, places).map((problem): [string, Assessment] => {
        const { status = 'conflict', refusals = [], paths } = own.get(problem.id) ?? {};
        own.delete(problem.id);
        return [problem.id, { status, paths, refusals: [...refusals, problem] }];
      });
    },

    build: async () =>
      directoryChanges(
        view,
        [...own.values()].flatMap(({ work }) => work ?? []),
      ),
  };
}

function rollBackDirectories(view: MachineView, run: string): Rollback {
  const works: CheckedMoves[] = [];
  const warnings: string[] = [];
  return {
    async reverse(task, { afterCommand }) {
      const work = await reverseDirectory(view, await taskToday(view, task), {
        run,
        afterCommand,
        warn: (text) => warnings.push(text),
      });
      if (!work) return { changes: [], refusals: [] };
      works.push(work);
      const refusals = work.refusals.map((problem) => ({ ...withoutManifest(problem), id: task.id }));
      return { changes: [work.change], refusals, task: directoryTask(view, work) };
    },
    reversePreparation: (task) => reverseVolumePreparation(view, task, run),
    build: () => ({ ...directoryChanges(view, works), warnings }),
  };
}
