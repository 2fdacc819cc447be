// Two machines with the same home path may share a drive, so a marker that names the source proves too little.
import { type DirectoryIdentity, isAt } from '../../drives/identity.js';
import { refused } from '../../errors/error.js';
import type { MachineView } from '../../executor/changes/assessment.js';
import { decodeMarker, type Marker, markerAt } from '../marker.js';
import type { Move, Transfer } from '../moves.js';
import { setAsideName } from './operations/entries.js';

const decoded = async (marker: string | undefined) =>
  marker === undefined ? undefined : decodeMarker(Buffer.from(marker, 'base64'));

/** The marker that lies beside a copy before some moves, if they change it. */
function markerBeside(moves: readonly Move[], copy: string): string | undefined {
  return moves.filter((move) => move.type === 'mark').find(({ beside, folder }) => beside && folder === copy)?.before;
}

/** Checks that a rollback's moves take back the copy that the run made. One that others have linked to stays too. */
export async function withOwnCopy(context: MachineView, moves: readonly Move[]): Promise<readonly Move[]> {
  const { files } = context.system;
  const transfer = moves.find((move) => move.type === 'transfer');
  if (!transfer || !['directory', 'file'].includes(files.stat(transfer.from)?.kind ?? '')) return moves;
  const markerBefore = markerAt(files, transfer.from);
  const written = await decoded(transfer.markerBefore ?? markerBeside(moves, transfer.from));
  const present = await decoded(markerBefore ?? markerAt(files, transfer.from, true));
  if (written) requireOwn(context, transfer, written, present);

  const isShared = written && present?.relinks?.some((id) => !written.relinks?.includes(id));
  const own = { ...transfer, markerBefore, ...(isShared && { keepsOriginal: true }) };
  const needsItsPlace = (move: Move) =>
    (move.type === 'rename' && move.to === own.from) || (move.type === 'makeFolder' && move.path === own.from);
  return moves.flatMap((move) => (move === transfer ? own : isShared && needsItsPlace(move) ? [] : move));
}

function requireOwn(context: MachineView, transfer: Transfer, written: Marker, present: Marker | undefined): void {
  const { from } = transfer;
  const changed = (how: string, hint: string) =>
    refused('CHANGED_SINCE', `${from} has changed since the run: ${how}`, hint);
  // Emptying a directory through its link takes the marker along, and then the link is the proof.
  const linked = transfer.replaces !== undefined || transfer.repoints?.before !== undefined;
  if (present ? present.source !== written.source : !linked) {
    throw changed(`it is not marked as the copy of ${written.source}`, 'Put that copy back there.');
  }
  if (!present || (present.copy === written.copy && (written.copy !== undefined || wasPutThere(context, from)))) return;
  throw changed(
    'it is another copy than the one that the run left there, perhaps from another machine',
    `Look for yours beside it, under a name that ends in .decamp-set-aside. If this one is yours after all, run "decamp restore ${written.source}".`,
  );
}

/**
 * For a marker without a copy id: whether the folder is one that the journals saw at that path, if they saw any. A copy
 * on a cloned or restored drive has another inode too, so that counts only if some machine has set a copy aside there.
 */
function wasPutThere(context: MachineView, path: string): boolean {
  const { files } = context.system;
  if (setAsideName(files, path).endsWith('.decamp-set-aside')) return true;
  const steps = context.history().flatMap(({ log }) => log?.tasks.flatMap((task) => task.steps) ?? []);
  const identities = steps.flatMap(({ params }) => {
    const { to, folder, identity } = params as { to?: string; folder?: string; identity?: DirectoryIdentity };
    return identity && (to ?? folder) === path ? identity : [];
  });
  return identities.length === 0 || identities.some((identity) => isAt(context.system.files, path, identity));
}

/** Warns of copies that leave their places although another machine may link to them. */
export async function sharingWarnings(moves: readonly Move[]): Promise<string[]> {
  const warnings = [];
  for (const move of moves) {
    if (move.type !== 'discard' && (move.type !== 'transfer' || move.keepsOriginal)) continue;
    const marker = await decoded(
      (move.type === 'discard' ? move.marker : move.markerBefore) ?? markerBeside(moves, move.from),
    );
    if (marker?.relinks) warnings.push(`another machine may link to ${move.from}, and that link will lead nowhere`);
  }
  return warnings;
}
