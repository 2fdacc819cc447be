import { dirname } from 'node:path';
import { notAsFound } from '../../../drives/identity.js';
import { linkAt } from '../../../drives/real-path.js';
import type { Operation, RunContext } from '../../../executor/transaction/operation.js';
import type { System } from '../../../system/system.js';
import { flushFolders, makeOwnedLink, type Owner, requireNoUsers } from './entries.js';

/** A link's text before and after; undefined where there is no link. */
export interface SetLink {
  readonly path: string;
  readonly before?: string;
  readonly after?: string;
  readonly draft: string;
  readonly owner: Owner;
  readonly allowInUse?: boolean;
}

/** Makes, repoints or removes a link. */
export const setLink: Operation<SetLink> = {
  name: 'setLink',
  places: ({ path }) => [path],

  async run(link, context) {
    const { system } = context;
    if (!holds(system, link.path, link.before)) throw notAsFound(link.path);
    replace(context, link, link.before, link.after);
    await flushFolders(system.files, [dirname(link.path)]);
  },

  async beforeUndo({ path, after, allowInUse }, { system }) {
    const tree = after !== undefined && holds(system, path, after) ? system.files.realPath(path) : undefined;
    if (tree !== undefined && !allowInUse) await requireNoUsers(system, tree);
  },

  async undo(link, context) {
    const { system } = context;
    system.files.removeFile(link.draft);
    if (holds(system, link.path, link.after)) replace(context, link, link.after, link.before);
    await flushFolders(system.files, [dirname(link.path)]);
  },
};

/** When this process made a link lead to the directory at a real path, by the filesystem's clock. */
export function linkedAt({ memory }: RunContext, directory: string): bigint | undefined {
  return memory.get(`linked ${directory}`);
}

function holds({ files }: System, path: string, text: string | undefined): boolean {
  return text === undefined ? !files.stat(path) : linkAt(files, path) === text;
}

function replace({ system, memory }: RunContext, { path, draft, owner }: SetLink, old?: string, text?: string): void {
  if (text === undefined) system.files.removeFile(path);
  else makeOwnedLink(system, text, old === undefined ? path : draft, owner);
  if (text !== undefined && old !== undefined) system.files.rename(draft, path);
  const [target, folder] = [system.files.realPath(path), system.files.stat(`${dirname(path)}/.`)];
  if (target !== undefined && folder) memory.set(`linked ${target}`, folder.ctimeNs);
}
