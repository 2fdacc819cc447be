import type { KeyPath } from '../../values/key-path.js';
import type { Cursor } from '../text/cursor.js';
import type { Range } from '../text/editor.js';
import type { SourceOptions } from '../text/source.js';
import { addMember, type Member, type Node } from '../tree.js';

/** A section, or the value of an entry. */
export interface LineNode extends Node {
  /** A section may be opened several times. */
  headers?: Range[];
  /** The entry after which a section's new entries go. */
  lastEntry?: Member<this>;
  /** What stands before an entry's name, such as `export `. */
  keyword?: string;
  /** What stands between an entry's name and its value; empty for a name alone. */
  separator?: string;
  /** The lines of a list, one for each item. */
  lines?: Range[];
  /** It is set by something that cannot be edited. */
  fixed?: boolean;
}

/** Where a value is about to be written. */
export interface Spot {
  readonly indent: string;
  /** A comment follows on the same line. */
  readonly commented: boolean;
}

/** One program's idea of a file of `name = value` lines. */
export interface Dialect extends SourceOptions {
  /** Reads the entries and sections into the root. */
  read(cursor: Cursor, root: LineNode): void;
  /** The fewest and the most parts of a key that holds a string, and those shapes in words. */
  readonly depth: readonly [number, number];
  readonly shape: string;
  readonly separator: string;
  /** The indentation of the first entry of a new section. */
  readonly indent?: string;
  /** It has `name[] = item` lists. */
  readonly lists?: boolean;
  /** Its reader takes names that differ only in case for a repeat, though other programs do not. */
  readonly clashesByCase?: boolean;
  /** Its reader takes a carriage return for part of the value. */
  readonly needsLineFeeds?: boolean;
  /** Each of these is undefined when the dialect's reader would not get the same text back. */
  header?(section: string): string | undefined;
  name(name: string): string | undefined;
  value(value: string, spot: Spot): string | undefined;
  /** Regroups a key as `[section, name]`, in the user's own case. */
  regroup?(key: KeyPath): KeyPath;
  /** Folds the case of the parts of a regrouped key in which it does not count. */
  fold?(key: KeyPath): KeyPath;
}

/** Opens a section, or opens it again. */
export function openSection(root: LineNode, name: string, header: Range): LineNode {
  const first = root.members?.get(name);
  let section = (first?.repeats?.at(-1) ?? first)?.node;
  if (!section?.headers) {
    section = { ...header, members: new Map(), headers: [] };
    addMember((root.members ??= new Map()), { name, ...header, node: section });
  }
  section.headers?.push(header);
  return section;
}

/** Adds the entry that starts at an offset. */
export function addEntry(section: LineNode, name: string, start: number, node: LineNode): Member<LineNode> {
  const entry = { name, start, end: node.end, node };
  addMember((section.members ??= new Map()), entry);
  if (!node.fixed) section.lastEntry = entry;
  return entry;
}
