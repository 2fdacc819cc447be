import { basename, dirname, join } from 'node:path';
import { errnoOf } from '../errors/error.js';
import type { Files } from '../system/files.js';

/** A path with every link resolved as far as it exists. */
export function realPathOf(files: Files, path: string): string {
  return files.realPath(path) ?? realNameOf(files, path);
}

/** The same, but a link in the last component stays. */
export function realNameOf(files: Files, path: string): string {
  if (path === '/') return path;
  const folder = realPathOf(files, dirname(path));
  return join(folder, nameOnDisk(files, folder, basename(path)));
}

const folded = (name: string): string => name.normalize().toLowerCase();

/** A name as its folder lists it. On a volume that ignores case or Unicode forms, `.SSH` is `.ssh`. */
function nameOnDisk(files: Files, folder: string, name: string): string {
  const otherCase = name.replace(/[a-z]/i, (letter) => (letter < 'a' ? letter.toLowerCase() : letter.toUpperCase()));
  const others = otherCase === name ? [name.toUpperCase(), name.toLowerCase()] : [otherCase];
  const spellings = [...others, name.normalize('NFC'), name.normalize('NFD')].filter((other) => other !== name);
  try {
    // Listing a folder can be slow, so it is done only where another spelling finds something too.
    if (!spellings.some((other) => files.stat(join(folder, other))) || !files.stat(join(folder, name))) return name;
    const names = files.list(folder);
    return names.includes(name) ? name : (names.find((listed) => folded(listed) === folded(name)) ?? name);
  } catch (error) {
    if (['EACCES', 'EPERM', 'ENAMETOOLONG', 'EINVAL', 'EILSEQ'].includes(errnoOf(error) ?? '')) return name;
    throw error;
  }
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
