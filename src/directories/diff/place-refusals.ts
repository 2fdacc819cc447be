import { join } from 'node:path';
import { realPathOf } from '../../drives/real-path.js';
import { volumeIdName } from '../../drives/volume.js';
import type { Problem } from '../../errors/error.js';
import { holds } from '../../system/paths.js';
import { hasRoomBeside } from '../marker.js';
import type { DirectoryRecord } from '../moves.js';
import type { DirectoryState } from './directory-state.js';
import { objectionTo } from './protected.js';
import { copyAbove } from './status.js';

interface PlaceRefusals {
  readonly refusals: readonly Problem[];
  readonly warnings: readonly string[];
}

/** What speaks against a change by where its places are, whatever the tree holds. */
export async function placeRefusals(directory: DirectoryState, record: DirectoryRecord): Promise<PlaceRefusals> {
  const all = [protection(directory, record), await nesting(directory, record), naming(record)];
  return { refusals: all.flatMap(({ refusals }) => refusals), warnings: all.flatMap(({ warnings }) => warnings) };
}

/** What the rules for protected folders say of the trees that leave home, and of where they go. */
function protection({ context, entry, local, remote }: DirectoryState, { action }: DirectoryRecord): PlaceRefusals {
  const refusals: Problem[] = [];
  const warnings: string[] = [];
  const adopted =
    local.kind === 'link' && local.target.kind !== 'ours' && local.target.kind !== 'absent' && action !== 'copy';
  const leaving = ['move', 'create', 'relink', 'adopt', 'copy'].includes(action) ? [local.path] : [];
  for (const path of adopted ? [...leaving, local.target.path] : leaving) {
    const objection = objectionTo(path, context);
    if (!objection || (action === 'copy' && objection.strength !== 'never')) continue;
    const message = `${path} should stay: ${objection.reason}`;
    if (objection.strength === 'never') {
      refusals.push({
        code: 'PROTECTED',
        message,
        hint: 'Move the folders in it, or keep the state elsewhere with --state-dir.',
      });
    } else if (objection.strength === 'protected' && !entry.allowProtected) {
      refusals.push({ code: 'PROTECTED', message, hint: 'Move the folders in it, or set allowProtected: true.' });
    } else warnings.push(objection.reason);
  }
  if (remote && holds(realPathOf(context.system.files, context.stateDir), remote.path)) {
    refusals.push({
      code: 'PROTECTED',
      message: `${remote.path} is in the state folder`,
      hint: 'Choose another volume.',
    });
  }
  return { refusals, warnings };
}

/** Places that lie in the copy of another directory, which this manifest need not name. */
async function nesting(
  { context, local, remote, volume, destination }: DirectoryState,
  { action }: DirectoryRecord,
): Promise<PlaceRefusals> {
  const { files } = context.system;
  if (!remote || !['move', 'create', 'relocate', 'copy'].includes(action)) return { refusals: [], warnings: [] };
  const root = volume && realPathOf(files, volume.path);
  const refusals: Problem[] = [];
  const conflict = (message: string) =>
    refusals.push({
      code: 'DESTINATION_CONFLICT',
      message,
      hint: `Name another place with "${volume ? 'as' : 'to'}".`,
    });

  // Restoring that copy would take this one along, from under its link.
  const host = await copyAbove(files, remote.path);
  // A "to" that leads there through that copy's own link stays right.
  const isInside = (copy: string) => (root ? holds(root, copy) && copy !== root : holds(copy, destination ?? ''));
  if (host && isInside(host.path)) {
    conflict(`${remote.path} lies in the copy of ${host.marker.source}`);
  }
  if (root && holds(join(root, volumeIdName), remote.path))
    conflict(`${volumeIdName} is the name of the volume's id file`);
  const whole = await copyAbove(files, local.path);
  return {
    refusals,
    warnings:
      whole && action !== 'copy' ? [`it lies in ${whole.marker.source}, which has moved to ${whole.path} already`] : [],
  };
}

/** The name of a marker beside a copy is made from the copy's. */
function naming({ moves, file }: DirectoryRecord): PlaceRefusals {
  const refusals = moves.flatMap((move): Problem | [] => {
    if (move.type !== 'mark' || !move.beside || hasRoomBeside(move.folder)) return [];
    const hint = `Give it a shorter one with "as" or "to"${file ? '' : ', or set marker: inside'}.`;
    return {
      code: 'DESTINATION_CONFLICT',
      message: `the name of ${move.folder} is too long for a marker beside it`,
      hint,
    };
  });
  return { refusals, warnings: [] };
}
