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
import { valueAfter, withWritesInOrder } from '../keys/pending-writes.js';
import { keyNamed, keyReader } from '../keys/read-key.js';
import { appliesToPresentValue } from '../manifest/key-rules.js';
import type { ResolvedPlan } from '../manifest/model.js';
import { createCodecs } from '../stores/index.js';
import type { Value } from '../values/value.js';
import { kinds } from './kinds.js';
import { awaitedMove, followMovedDirectories } from './moved-directories.js';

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

/** What one transaction does to a plan's keys. It moves no directory and runs no command. */
export interface KeyRequest extends Pick<KeyHooks, 'transforms' | 'conditions'> {
  /** Keys to migrate, with those that they depend on. */
  readonly migrate?: readonly string[];
  /**
   * `lazy` leaves a key alone if it has a value. `forced` removes its sources even then, and keeps the value unless the
   * key has `onConflict: overwrite`. With neither mode, the keys migrate as in `apply`.
   */
  readonly mode?: 'lazy' | 'forced';
  /** Keys to set, or to remove if the value is undefined. They then count as migrated, so their sources are ignored. */
  readonly assign?: ReadonlyMap<string, Value | undefined>;
  /**
   * Runs under the lock. If the run then has to wait for another lock, this runs again. Its errors reach the caller.
   */
  readonly custom?: (transaction: KeyTransaction) => void | Promise<void>;
  /** Leaves no history and no undo data. The default when the request only assigns. */
  readonly ephemeral?: boolean;
  /** Takes no lock and writes nothing. */
  readonly dryRun?: boolean;
}

/** Migrates, sets and removes keys in one locked, journalled run. `diff.unchanged` says why a key was left alone. */
export function transactKeys(plan: ResolvedPlan, request: KeyRequest, context: Context): Promise<RunResult> {
  const { migrate = [], custom, dryRun, ephemeral = migrate.length === 0 && !custom } = request;
  let assigned = new Map<string, Value | undefined>();
  const run = { kind: 'apply', name: plan.name, ephemeral, dryRun, assigns: () => assigned.size > 0 } as const;
  return makeRun(context, kinds, run, (view) => changesFor(plan, request, (assigned = new Map(request.assign)), view));
}

function onlyKeys(plan: ResolvedPlan): ResolvedPlan {
  const keys = plan.entries.filter(({ kind }) => kind === 'key');
  const ids = new Set(keys.map(({ id }) => id));
  return { ...plan, entries: keys.map((entry) => ({ ...entry, needs: entry.needs.filter((id) => ids.has(id)) })) };
}

async function changesFor(
  whole: ResolvedPlan,
  request: KeyRequest,
  assigned: Map<string, Value | undefined>,
  view: MachineView,
): Promise<Changes> {
  const { migrate = [], mode, custom, transforms, conditions } = request;
  const plan = onlyKeys(whole);
  const away = await followMovedDirectories(whole, view);
  // The run reuses the bytes that are read here. That is how it notices an edit that another program makes in between.
  const containers = new Containers(view, [...plan.volumes.values()], away);
  const codecs = createCodecs(view, plan.defaults);

  const byId = new Map(plan.entries.flatMap((entry) => (entry.kind === 'key' ? [[entry.id, entry] as const] : [])));
  const named = (id: string) => byId.get(id) ?? keyNamed(plan, id);

  async function get(id: string): Promise<Value | undefined> {
    const writes = [...assigned].map(([other, value]) => ({ entry: named(other), value }));
    return valueAfter(writes, named(id), { plan, context: view }, () => stored(id));
  }
  function assign(id: string, value: Value | undefined): void {
    // The map keeps the keys in the order of their last writes.
    assigned.delete(id);
    assigned.set(id, value);
  }
  async function stored(id: string): Promise<Value | undefined> {
    const reader = keyReader(plan, keyNamed(plan, id), view, codecs);
    const { open } = await containers.reach(reader.container);
    return reader.valueIn((await open.read()).document);
  }
  await custom?.({
    get,
    set: assign,
    remove: (id) => assign(id, undefined),
  });
  for (const id of assigned.keys()) {
    if (isAvailable(keyNamed(plan, id), view.platform)) continue;
    throw refused('KEY_UNAVAILABLE', `the key "${id}" is not available on ${view.platform}`, 'See its `availability`.');
  }

  const only: string[] = [];
  // Check each key again: the process that held the lock before may have migrated it.
  const isDue = async (id: string) =>
    mode !== 'lazy' || appliesToPresentValue(keyNamed(plan, id)) || (await get(id)) === undefined;
  for (const id of migrate) if (!assigned.has(id) && (await isDue(id))) only.push(id);
  for (const id of companionsOf(plan, [...only, ...assigned.keys()])) only.push(id);
  const selection = only.length > 0 ? { only } : { exclude: plan.entries.map(({ id }) => id) };
  const forced = new Set(mode === 'forced' ? migrate : []);
  const written = [...assigned.keys()].map(named);
  const key = keyKind({ transforms, conditions, forced, assigned, containers });
  const compare: typeof key.compare = async (...input) => {
    const comparison = await key.compare(...input);
    return {
      ...comparison,
      consider: async (entry, reason, earlier) =>
        comparison.consider(entry, reason ?? (await awaitedMove(entry.id, whole, view)), earlier),
    };
  };
  return computeChanges(
    { ...kinds, key: { ...key, compare } },
    withWritesInOrder(plan, written, view),
    view,
    selection,
  );
}
