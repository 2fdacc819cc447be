import { refused } from '../errors/error.js';
import type { MachineView } from '../executor/changes/assessment.js';
import { type Changes, computeChanges } from '../executor/changes/changes.js';
import type { Context } from '../executor/context.js';
import { makeRun } from '../executor/make-run.js';
import type { RunResult } from '../executor/results.js';
import { isAvailable } from '../keys/availability.js';
import { companionsOf } from '../keys/companions.js';
import { Containers } from '../keys/containers.js';
import type { KeyHooks } from '../keys/hooks.js';
import { keyKind } from '../keys/kind.js';
import { keyNamed, keyReader } from '../keys/read-key.js';
import type { ResolvedPlan } from '../manifest/model.js';
import { createCodecs } from '../stores/index.js';
import type { Value } from '../values/value.js';
import { kinds } from './kinds.js';
import { followMovedDirectories } from './moved-directories.js';

export { isAvailable } from '../keys/availability.js';
export type { ConditionHook, TransformHook } from '../keys/hooks.js';
export { type KeyReader, keyReader, readKey } from '../keys/read-key.js';

/** What a custom migration reads and writes through. Nothing is written until it has returned. */
export interface KeyTransaction {
  /** The value at the key's own place, or the one that this transaction has given it. */
  get(id: string): Promise<Value | undefined>;
  set(id: string, value: Value): void;
  remove(id: string): void;
}

/** What one transaction does to a job's keys. It moves no directory and runs no command. */
export interface KeyRequest extends Pick<KeyHooks, 'transforms' | 'conditions'> {
  /** Keys to migrate, with those that they depend on. */
  readonly migrate?: readonly string[];
  /**
   * `lazy` leaves a key alone once it is present. `forced` drains its sources, and a present value stays unless
   * `onConflict: overwrite`. With neither, the keys migrate as in `apply`.
   */
  readonly mode?: 'lazy' | 'forced';
  /** Keys to set or, with undefined, to remove. Either way their sources no longer count. */
  readonly assign?: ReadonlyMap<string, Value | undefined>;
  /** Runs under the lock, and again if the lock has to be waited for. What it throws is thrown on. */
  readonly custom?: (transaction: KeyTransaction) => void | Promise<void>;
  /** Leaves no history and no undo data. The default when the request only assigns. */
  readonly ephemeral?: boolean;
  /** Takes no lock and writes nothing. */
  readonly dryRun?: boolean;
}

/** Migrates, sets and removes keys in one locked, journalled run. `diff.unchanged` says why a key was left alone. */
export function transactKeys(job: ResolvedPlan, request: KeyRequest, context: Context): Promise<RunResult> {
  const { migrate = [], custom, dryRun, ephemeral = migrate.length === 0 && !custom } = request;
  const run = { kind: 'apply', name: job.name, ephemeral, dryRun } as const;
  return makeRun(context, kinds, run, (view) => changesFor(job, request, view));
}

function onlyKeys(job: ResolvedPlan): ResolvedPlan {
  const keys = job.entries.filter(({ kind }) => kind === 'key');
  const ids = new Set(keys.map(({ id }) => id));
  return { ...job, entries: keys.map((entry) => ({ ...entry, needs: entry.needs.filter((id) => ids.has(id)) })) };
}

async function changesFor(whole: ResolvedPlan, request: KeyRequest, view: MachineView): Promise<Changes> {
  const { migrate = [], mode, custom, transforms, conditions } = request;
  const job = onlyKeys(whole);
  const away = await followMovedDirectories(whole, view);
  // The run starts from the very bytes that were read here, so that another program's edit in between is noticed.
  const containers = new Containers(view, [...job.volumes.values()], away);
  const codecs = createCodecs(view, job.defaults);
  const assigned = new Map(request.assign);

  async function get(id: string): Promise<Value | undefined> {
    if (assigned.has(id)) return assigned.get(id);
    const reader = keyReader(job, keyNamed(job, id), view, codecs);
    const { open } = await containers.reach(reader.container);
    return reader.valueIn((await open.read()).document);
  }
  await custom?.({
    get,
    set: (id, value) => void assigned.set(id, value),
    remove: (id) => void assigned.set(id, undefined),
  });
  for (const id of assigned.keys()) {
    if (isAvailable(keyNamed(job, id), view.platform)) continue;
    throw refused('KEY_UNAVAILABLE', `the key "${id}" is not available on ${view.platform}`, 'See its `availability`.');
  }

  const only: string[] = [];
  // Whoever held the lock before may have migrated it.
  for (const id of migrate) if (!assigned.has(id) && (mode !== 'lazy' || (await get(id)) === undefined)) only.push(id);
  for (const id of companionsOf(job, [...only, ...assigned.keys()])) only.push(id);
  const selection = only.length > 0 ? { only } : { exclude: job.entries.map(({ id }) => id) };
  const forced = new Set(mode === 'forced' ? migrate : []);
  const key = keyKind({ transforms, conditions, forced, assigned, containers });
  return computeChanges({ ...kinds, key }, job, view, selection);
}
