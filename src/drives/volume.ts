import { join, relative } from 'node:path';
import type { Volume } from '../manifest/model.js';
import type { Files } from '../system/files.js';
import type { Mount } from '../system/machine.js';
import { holds } from '../system/paths.js';
import type { System } from '../system/system.js';
import { lineageOf, nearestExisting, realPathOf } from './real-path.js';

/** The file by which a volume is told from an empty mount point. */
export const volumeIdName = '.decamp-volume';

/** A volume as it is found now. */
export interface FoundVolume {
  /** The manifest's path, or where the volume turned up under another mount name. */
  readonly path: string;
  readonly id?: string;
  /** Why it counts as offline, and what to do. */
  readonly away?: { readonly message: string; readonly hint: string };
}

/** The content of a new id file. */
export function encodeVolumeId(id: string): string {
  return `${JSON.stringify({ format: 'decamp-volume', version: 1, id })}\n`;
}

/** A folder's volume id; the empty string for an empty id file, which is how people accept a new drive. */
export function readVolumeId(files: Files, folder: string): string | undefined {
  const path = join(folder, volumeIdName);
  if (files.stat(path)?.kind !== 'file') return undefined;
  const text = files.read(path, 65_536)?.toString().trim();
  // An id is only ever compared, so a file of any later format still tells its volume from others.
  return text && (/"id":\s*"([^"]+)"/.exec(text)?.[1] ?? text);
}

/** The mount that a real path lies on. */
export function mountOf(mounts: readonly Mount[], path: string): Mount | undefined {
  const above = mounts.filter((mount) => holds(mount.path, path));
  return above.reduce<Mount | undefined>((a, b) => (a && a.path.length > b.path.length ? a : b), undefined);
}

/** Looks for a volume. `knownId` is the id that it had when it was last used, if it was. */
export async function findVolume(system: System, { path }: Volume, knownId: string | undefined): Promise<FoundVolume> {
  const { files } = system;
  const real = realPathOf(files, path);
  const exists = files.stat(real)?.kind === 'directory';
  const id = exists ? readVolumeId(files, real) : undefined;
  if (id === '') return { path };
  if (id !== undefined && (knownId === undefined || id === knownId)) return { path, id };

  const mounts = await system.machine.mounts();
  const elsewhere = knownId === undefined ? undefined : findById(files, mounts, real, knownId);
  if (elsewhere) return { path: elsewhere, id: knownId };

  const away = (message: string, hint: string) => ({ path, away: { message, hint } });
  const accept = `If it is the right place, say so by making ${join(path, volumeIdName)} an empty file.`;
  if (!exists) return away(`the volume's folder ${path} does not exist`, 'Connect the drive, or make the folder.');
  if (id !== undefined)
    return away(`${path} is another volume than was used there before`, `Connect that one. ${accept}`);
  if (knownId !== undefined)
    return away(`${path} lacks the id file of the volume used there`, `Connect the drive. ${accept}`);
  const mountPoint = unmountedAbove(system, mounts, real);
  return mountPoint ? away(`nothing is mounted at ${mountPoint}`, `Mount the drive. ${accept}`) : { path };
}

/** The same folder under another mount name, as when `/Volumes/Data` comes back as `/Volumes/Data 1`. */
export function findById(files: Files, mounts: readonly Mount[], path: string, id: string): string | undefined {
  const tails = lineageOf(path).map((folder) => relative(folder, path));
  // Looking into these could start a mount or wait for a server.
  const drives = mounts.filter(({ type }) => !/^(autofs|nfs|cifs|smb|afp|webdav|fuse\.|proc|sysfs|cgroup)/.test(type));
  const hasId = (folder: string) => {
    try {
      return readVolumeId(files, folder) === id;
    } catch {
      return false;
    }
  };
  const found = new Set(drives.flatMap((mount) => tails.map((tail) => join(mount.path, tail))).filter(hasId));
  // A clone of the drive has the same id, and choosing between the two is not ours to do.
  return found.size === 1 ? [...found][0] : undefined;
}

/** A mount point above a real path at which a drive is expected, and nothing is mounted. */
export function unmountedAbove({ files, machine }: System, mounts: readonly Mount[], path: string): string | undefined {
  const actual = mountOf(mounts, nearestExisting(files, path))?.path ?? '/';
  const expected = machine.configuredMounts().filter((point) => holds(point, path));
  if (machine.platform === 'darwin') expected.push(...(/^\/Volumes\/[^/]+/.exec(path) ?? []));
  return expected.find((point) => point.length > actual.length);
}
