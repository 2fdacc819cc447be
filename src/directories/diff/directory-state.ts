import { dirname, join } from 'node:path';
import { rootKindOf } from '../../drives/identity.js';
import { lineageOf, nearestExisting, realNameOf, realPathOf } from '../../drives/real-path.js';
import { findVolume, type FoundVolume } from '../../drives/volume.js';
import type { MachineView } from '../../executor/changes/assessment.js';
import type { DirectoryEntry, DirectoryType, Volume } from '../../manifest/model.js';
import { awayFrom, behindDanglingLink } from './destination.js';
import { knownVolumeId, lastPlacement } from './past.js';
import { type Copy, copyAbove, inspectLocal, inspectRemote, type Local, type Remote } from './status.js';

/** An entry with what is at its places now. `source` and `destination` are as people know them, links and all. */
export interface DirectoryState {
  readonly context: MachineView;
  readonly entry: DirectoryEntry;
  readonly source: string;
  readonly type: DirectoryType;
  readonly local: Local;
  readonly volume?: FoundVolume;
  /** These two are absent together, for an entry that only asks for its directory to be at home. */
  readonly destination?: string;
  readonly remote?: Remote;
  readonly away?: FoundVolume['away'];
  /** Whether a run that has not been rolled back made the link at home. That tells where the link dangles or the marker is gone. */
  readonly madeLink?: boolean;
  /** The copy that a run that has not been rolled back made, when no link leads to it. */
  readonly formerCopy?: Copy;
}

/** Locks a tree against other runs, and the folders above it against being moved. Holds its drive too. */
export function claimTree(context: MachineView, path: string): void {
  context.drives?.holdMountOf(path);
  // Nothing moves the topmost folders, and other programs lock them.
  for (const folder of lineageOf(dirname(path)).slice(0, -2)) context.claim(folder, 'shared');
  context.claim(path);
}

/** Looks at an entry's places, without walking any tree. */
export async function inspectDirectory(
  context: MachineView,
  entry: DirectoryEntry,
  { path: source, type }: { readonly path: string; readonly type: DirectoryType },
  declared: Volume | undefined,
): Promise<DirectoryState> {
  const { files } = context.system;
  claimTree(context, realNameOf(files, source));
  const local = await inspectLocal(files, source, rootKindOf(entry));
  if (local.kind === 'link') claimTree(context, local.target.path);
  const directory = { context, entry, source, type, local, ...(await factsFromHistory(context, source, local)) };
  const withDestination = async (destination: string, away: FoundVolume['away']): Promise<DirectoryState> => {
    if (away) return { ...directory, destination, remote: { kind: 'absent', path: destination }, away };
    const path = realNameOf(files, destination);
    const real = local.kind === 'link' && local.target.path === files.realPath(path) ? local.target.path : path;
    claimTree(context, real);
    return { ...directory, destination, remote: await inspectRemote(files, real, source, rootKindOf(entry)) };
  };
  if (entry.to !== undefined) {
    context.drives?.holdMountOf(realNameOf(files, entry.to));
    return withDestination(entry.to, (await awayFrom(context, entry.to)) ?? behindDanglingLink(context, local.path));
  }
  if (!declared) return { ...directory, away: behindDanglingLink(context, local.path) };

  context.drives?.hold(declared.path);
  const under = (volume: string) => join(volume, entry.as ?? entry.id);
  const linked = local.kind === 'link' && local.target.kind === 'ours' ? local.target : undefined;
  // A working link to our own copy is proof enough that the volume is there.
  if (linked && linked.path === realPathOf(files, under(declared.path))) {
    return { ...directory, volume: { path: declared.path }, destination: under(declared.path), remote: linked };
  }
  const volume = await findVolume(context.system, declared, knownVolumeId(context, declared));
  context.drives?.hold(volume.path);
  const away =
    volume.away ?? behindDanglingLink(context, local.path) ?? (await notMounted(context, declared, volume, local));
  return { ...(await withDestination(under(volume.path), away)), volume };
}

/** What the history adds to what can be seen at home. */
export async function factsFromHistory(
  context: MachineView,
  source: string,
  local: Local,
): Promise<Pick<DirectoryState, 'madeLink' | 'formerCopy'>> {
  const { files } = context.system;
  if (local.kind === 'link' && local.target.kind === 'ours') return {};
  const placement = lastPlacement(context, source, local.path);
  if (!placement) return {};
  if (local.kind === 'link') {
    // Another drive under the same name may have a folder of the same name.
    return { madeLink: local.text === placement.destination && (placement.isOnline || local.target.kind === 'absent') };
  }
  if (!placement.isOnline) return {};
  const place = (placement.isUnmarked ? realNameOf : realPathOf)(files, placement.destination);
  const copy = await inspectRemote(files, place, source, rootKindOf(placement));
  const isPlain = placement.isUnmarked && (copy.kind === 'unmarked' || copy.kind === 'empty');
  if (copy.kind !== 'ours' && !isPlain) return {};
  claimTree(context, copy.path);
  return { formerCopy: copy.kind === 'ours' ? copy : { kind: 'unmarked', path: copy.path } };
}

async function notMounted(
  { system: { files } }: MachineView,
  { mounted }: Volume,
  { path }: FoundVolume,
  local: Local,
) {
  const deviceOf = (real: string) => files.stat(nearestExisting(files, real))?.dev;
  const device = mounted ? deviceOf(realPathOf(files, path)) : undefined;
  if (device === undefined || device !== deviceOf(local.path)) return undefined;
  // A source in a folder that has moved to this drive shares its filesystem for a good reason.
  const whole = await copyAbove(files, local.path);
  if (whole && device !== deviceOf(realNameOf(files, whole.marker.source))) return undefined;
  return {
    message: `${path} is on the same filesystem as ${local.path}, but the volume has mounted: true`,
    hint: 'Mount the drive there.',
  };
}
