import { dirname } from 'node:path';
import type { Files } from './files.js';

/** Runs `use` with an open descriptor and closes it afterwards. */
export function withFile<T>(files: Files, descriptor: number, use: (descriptor: number) => T): T {
  try {
    return use(descriptor);
  } finally {
    files.close(descriptor);
  }
}

/** Creates a file and flushes its content. Its name is durable only once the directory is flushed. */
export function createFile(files: Files, path: string, bytes: Uint8Array, mode: number): void {
  withFile(files, files.open(path, 'create', mode), (descriptor) => {
    files.write(descriptor, bytes, 0);
    files.flush(descriptor);
  });
}

/** Replaces one of decamp's own files atomically and durably, by way of `<path>.new`. Needs the state lock. */
export function replaceOwnFile(files: Files, path: string, bytes: Uint8Array): void {
  const draft = `${path}.new`;
  files.removeFile(draft);
  createFile(files, draft, bytes, 0o600);
  files.rename(draft, path);
  files.flushDirectory(dirname(path));
}

/** The directories that have to be made for `path` to exist, outermost first. */
export function missingFolders(files: Files, path: string): string[] {
  const missing: string[] = [];
  for (let folder = path; !files.stat(folder); folder = dirname(folder)) missing.unshift(folder);
  return missing;
}

/** Makes one of decamp's own directories, with its parents, private and durable. */
export function makeOwnFolder(files: Files, path: string): void {
  const missing = missingFolders(files, path);
  const found = missing[0] === undefined ? path : dirname(missing[0]);
  // A killed process may have made it and not flushed. It is then still empty.
  const isReadable = [found, dirname(found)].every((folder) => files.mayAccess(folder, 'read'));
  if (isReadable && files.list(found).length === 0) files.flushDirectory(dirname(found));
  for (const folder of missing) {
    try {
      files.makeDirectory(folder, 0o700);
    } catch (error) {
      // Another process may be making the same folder.
      if (files.stat(folder)?.kind !== 'directory') throw error;
    }
    files.flushDirectory(dirname(folder));
  }
}
