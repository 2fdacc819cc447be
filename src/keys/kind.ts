import type { MachineView } from '../executor/changes/assessment.js';
import type { Comparison, Kind } from '../executor/changes/kind.js';
import { cancelledOverwrites } from '../manifest/cancelled-overwrites.js';
import type { ResolvedPlan, KeyEntry } from '../manifest/model.js';
import { unusedEncryptionSettings } from '../stores/encryption/unused-settings.js';
import type { KeyHooks } from './hooks.js';

// A run that only moves directories should not pay for loading the stores.
const load = () => import('./index.js');

/** Entries that say where a stored value belongs. The library passes `hooks` to change how they are considered. */
export function keyKind(hooks?: KeyHooks): Kind<KeyEntry> {
  return {
    compare: (plan, view) => compareKeys(plan, view, hooks),
    rollBack(view, undone) {
      const shared = new Map<string, unknown>();
      return {
        reverse: async (task, { afterCommand }) => (await load()).reverseKeys(task, undone, view, shared, afterCommand),
      };
    },
    operations: async () => (await load()).keyOperations,
    canBeSkipped: false,
    finishWithoutDrive: async (run, task, drives) => (await load()).leaveOldFiles(run, task, drives),
  };
}

async function compareKeys(plan: ResolvedPlan, view: MachineView, hooks?: KeyHooks): Promise<Comparison<KeyEntry>> {
  const entries = plan.entries.filter((entry) => entry.kind === 'key');
  const keys = entries.length > 0 ? await (await load()).openKeys(plan, view, hooks) : undefined;
  return {
    edges: () => keys?.edges() ?? [],
    // A key with nothing to migrate has no use for its condition.
    dependsOnCondition: async ({ id }) => (await keys?.hasSource(id)) ?? false,

    stored: async (id) => keys?.stored(id),

    async consider(entry, skipReason) {
      await keys?.consider(entry, skipReason);
      return undefined;
    },

    conclude: async (earlier) => [...((await keys?.conclude()) ?? [])].filter(([id]) => !earlier.get(id)?.refusals),

    async build({ waveOf }) {
      const built = await keys?.build(waveOf);
      const warnings = [
        ...unusedEncryptionSettings(plan.stores, entries, plan.defaults),
        ...cancelledOverwrites(entries),
      ];
      return { ...built, warnings, fingerprinted: [built?.fingerprint] };
    },
  };
}
