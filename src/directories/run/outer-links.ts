// A directory may move out of another that has moved already. Its links to the rest of that one become absolute.
import { join } from 'node:path';
import type { Files } from '../../system/files.js';
import { holds } from '../../system/paths.js';
import { bytesOf } from '../../system/trees.js';
import type { LinkRewrite } from '../../tree/index.js';
import type { PastTask } from '../diff/past-tasks.js';
import { copyAbove } from '../diff/status.js';
import { type Move, treesTakenBy } from '../moves.js';

/** Leads links into the copy above `tree` through that copy's link at home, which stays right when the copy moves. */
export async function throughHome(
  files: Files,
  tree: string,
  links: readonly LinkRewrite[],
): Promise<readonly LinkRewrite[]> {
  const outer = await copyAbove(files, tree);
  if (!outer || !leadsTo(files, outer.marker.source, outer.path)) return links;
  const [copy, home] = [bytesOf(outer.path), bytesOf(outer.marker.source)];
  return links.map((link) => (holds(copy, link.to) ? { ...link, to: home + link.to.slice(copy.length) } : link));
}

function leadsTo(files: Files, link: string, target: string): boolean {
  return files.mayAccess(link, 'read') && files.realPath(link) === target;
}

/** A link that one of some runs made absolute, and that would lead nowhere after the moves. */
export function linkBrokenBy(moves: readonly Move[], tasks: readonly PastTask[]) {
  const gone = treesTakenBy(moves.filter((move) => !('leaves' in move) || move.leaves === undefined)).map(bytesOf);
  for (const { run, record } of tasks) {
    for (const move of record.moves) {
      if (move.type !== 'transfer') continue;
      const link = move.rewrites.find(({ to }) => gone.some((tree) => holds(tree, to)));
      if (link) return { run, path: join(move.to, Buffer.from(link.path, 'latin1').toString()) };
    }
  }
  return undefined;
}
