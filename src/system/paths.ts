/** Whether `path` is `folder` or lies under it. Both are absolute and normalised. */
export function holds(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder === '/' ? folder : `${folder}/`);
}

/** Whether one of two paths holds the other. */
export function overlap(first: string, second: string): boolean {
  return holds(first, second) || holds(second, first);
}
