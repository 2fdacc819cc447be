import type { DirectoryChange } from '../../executor/results.js';
import type { DirectoryRecord, Move } from '../moves.js';
import type { TransferPlan } from './checked-moves.js';
import { allowedLosses, listed } from './guards.js';

/** A directory's change before any tree is measured. */
export function unsizedChange({ id, file, matchOf, action, from, to, moves }: DirectoryRecord): DirectoryChange {
  const notes = moves.flatMap(notesOn);
  const what = { ...(file && { file }), ...(matchOf !== undefined && { matchOf }) };
  return { id, kind: 'directory', ...what, action, from, to, bytes: 0, files: 0, freedBytes: 0, notes, warnings: [] };
}

/** What a move does beyond what its change's heading says. */
function notesOn(move: Move): string[] {
  switch (move.type) {
    case 'transfer':
      return [
        ...(move.leaves === undefined ? [] : ['leaves a link']),
        ...(move.repoints ? notesOn(move.repoints) : []),
        ...(move.keepsOriginal ? [`keeps ${move.from}`] : []),
      ];
    case 'rename':
      return [`renames ${move.from} to ${move.to}`];
    case 'discard':
      return [`deletes ${move.from}${move.independent ? ' if it is' : ', which is'} identical to ${move.twin}`];
    case 'link':
      return [
        `${move.after === undefined ? 'removes' : move.before === undefined ? 'makes' : 'repoints'} the link ${move.path}`,
      ];
    case 'mark':
      return [
        `${move.after === undefined ? 'removes' : 'writes'} the marker ${move.beside ? 'beside' : 'in'} ${move.folder}`,
      ];
    case 'mode':
      return [
        `${move.after < move.before ? 'keeps other users out with' : 'puts back'} mode ${move.after.toString(8)}`,
      ];
    default:
      return [];
  }
}

/** What will not be quite the same after a transfer. */
export function warningsOn({ survey, method, abilities }: TransferPlan, { settings }: DirectoryRecord): string[] {
  const { sockets, linkedFromOutside, escapingLinks } = survey;
  const paths = escapingLinks.slice(0, 5).map(({ path }) => Buffer.from(path, 'latin1').toString());
  const rewritten = listed({ count: escapingLinks.length, examples: paths });
  const warnings =
    paths.length > 0 ? [`links that leave the tree become absolute, to reach the same files: ${rewritten}`] : [];
  if (method === 'rename') return warnings;
  if (sockets.count > 0) warnings.push(`sockets are skipped: ${listed(sockets)}`);
  if (linkedFromOutside.count > 0) {
    const names = listed(linkedFromOutside);
    warnings.push(`hard links to files outside the tree become copies, and free no space: ${names}`);
  }
  return [...warnings, ...allowedLosses(abilities, survey, settings.allowLoss ?? [])];
}
