// `${directories.ID.source}` and `${directories.ID.destination}`, and the same for `files`.
import type { DirectoryEntry, Entry, Volume } from './model.js';
import { sectionOf } from './sections.js';

/** A variable that stands for one of an entry's two places. */
export interface PlaceVariable {
  readonly entry: DirectoryEntry;
  readonly side: 'source' | 'destination';
  /** Set for `destination`, whichever side that is. */
  readonly followsData?: true;
  /** The fields that the place is made of, for finding the variables that it uses in turn. */
  readonly text: string;
}

/** Whether a variable's name is that of a place. Other names have no dot. */
export const namesAPlace = (name: string): boolean => name.includes('.');

/** The variables that some entries offer, by name. */
export function placeVariablesOf(
  entries: Iterable<Entry>,
  volumeOf: (id: string) => Partial<Volume> | undefined,
): Map<string, PlaceVariable> {
  const variables = new Map<string, PlaceVariable>();
  for (const entry of entries) {
    if (entry.kind !== 'directory') continue;
    const stem = `${sectionOf(entry).name}.${entry.id}`;
    const source = `/${entry.path ?? entry.name}`;
    const away = `/${entry.to ?? `${volumeOf(entry.volume ?? '')?.path}/${entry.as}`}`;
    variables.set(`${stem}.source`, { entry, side: 'source', text: source });
    // With `state: local` the data is going to the source, so a setting that follows the data has to point there.
    const isHome = entry.state === 'local';
    variables.set(`${stem}.destination`, {
      entry,
      followsData: true,
      side: isHome ? 'source' : 'destination',
      text: isHome ? source : away,
    });
  }
  return variables;
}
