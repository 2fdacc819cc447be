// Paths as a plan holds them. `~` and variables are not filled in, and a relative path begins with `.` or `..`.
import { relative, sep } from 'node:path';
import { mapFields } from './fields.js';
import { beginsWithReference } from './templates.js';

/** Whether a path begins at the home. */
export const isUnderHome = (path: string): boolean => path === '~' || path.startsWith('~/');

/** Whether a path is relative, as far as its text tells. */
export const isRelative = (path: string): boolean =>
  !/^(\/|[A-Za-z]:[\\/])/.test(path) && !isUnderHome(path) && !beginsWithReference(path);

/** Drops doubled and trailing slashes and dot segments, but no ".." that follows `~` or a variable. */
export function tidyPath(path: string): string {
  // A slash in a reference's fallback does not end a segment.
  const written = `${isRelative(path) ? './' : ''}${path}/`.match(/(?:\$\{[^}]*\}|[^/])*\//g) ?? [];
  const [first = '', ...rest] = written.map((segment) => segment.slice(0, -1));
  const segments = [first];
  for (const segment of rest) {
    const last = segments.at(-1) as string;
    if (segment === '..' && segments.length > 1 && last !== '..' && !last.includes('${')) segments.pop();
    else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  if (first === '.' && segments[1] === '..') segments.shift();
  return segments.join('/') || '/';
}

/** Drops empty and "." segments from a path under a base. What leads out of the base is left for `innerFault`. */
export function tidyInnerPath(path: string): string {
  const kept = path.split('/').filter((segment, index) => segment !== '.' && (segment !== '' || index === 0));
  return kept.length === 0 ? '.' : kept.join('/') || '/';
}

/** Why a path does not lie under its base, if it does not. Only a store's `directory` may be the base itself. */
export function innerFault(path: string, field: string | number | undefined): string | undefined {
  if (path.startsWith('/') || isUnderHome(path)) return 'is not a relative path';
  const segments = path.split('/');
  if (segments.includes('..')) return 'leads out of its folder by ".."';
  const isBase = segments.every((segment) => segment === '' || segment === '.');
  return isBase && (field === 'as' || field === 'name') ? 'names no folder of its own' : undefined;
}

/** The relative path from one absolute folder to another, as a plan writes it. */
export const wayBetween = (from: string, to: string): string =>
  tidyPath(
    `./${relative(from, to)
      .split(sep)
      .join('/')
      .replaceAll('${', () => '$${')}`,
  );

/** Makes an item's paths relative to another folder. `way` is the path from that folder to the item's own. */
export function rebase<Item extends { readonly base?: string }>(item: Item, way: string): Item {
  if (way === '.') return item;
  const move = (path: string): string => (isRelative(path) ? tidyPath(`${way}/${path}`) : path);
  const moved = mapFields(item, (text, role) => (role === 'path' ? move(text) : text));
  return item.base === undefined ? moved : { ...moved, base: move(item.base) };
}
