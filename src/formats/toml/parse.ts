import { Cursor } from '../text/cursor.js';
import type { Range } from '../text/editor.js';
import { precount } from '../text/precount.js';
import { aboveSection } from '../text/sections.js';
import { sharedText } from '../text/shared-text.js';
import type { Source } from '../text/source.js';
import { addMember, type Member, type Node } from '../tree.js';
import { readBare, readString } from './scalars.js';

/** A TOML value. */
export interface TomlNode extends Node {
  /**
   * How it came to be, unless it stands after an `=`: by its own `[header]` (or as the root), as the parent in
   * another's header, as the parent in a dotted key, or as an array of `[[headers]]`.
   */
  origin?: 'header' | 'parent' | 'dotted' | 'headers';
  header?: Range;
  /** Where its name is written, in headers and in keys. */
  names?: Range[];
  /** For a header, or a value after an `=`: where the line before ends. Comments lie between that and it. */
  floor?: number;
  /** It is a table of dotted keys between braces. */
  inBraces?: boolean;
  /** The `key = value` pairs written directly in a section or between braces. */
  pairs?: Member<this>[];
  /** The last pair that belongs to a table, or to its dotted children. */
  lastPair?: Member<this>;
}

const tableAt = (start: number, origin: TomlNode['origin']): TomlNode => ({
  start,
  end: start,
  members: new Map(),
  origin,
  header: undefined,
  names: undefined,
  floor: undefined,
  pairs: undefined,
  lastPair: undefined,
});

type Body = Pick<TomlNode, 'members' | 'pairs' | 'lastPair'>;

/** A longer section is kept as it was read, since it is likely to be asked for. */
const longestForgotten = 16_384;

/**
 * A table that its own header has made. A large file is mostly sections that a run never asks for. So a section forgets
 * its pairs once they are checked, and reads them again when they are first asked for.
 */
class Section implements TomlNode {
  origin: TomlNode['origin'] = 'header';
  header?: Range;
  names?: Range[];
  floor?: number;
  readonly end: number;
  #body: Body | undefined = { members: new Map(), pairs: undefined, lastPair: undefined };
  #textEnd = 0;

  constructor(
    private readonly source: Source,
    readonly start: number,
  ) {
    this.end = start;
  }

  /** Once the pairs are read again, later headers may have added tables to them. */
  get spelling(): string | undefined {
    return this.#body ? undefined : this.source.text.slice(this.header?.end, this.#textEnd);
  }

  get members() {
    return this.#read().members as Map<string, Member<this>>;
  }

  get pairs() {
    return this.#read().pairs as Member<this>[] | undefined;
  }

  set pairs(pairs) {
    this.#read().pairs = pairs;
  }

  get lastPair() {
    return this.#read().lastPair as Member<this> | undefined;
  }

  set lastPair(pair) {
    this.#read().lastPair = pair;
  }

  forget(textEnd: number): void {
    this.#textEnd = textEnd;
    if (textEnd - this.start <= longestForgotten) this.#body = undefined;
  }

  #read(): Body {
    if (this.#body) return this.#body;
    this.#body = { members: new Map(), pairs: undefined, lastPair: undefined };
    const cursor = new Cursor(this.source, this.header?.end);
    readPairs(cursor, this, 0, endLine(cursor));
    return this.#body;
  }
}

function skipBlanks(cursor: Cursor): void {
  cursor.at = cursor.source.blankEnd(cursor.at);
}

function skipLines(cursor: Cursor): void {
  while (cursor.match(/[ \t\n]+|#[^\n]*/y));
}

/** One part of a key. */
interface Step extends Range {
  readonly name: string;
}

function named(node: TomlNode, step: Step): TomlNode {
  // An array that grows from empty keeps room for 17 items, and most values have one name.
  if (node.names) node.names.push(step);
  else node.names = [step];
  return node;
}

function readKey(cursor: Cursor, depth: number): { parents: Step[]; last: Step } {
  for (const parents: Step[] = []; ;) {
    skipBlanks(cursor);
    cursor.count(depth + parents.length + 1);
    const start = cursor.at;
    const name = cursor.match(/[\w-]+/y)?.[0] ?? readString(cursor);
    if (name === undefined) throw cursor.expected('a key');
    const last = { name: sharedText(name), start, end: cursor.at };
    skipBlanks(cursor);
    if (!cursor.take('.')) return { parents, last };
    parents.push(last);
  }
}

function latest(table: TomlNode, name: string): TomlNode | undefined {
  const first = table.members?.get(name);
  return (first?.repeats?.at(-1) ?? first)?.node;
}

/** Defining a name again is recorded as a repeat, which is an error only for those who use that key. */
function define(table: TomlNode, name: string, node: TomlNode, start = node.start): Member<TomlNode> {
  const member = { name, start, end: node.end, node };
  addMember((table.members ??= new Map()), member);
  return member;
}

function readPair(cursor: Cursor, scope: TomlNode, depth: number): Member<TomlNode> {
  const start = cursor.at;
  const { parents, last } = readKey(cursor, depth);
  cursor.expect('=');
  skipBlanks(cursor);
  const node = readValue(cursor, depth + parents.length + 1);
  const owners = [scope];
  let table = scope;
  for (const parent of parents) {
    const known = latest(table, parent.name);
    const isOpen = known?.origin === 'dotted' || known?.origin === 'parent';
    table = named(isOpen ? known : define(table, parent.name, tableAt(start, 'dotted')).node, parent);
    table.inBraces = !scope.origin;
    table.origin = 'dotted';
    owners.push(table);
  }
  const pair = define(table, last.name, named(node, last), start);
  for (const owner of owners) owner.lastPair = pair;
  if (scope.pairs) scope.pairs.push(pair);
  else scope.pairs = [pair];
  return pair;
}

function readValue(cursor: Cursor, depth: number): TomlNode {
  const start = cursor.at;
  if (cursor.take('[')) {
    const items: TomlNode[] = [];
    for (skipLines(cursor); !cursor.take(']'); skipLines(cursor)) {
      cursor.count(depth + 1);
      const item = readValue(cursor, depth + 1);
      items.push(item);
      skipLines(cursor);
      if (cursor.next === ']') continue;
      item.comma = cursor.at;
      cursor.expect(',');
    }
    return { start, end: cursor.at, items };
  }
  if (cursor.take('{')) {
    const table = tableAt(start, undefined);
    for (skipLines(cursor); !cursor.take('}'); skipLines(cursor)) {
      const pair = readPair(cursor, table, depth);
      skipLines(cursor);
      if (cursor.next === '}') continue;
      pair.comma = cursor.at;
      cursor.expect(',');
    }
    table.end = cursor.at;
    return table;
  }
  const value = readString(cursor);
  // With room for what a pair adds, the node of a scalar stays one small object.
  const node: TomlNode = { start, end: start, value, names: undefined, floor: undefined };
  if (value === undefined) Object.assign(node, readBare(cursor));
  node.end = cursor.at;
  return node;
}

function readHeader(cursor: Cursor, root: TomlNode): { section: TomlNode; depth: number } {
  const start = cursor.at;
  const isList = cursor.read(/\[\[?/y) === '[[';
  const { parents, last } = readKey(cursor, 0);
  const { name } = last;
  cursor.expect(isList ? ']]' : ']');
  let [table, depth] = [root, parents.length + (isList ? 2 : 1)];
  for (const parent of parents) {
    const known = latest(table, parent.name);
    if (known?.origin === 'headers') depth++;
    const owner = named(known?.origin ? known : define(table, parent.name, tableAt(start, 'parent')).node, parent);
    table = owner.items?.at(-1) ?? owner;
  }
  cursor.count(depth);
  const known = latest(table, name);
  const section = !isList && known?.origin === 'parent' ? known : new Section(cursor.source, start);
  section.origin = 'header';
  section.header = { start, end: cursor.at };
  if (isList && known?.origin === 'headers') known.items?.push(section);
  else if (isList) define(table, name, { start, end: start, origin: 'headers', items: [section] });
  else if (section !== known) define(table, name, section);
  named(latest(table, name) ?? section, last);
  return { section, depth };
}

/** Moves to the start of the next line, and gives its offset. */
function endLine(cursor: Cursor): number {
  if (!cursor.match(/[ \t]*(#[^\n]*)?\n/y)) throw cursor.expected('the end of the line');
  return cursor.at;
}

/** Reads up to the next header. `floor` is the end of the last line with content, and so is the result. */
function readPairs(cursor: Cursor, section: TomlNode, depth: number, floor: number): number {
  for (skipLines(cursor); !cursor.done && cursor.next !== '['; skipLines(cursor)) {
    readPair(cursor, section, depth).node.floor = floor;
    floor = endLine(cursor);
  }
  return floor;
}

/** Parses TOML 1.0 and 1.1. The root's `end` is where a first top-level key belongs. */
export function parseToml(source: Source): TomlNode {
  precount(source, /[,=]|("""|'''|["'#])/g);
  const cursor = new Cursor(source);
  const root = { ...tableAt(0, 'header'), end: source.text.length };
  let floor = readPairs(cursor, root, 0, 0);
  if (!cursor.done) root.end = aboveSection(source, cursor.at);
  while (!cursor.done) {
    const { section, depth } = readHeader(cursor, root);
    section.floor = floor;
    floor = readPairs(cursor, section, depth, endLine(cursor));
    if (section instanceof Section) section.forget(floor);
  }
  return root;
}
