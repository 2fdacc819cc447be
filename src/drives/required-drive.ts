import { dirname, join } from 'node:path';
import { failed } from '../errors/error.js';
import type { Files } from '../system/files.js';
import { lineageOf, nearestExisting } from './real-path.js';
import { readVolumeId, volumeIdName } from './volume.js';

/** A folder by which recovery tells that a drive is there: a volume, or else the root of a mount. Plain JSON. */
export interface RequiredDrive {
  readonly path: string;
  readonly inode: string;
  readonly mountRoot: boolean;
  readonly volumeId?: string;
}

/** The drive of an existing folder, as a run records it. */
export function driveAt(files: Files, path: string): RequiredDrive {
  const stat = files.stat(path);
  const mountRoot = stat !== undefined && stat.dev !== files.stat(dirname(path))?.dev;
  return { path, inode: String(stat?.ino), mountRoot, volumeId: (stat && readVolumeId(files, path)) || undefined };
}

/** The drives that some real paths lie on. The root filesystem is always there, and is left out. */
export function drivesOf(files: Files, paths: readonly string[]): RequiredDrive[] {
  const folders = new Set(paths.map(dirname));
  const drives = new Map<string, RequiredDrive>();
  for (const folder of folders) {
    for (const candidate of lineageOf(nearestExisting(files, folder))) {
      const drive = driveAt(files, candidate);
      if (!drive.mountRoot && drive.volumeId === undefined) continue;
      drives.set(drive.path, drive);
      break;
    }
  }
  return [...drives.values()];
}

/** Whether the drive is there, and is the same one. */
export function isPresent(files: Files, drive: RequiredDrive, needsId = false): boolean {
  const now = driveAt(files, drive.path);
  if (drive.volumeId !== undefined && now.volumeId !== undefined) return now.volumeId === drive.volumeId;
  // Another drive may be mounted in the same place. An empty id file is the user's word that it is the right one.
  if (needsId && drive.volumeId !== undefined && readVolumeId(files, drive.path) !== '') return false;
  // The run that made the id file may have removed it again. Some filesystems number inodes anew at each mount.
  return drive.mountRoot ? now.mountRoot : !now.mountRoot && now.inode === drive.inode;
}

/** Throws unless every drive is there. `needsId` is for when decamp cannot have removed a volume's id file. */
export function requirePresent(files: Files, drives: readonly RequiredDrive[], needsId = false): void {
  const away = drives.find((drive) => !isPresent(files, drive, needsId));
  if (!away) return;
  const lacksOnlyId = isPresent(files, away);
  const accept = lacksOnlyId ? ` If it is there, make ${join(away.path, volumeIdName)} an empty file.` : '';
  throw failed('VOLUME_OFFLINE', `the volume at ${away.path} is away`, `Bring it back at ${away.path}.${accept}`);
}
