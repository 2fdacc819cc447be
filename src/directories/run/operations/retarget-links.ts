import { type DirectoryIdentity, isAt } from '../../../drives/identity.js';
import type { Operation } from '../../../executor/transaction/operation.js';
import { type LinkRewrite, rewriteLinks } from '../../../tree/index.js';

/** Links in a renamed tree whose text has to change. */
export interface RetargetLinks {
  readonly root: string;
  readonly identity: DirectoryIdentity;
  readonly rewrites: readonly LinkRewrite[];
}

/** The rewrites that give links their old text again. */
export function reversedRewrites(rewrites: readonly LinkRewrite[]): LinkRewrite[] {
  return rewrites.map(({ path, from, to }) => ({ path, from: to, to: from }));
}

/** Keeps links that leave a tree pointing at the same files. */
export const retargetLinks: Operation<RetargetLinks> = {
  name: 'retargetLinks',

  async run({ root, rewrites }, { system, tag }) {
    await rewriteLinks(system, root, rewrites, tag);
  },

  async undo({ root, identity, rewrites }, { system, tag }) {
    if (isAt(system.files, root, identity)) await rewriteLinks(system, root, reversedRewrites(rewrites), tag);
  },
};
