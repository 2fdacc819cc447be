import type { CommandEntry, Entry, Job } from '../../manifest/model.js';
import { orderGraph } from '../../planner/order.js';
import type { Assessment, Inspection } from './assessment.js';
import { triggered } from '../../commands/tasks.js';
import { conditionFacts, unmetCondition } from './conditions.js';
import { assessDirectory, type DirectoryAssessment } from '../../directories/diff/assess.js';
import { collisions } from '../../directories/diff/collisions.js';
import { throwIfAborted } from '../interruption.js';
import type { KeyChanges, KeyHooks } from '../../keys/index.js';
import type { DiffOptions } from '../options.js';
import { refusalFrom } from '../refusal.js';
import type { EntryStatus } from '../results.js';
import { leftOut } from './selection.js';

/** Which entries are asked for. */
export type Selection = Pick<DiffOptions, 'only' | 'exclude'>;

type Assessments = Map<string, DirectoryAssessment>;

interface Assessed {
  /** In the order in which they were held against the overlay. */
  readonly entries: readonly Entry[];
  readonly assessments: ReadonlyMap<string, DirectoryAssessment>;
  readonly keys: KeyChanges | undefined;
}

/** Where each entry stands, by its assessment. */
export function statusesOf(entries: readonly Entry[], assessments: ReadonlyMap<string, Assessment>): EntryStatus[] {
  return entries.map(({ id, kind }) => {
    const { status = 'idle', change, refusals = [], reason = refusals[0]?.message } = assessments.get(id) ?? {};
    return { id, kind, status, pending: change !== undefined || refusals.length > 0, ...(reason && { reason }) };
  });
}

/** Holds each entry of a job against the machine, in dependency order. */
export async function assessJob(
  job: Job,
  inspection: Inspection,
  selection: Selection,
  { keyHooks, statusOnly }: { readonly keyHooks?: KeyHooks; readonly statusOnly?: boolean },
): Promise<Assessed> {
  const hasKeys = job.entries.some(({ kind }) => kind === 'key');
  const keys = hasKeys ? await (await import('../../keys/index.js')).openKeys(job, inspection, keyHooks) : undefined;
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
      // A condition that cannot be answered does not matter to a key with nothing to migrate.
      if (entry.kind !== 'key' || (await keys?.hasSource(id))) {
        reason = 'it is refused';
        assessments.set(id, { status: 'conflict', refusals: [refusalFrom(error, id)] });
      }
    }
    if (entry.kind === 'key') await keys?.consider(entry, reason);
  }
  for (const [id, assessment] of (await keys?.settle()) ?? []) {
    if (!assessments.get(id)?.refusals) assessments.set(id, assessment);
  }

  refuseCollisions(inspection, entries, assessments);
  assessCommands(job, [...commands.values()], assessments);
  return { entries, assessments, keys };
}

function refuseCollisions(inspection: Inspection, entries: readonly Entry[], assessments: Assessments): void {
  const directories = entries.flatMap(({ id, kind }) => (kind === 'directory' ? { id, ...assessments.get(id) } : []));
  for (const { id, ...problem } of collisions(inspection.system.files, directories)) {
    const { status = 'conflict', refusals = [], paths } = assessments.get(id) ?? {};
    assessments.set(id, { status, paths, refusals: [...refusals, { ...problem, id }] });
  }
}

/** Commands come last, as whether one runs depends on what else changes. */
function assessCommands(job: Job, commands: readonly CommandEntry[], assessments: Assessments): void {
  const changed = new Set([...assessments].filter(([, { change }]) => change).map(([id]) => id));
  const candidates = commands.filter(({ id }) => !assessments.has(id));
  const running = triggered(candidates, changed);
  for (const { id } of candidates) {
    const change = { id, kind: 'command', action: 'run', argv: job.writtenCommands.get(id)?.run ?? [] } as const;
    assessments.set(
      id,
      running.has(id) ? { status: 'pending', change } : { status: 'idle', reason: 'nothing that it names changes' },
    );
  }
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
