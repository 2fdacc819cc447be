import { holdsByInode } from '../../drives/real-path.js';
import type { Problem } from '../../errors/error.js';
import type { Assessment, MachineView } from '../../executor/changes/assessment.js';
import type { DirectoryEntry, ResolvedPlan } from '../../manifest/model.js';
import type { Files } from '../../system/files.js';
import { holds, overlap } from '../../system/paths.js';
import { sourceOf } from '../layout.js';
import { withoutMatches } from '../matches.js';
import { type Move, treesTakenBy } from '../moves.js';
import { type CheckedMoves } from './checked-moves.js';
import { decide } from './decide.js';
import { inspectDirectory, type DirectoryState } from './directory-state.js';
import { checkMoves } from './examine.js';
import { unsizedChange } from './notes.js';
import { placeRefusals } from './place-refusals.js';

/** A directory entry, compared with the machine. */
export interface DirectoryAssessment extends Assessment {
  readonly work?: CheckedMoves;
}

/** How closely to look. */
export interface AssessOptions {
  /** Whether a command runs before it, which may stop what uses the tree. */
  readonly afterCommand: boolean;
  /** Only the status is wanted, so no tree is surveyed. */
  readonly statusOnly?: boolean;
}

/** Compares one directory entry with the machine, and puts its change on the overlay. */
export async function assessDirectory(
  context: MachineView,
  entry: DirectoryEntry,
  plan: ResolvedPlan,
  { afterCommand, statusOnly }: AssessOptions,
): Promise<DirectoryAssessment> {
  const { id } = entry;
  const source = sourceOf(entry, context);
  if (!source) return { status: 'skipped', reason: `${entry.type} exists only on Apple's systems` };
  if (entry.match) return withoutMatches(context, entry, plan, source.path);
  const directory = await inspectDirectory(context, entry, source, plan.volumes.get(entry.volume ?? ''));
  const paths = placesOf(directory);
  const withId = (problems: readonly Problem[]) => problems.map((problem) => ({ ...problem, id }));

  const collision = selfOverlap(directory) ?? misnamed(directory, plan);
  if (collision) return { status: 'conflict', refusals: withId([collision]), paths };
  const { status, record, reason, refusal } = await decide(directory);
  // Without a link, stores that the manifest names under the source are found under the destination.
  const redirect = () =>
    entry.state === 'moved' && directory.remote && context.overlay.link(directory.local.path, directory.remote.path);
  if (status === 'moved') redirect();
  if (status === 'skipped' && entry.matchOf !== undefined && directory.local.kind === 'link') return { status, reason };
  if (!record) return { status, reason, refusals: withId(refusal ? [refusal] : []), paths };
  const { refusals, warnings } = await placeRefusals(directory, record);
  if (refusals.length > 0) return { status, refusals: withId(refusals), paths };

  const work = statusOnly ? undefined : await checkMoves(context, record, afterCommand);
  const found = work?.change ?? unsizedChange(record);
  const change = { ...found, warnings: [...warnings, ...found.warnings] };
  addToOverlay(context, record.moves);
  redirect();
  return { status, change, work, refusals: withId(work?.refusals ?? []), paths };
}

/** Puts moves on the overlay. */
export function addToOverlay({ overlay }: MachineView, moves: readonly Move[]): void {
  const leave = (path: string, link?: string) =>
    link === undefined ? overlay.place(path, undefined) : overlay.link(path, link);
  for (const move of moves) {
    if (move.type === 'discard' && move.independent) overlay.place(move.from, move.from, true);
    if (move.type === 'link') leave(move.path, move.after);
    if (move.type === 'transfer' || move.type === 'rename') {
      overlay.place(move.to, overlay.resolve(move.from).now, move.type === 'transfer' && move.independent);
    }
    if ('from' in move && !('independent' in move) && treesTakenBy([move]).length > 0) leave(move.from, move.leaves);
    if (move.type === 'transfer' && move.repoints) leave(move.repoints.path, move.repoints.after);
  }
}

/** The source, the destination, and the data's present place if that is a third. */
function placesOf({ local, remote, entry, madeLink, formerCopy }: DirectoryState): string[] {
  const places = [local.path];
  if (local.kind === 'link' && (local.target.kind === 'ours' || madeLink || entry.adopt || entry.state === 'copied'))
    places.push(local.target.path);
  if (local.kind === 'absent' && formerCopy && entry.state !== 'copied') places.push(formerCopy.path);
  if (remote) places.push(remote.path);
  return [...new Set(places)];
}

/** Whether one of two real paths is or holds the other, under any name. */
function collide(files: Files, first: string, second: string): boolean {
  return holdsByInode(files, first, second) || holdsByInode(files, second, first);
}

function selfOverlap(directory: DirectoryState): Problem | undefined {
  const { source, destination, local, remote, context } = directory;
  const places = placesOf(directory);
  const pairs = places.flatMap((first, index) => places.slice(index + 1).map((second) => [first, second] as const));
  const byName = destination !== undefined && (overlap(source, destination) || local.path === remote?.path);
  const pair = byName ? [source, destination] : pairs.find((paths) => collide(context.system.files, ...paths));
  if (!pair) return undefined;
  const field = directory.entry.to === undefined ? 'a volume, or an "as",' : 'a "to"';
  const message = `${pair.join(' and ')} are the same place, or one holds the other`;
  return { code: 'SAME_PLACE', message, hint: `Choose ${field} outside the directory.` };
}

/** A variable holds the destination that the manifest names, even where the volume has turned up under another name. */
function misnamed({ entry, destination }: DirectoryState, { namedDestinations }: ResolvedPlan): Problem | undefined {
  const named = namedDestinations?.get(entry.matchOf ?? entry.id);
  if (named === undefined || destination === undefined || holds(named, destination)) return undefined;
  const message = `a variable gives the destination as ${named}, but the drive is mounted so that it is ${destination}`;
  return {
    code: 'DESTINATION_CONFLICT',
    message,
    hint: "Mount the drive at its usual place, or change the volume's path.",
  };
}
