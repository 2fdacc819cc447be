// Files of mode 644 are private in a home of mode 700. On a volume they are not, unless their directory is closed.
import { dirname } from 'node:path';
import { lineageOf } from '../../drives/real-path.js';
import { mountOf } from '../../drives/volume.js';
import type { MachineView } from '../../executor/changes/assessment.js';
import type { Stat } from '../../system/files.js';
import type { Mount } from '../../system/machine.js';
import { folderAbove } from '../../system/ownership.js';
import type { System } from '../../system/system.js';
import { bytesOf, NO_FOLDER } from '../../system/trees.js';
import type { DirectoryRecord, ModeMove, Move, Transfer } from '../moves.js';
import type { TransferPlan } from './checked-moves.js';
import { lastModeMove } from './past.js';

const [GROUP_ENTERS, OTHERS_ENTER] = [0o010, 0o001];

/** The folders above a real path that keep other users out. */
function closedAbove({ files }: System, path: string): (Stat & { readonly path: string })[] {
  return lineageOf(dirname(path)).flatMap((folder) => {
    const stat = files.stat(folder);
    return stat?.kind === 'directory' && !(stat.mode & OTHERS_ENTER) ? { ...stat, path: folder } : [];
  });
}

/** The warning for a directory that cannot be closed. */
export const exposureWarning = (to: string): string =>
  `only the folders above it keep other users out, and at ${to} they can read it, and may be able to change it; keep the volume's folder private`;

/** The warning for a directory whose own mode keeps other users out, on a volume that has no modes. */
export function exposureByLostMode(system: System, { transfer: { from, to }, abilities }: TransferPlan): string[] {
  const stat = abilities.lacks.includes('modes') ? system.files.stat(from) : undefined;
  if (!stat || stat.mode & (stat.kind === 'file' ? 0o006 : OTHERS_ENTER) || closedAbove(system, to).length > 0)
    return [];
  return [
    `its mode ${stat.mode.toString(8)} keeps other users out, but at ${to} they may read and change it, and it will not get that mode back; keep the volume's folder private`,
  ];
}

/** The move that closes the directory, if it needs one. `exposed` when closing it is impossible, or would lock someone out. */
function closing(
  system: System,
  { transfer: { from, to }, abilities }: TransferPlan,
): ModeMove | 'exposed' | undefined {
  const barriers = closedAbove(system, from);
  if (barriers.length === 0 || closedAbove(system, to).length > 0) return undefined;
  const { uid, gid, mode } = system.files.stat(from) ?? { ...folderAbove(system.files, from), mode: 0o755 };
  const admitsGroup = barriers.every((folder) => folder.mode & GROUP_ENTERS);
  const strangers = admitsGroup ? 0o007 : 0o077;
  const access = system.files.stat(from)?.kind === 'file' ? 0o066 : GROUP_ENTERS | OTHERS_ENTER;
  if (!(mode & strangers & access)) return undefined;

  // Another group, or the users of an ACL, get through those folders and then count as others in the directory.
  const admitsGuests = (folder: (typeof barriers)[number]) =>
    folder.gid !== gid || system.trees.attributes(NO_FOLDER, bytesOf(folder.path)).has('system.posix_acl_access');
  const me = system.trees.identity().uid;
  if ((admitsGroup && barriers.some(admitsGuests)) || abilities.lacks.includes('modes') || (me !== 0 && me !== uid)) {
    return 'exposed';
  }
  return { type: 'mode', path: from, before: mode, after: mode & ~strangers };
}

/** The move that gives a directory that comes home the mode that it had there. */
function reopening(context: MachineView, { from, to }: Transfer): ModeMove | undefined {
  const closed = lastModeMove(context, to);
  if (!closed || context.system.files.stat(from)?.mode !== closed.after) return undefined;
  return { ...closed, before: closed.after, after: closed.before };
}

/** The moves that stand for a transfer, so that its data stays as private as it is. */
export function keepingPrivate(
  context: MachineView,
  { action, moves }: DirectoryRecord,
  plan: TransferPlan,
  mounts: readonly Mount[],
): { readonly moves: readonly Move[]; readonly warnings: readonly string[] } {
  const { transfer } = plan;
  // The source of a copy stays as it is, and a rollback compares the two.
  if (transfer.independent) {
    return { moves: [transfer], warnings: closing(context.system, plan) ? [exposureWarning(transfer.to)] : [] };
  }
  // A rollback brings its own.
  if (moves.some(({ type }) => type === 'mode') || transfer.keepsOriginal) return { moves: [transfer], warnings: [] };
  if (action === 'restore') {
    const move = reopening(context, transfer);
    return { moves: move ? [transfer, move] : [transfer], warnings: [] };
  }
  const move = closing(context.system, plan);
  if (move === 'exposed') return { moves: [transfer], warnings: [exposureWarning(transfer.to)] };
  // NTFS and exFAT show as `fuseblk`. Only the run finds out whether this mount keeps modes.
  const isInDoubt = move && mountOf(mounts, transfer.to)?.type === 'fuseblk';
  const doubt = `NTFS and exFAT usually ignore the mode, and then other users can read and change ${transfer.to}`;
  // The original is closed first, so that the copy is never open.
  return { moves: move ? [move, transfer] : [transfer], warnings: isInDoubt ? [doubt] : [] };
}
