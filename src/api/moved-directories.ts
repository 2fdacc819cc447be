import { sourceOf } from '../directories/layout.js';
import { isUnmarked } from '../directories/marker.js';
import { realPathOf } from '../drives/real-path.js';
import type { MachineView } from '../executor/changes/assessment.js';
import { dataLeftBehind } from '../executor/changes/followed-data.js';
import { Overlay } from '../executor/changes/overlay.js';
import type { DirectoryEntry, ResolvedPlan } from '../manifest/model.js';

/**
 * Finds the directories that were moved without a link, for calls that look only at keys. It points the overlay from
 * each old path to the new one, as `apply` does. It returns the old paths whose volume is not connected, each with the
 * reason.
 */
export async function followMovedDirectories(plan: ResolvedPlan, view: MachineView): Promise<Map<string, string>> {
  const away = new Map<string, string>();
  const entries = plan.entries.filter((entry) => entry.kind === 'directory').filter(({ state }) => state === 'moved');
  const matches = await Promise.all(
    entries.map(async (entry) => (entry.match ? movedMatches(view, entry, plan, away) : [entry])),
  );
  for (const entry of matches.flat()) {
    const source = sourceOf(entry, view);
    if (source) view.claim(source.path, 'shared');
    if (!source || view.system.files.stat(source.path)) continue;
    const { inspectDirectory } = await import('../directories/diff/directory-state.js');
    // Do not lock its copy. Each store's folder is locked when the store is read, and this run touches nothing
    // else.
    const unlocked = { ...view, claim: () => undefined };
    const directory = await inspectDirectory(unlocked, entry, source, plan.volumes.get(entry.volume ?? ''));
    if (directory.away) away.set(directory.local.path, directory.away.message);
    const { remote, local } = directory;
    const isPlain = isUnmarked(entry) && (remote?.kind === 'unmarked' || remote?.kind === 'empty');
    if (remote && (remote.kind === 'ours' || isPlain)) view.overlay.link(local.path, remote.path);
  }
  return away;
}

/** For calls that move nothing: why a key has to wait, if it names the destination of data that is not there yet. */
export async function awaitedMove(id: string, plan: ResolvedPlan, view: MachineView): Promise<string | undefined> {
  const used = plan.destinationsUsed?.get(id);
  if (!used) return undefined;
  const { assessDirectory } = await import('../directories/diff/assess.js');
  const { matchesOf } = await import('../directories/matches.js');
  // The moves that the assessment plans are not going to be made, so they stay off the run's overlay.
  const apart = { ...view, overlay: new Overlay(view.system.files), claim: () => undefined };
  for (const entry of plan.entries) {
    if (entry.kind !== 'directory' || !used.includes(entry.id)) continue;
    const matches = await matchesOf(apart, entry, plan);
    for (const each of matches.length > 0 ? matches : [entry]) {
      const found = await assessDirectory(apart, each, plan, { afterCommand: false, statusOnly: true });
      if (found.change || found.refusals?.length)
        return `it uses the destination of "${each.id}", which has yet to move`;
      const reason = dataLeftBehind(each.id, found);
      if (reason !== undefined) return reason;
    }
  }
  return undefined;
}

/** While their drive is away, nobody knows which matches have moved. So their whole folder counts as away. */
async function movedMatches(view: MachineView, entry: DirectoryEntry, plan: ResolvedPlan, away: Map<string, string>) {
  const { baseOf, matchesOf } = await import('../directories/matches.js');
  const [source, base] = [sourceOf(entry, view), await baseOf(view, entry, plan)];
  if (source && base?.away) away.set(realPathOf(view.system.files, source.path), base.away.message);
  return matchesOf(view, entry, plan);
}
