import { isAvailable, transactKeys, type ConditionHook, type TransformHook } from '../api/transact-keys.js';
import { DecampError } from '../errors/error.js';
import { conditionFacts, unmetCondition } from '../executor/changes/conditions.js';
import { viewMachine } from '../executor/changes/machine-view.js';
import type { RunResult } from '../executor/results.js';
import type { KeyEntry } from '../manifest/model.js';
import { fromPlain, toPlain } from '../stores/plain-value.js';
import { RouterError } from './errors.js';
import { idOf, type AnyKey, type CustomMigration, type MigrationContext, type MigrationTransaction } from './keys.js';
import { migratedNote } from './notes.js';
import type { Registry } from './registry.js';
import { write } from './writing.js';

/** What migrating has done so far. */
export class MigrationTally {
  readonly runs: RunResult[] = [];
  /** The keys that got a value or lost a source. */
  readonly migrated = new Set<string>();
  /** The requested keys that a condition held back, each with the reason. */
  readonly skipped = new Map<string, string>();
  readonly metadata: Record<string, unknown> = {};
}

/** One request to migrate. */
export interface Migration {
  readonly registry: Registry;
  /** `lazy` leaves a key alone if it has a value. `forced` removes its sources even then. */
  readonly mode: 'lazy' | 'forced';
  readonly values: MigrationContext['values'];
  readonly tally: MigrationTally;
}

/**
 * Migrates keys and the keys that they depend on. Each custom migration gets its own transaction, and the rest share
 * one.
 */
export async function migrate(migration: Migration, ids: readonly string[]): Promise<void> {
  const { registry } = migration;
  for (const entry of registry.withDependencies(ids)) {
    const custom = registry.code.get(entry.id)?.migration;
    if (!custom) continue;
    if (entry.needs.length > 0) await migrateDeclared({ ...migration, mode: 'lazy' }, entry.needs);
    await migrateCustom(migration, entry, custom);
  }
  await migrateDeclared(migration, ids);
}

function contextOf({ registry, values }: Migration): MigrationContext {
  // Some facts are getters that do slow work. Spreading the object would call them all, so assign to it instead.
  return Object.assign(conditionFacts(viewMachine(registry.context), registry.resolved), {
    values,
  }) as MigrationContext;
}

async function migrateDeclared(migration: Migration, wanted: readonly string[]): Promise<void> {
  const { registry, mode, tally } = migration;
  const ids = wanted.filter((id) => registry.keys.has(id) && !registry.code.get(id)?.migration);
  if (ids.length === 0) return;
  const transforms = new Map<string, TransformHook>();
  const conditions = new Map<string, ConditionHook>();
  for (const [id, { transform, when, combine }] of registry.code) {
    if (typeof when === 'function') conditions.set(id, () => askCondition(id, () => when(contextOf(migration))));
    if (typeof transform !== 'function') continue;
    transforms.set(id, async (inputs) => {
      const input = toPlain(combine ? inputs : (inputs.get('value') ?? null));
      return fromPlain(await transform(input as never, contextOf(migration)), registry.keys.get(id));
    });
  }
  const run = await transactKeys(registry.resolved, { migrate: ids, mode, transforms, conditions }, registry.context);
  tally.runs.push(run);
  for (const { id } of run.results) tally.migrated.add(id);
  const asked = new Set(ids);
  for (const { id, status, reason = '' } of run.diff.unchanged) {
    if (status === 'skipped' && asked.has(id)) tally.skipped.set(id, reason);
  }
}

async function migrateCustom(migration: Migration, entry: KeyEntry, custom: CustomMigration): Promise<void> {
  const { registry, mode, tally } = migration;
  const { id } = entry;
  if (!isAvailable(entry, registry.context.platform)) return;
  const migrated = migratedNote(registry, entry);
  const remedy = `Register "${id}" and every key that its migration uses with registerCatalog.`;
  const entryOf = (key: AnyKey | string) => registry.entry(idOf(key), remedy);
  let returned: unknown;

  const run = await write(registry, { keys: [...registry.keys.values()], recorded: true }, async (writing) => {
    if (await writing.get(migrated.id)) return;
    const present = await writing.get(id);
    if (present !== undefined && mode === 'lazy') return;
    const transaction: MigrationTransaction = {
      async get(key) {
        const value = await writing.get(entryOf(key).id);
        return (value === undefined ? undefined : toPlain(value)) as never;
      },
      set: (key, value) => writing.assign(entryOf(key), fromPlain(value, entryOf(key))),
      remove: (key) => writing.assign(entryOf(key), undefined),
    };
    const context = contextOf(migration);
    const reason = await reasonToSkip(
      registry,
      entry,
      context,
      () => custom.shouldMigrate?.(context, { get: transaction.get }) ?? true,
    );
    if (reason !== undefined) return void tally.skipped.set(id, reason);
    try {
      returned = await custom.migrate(transaction, context);
    } catch (error) {
      throw failureOf(id, 'TRANSFORMATION', 'the migration', error);
    }
    if (present !== undefined && entry.onConflict !== 'overwrite') writing.assign(entry, present);
    writing.note(migrated, true);
  });
  tally.runs.push(run);
  if (!run.changed) return;
  tally.migrated.add(id);
  if (typeof returned === 'object') Object.assign(tally.metadata, returned);
}

async function reasonToSkip(
  registry: Registry,
  entry: KeyEntry,
  context: MigrationContext,
  shouldMigrate: ConditionHook,
) {
  const when = registry.code.get(entry.id)?.when;
  const unmet = await unmetCondition(entry.when, context);
  if (unmet !== undefined) return unmet;
  const isDue = async () => (typeof when !== 'function' || (await when(context))) && shouldMigrate();
  return (await askCondition(entry.id, isDue)) ? undefined : 'its condition is false';
}

async function askCondition(id: string, condition: ConditionHook): Promise<boolean> {
  try {
    return await condition();
  } catch (error) {
    throw failureOf(id, 'CONDITION_NOT_MET', 'the condition', error);
  }
}

/**
 * The error for a callback that threw. The callback's own message stays in `cause`, because it may quote a secret
 * value.
 */
function failureOf(id: string, code: RouterError['code'], what: string, cause: unknown): DecampError {
  if (cause instanceof DecampError) return cause;
  return new RouterError(code, `${what} of "${id}" threw`, "Nothing was changed. See the error's `cause`.", {
    id,
    cause,
  });
}
