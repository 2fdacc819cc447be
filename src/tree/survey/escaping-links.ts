import { posix } from 'node:path';
import { holds } from '../../system/paths.js';
import type { Folders } from '../walk/folders.js';

const MOST_HOPS = 40;

/** A place in the tree, the rest of a text that has left it, or undefined for a way that a move does not change. */
type Reach = { readonly inside: string[] } | { readonly outside: string[] } | undefined;

/** Follows a link's text as the kernel would, since `..` after a link leaves the link's target and not its folder. */
function follow(folders: Folders, from: readonly string[], text: string, budget: { hops: number }): Reach {
  if (text.startsWith('/') || budget.hops-- <= 0) return undefined;
  const steps = text.split('/');
  let place = [...from];
  for (const [index, step] of steps.entries()) {
    if (step === '' || step === '.') continue;
    if (step === '..') {
      if (place.pop() === undefined) return { outside: steps.slice(index) };
      continue;
    }
    const matters = steps.includes('..', index) || budget.hops < MOST_HOPS - 1;
    const at = matters ? folders.find(place.join('/')) : undefined;
    if (at === undefined || folders.trees.stat(at, step)?.kind !== 'link') {
      place.push(step);
      continue;
    }
    // A link on the way that leaves the tree gets a new text of its own.
    const target = follow(folders, place, folders.trees.readLink(at, step), budget);
    if (!target || 'outside' in target) return undefined;
    place = target.inside;
  }
  return { inside: place };
}

/** For a relative link that leaves the tree, a text that reaches the same file wherever the tree is. */
export function anchoredText(folders: Folders, realRoot: string, folder: string, text: string): string | undefined {
  if (!text.includes('..')) return undefined;
  const reach = follow(folders, folder === '' ? [] : folder.split('/'), text, { hops: MOST_HOPS });
  if (!reach || 'inside' in reach) return undefined;
  // The root's path holds no links, so leading `..` can be worked out. Later ones are left to the kernel.
  const firstName = reach.outside.findIndex((step) => step !== '..' && step !== '.' && step !== '');
  const climb = firstName < 0 ? reach.outside : reach.outside.slice(0, firstName);
  const rest = reach.outside.slice(climb.length);
  const base = posix.resolve(realRoot, ...climb);
  const target = rest.length === 0 ? base : `${base === '/' ? '' : base}/${rest.join('/')}`;
  // A link that leaves only to come back by the tree's own name follows the tree.
  if (rest.includes('..') || !holds(realRoot, target)) return target;
  return posix.relative(posix.join(realRoot, folder), target) || '.';
}
