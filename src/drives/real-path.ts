import { basename, dirname, join } from 'node:path';
import type { Files } from '../system/files.js';

/** A path with every link resolved as far as it exists. */
export function realPathOf(files: Files, path: string): string {
  return files.realPath(path) ?? realNameOf(files, path);
}

/** The same, but a link in the last component stays. */
export function realNameOf(files: Files, path: string): string {
  return path === '/' ? path : join(realPathOf(files, dirname(path)), basename(path));
}

/** A path and all folders above it, innermost first. */
export function lineageOf(path: string): string[] {
  return path === '/' ? [path] : [path, ...lineageOf(dirname(path))];
}

/** The path itself, or the nearest thing above it that exists. */
export function nearestExisting(files: Files, path: string): string {
  return lineageOf(path).find((candidate) => files.stat(candidate)) ?? '/';
}

/** The text of the link at a path; undefined when there is none. */
export function linkAt(files: Files, path: string): string | undefined {
  return files.stat(path)?.kind === 'link' ? files.readLink(path) : undefined;
}

/** Whether the real path `inner` is `outer` or lies under it, also under another name such as a bind mount's. */
export function holdsByInode(files: Files, outer: string, inner: string): boolean {
  const target = files.stat(outer);
  return lineageOf(inner).some((folder) => {
    const stat = target && files.stat(folder);
    return folder === outer || (stat !== undefined && stat.dev === target?.dev && stat.ino === target.ino);
  });
}
