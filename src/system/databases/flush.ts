import { realFiles } from '../node/files.js';

/** Flushes those of the files that exist, and then their folder. */
export function flushAll(folder: string, paths: readonly string[]): void {
  for (const path of paths) {
    let descriptor;
    try {
      descriptor = realFiles.open(path, 'read');
      realFiles.flush(descriptor);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    } finally {
      if (descriptor !== undefined) realFiles.close(descriptor);
    }
  }
  if (realFiles.stat(folder)) realFiles.flushDirectory(folder);
}
