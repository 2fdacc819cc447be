import { basename, dirname } from 'node:path';
import { type DirectoryIdentity, isAt, notAsFound } from '../../../drives/identity.js';
import { linkAt } from '../../../drives/real-path.js';
import { errnoOf, failed } from '../../../errors/error.js';
import type { Operation, RunContext } from '../../../executor/transaction/operation.js';
import type { Files } from '../../../system/files.js';
import type { System } from '../../../system/system.js';
import { flushFolders, makeOwnedLink, makeWritable, type Owner, requireNoUsers } from './entries.js';

/** A rename of one directory that may take a link's place, and may leave one in its own. */
export interface MoveDirectory {
  readonly from: string;
  readonly to: string;
  readonly identity: DirectoryIdentity;
  readonly mode: number;
  readonly owner: Owner;
  /** The text of the link that is at `to` before. */
  readonly replaces?: string;
  /** The text of the link that is at `from` afterwards. */
  readonly leaves?: string;
  readonly allowInUse?: boolean;
}

/** Renames a directory. Where the filesystem can exchange names, no name is empty for even a moment. */
export const moveDirectory: Operation<MoveDirectory> = {
  name: 'moveDirectory',
  places: ({ from, to }) => [from, to],

  async run(move, context) {
    const { system } = context;
    if (!isAt(system.files, move.from, move.identity)) throw notAsFound(move.from);
    try {
      rename(context, move);
    } catch (error) {
      // The caller goes on with a copy, for which the names have to be as they were.
      if (errnoOf(error) === 'EXDEV') await settle(system, reversed(move));
      throw error;
    }
    await settle(system, move);
  },

  async beforeUndo(move, { system }) {
    if (!move.allowInUse && hasMoved(system.files, move)) await requireNoUsers(system, move.to);
  },

  async undo(move, context) {
    const { system } = context;
    const { files } = system;
    // An inode that matches is worth heeding even where one that does not proves nothing.
    if (hasMoved(files, move) || isAt(files, move.to, { ...move.identity, stable: true }))
      rename(context, reversed(move));
    else if (move.leaves !== undefined && linkAt(files, move.from) === move.leaves) {
      throw failed(
        'ORIGINAL_MISSING',
        `the directory is no longer at ${move.to}`,
        'If you have moved it, move it back.',
      );
    }
    await settle(system, reversed(move));
  },
};

/** Whether the directory is at `to`. */
export function hasMoved(files: Files, { from, to, identity }: MoveDirectory): boolean {
  // A program may have made a new file under the old name. Only decamp gives a file one of its hidden names.
  const isHidden = identity.file && basename(to).startsWith('.decamp-');
  return isAt(files, to, identity) && (isHidden || !isAt(files, from, identity));
}

function reversed(move: MoveDirectory): MoveDirectory {
  return { ...move, from: move.to, to: move.from, replaces: move.leaves, leaves: move.replaces };
}

/** When this process gave a directory that name, by the filesystem's clock. */
export function renamedAt({ memory }: RunContext, path: string): bigint | undefined {
  return memory.get(`renamed ${path}`);
}

function rename({ system, memory }: RunContext, move: MoveDirectory): void {
  const { from, to, replaces, leaves, owner, mode, identity } = move;
  const { files } = system;
  const isOurLink = (path: string) => {
    const text = linkAt(files, path);
    return text !== undefined && (text === replaces || text === leaves);
  };
  const inTheWay = () => failed('PLACE_TAKEN', `something else is now at ${to}`, 'Move that out of the way.');

  if (files.stat(to) && !isOurLink(to)) throw inTheWay();
  if (leaves !== undefined && !files.stat(to)) makeOwnedLink(system, leaves, to, owner);
  makeWritable(system, from, mode);
  if (!files.stat(to) || !files.exchange(from, to)) {
    if (isOurLink(to)) files.removeFile(to);
    // A plain rename would replace an empty directory that has appeared since.
    files.renameExclusive(from, to);
  } else if (!isOurLink(from)) {
    files.exchange(from, to);
    throw inTheWay();
  } else if (!isAt(files, to, identity)) {
    // Another directory has taken its place since it was looked at.
    files.exchange(from, to);
    throw notAsFound(from);
  }
  // A rename has to stamp the folders, and on most filesystems it stamps the directory too, a moment before or after.
  const [ofFolder = 0n, own = 0n] = [dirname(to), to].map((path) => files.stat(path)?.ctimeNs);
  memory.set(`renamed ${to}`, ofFolder > own ? ofFolder : own);
}

/** Brings the link and the mode to what they are after the move. */
async function settle(system: System, move: MoveDirectory): Promise<void> {
  const { from, to, replaces, leaves, owner, identity, mode } = move;
  const { files } = system;
  const arrived = isAt(files, to, identity);
  if (replaces !== undefined && linkAt(files, from) === replaces) files.removeFile(from);
  if (leaves !== undefined && !files.stat(from)) makeOwnedLink(system, leaves, from, owner);
  if (arrived && (mode & 0o200) === 0 && files.stat(to)?.mode === (mode | 0o200)) files.setMode(to, mode);
  await flushFolders(files, [dirname(to), dirname(from), ...(arrived && (mode & 0o200) === 0 ? [to] : [])]);
}
