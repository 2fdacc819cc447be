import { basename, dirname, join, relative, sep } from 'node:path';
import { nearestExisting } from '../../drives/real-path.js';
import { closest } from '../../errors/suggest.js';
import type { Files } from '../../system/files.js';

/** Says that a source does not exist, and what may have been meant: a near name, or `match` for a wildcard. */
export function whyMissing(files: Files, source: string): string {
  const missing = `${source} does not exist`;
  if (/[*?]/.test(source)) {
    const folder = dirname(`${source.slice(0, source.search(/[*?]/))}x`);
    return `${missing}. A path takes no wildcard: write path: ${folder} and match: '${relative(folder, source)}'`;
  }
  const folder = nearestExisting(files, source);
  const [name = basename(source), ...rest] = relative(folder, source).split(sep);
  const names = files.stat(`${folder}/.`) && files.mayAccess(folder, 'read') ? files.list(folder) : [];
  const near = closest(
    name,
    names.filter((other) => other !== name),
  );
  const meant = near === undefined ? undefined : join(folder, near, ...rest);
  return meant !== undefined && files.stat(meant) ? `${missing}. Did you mean ${meant}?` : missing;
}
