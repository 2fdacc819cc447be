import { createHash } from 'node:crypto';
import { shortages } from '../../directories/diff/space.js';
import type { Job } from '../../manifest/model.js';
import { unusedEncryptionSettings } from '../../stores/encryption/unused-settings.js';
import type { Protection } from '../../stores/index.js';
import type { Problem } from '../../errors/error.js';
import { assessJob, type Selection, statusesOf } from './assess-plan.js';
import type { Inspection } from './assessment.js';
import { commandFingerprint, commandTask } from '../../commands/tasks.js';
import { landingsInside } from '../../directories/diff/collisions.js';
import type { Work } from '../../directories/diff/examine.js';
import { groundwork } from '../../directories/run/prepare-volumes.js';
import { directoryTask } from '../../directories/run/task.js';
import type { KeyHooks } from '../../keys/index.js';
import type { Task } from '../transaction/operation.js';
import type { Change, Diff, EntryStatus, StoreLines } from '../results.js';
import { WorkGraph } from './work-graph.js';

/** A diff with the tasks that make it. */
export interface Changes {
  readonly diff: Diff;
  /** None when there is a refusal. */
  readonly tasks: readonly Task[];
  readonly protection: Protection;
  readonly containers: readonly string[];
  /** The run that a rollback undoes. */
  readonly undoes?: string;
}

/** Holds a job against the machine. It finds every refusal, and writes nothing. */
export async function computeChanges(
  job: Job,
  inspection: Inspection,
  selection: Selection = {},
  keyHooks?: KeyHooks,
): Promise<Changes> {
  const { entries, assessments, keys } = await assessJob(job, inspection, selection, { keyHooks });
  const all = entries.flatMap(({ id }) => assessments.get(id) ?? []);
  const changes = all.flatMap(({ change }) => change ?? []);
  const works = all.flatMap(({ work }) => work ?? []);
  const graph = new WorkGraph(entries, assessments);
  const built = await keys?.build((id) => graph.waveOf(id));

  const commands = entries.filter((entry) => entry.kind === 'command').filter(({ id }) => assessments.get(id)?.change);
  const diff = diffOf(inspection, changes, works, {
    refusals: all.flatMap(({ refusals = [] }) => refusals),
    unchanged: statusesOf(entries, assessments).filter(({ id }) => !assessments.get(id)?.change),
    stores: built?.stores,
    warnings: unusedEncryptionSettings(
      job.stores,
      entries.filter((entry) => entry.kind === 'key'),
      job.defaults,
    ),
    details: [built?.fingerprint, commands.map((entry) => commandFingerprint(inspection, job, entry))],
  });
  const sensitive = commands.length > 0 ? built?.sensitive() : undefined;
  const tasks = graph.connect([
    ...works.map((work) => ownTask(work.record.id, 'directory', directoryTask(inspection, work))),
    ...(built?.tasks ?? []),
    ...commands.map((entry) => ownTask(entry.id, 'command', commandTask(inspection, job, entry, sensitive))),
  ]);
  return {
    diff,
    tasks: diff.refusals.length > 0 ? [] : afterGroundwork(inspection, works, tasks),
    protection: built?.protection ?? { kind: 'file' },
    containers: built?.containers ?? [],
  };
}

/** Where each entry of a job stands. No tree is surveyed. */
export async function computeStatuses(job: Job, inspection: Inspection, selection: Selection): Promise<EntryStatus[]> {
  const { entries, assessments } = await assessJob(job, inspection, selection, { statusOnly: true });
  return statusesOf(entries, assessments);
}

/** The task of a single entry. */
export function ownTask(id: string, kind: Task['kind'], body: Omit<Task, 'id' | 'kind' | 'entries' | 'needs'>): Task {
  return { ...body, id, kind, entries: [id], needs: [] };
}

/** Puts the preparation of volumes before all other tasks. */
export function afterGroundwork(inspection: Inspection, works: readonly Work[], tasks: readonly Task[]): Task[] {
  if (works.length === 0) return [...tasks];
  const first = groundwork(inspection, works);
  return [first, ...tasks.map((task) => ({ ...task, needs: [first.id, ...task.needs] }))];
}

interface DiffParts {
  readonly refusals: readonly Problem[];
  readonly unchanged?: readonly EntryStatus[];
  readonly stores?: readonly StoreLines[];
  readonly warnings?: readonly string[];
  /** What else the fingerprint covers. */
  readonly details?: unknown;
}

/** Sums up changes. The fingerprint leaves sizes out, as a live directory's differ from one minute to the next. */
export function diffOf(
  inspection: Inspection,
  changes: readonly Change[],
  works: readonly Work[],
  parts: DiffParts,
): Diff {
  const demands = works.flatMap(({ demand }) => demand ?? []);
  const essentials = changes.map((change) => {
    const { id, action } = change;
    return change.kind === 'directory'
      ? [id, action, change.from, change.to, change.method, change.notes]
      : [id, action];
  });
  const hash = createHash('sha256').update(JSON.stringify([essentials, changes.length > 0 && parts.details]));
  return {
    changes,
    unchanged: parts.unchanged ?? [],
    refusals: [...parts.refusals, ...landingsInside(works), ...shortages(inspection.system.files, demands)],
    stores: parts.stores ?? [],
    freedBytes: works.reduce((sum, { change }) => sum + change.freedBytes, 0),
    fingerprint: hash.digest('hex').slice(0, 16),
    ...(parts.warnings?.length ? { warnings: parts.warnings } : {}),
  };
}
