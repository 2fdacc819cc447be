import { dirname, join } from 'node:path';
import { realPathOf } from '../drives/real-path.js';
import { findVolume, type FoundVolume } from '../drives/volume.js';
import { refused } from '../errors/error.js';
import type { Assessment, MachineView } from '../executor/changes/assessment.js';
import { throwIfAborted } from '../executor/interruption.js';
import { depthOf } from '../manifest/checks/globs.js';
import type { DirectoryEntry, ResolvedPlan } from '../manifest/model.js';
import type { Files } from '../system/files.js';
import { holds } from '../system/paths.js';
import { awayFrom, behindDanglingLink } from './diff/destination.js';
import { knownVolumeId, lastPlacement } from './diff/past.js';
import { marksSource } from './diff/status.js';
import { dataNamesIn } from './finder-files.js';
import { sourceOf } from './layout.js';
import { isUnmarked, markerName, readMarker } from './marker.js';

/** Each match is a task with its own journal steps and flushes. More are better moved as their parent folder. */
const matchLimit = 10_000;

/** Markers, volume ids, what a run has staged, and what one has set aside. */
const isOwnName = (name: string): boolean =>
  name.endsWith(markerName) || name.startsWith('.decamp-') || /\.decamp-set-aside(-\d+)?$/.test(name);

/** What an entry's globs say about a relative path. */
interface Globs {
  matches(path: string): boolean;
  excludes(path: string): boolean;
  /** Whether something in this folder could match. */
  leadsOn(folder: string): boolean;
}

async function globsOf({ match = [], exclude = [] }: DirectoryEntry): Promise<Globs> {
  const { default: picomatch } = await import('picomatch');
  // The flag lets a glob match a name with a line break in it.
  const compile = (globs: readonly string[]) => picomatch([...globs], { dot: true, nonegate: true, flags: 's' });
  const deepest = Math.max(...match.map(depthOf));
  const foldersOf = (glob: string): string[] => {
    // A slash inside brackets does not end a name.
    if (/[{(][^})]*\//.test(glob)) return ['**'];
    const names = glob.split('/');
    const leading = names.at(-1) === '**' ? names : names.slice(0, -1);
    return leading.map((_, index) => leading.slice(0, index + 1).join('/'));
  };
  const [matches, excludes, isOnTheWay] = [compile(match), compile(exclude), compile(match.flatMap(foldersOf))];
  return {
    matches: (path) => matches(path),
    excludes: (path) => excludes(path),
    leadsOn: (folder) => folder.split('/').length < deepest && isOnTheWay(folder),
  };
}

/** The relative paths that match under a real folder. It enters no link, no match and not `other`, the opposite side. */
function* matchesUnder(view: MachineView, root: string, other: string | undefined, globs: Globs, filesOnly: boolean) {
  const { files } = view.system;
  const waiting = files.stat(root)?.kind === 'directory' ? [''] : [];
  for (let folder; (folder = waiting.pop()) !== undefined; throwIfAborted(view.signal)) {
    for (const name of dataNamesIn(files, join(root, folder))) {
      const path = join(folder, name);
      const whole = join(root, path);
      if (isOwnName(name) || whole === other || globs.excludes(path)) continue;
      const isMatch = globs.matches(path) && !(other !== undefined && holds(whole, other));
      if (!isMatch && !globs.leadsOn(path)) continue;
      const kind = files.stat(whole)?.kind;
      if (kind === undefined && name.includes('\ufffd')) {
        const hint = 'Rename it, exclude it, or move the folder that holds it as a whole.';
        throw refused('UNREADABLE', `the name of ${whole} is not UTF-8`, hint);
      }
      if (isMatch && !(filesOnly && kindThrough(files, whole) === 'directory')) yield path;
      else if (kind === 'directory' && globs.leadsOn(path)) waiting.push(path);
    }
  }
}

/** What a path leads to. Undefined for a link that dangles, loops or cannot be followed. */
function kindThrough(files: Files, path: string) {
  const kind = files.stat(path)?.kind;
  if (kind !== 'link') return kind;
  return files.mayAccess(path, 'read') ? files.stat(realPathOf(files, path))?.kind : undefined;
}

/** The folder in which an entry's matches land. */
export async function baseOf(
  view: MachineView,
  entry: DirectoryEntry,
  plan: ResolvedPlan,
): Promise<FoundVolume | undefined> {
  if (entry.to !== undefined) return { path: entry.to, away: await awayFrom(view, entry.to) };
  const declared = plan.volumes.get(entry.volume ?? '');
  if (!declared) return undefined;
  const { path, away } = await findVolume(view.system, declared, knownVolumeId(view, declared));
  return { path: join(path, entry.as ?? entry.id), away };
}

/** Whether something in the destination is the data of `source`, and not a stranger in a folder that is merged into. */
async function hasComeFrom(view: MachineView, entry: DirectoryEntry, path: string, source: string): Promise<boolean> {
  const { files } = view.system;
  if (entry.state === 'copied' || !['file', 'directory'].includes(files.stat(path)?.kind ?? '')) return false;
  const marker = await readMarker(files, path);
  if (marker) return marksSource(files, marker, source);
  return isUnmarked(entry) || lastPlacement(view, source, source)?.isUnmarked === true;
}

/** The entries that an entry's globs stand for, sorted: what matches at the source, and what has moved from there. */
export async function matchesOf(
  view: MachineView,
  entry: DirectoryEntry,
  plan: ResolvedPlan,
): Promise<DirectoryEntry[]> {
  const { files } = view.system;
  const source = entry.match && sourceOf(entry, view);
  if (!source || view.system.machine.platform === 'win32') return [];
  const [globs, base] = [await globsOf(entry), await baseOf(view, entry, plan)];
  const [here, there] = [realPathOf(files, source.path), base && !base.away ? realPathOf(files, base.path) : undefined];
  const found = new Set<string>();
  const add = (path: string): void => {
    if (found.add(path).size <= matchLimit) return;
    const message = `more than the limit of 10,000 names match in ${source.path}`;
    throw refused('TOO_MANY_MATCHES', message, 'Narrow the globs, or move the folder as a whole.');
  };
  for (const path of matchesUnder(view, here, there, globs, !!entry.file)) add(path);
  for (const path of there === undefined ? [] : matchesUnder(view, there, here, globs, !!entry.file)) {
    if (found.has(path) || files.stat(join(here, path))) continue;
    if (await hasComeFrom(view, entry, join(there ?? '', path), join(source.path, path))) add(path);
  }

  const ids = new Set(plan.entries.map(({ id }) => id));
  return [...found].sort().map((path) => {
    const id = `${entry.id}/${path}`;
    if (ids.has(id)) {
      throw refused('ENTRIES_OVERLAP', `the match ${id} has the id of another entry`, 'Rename that entry.');
    }
    if (there !== undefined) requireInside(files, there, path);
    const kind = kindThrough(files, join(here, path)) ?? (there && files.stat(join(there, path))?.kind);
    const place = entry.to === undefined ? { as: join(entry.as ?? entry.id, path) } : { to: join(entry.to, path) };
    const own = { id, matchOf: entry.id, path: join(source.path, path), file: kind === 'file' || entry.file };
    return { ...entry, ...own, ...place, match: undefined, exclude: undefined, name: undefined };
  });
}

/** A link among the destination's folders must not carry a match out of it. */
function requireInside(files: Files, base: string, path: string): void {
  const folder = dirname(join(base, path));
  if (folder === base || holds(base, realPathOf(files, folder))) return;
  const message = `${folder} leads out of ${base}, through a link`;
  throw refused('DESTINATION_CONFLICT', message, 'Move the link away, or exclude what would land there.');
}

/** Says why an entry has no matches. It throws if they could not be listed. */
export async function withoutMatches(view: MachineView, entry: DirectoryEntry, plan: ResolvedPlan, source: string) {
  const { files } = view.system;
  await matchesOf(view, entry, plan);
  const real = realPathOf(files, source);
  const away = (await baseOf(view, entry, plan))?.away ?? behindDanglingLink(view, join(real, '*'));
  if (away)
    return { status: 'offline', refusals: [{ id: entry.id, code: 'VOLUME_OFFLINE', ...away }] } satisfies Assessment;
  const kind = files.stat(real)?.kind;
  if (kind && kind !== 'directory') {
    throw refused('NOT_A_DIRECTORY', `${source} is not a directory`, 'With "match", "path" is the folder to look in.');
  }
  const reason = kind ? `nothing in ${source} matches` : `${source} does not exist`;
  return { status: 'missing', reason } satisfies Assessment;
}
