import type { Application } from '../executor/context.js';
import { containerAt, containerId } from '../keys/content.js';
import type { KeyEntry, ResolvedPlan } from '../manifest/model.js';
import { sourcesOf } from '../manifest/places.js';
import { fileOf, locate, type StoreContext } from '../stores/index.js';

/** Describes the application that declares this plan. Its history is made of its own runs, and those on its stores. */
export function applicationOf(
  plan: ResolvedPlan,
  keys: ReadonlyMap<string, KeyEntry>,
  context: StoreContext,
): Application {
  const { appId } = plan.defaults;
  let own: ReadonlySet<string> | undefined;
  return {
    sees({ appId: other, name, containers }, id) {
      if (appId !== undefined && appId === other) return true;
      const stores = (own ??= containersOf(plan, keys, context));
      if (containers.some((container) => stores.has(container))) return true;
      if (appId !== undefined && other !== undefined) return false;
      // The run does not name its application. If in doubt it counts, because a migration must not run twice.
      return (name !== undefined && name === plan.name) || !keys.has(id);
    },
  };
}

function containersOf(plan: ResolvedPlan, keys: ReadonlyMap<string, KeyEntry>, context: StoreContext): Set<string> {
  const { files } = context.system;
  const ids = new Set([...plan.stores.values()].flatMap(({ path }) => path ?? []));
  for (const entry of keys.values()) {
    for (const { store, key } of [entry, ...sourcesOf(entry).map(({ source }) => source)]) {
      const settings = plan.stores.get(store);
      try {
        if (!settings) continue;
        const { container } = locate(key, settings, plan.defaults, context);
        const file = fileOf(container);
        ids.add(containerId(container)).add(containerId(containerAt(container, file && files.realPath(file))));
      } catch {
        // No run can have changed a place that cannot be found. The error is reported when the key is used.
      }
    }
  }
  return ids;
}
