import { dirname, join } from 'node:path';
import prettyBytes from 'pretty-bytes';
import { realNameOf, realPathOf } from '../../drives/real-path.js';
import { errnoOf, invalid, problemOf, refused, type Problem } from '../../errors/error.js';
import { withFile } from '../../system/durable.js';
import type { Files } from '../../system/files.js';
import { giveToFolderOwner } from '../../system/ownership.js';
import { overlap } from '../../system/paths.js';
import { inspectRemote } from '../diff/status.js';
import { unusedName } from './candidates.js';
import type { Selection } from './manifest-text.js';
import type { ScannedDirectory } from './results.js';

/** Refuses a file that exists or cannot be made, before anybody has waited for a scan or ticked a list. */
export function checkNewFile(files: Files, file: string): void {
  if (files.stat(file)) throw alreadyThere(file);
  if (files.realPath(dirname(file)) === undefined || !files.mayAccess(dirname(file), 'write')) {
    throw invalid('OUTPUT_UNUSABLE', `${file} cannot be made`, 'Name a file in a folder that exists and is yours.');
  }
}

/** Refuses a volume that cannot be written, or is not there: a mistyped one would fill the disk it should relieve. */
export function checkVolume(files: Files, volume: string): void {
  if (files.stat(realPathOf(files, volume))?.kind !== 'directory') {
    throw refused('VOLUME_OFFLINE', `the folder ${volume} does not exist`, 'Connect the drive, or make the folder.');
  }
  if (files.mayAccess(volume, 'write')) return;
  const hint = 'Name a folder on that drive that is yours, fix its permissions, or mount it read-write.';
  throw refused('NOT_WRITABLE', `${volume} cannot be written`, hint);
}

/** Whether a directory holds the volume, or is on it already. */
export function overlapsVolume(files: Files, { path }: ScannedDirectory, volume: string): boolean {
  return overlap(realNameOf(files, path), realPathOf(files, volume));
}

/** Checks that the directories can go to the volume together, and gives each a free place on it. */
export async function selectionOf(
  files: Files,
  { home, volume, directories }: Omit<Selection, 'mounted'>,
): Promise<Selection & { readonly warnings: readonly string[] }> {
  checkDirectories(files, directories, volume);
  const realVolume = realPathOf(files, volume);
  const ids = new Set(directories.map(({ id }) => id));
  const isTaken = { has: (name: string) => ids.has(name) || files.stat(join(realVolume, name)) !== undefined };
  const placed = [];
  for (const directory of directories) {
    const { kind } = await inspectRemote(files, join(realVolume, directory.id), directory.path);
    const as = kind === 'absent' || kind === 'ours' ? undefined : unusedName(directory.id, isTaken);
    if (as) ids.add(as);
    placed.push({ ...directory, as });
  }

  const device = files.stat(realVolume)?.dev;
  const elsewhere = directories.filter(({ path }) => files.stat(path)?.dev !== device);
  const mounted = elsewhere.length === directories.length;
  const needed = elsewhere.reduce((sum, { bytes }) => sum + (bytes ?? 0), 0);
  const { freeBytes } = files.space(realVolume);
  const warnings = [
    ...(mounted ? [] : [`${volume} is on the same filesystem as what is to move, so that move frees no space.`]),
    ...(needed > freeBytes
      ? [`${volume} has ${prettyBytes(freeBytes)} free, and these take ${prettyBytes(needed)}.`]
      : []),
    ...directories.flatMap(({ path, reason }) => (reason ? `${path} should perhaps stay: ${reason}.` : [])),
  ];
  return { home, volume, mounted, directories: placed, warnings };
}

function checkDirectories(files: Files, directories: readonly ScannedDirectory[], volume: string): void {
  const hint = 'Select other directories; "decamp scan" lists them.';
  if (directories.length === 0) {
    throw refused('NOTHING_SELECTED', 'no directory is selected', 'See "decamp scan", then name some with --select.');
  }
  const real = directories.map(({ path }) => realNameOf(files, path));
  const problems = directories.flatMap((directory, index): Problem | [] => {
    const { id, path, movable, reason = 'it is linked already' } = directory;
    const other = directories.find((_, earlier) => earlier < index && overlap(real[earlier] ?? '', real[index] ?? ''));
    const inTheWay = other?.path ?? (overlapsVolume(files, directory, volume) ? `the volume ${volume}` : undefined);
    if (!movable) return { id, code: 'NOT_MOVABLE', message: `${path} cannot move: ${reason}`, hint };
    return inTheWay ? { id, code: 'OVERLAP', message: `${path} overlaps ${inTheWay}`, hint } : [];
  });
  if (problems[0]) throw refused(problems[0].code, problems[0].message, hint, { problems });
}

/** Makes the manifest, whole or not at all, and never in the place of another file. */
export function writeNewManifest(files: Files, file: string, text: string): void {
  let descriptor: number;
  try {
    descriptor = files.open(file, 'create', 0o644);
  } catch (error) {
    throw errnoOf(error) === 'EEXIST' ? alreadyThere(file) : cannotWrite(file, error);
  }
  try {
    withFile(files, descriptor, () => {
      giveToFolderOwner(files, file);
      files.write(descriptor, Buffer.from(text), 0);
      files.flush(descriptor);
    });
  } catch (error) {
    files.removeFile(file);
    throw cannotWrite(file, error);
  }
}

function alreadyThere(file: string): Error {
  return refused('MANIFEST_EXISTS', `${file} exists already`, 'Name another file, or print the text with --dry-run.');
}

function cannotWrite(file: string, cause: unknown): Error {
  const { code, hint } = problemOf(cause);
  return refused('OUTPUT_UNUSABLE', `${file} cannot be written (${code})`, hint, { cause });
}
