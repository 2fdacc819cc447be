import { sourceOf } from '../directories/layout.js';
import type { MachineView } from '../executor/changes/assessment.js';
import type { ResolvedPlan } from '../manifest/model.js';

/**
 * Finds the directories that were moved without a link, for calls that look only at keys. It points the overlay from
 * each old path to the new one, as `apply` does. It returns the old paths whose volume is not connected, each with the
 * reason.
 */
export async function followMovedDirectories(plan: ResolvedPlan, view: MachineView): Promise<Map<string, string>> {
  const away = new Map<string, string>();
  for (const entry of plan.entries) {
    if (entry.kind !== 'directory' || entry.state !== 'moved') continue;
    const source = sourceOf(entry, view);
    if (source) view.claim(source.path, 'shared');
    if (!source || view.system.files.stat(source.path)) continue;
    const { inspectDirectory } = await import('../directories/diff/directory-state.js');
    // Do not lock its copy. Each store's folder is locked when the store is read, and this run touches nothing
    // else.
    const unlocked = { ...view, claim: () => undefined };
    const directory = await inspectDirectory(unlocked, entry, source, plan.volumes.get(entry.volume ?? ''));
    if (directory.away) away.set(directory.local.path, directory.away.message);
    else if (directory.remote?.kind === 'ours') view.overlay.link(directory.local.path, directory.remote.path);
  }
  return away;
}
