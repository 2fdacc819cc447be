import { dirname, join } from 'node:path';
import { lineageOf, nearestExisting, realNameOf, realPathOf } from '../../directories/real-path.js';
import { inspectLocal, inspectRemote, type Local, type Remote } from '../../directories/status.js';
import { findVolume, type FoundVolume } from '../../directories/volume.js';
import type { DirectoryEntry, DirectoryType, Volume } from '../../manifest/model.js';
import { holds } from '../../system/paths.js';
import type { Inspection } from '../assessment.js';
import { isInForce } from '../history.js';
import type { RecordedTask } from '../operation.js';
import type { DirectoryRecord } from './moves.js';

/** An entry with what is at its places now. `source` and `destination` are as people know them, links and all. */
export interface Site {
  readonly context: Inspection;
  readonly entry: DirectoryEntry;
  readonly source: string;
  readonly type: DirectoryType;
  readonly local: Local;
  /** These three are absent together, for an entry that only asks for its directory to be at home. */
  readonly volume?: FoundVolume;
  readonly destination?: string;
  readonly remote?: Remote;
  readonly away?: FoundVolume['away'];
  /** Whether a run in force made a link with this text. */
  madeLink(text: string): boolean;
}

/** Locks a tree against other runs, and the folders above it against being moved. */
export function claimTree(context: Inspection, path: string): void {
  // Nothing moves the topmost folders, and other programs lock them.
  for (const folder of lineageOf(dirname(path)).slice(0, -2)) context.claim(folder, 'shared');
  context.claim(path);
}

/** Looks at an entry's places, without walking any tree. */
export async function inspectSite(
  context: Inspection,
  entry: DirectoryEntry,
  { path: source, type }: { readonly path: string; readonly type: DirectoryType },
  declared: Volume | undefined,
): Promise<Site> {
  const { files } = context.system;
  claimTree(context, realNameOf(files, source));
  const local = await inspectLocal(files, source);
  if (local.kind === 'link') claimTree(context, local.target.path);
  const madeLink = (text: string) => pastTasks(context).some(({ record }) => record.to === text);
  const site = { context, entry, source, type, local, madeLink };
  if (!declared) return site;

  const under = (volume: string) => join(volume, entry.as ?? entry.id);
  const linked = local.kind === 'link' && local.target.kind === 'ours' ? local.target : undefined;
  // A working link to our own copy is proof enough that the volume is there.
  if (linked && linked.path === realPathOf(files, under(declared.path))) {
    return { ...site, volume: { path: declared.path }, destination: under(declared.path), remote: linked };
  }
  const volume = await findVolume(context.system, declared, knownId(context, declared));
  const destination = under(volume.path);
  const away = volume.away ?? notMounted(context, declared, volume, local);
  if (away) return { ...site, volume, destination, remote: { kind: 'absent', path: destination }, away };

  const path = realNameOf(files, destination);
  const real = local.kind === 'link' && local.target.path === files.realPath(path) ? local.target.path : path;
  claimTree(context, real);
  return { ...site, volume, destination, remote: await inspectRemote(files, real, source) };
}

function pastTasks(context: Inspection): (RecordedTask & { readonly record: DirectoryRecord })[] {
  const tasks = context.history().flatMap((run) => (isInForce(run) ? (run.log?.tasks ?? []) : []));
  return tasks.filter((task) => task.kind === 'directory') as ReturnType<typeof pastTasks>;
}

/** The id that the volume had when a run last used it. */
function knownId(context: Inspection, { path }: Volume): string | undefined {
  const real = realPathOf(context.system.files, path);
  for (const { anchors, record } of pastTasks(context)) {
    const volumes = anchors.filter(({ volumeId }) => volumeId !== undefined);
    // The manifest's path may be a link, which leads nowhere while the drive is away.
    const isUsed = (folder: string) => record.moves.some((move) => 'to' in move && holds(folder, move.to));
    const found = volumes.find((anchor) => anchor.path === real || (record.volume === path && isUsed(anchor.path)));
    if (found) return found.volumeId;
  }
  return undefined;
}

function notMounted({ system: { files } }: Inspection, { mounted }: Volume, { path }: FoundVolume, local: Local) {
  const deviceOf = (real: string) => files.stat(nearestExisting(files, real))?.dev;
  if (!mounted || deviceOf(realPathOf(files, path)) !== deviceOf(local.path)) return undefined;
  return {
    message: `${path} is on the same filesystem as ${local.path}, but the volume has mounted: true`,
    hint: 'Mount the drive there.',
  };
}
