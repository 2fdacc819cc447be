import { isAvailable } from '../keys/availability.js';
import type { KeyEntry } from '../manifest/model.js';
import { sameValue, type Value } from '../values/value.js';
import { askCondition, contextOf, failureOf, type Migration } from './migration-context.js';
import { conditionData, type ConditionData, unmetCondition } from '../executor/changes/conditions.js';
import { plainOf, storedOf } from './conversion.js';
import { idOf, type AnyKey, type CustomMigration, type MigrationContext, type MigrationTransaction } from './keys.js';
import { migratedNote } from './notes.js';
import type { Registry } from './registry.js';
import { migrationRecords } from './results.js';
import { write, type Writing } from './writing.js';

/** What a custom migration has read and wants to write. */
class Draft {
  /** The stored values that it has read, by id. */
  readonly read = new Map<string, Value | undefined>();
  readonly written = new Map<KeyEntry, Value | undefined>();
  readonly transaction: MigrationTransaction;
  #hasEnded = false;

  constructor(registry: Registry, writing: Writing, id: string) {
    const remedy = `Register "${id}" and every key that its migration uses with registerCatalog.`;
    const entryOf = (key: AnyKey | string) => {
      if (this.#hasEnded) throw failureOf(id, 'TRANSFORMATION', 'the migration', new Error('it has already returned'));
      return registry.entry(idOf(key), remedy);
    };
    this.transaction = {
      get: async (key) => {
        const entry = entryOf(key);
        if (this.written.has(entry)) return plainOf(this.written.get(entry), entry) as never;
        this.read.set(entry.id, await writing.get(entry.id));
        return plainOf(this.read.get(entry.id), entry) as never;
      },
      set: (key, value) => void this.written.set(entryOf(key), storedOf(registry, entryOf(key), value)),
      remove: (key) => void this.written.set(entryOf(key), undefined),
    };
  }

  /** Makes later calls throw, because their writes would be lost. */
  end(): void {
    this.#hasEnded = true;
  }
}

/** Runs a key's custom migration in a transaction of its own, if it is due. */
export async function migrateCustom(migration: Migration, entry: KeyEntry, custom: CustomMigration): Promise<void> {
  const { registry, mode, tally } = migration;
  const { id } = entry;
  if (!isAvailable(entry, registry.context.platform)) return;
  const migrated = migratedNote(registry, entry);
  // A `set` or `remove` settles a key too, but leaves no history. The application's choice then stands.
  const mayRepeat = () =>
    migration.repeats === id && migrationRecords(registry.context, (each) => each === migrated.id).length > 0;
  let returned: unknown;
  let isKept = false;

  const run = await write(registry, { keys: [...registry.keys.values()], recorded: true }, async (writing) => {
    const isRepeat = !!(await writing.get(migrated.id));
    if (isRepeat && !mayRepeat()) return;
    const present = await writing.get(id);
    if (present !== undefined && mode === 'lazy') return;
    const draft = new Draft(registry, writing, id);
    const context = contextOf(migration);
    const data = conditionData(registry.context, (key) => writing.get(key));
    const reason = await reasonToSkip(registry, entry, context, custom, draft, data);
    if (reason !== undefined) return void (isRepeat || tally.skipped.set(id, reason));
    try {
      returned = await custom.migrate(draft.transaction, context);
    } catch (error) {
      // A migration may well fail on finding that its legacy values are gone.
      if (isRepeat && ![...draft.read].some(([other, value]) => other !== id && value !== undefined)) return;
      throw failureOf(id, 'TRANSFORMATION', 'the migration', error);
    } finally {
      draft.end();
    }
    if (isRepeat && !(await removesLegacyValue(draft, entry, writing))) return;

    // A migration that has read its own key changes that value on purpose. Any other leaves an existing value alone.
    const keeps = present !== undefined && entry.onConflict !== 'overwrite' && !draft.read.has(id);
    isKept = keeps && draft.written.has(entry) && !sameValue(draft.written.get(entry), present);
    if (keeps) draft.written.delete(entry);
    for (const [key, value] of draft.written) writing.assign(key, value);
    writing.note(migrated, true);
  });
  tally.runs.push(run);
  if (!run.changed) return;
  (isKept ? tally.kept : tally.migrated).add(id);
  if (typeof returned === 'object') Object.assign(tally.metadata, returned);
}

async function removesLegacyValue({ written }: Draft, own: KeyEntry, writing: Writing): Promise<boolean> {
  for (const [entry, value] of written) {
    if (entry !== own && value === undefined && (await writing.get(entry.id)) !== undefined) return true;
  }
  return false;
}

async function reasonToSkip(
  registry: Registry,
  entry: KeyEntry,
  context: MigrationContext,
  custom: CustomMigration,
  { transaction: { get } }: Draft,
  data: ConditionData,
): Promise<string | undefined> {
  const when = registry.code.get(entry.id)?.when;
  const unmet = await unmetCondition(entry.when, context, data);
  if (unmet !== undefined) return unmet;
  const isDue = async () =>
    (typeof when !== 'function' || (await when(context))) && (custom.shouldMigrate?.(context, { get }) ?? true);
  return (await askCondition(entry.id, isDue)) ? undefined : 'its condition is false';
}
