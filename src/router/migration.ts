import { transactKeys, type ConditionHook, type TransformHook } from '../api/transact-keys.js';
import type { KeyEntry } from '../manifest/model.js';
import { toPlain } from '../stores/plain-value.js';
import { storedOf } from './conversion.js';
import { migrateCustom } from './custom-migration.js';
import { askCondition, contextOf, type Migration } from './migration-context.js';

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
      return storedOf(
        registry,
        registry.keys.get(id) as KeyEntry,
        await transform(input as never, contextOf(migration)),
      );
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
