import { join } from 'node:path';
import type { Files } from '../system/files.js';

/** The Finder keeps a window's settings in `.DS_Store`, in any folder that it has shown. On FAT that has a `._` file. */
const finderNames = ['.DS_Store', '._.DS_Store'];

/** A folder's names without the Finder's files. A folder that has no others counts as empty. */
export function dataNamesIn(files: Files, folder: string): string[] {
  return files
    .list(folder)
    .filter((name) => !finderNames.includes(name) || files.stat(join(folder, name))?.kind !== 'file');
}

/** Removes a folder that counts as empty. Absent is fine; false when it holds data. */
export function removeIfEmpty(files: Files, folder: string): boolean {
  if (files.removeDirectory(folder)) return true;
  if (dataNamesIn(files, folder).length > 0) return false;
  for (const name of finderNames) files.removeFile(join(folder, name));
  return files.removeDirectory(folder);
}
