import type { Entry } from './model.js';
import { normaliseCommand, normaliseDirectory, normaliseKey } from './normalise.js';
import type { WrittenDocument } from './written.generated.js';

/** Where a manifest lists the entries of one kind, and where a plan puts them. */
interface Section {
  readonly name: keyof WrittenDocument;
  /** The section's entries in their normal form. */
  entriesIn(document: WrittenDocument): Entry[];
  /** Of the entries that are ready to run, those with the lower number go first. */
  readonly rank: number;
}

/** The section of each kind of entry, in the order of a plan's operations. */
export const sections: Readonly<Record<Entry['kind'] | 'file', Section>> = {
  directory: {
    name: 'directories',
    entriesIn: ({ directories = {} }) => Object.entries(directories).map(([id, item]) => normaliseDirectory(id, item)),
    rank: 0,
  },
  file: {
    name: 'files',
    entriesIn: ({ files = {} }) =>
      Object.entries(files).map(([id, item]) => ({ ...normaliseDirectory(id, item), file: true })),
    rank: 0,
  },
  key: {
    name: 'keys',
    entriesIn: ({ keys = {}, name }) => Object.entries(keys).map(([id, item]) => normaliseKey(id, item, name)),
    rank: 2,
  },
  command: {
    name: 'commands',
    entriesIn: ({ commands = {} }) => Object.entries(commands).map(([id, item]) => normaliseCommand(id, item)),
    // Before keys, or a key would overtake a directory that waits for a command.
    rank: 1,
  },
};

/** The section that lists an entry. */
export const sectionOf = (entry: Entry): Section =>
  sections[entry.kind === 'directory' && entry.file ? 'file' : entry.kind];
