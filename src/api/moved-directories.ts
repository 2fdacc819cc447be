import { sourceOf } from '../directories/layout.js';
import type { Job } from '../manifest/model.js';
import { refused } from '../errors/error.js';
import { holds } from '../system/paths.js';
import type { Inspection } from '../executor/changes/assessment.js';

/**
 * For a look at keys alone: leads the overlay from each directory that has moved without a link to its destination, as
 * `apply` does. Gives the sources that cannot be followed, each with why its volume is away.
 */
export async function followMovedDirectories(job: Job, inspection: Inspection): Promise<Map<string, string>> {
  const away = new Map<string, string>();
  for (const entry of job.entries) {
    if (entry.kind !== 'directory' || entry.state !== 'moved') continue;
    const source = sourceOf(entry, inspection);
    if (!source || inspection.system.files.stat(source.path)) continue;
    const { inspectSite } = await import('../directories/diff/directory-state.js');
    // The stores' own folders are locked when they are read. The rest of the tree is not this run's concern.
    const unlocked = { ...inspection, claim: () => undefined };
    const site = await inspectSite(unlocked, entry, source, job.volumes.get(entry.volume ?? ''));
    if (site.away) away.set(site.local.path, site.away.message);
    else if (site.remote?.kind === 'ours') inspection.overlay.link(site.local.path, site.remote.path);
  }
  return away;
}

/** Throws for a real path under such a source. It only looks absent, and writing it would start a second copy. */
export function requireNotAway(path: string, away: ReadonlyMap<string, string>): void {
  for (const [source, reason] of away) {
    if (!holds(source, path)) continue;
    throw refused('STORE_UNAVAILABLE', `${path} belongs on a volume that is away: ${reason}`, 'Connect the drive.');
  }
}
