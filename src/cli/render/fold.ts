import type { Change, Diff } from '../../index.js';
import { count } from './quantities.js';

const shownPlaces = 20;
const shownLines = 40;

const isLong = (change: Change): boolean => change.kind === 'key' && change.places.length > shownPlaces + 4;

/** A note about a store is the same for all its keys, so only the first of them shows it. */
function withNotesOnce(diff: Diff): Diff {
  const seen = new Set<string>();
  const isNew = (note: string) => !seen.has(note) && seen.add(note);
  const changes = diff.changes.map((change) =>
    change.kind === 'key' && change.notes ? { ...change, notes: change.notes.filter(isNew) } : change,
  );
  return { ...diff, changes };
}

/** A diff for people, in which a pattern with many matches shows only the first. It says what is left out. */
export function folded(whole: Diff): Diff {
  const diff = withNotesOnce(whole);
  if (!diff.changes.some(isLong)) return diff;
  const cutsLines = diff.stores.some(({ lines }) => lines.length > shownLines);
  const changes = diff.changes.map((change) => {
    if (change.kind !== 'key' || !isLong(change)) return change;
    const hidden = change.places.slice(shownPlaces);
    const discarded = hidden.filter(({ effect }) => effect === 'discard').length;
    const replaced = hidden.filter(({ effect, old }) => effect === 'write' && old).length;
    const parts = [
      `and ${count(hidden.length, 'more place')}`,
      ...(discarded > 0 ? [`${count(discarded, 'value')} discarded`] : []),
      ...(replaced > 0 ? [`${count(replaced, 'value')} replaced`] : []),
    ];
    const total = change.matches === undefined ? '' : ` The pattern changes ${count(change.matches, 'value')}.`;
    const lines = cutsLines ? ` Only the first ${shownLines} changed lines of each file are shown.` : '';
    const note = `... ${parts.join(', ')}.${total}${lines} --json lists all.`;
    return { ...change, places: change.places.slice(0, shownPlaces), notes: [note, ...(change.notes ?? [])] };
  });
  return {
    ...diff,
    changes,
    stores: diff.stores.map((store) => ({ ...store, lines: store.lines.slice(0, shownLines) })),
  };
}
