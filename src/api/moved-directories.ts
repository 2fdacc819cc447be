import { sourceOf } from '../directories/layout.js';
import type { MachineView } from '../executor/changes/assessment.js';
import type { ResolvedPlan } from '../manifest/model.js';

/**
 * For a look at keys alone: leads the overlay from each directory that has moved without a link to its destination, as
 * `apply` does. Gives the sources that cannot be followed, each with why its volume is away.
 */
export async function followMovedDirectories(job: ResolvedPlan, view: MachineView): Promise<Map<string, string>> {
  const away = new Map<string, string>();
  for (const entry of job.entries) {
    if (entry.kind !== 'directory' || entry.state !== 'moved') continue;
    const source = sourceOf(entry, view);
    if (!source || view.system.files.stat(source.path)) continue;
    const { inspectDirectory } = await import('../directories/diff/directory-state.js');
    // The stores' own folders are locked when they are read. The rest of the tree is not this run's concern.
    const unlocked = { ...view, claim: () => undefined };
    const site = await inspectDirectory(unlocked, entry, source, job.volumes.get(entry.volume ?? ''));
    if (site.away) away.set(site.local.path, site.away.message);
    else if (site.remote?.kind === 'ours') view.overlay.link(site.local.path, site.remote.path);
  }
  return away;
}
