import { addHashes, hashStep } from '../content.js';
import { fullPath, naming, verifyFailed } from '../errors.js';
import { closing, inodeOf, type Root, withFolders } from '../walk/folders.js';
import { split } from '../walk/names.js';
import { type Effects, TASK_BYTES } from '../walk/walk.js';

/** A file of the copy to read from the disk, and how far that has come. */
export interface Check {
  readonly path: string;
  readonly size: number;
  readonly expected: bigint;
  readonly position: number;
  readonly hash: bigint;
}

/** Reads flushed files from the disk rather than the cache, and compares their hashes. Returns what is left to read. */
export function verifyFiles(
  { trees }: Effects,
  { source, staging }: { readonly source: Root; readonly staging: Root },
  checks: readonly Check[],
): Check[] {
  const rest = [...checks];
  let bytes = 0;
  const read = (file: number, check: Check): void => {
    const inode = inodeOf(trees, file);
    if (check.position === 0) trees.advise(file, 'uncache', 0, 0);
    const step = hashStep(trees, file, { start: check.position, end: inode.size, sparse: false });
    const hash = addHashes(check.hash, step.hash);
    bytes += step.bytes;
    if (step.next < inode.size) rest.push({ ...check, position: step.next, hash });
    else if (inode.size !== check.size || hash !== check.expected)
      throw verifyFailed(fullPath(source.path, check.path));
  };
  withFolders(trees, staging, (folders) => {
    while (bytes < TASK_BYTES) {
      const check = rest.pop();
      if (!check) return;
      const [folder, name] = split(check.path);
      naming(staging.path, check.path, () => {
        closing(trees, trees.open(folders.open(folder), name, 'read'), (file) => read(file, check));
      });
    }
  });
  return rest;
}
