import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { errnoOf } from '../../errors/error.js';
import type { Files } from '../../system/files.js';
import { holds } from '../../system/paths.js';
import type { Survey } from '../../tree/index.js';
import type { Transfer } from '../moves.js';
import { listed } from './guards.js';

/** A path that Git keeps in one of its files, and the folder that it starts from if it is relative. */
interface Reference {
  readonly what: string;
  readonly text: string;
  readonly base: string;
}

/** What cannot be read gives no warning. If it matters for the move, the survey reports it. */
function quietly<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (errnoOf(error)) return undefined;
    throw error;
  }
}

/** The paths in a repository's folder, or in the `.git` file of a worktree or a submodule. */
function referencesOf(files: Files, gitPath: string, workFolder: string): Reference[] {
  const found = (path: string, pattern: RegExp) =>
    [...(quietly(() => files.read(path, 2 ** 20))?.toString() ?? '').matchAll(pattern)].map(([, text = '']) => text);
  const kind = quietly(() => files.stat(gitPath))?.kind;
  if (kind === 'file')
    return found(gitPath, /^gitdir: (.+)$/gm).map((text) => ({ what: 'repository', text, base: workFolder }));
  if (kind !== 'directory') return [];

  const worktrees = (quietly(() => files.list(join(gitPath, 'worktrees'))) ?? []).flatMap((name) => {
    const base = join(gitPath, 'worktrees', name);
    return found(join(base, 'gitdir'), /^(.+?)(?:\/\.git)?$/gm).map((text) => ({ what: 'worktree', text, base }));
  });
  // An absolute path to a remote works from anywhere. A text with a colon is a URL.
  const remotes = found(join(gitPath, 'config'), /^\s*(?:push)?url\s*=\s*"?(\.\.(?:\/[^:"\r\n]*)?)"?\s*$/gim);
  const stores = found(join(gitPath, 'objects/info/alternates'), /^(\.\..*)$/gm);
  return [
    ...worktrees,
    ...remotes.map((text) => ({ what: 'remote', text, base: workFolder })),
    ...stores.map((text) => ({ what: 'object store', text, base: join(gitPath, 'objects') })),
  ];
}

/** Warns of Git repositories in the tree that are tied to other folders by their paths. */
export function repositoryWarnings(files: Files, { from, leaves }: Transfer, { particulars }: Survey): string[] {
  const places = (particulars?.repositories ?? []).map((path) => join(from, Buffer.from(path, 'latin1').toString()));
  const references = places.flatMap((path) => referencesOf(files, path, dirname(path)));
  // The tree may be a bare repository, or the .git folder itself.
  if (quietly(() => files.stat(join(from, 'HEAD')))) references.push(...referencesOf(files, from, from));
  const ties = references.flatMap(({ what, text, base }) => {
    const isInside = holds(from, resolve(base, text));
    // A path into the tree still works if it is relative, or if a link is left.
    if (isInside && (!isAbsolute(text) || leaves !== undefined)) return [];
    const repository = relative(from, base).replace(/(^|\/)\.git(\/.*)?$/, '') || '.';
    return `the ${what} ${text} of ${repository}`;
  });
  if (ties.length === 0) return [];
  const names = listed({ count: ties.length, examples: ties.slice(0, 5) });
  return [`git may lose its way to ${names}; afterwards, run "git worktree repair" and make relative paths absolute`];
}
