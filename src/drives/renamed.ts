import type { Files } from '../system/files.js';
import type { System } from '../system/system.js';
import { holds } from '../system/paths.js';
import { isPresent, type RequiredDrive } from './required-drive.js';
import { findById } from './volume.js';

/** Gives the path that a recorded path has today. */
export type PathToday = (recorded: string) => string;

/** A drive that fails is still there. Whoever needs it reports the error. */
function answers(files: Files, drive: RequiredDrive): boolean {
  try {
    return isPresent(files, drive, true);
  } catch {
    return true;
  }
}

/** Looks for the volumes of a run that are away under other mount names. */
export async function followRenamed({ files, machine }: System, drives: readonly RequiredDrive[]): Promise<PathToday> {
  const renamed: (readonly [was: string, is: string])[] = [];
  for (const drive of drives) {
    if (drive.volumeId === undefined || answers(files, drive)) continue;
    const found = findById(files, await machine.mounts(), drive.path, drive.volumeId);
    if (found !== undefined) renamed.push([drive.path, found]);
  }
  return (recorded) => {
    const [was, is] = renamed.find(([path]) => holds(path, recorded)) ?? ['', ''];
    return is + recorded.slice(was.length);
  };
}
