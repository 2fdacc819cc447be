import type { Change, Diff, DirectoryChange, EntryStatus, PlaceChange, ShownValue } from '../../index.js';
import { printable } from './escape.js';
import { count, grouped, size } from './quantities.js';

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

/** What people call an entry. */
export const nounOf = ({ kind, file }: { readonly kind: string; readonly file?: true }): string =>
  file ? 'file' : kind;

/** The matches of one entry that the diff only counts. */
export interface Folded {
  readonly kind: 'folded';
  readonly id: string;
  readonly text: string;
}

/** The changes, with the end of each long list of matches folded into one line. A match with a warning is always shown. */
export function foldMatches(changes: readonly Change[]): (Change | Folded)[] {
  const plain = changes
    .filter((change) => change.kind === 'directory')
    .filter((one) => one.matchOf && !one.warnings.length);
  const replacements = new Map<Change, Folded | []>();
  for (const group of groupBy(plain, ({ matchOf, action }) => `${action} ${matchOf}`)) {
    const rest = group.length > listLimit ? group.slice(listLimit / 2) : [];
    const bytes = size(rest.reduce((sum, change) => sum + change.bytes, 0));
    const text = `${grouped(rest.length)} more matches to ${group[0].action} (${bytes}); --json lists them`;
    const folded = { kind: 'folded', id: group[0].matchOf ?? '', text } as const;
    for (const change of rest) replacements.set(change, change === rest[0] ? folded : []);
  }
  return changes.flatMap((change): Change | Folded | [] => replacements.get(change) ?? change);
}

/** Such as `2 directories to move, 1 key to migrate`. */
export function tally(changes: readonly { readonly kind: string; readonly action: string }[]): string {
  return groupBy(changes, (change) => `${nounOf(change)} ${change.action}`)
    .map((group) => `${count(group.length, nounOf(group[0]))} to ${group[0].action}`)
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
  return groupBy(entries, (entry) => `${nounOf(entry)} ${entry.status}`)
    .map((group) => `${count(group.length, nounOf(group[0]))} ${group[0].status}`)
    .join(', ');
}

/** The entries that neither change nor are refused, split by whether they have a reason to show. */
export function sortUnchanged({ unchanged, refusals }: Diff): { explained: Explained[]; quiet: EntryStatus[] } {
  const refused = new Set(refusals.map(({ id }) => id));
  const entries = unchanged.filter(({ id }) => !refused.has(id));
  const withReason = entries.filter(({ reason }) => reason !== undefined);
  const explained = groupBy(withReason, (entry) => `${nounOf(entry)} ${entry.status} ${entry.reason}`).flatMap(
    (group): Explained[] => {
      const { status, reason = '' } = group[0];
      if (group.length > listLimit) return [{ subject: count(group.length, nounOf(group[0])), status, reason }];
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
  if (['create', 'copy', 'migrate', 'set'].includes(change.action)) return '+';
  return ['unlink', 'discard', 'release', 'drain', 'remove'].includes(change.action) ? '-' : '~';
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
