import { createHash } from 'node:crypto';
import { shortages } from '../directories/space.js';
import type { Entry, Job } from '../manifest/model.js';
import { orderGraph } from '../planner/order.js';
import type { Protection } from '../stores/index.js';
import type { Problem } from '../system/error.js';
import type { Assessment, Inspection } from './assessment.js';
import { commandFingerprint, commandTask, triggered } from './commands.js';
import { conditionFacts, unmetCondition } from './conditions.js';
import { assessDirectory, type DirectoryAssessment } from './directories/assess.js';
import { collisions, landingsInside } from './directories/collisions.js';
import type { Work } from './directories/examine.js';
import { groundwork } from './directories/groundwork.js';
import { directoryTask } from './directories/task.js';
import { throwIfAborted } from './interruption.js';
import type { KeyChanges, KeyHooks } from './keys/index.js';
import type { Task } from './operation.js';
import type { DiffOptions } from './options.js';
import { refusalFrom } from './refusal.js';
import type { Change, Diff, EntryStatus, StoreLines } from './results.js';
import { leftOut } from './selection.js';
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

type Selection = Pick<DiffOptions, 'only' | 'exclude'>;

interface Assessed {
  /** In the order in which they were held against the overlay. */
  readonly entries: readonly Entry[];
  readonly assessments: ReadonlyMap<string, DirectoryAssessment>;
  readonly keys: KeyChanges | undefined;
}

/** Holds a job against the machine. It finds every refusal, and writes nothing. */
export async function computeChanges(
  job: Job,
  inspection: Inspection,
  selection: Selection = {},
  keyHooks?: KeyHooks,
): Promise<Changes> {
  const { entries, assessments, keys } = await assess(job, inspection, selection, { keyHooks });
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
    details: [built?.fingerprint, commands.map((entry) => commandFingerprint(inspection, job, entry))],
  });
  const tasks = graph.connect([
    ...works.map((work) => ownTask(work.record.id, 'directory', directoryTask(inspection, work))),
    ...(built?.tasks ?? []),
    ...commands.map((entry) => ownTask(entry.id, 'command', commandTask(inspection, job, entry))),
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
  const { entries, assessments } = await assess(job, inspection, selection, { statusOnly: true });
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
  };
}

function statusesOf(entries: readonly Entry[], assessments: ReadonlyMap<string, Assessment>): EntryStatus[] {
  return entries.map(({ id, kind }) => {
    const { status = 'idle', change, refusals = [], reason = refusals[0]?.message } = assessments.get(id) ?? {};
    return { id, kind, status, pending: change !== undefined || refusals.length > 0, ...(reason && { reason }) };
  });
}

async function assess(
  job: Job,
  inspection: Inspection,
  selection: Selection,
  { keyHooks, statusOnly }: { readonly keyHooks?: KeyHooks; readonly statusOnly?: boolean },
): Promise<Assessed> {
  const hasKeys = job.entries.some(({ kind }) => kind === 'key');
  const keys = hasKeys ? await (await import('./keys/index.js')).openKeys(job, inspection, keyHooks) : undefined;
  const entries = withEdges(job.entries, keys?.edges() ?? []);
  const skipped = leftOut(entries, selection);
  const facts = conditionFacts(inspection, job);
  const assessments = new Map<string, DirectoryAssessment>();
  const commands = new Map(entries.flatMap((entry) => (entry.kind === 'command' ? [[entry.id, entry] as const] : [])));

  for (const entry of entries) {
    const { id } = entry;
    throwIfAborted(inspection.signal);
    let reason = skipped.get(id);
    try {
      reason ??= await unmetCondition(entry.when, facts);
      if (reason !== undefined) assessments.set(id, { status: 'skipped', reason });
      else if (entry.kind === 'directory') {
        const afterCommand = entry.needs.some(
          (need) => commands.get(need)?.triggers.includes(id) && !assessments.has(need),
        );
        const volume = entry.volume === undefined ? undefined : job.volumes.get(entry.volume);
        assessments.set(id, await assessDirectory(inspection, entry, volume, { afterCommand, statusOnly }));
      }
    } catch (error) {
      throwIfAborted(inspection.signal);
      reason = 'it is refused';
      assessments.set(id, { status: 'conflict', refusals: [refusalFrom(error, id)] });
    }
    if (entry.kind === 'key') await keys?.consider(entry, reason);
  }
  for (const [id, assessment] of (await keys?.settle()) ?? []) {
    if (!assessments.get(id)?.refusals) assessments.set(id, assessment);
  }

  const directories = entries.flatMap(({ id, kind }) => (kind === 'directory' ? { id, ...assessments.get(id) } : []));
  for (const { id, ...problem } of collisions(inspection.system.files, directories)) {
    const { status = 'conflict', refusals = [], paths } = assessments.get(id) ?? {};
    assessments.set(id, { status, paths, refusals: [...refusals, { ...problem, id }] });
  }

  const changed = new Set([...assessments].filter(([, { change }]) => change).map(([id]) => id));
  const candidates = [...commands.values()].filter(({ id }) => !assessments.has(id));
  const running = triggered(candidates, changed);
  for (const { id } of candidates) {
    const change = { id, kind: 'command', action: 'run', argv: job.writtenCommands.get(id)?.run ?? [] } as const;
    assessments.set(
      id,
      running.has(id) ? { status: 'pending', change } : { status: 'idle', reason: 'nothing that it names changes' },
    );
  }
  return { entries, assessments, keys };
}

/** Adds the edges that show only on real paths. */
function withEdges(entries: readonly Entry[], edges: readonly (readonly [string, string])[]): readonly Entry[] {
  if (edges.length === 0) return entries;
  const byId = new Map(entries.map((entry) => [entry.id, entry]));
  for (const [id, need] of edges) {
    const entry = byId.get(id);
    if (entry && !entry.needs.includes(need)) byId.set(id, { ...entry, needs: [...entry.needs, need] });
  }
  return orderGraph([...byId.keys()], (id) => byId.get(id)?.needs ?? []).flatMap((id) => byId.get(id) ?? []);
}
