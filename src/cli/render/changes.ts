import type { Change, Diff, DirectoryChange, EntryStatus, PlaceChange, ShownValue } from '../../index.js';
import { printable } from './escape.js';
import { count, size } from './quantities.js';

/** When more entries than this have the same status, they are counted instead of listed. */
export const listLimit = 20;

/** Groups items by a key, in order of first appearance. */
export function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): [T, ...T[]][] {
  const groups = new Map<string, [T, ...T[]]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return [...groups.values()];
}

/** Such as `2 directories to move, 1 key to migrate`. */
export function tally(changes: readonly { readonly kind: string; readonly action: string }[]): string {
  return groupBy(changes, ({ kind, action }) => `${kind} ${action}`)
    .map((group) => `${count(group.length, group[0].kind)} to ${group[0].action}`)
    .join(', ');
}

/** The diff in one sentence or two. */
export function summaryOf({ changes, refusals, freedBytes }: Diff): string {
  const parts = [tally(changes), refusals.length > 0 ? count(refusals.length, 'refusal') : ''].filter(Boolean);
  return `${parts.join('; ')}.${spaceOf(freedBytes)}`;
}

function spaceOf(freedBytes: number): string {
  if (freedBytes === 0) return '';
  return freedBytes > 0 ? ` Frees ${size(freedBytes)}.` : ` Takes ${size(-freedBytes)}.`;
}

/** Such as `3 directories linked, 2,000 keys migrated`. */
export function unchangedTally(entries: readonly EntryStatus[]): string {
  return groupBy(entries, ({ kind, status }) => `${kind} ${status}`)
    .map((group) => `${count(group.length, group[0].kind)} ${group[0].status}`)
    .join(', ');
}

/** The entries that neither change nor are refused, split by whether they have a reason to show. */
export function sortUnchanged({ unchanged, refusals }: Diff): { explained: Explained[]; quiet: EntryStatus[] } {
  const refused = new Set(refusals.map(({ id }) => id));
  const entries = unchanged.filter(({ id }) => !refused.has(id));
  const withReason = entries.filter(({ reason }) => reason !== undefined);
  const explained = groupBy(withReason, ({ kind, status, reason }) => `${kind} ${status} ${reason}`).flatMap(
    (group): Explained[] => {
      const { kind, status, reason = '' } = group[0];
      if (group.length > listLimit) return [{ subject: count(group.length, kind), status, reason }];
      return group.map(({ id }) => ({ subject: id, status, reason }));
    },
  );
  return { explained, quiet: entries.filter(({ reason }) => reason === undefined) };
}

/** Why one entry, or a number of them, stays as it is. */
export interface Explained {
  readonly subject: string;
  readonly status: string;
  readonly reason: string;
}

/** How much moves and how, or nothing when no data moves. */
export function transferOf({ method, bytes, files }: DirectoryChange): string {
  if (!method) return '';
  const how = method === 'copy' ? 'copy and verify' : 'rename, no copy';
  return `${size(bytes)} in ${count(files, 'file')}, ${how}`;
}

/** The sign before a change. */
export function signOf(change: Change): '+' | '-' | '~' | '>' {
  if (change.kind === 'command') return '>';
  if (['create', 'migrate', 'set'].includes(change.action)) return '+';
  return ['unlink', 'release', 'drain', 'remove'].includes(change.action) ? '-' : '~';
}

const valueOf = ({ type, text }: ShownValue): string =>
  printable(text === undefined ? `(sensitive ${type})` : `${text} (${type})`);

/** One printable line, with its sign, that says what happens at one of a key's places. */
export function placeOf(change: PlaceChange): { sign: '+' | '-' | '~' | '='; text: string } {
  const values = [change.old, change.new].filter((value) => value !== undefined).map(valueOf);
  const text = printable(change.place) + (values.length > 0 ? ` = ${values.join(' -> ')}` : '');
  switch (change.effect) {
    case 'write':
      return { sign: change.old ? '~' : '+', text };
    case 'remove':
      return { sign: '-', text };
    case 'discard':
      return { sign: '-', text: `${text}, discarded` };
    case 'keep':
      return { sign: '=', text: `${text}, kept` };
  }
}
