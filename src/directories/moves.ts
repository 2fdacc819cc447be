import { join } from 'node:path';
import type { DirectoryChange } from '../executor/results.js';
import type { DirectoryEntry } from '../manifest/model.js';
import type { LinkRewrite } from '../tree/index.js';
import { markerName, markerPathBeside } from './marker.js';
import type { Owner } from './run/operations/entries.js';
import { reversedRewrites } from './run/operations/retarget-links.js';

// What happens to a directory is a short list of moves on real paths. They are plain JSON and go into the journal,
// and a rollback is their inverses in reverse order. Markers are in base64.

interface Rename {
  readonly from: string;
  readonly to: string;
  /** The text of the link that is at `to` before. */
  readonly replaces?: string;
  /** The text of the link that is at `from` afterwards. */
  readonly leaves?: string;
}

/** Makes, repoints or removes a link. */
export interface LinkMove {
  readonly type: 'link';
  readonly path: string;
  readonly before?: string;
  readonly after?: string;
}

/** Closes a directory to other users, or opens it again. */
export interface ModeMove {
  readonly type: 'mode';
  readonly path: string;
  readonly before: number;
  readonly after: number;
}

/** Takes a tree to another place, by a rename or a copy. */
export interface Transfer extends Rename {
  readonly type: 'transfer';
  /** A link elsewhere that follows the tree. */
  readonly repoints?: LinkMove;
  readonly markerBefore?: string;
  readonly markerAfter?: string;
  readonly rewrites: readonly LinkRewrite[];
  readonly keepsOriginal?: boolean;
  /** For `state: copied`: the original stays too, and never gets what is written to the copy. */
  readonly independent?: true;
}

/** Deletes a tree that is identical to its twin. */
export interface Discard {
  readonly type: 'discard';
  readonly from: string;
  readonly twin: string;
  readonly leaves?: string;
  readonly marker?: string;
  readonly twinMarker?: string;
  /** It is an independent copy, which stays if it turns out to differ. */
  readonly independent?: true;
  /** From the discarded tree's link texts to the twin's. */
  readonly rewrites: readonly LinkRewrite[];
}

/** Writes, replaces or removes the marker of the copy at `folder`. */
export interface Mark {
  readonly type: 'mark';
  readonly folder: string;
  readonly beside?: true;
  readonly before?: string;
  readonly after?: string;
}

/** One thing that happens to a directory. */
export type Move =
  | Transfer
  | Discard
  | LinkMove
  | ModeMove
  | ({ readonly type: 'rename' } & Rename)
  | Mark
  | { readonly type: 'makeFolder'; readonly path: string; readonly owner: Owner; readonly mode?: number }
  | { readonly type: 'clearFolder'; readonly path: string; readonly owner: Owner; readonly mode: number }
  | { readonly type: 'dropFolder'; readonly path: string };

/** The fields of an entry that say how its moves are made. */
export type MoveSettings = Pick<DirectoryEntry, 'verify' | 'allowInUse' | 'allowLoss' | 'precopy'>;

/** What is to happen to one directory, as its task journals it. */
export interface DirectoryRecord extends Pick<DirectoryChange, 'id' | 'action' | 'from' | 'to' | 'file' | 'matchOf'> {
  /** The directory's place at home, as people know it. */
  readonly source?: string;
  readonly moves: readonly Move[];
  readonly settings: MoveSettings;
  /** The volume that the data is on afterwards, as the manifest names it. */
  readonly volume?: string;
  /** Instead of `volume`: the data is afterwards at a place that `to` names, with or without a marker. */
  readonly direct?: 'marked' | 'unmarked';
}

function swapped({ from, to, replaces, leaves }: Rename): Rename {
  return { from: to, to: from, replaces: leaves, leaves: replaces };
}

function inverseOfLink(link: LinkMove): LinkMove {
  return { ...link, before: link.after, after: link.before };
}

/** The move that undoes one that an apply or a restore made. */
export function inverseOf(move: Move): Move {
  switch (move.type) {
    case 'transfer':
      if (move.independent) {
        return { type: 'discard', from: move.to, twin: move.from, rewrites: move.rewrites, independent: true };
      }
      return {
        type: 'transfer',
        ...swapped(move),
        repoints: move.repoints && inverseOfLink(move.repoints),
        markerBefore: move.markerAfter,
        markerAfter: move.markerBefore,
        rewrites: reversedRewrites(move.rewrites),
      };
    case 'discard':
      return {
        type: 'transfer',
        from: move.twin,
        to: move.from,
        replaces: move.leaves,
        markerBefore: move.twinMarker,
        markerAfter: move.marker,
        rewrites: reversedRewrites(move.rewrites),
        keepsOriginal: true,
      };
    case 'rename':
      return { type: 'rename', ...swapped(move) };
    case 'link':
      return inverseOfLink(move);
    case 'mark':
      return { ...move, before: move.after, after: move.before };
    case 'mode':
      return { ...move, before: move.after, after: move.before };
    case 'makeFolder':
      return { type: 'dropFolder', path: move.path };
    case 'clearFolder':
      return { ...move, type: 'makeFolder' };
    case 'dropFolder':
      throw new Error('a rollback cannot be rolled back');
  }
}

/** The real paths whose names or content a move changes. */
export function pathsOf(move: Move): string[] {
  switch (move.type) {
    case 'transfer':
      return [move.from, move.to, ...(move.repoints ? [move.repoints.path] : [])];
    case 'rename':
      return [move.from, move.to];
    case 'discard':
      return [move.from];
    // The transfer beside it names the path.
    case 'mode':
      return [];
    case 'mark':
      return [move.beside ? markerPathBeside(move.folder) : join(move.folder, markerName)];
    default:
      return [move.path];
  }
}

/** The trees that leave their places. */
export function treesTakenBy(moves: readonly Move[]): string[] {
  return moves.flatMap((move) =>
    'from' in move && !(move.type === 'transfer' && move.keepsOriginal) ? move.from : [],
  );
}

/** The trees that no program may use: those that leave their places, and those of which a copy has to be consistent. */
export function treesAtRest(moves: readonly Move[]): string[] {
  const copied = moves.flatMap((move) => (move.type === 'transfer' && move.independent ? move.from : []));
  return [...treesTakenBy(moves), ...copied];
}

/** Whether the data is away from its source afterwards. */
export const isAway = ({ volume, direct, action }: DirectoryRecord): boolean =>
  action !== 'copy' && (volume ?? direct) !== undefined;
