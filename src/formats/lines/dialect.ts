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
  /** The entries of a list, one for each item. */
  entries?: Member<this>[];
  /** Where the root's new sections go, if they would lose their effect at the end of the file. */
  newSectionsAt?: number;
  /** It is set by something that cannot be edited. */
  fixed?: boolean;
}

/** Where a value is about to be written. */
export interface Spot {
  /** The entry's name, folded. */
  readonly name: string;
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
  /** What starts a line of comment, if not `#` or `;`. */
  readonly comment?: RegExp;
  /** It has `name[] = item` lists. */
  readonly lists?: boolean;
  /** A section can hold sections, and its header is theirs in a row: `[A][3]`. */
  readonly nestsSections?: boolean;
  /** Matches the headers whose effect lasts through later sections. Such new sections go after the other new ones. */
  readonly lastingHeader?: RegExp;
  /** A name alone is the boolean `true`. */
  readonly flags?: boolean;
  /** The type of the `Foreign` values that hold the text of what only the program can compute. */
  readonly computed?: string;
  /** Whether every line of this name counts, so that several of them are a list. */
  repeats?(name: string): boolean;
  /** Two names with the same result are one name to the dialect's reader, though they are two keys. */
  readonly clash?: (name: string) => string;
  /** A file that is not UTF-8 is ISO 8859-1. */
  readonly fallsBackToLatin1?: boolean;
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
export function openSection(parent: LineNode, name: string, header: Range): LineNode {
  const section = findSection(parent, name, header);
  // An array that grows from empty keeps room for 17 items, and most sections have one header.
  if (section.headers?.length) section.headers.push(header);
  else section.headers = [header];
  section.implicit = false;
  return section;
}

/** The section of this name. A new one has no header yet, and exists only through the sections inside it. */
export function findSection(parent: LineNode, name: string, { start, end }: Range): LineNode {
  const first = parent.members?.get(name);
  const known = (first?.repeats?.at(-1) ?? first)?.node;
  if (known?.headers) return known;
  const section: LineNode = { start, end, members: new Map(), headers: [], implicit: true };
  addMember((parent.members ??= new Map()), { name, start, end, node: section });
  return section;
}

/** Adds the entry that starts at an offset. */
export function addEntry(section: LineNode, name: string, start: number, node: LineNode): Member<LineNode> {
  const entry = { name, start, end: node.end, node };
  addMember((section.members ??= new Map()), entry);
  if (!node.fixed) section.lastEntry = entry;
  return entry;
}

/** Adds an entry as an item of the list of its name. */
export function addItem(section: LineNode, name: string, start: number, item: LineNode): void {
  const { node: list } =
    section.members?.get(name) ?? addEntry(section, name, start, { ...item, value: undefined, items: [], entries: [] });
  if (!list.items) return void addEntry(section, name, start, item);
  section.lastEntry = { name, start, end: item.end, node: item };
  list.items.push(item);
  list.entries?.push(section.lastEntry);
}

/** Adds an entry whose name may repeat. From the second line on, its lines are a list. */
export function addRepeatable(section: LineNode, name: string, start: number, node: LineNode): void {
  const first = section.members?.get(name);
  if (!first || first.node.members) return void addEntry(section, name, start, node);
  if (!first.node.items) first.node = { ...first.node, value: undefined, items: [first.node], entries: [{ ...first }] };
  addItem(section, name, start, node);
}

/** Moves through the lines that are neither blank nor comments, and gives each without the space around it. */
export function* settingLines(cursor: Cursor, comment: RegExp): Generator<{ start: number; text: string }> {
  while (!cursor.done) {
    if (cursor.match(/[ \t\v\f\r\n]+/y)) continue;
    cursor.count(0);
    const start = cursor.at;
    const text = trimBlanks(cursor.until('\n', 'a line'));
    if (!comment.test(text)) yield { start, text };
  }
}

/** Trims as programs in C do. `String.trim` would also take Unicode's spaces, which are part of a value to them. */
export function trimBlanks(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && ' \t\v\f\r\n'.includes(text.charAt(start))) start++;
  while (end > start && ' \t\v\f\r\n'.includes(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

/** Splits `name = value`, which starts at an offset and has no space around it, at its first `=`. */
export function splitAtEquals(start: number, text: string): { name: string; node: LineNode & { value: string } } {
  const at = text.includes('=') ? text.indexOf('=') : text.length;
  const [name, value] = [trimBlanks(text.slice(0, at)), trimBlanks(text.slice(at + 1))];
  const end = start + text.length;
  const separator = text.slice(name.length, text.length - value.length);
  return { name, node: { start: end - value.length, end, value, separator } };
}

/** Whether text survives without quotes: it has no space around it, and no control character but a tab. */
export const isLiteral = (text: string): boolean =>
  text === text.trim() && !/[^\t -~\xa0-\u2027\u202a-\uffff]/.test(text);

/** The header of a section whose name has no quoting. */
export const literalHeader = (section: string): string | undefined =>
  section !== '' && isLiteral(section) && !section.includes(']') ? `[${section}]` : undefined;
