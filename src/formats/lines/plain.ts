import type { Cursor } from '../text/cursor.js';
import { sharedText } from '../text/shared-text.js';
import type { Member } from '../tree.js';
import { addEntry, isLiteral, literalHeader as header, openSection, type Dialect, type LineNode } from './dialect.js';

interface Line {
  readonly start: number;
  readonly indent: number;
  readonly text: string;
  /** The blank lines before it. */
  readonly gap: number;
}

/** How one program sets up `configparser`. */
interface Options {
  readonly ignoresCase?: boolean;
  /** Lines that are indented below an empty value are settings of their own. */
  readonly nests?: boolean;
  /** `;` or `#` after a space starts a comment. */
  readonly inlineComments?: boolean;
}

function* contentLines(cursor: Cursor, { inlineComments }: Options): Generator<Line> {
  for (let gap = 0; !cursor.done;) {
    cursor.count(0);
    const indent = cursor.read(/[^\S\n]*/y).length;
    const start = cursor.at;
    const line = cursor.until('\n', 'a line');
    const text = (inlineComments ? line.replace(/\s[#;].*/s, '') : line).trimEnd();
    if (text === '') gap++;
    else if (!/^[#;]/.test(text)) {
      yield { start, indent, text, gap };
      gap = 0;
    }
  }
}

function split({ start, text }: Line, delimiter: RegExp): { name: string; node: LineNode } {
  const at = text.search(delimiter);
  const [name, value] = at < 0 ? [text, ''] : [text.slice(0, at).trimEnd(), text.slice(at + 1).trimStart()];
  const end = start + text.length;
  const separator = text.slice(name.length, text.length - value.length);
  return { name: sharedText(name), node: { start: end - value.length, end, value, separator: sharedText(separator) } };
}

/** Adds a line that is indented below an entry: more of its value, or for AWS a setting nested in it. */
function continueEntry(entry: Member<LineNode>, line: Line, nests: boolean): void {
  const { node } = entry;
  if (nests && (node.members || (node.value === '' && line.text.includes('=')))) {
    if (!node.members)
      Object.assign(node, { value: undefined, implicit: true, headers: [{ start: entry.start, end: entry.end }] });
    const nested = split(line, /=/);
    addEntry(node, nested.name, line.start, nested.node);
  } else node.value = `${String(node.value)}${'\n'.repeat(line.gap + 1)}${line.text}`;
  entry.end = node.end = line.start + line.text.length;
}

/** Reads a file as `configparser` does. */
export function readLines(cursor: Cursor, root: LineNode, options: Options = {}): void {
  const { ignoresCase, nests = false } = options;
  let section = root;
  let open: { entry: Member<LineNode>; indent: number } | undefined;
  for (const line of contentLines(cursor, options)) {
    const { start, indent, text } = line;
    if (open && indent > open.indent) {
      continueEntry(open.entry, line, nests);
    } else if (text.startsWith('[')) {
      const [header, name] = /^\[([^\]]+)\](?=\s*([#;]|$))/.exec(text) ?? /^\[(.+)\]/s.exec(text) ?? [];
      if (!header || !name) throw cursor.damaged('a section header is not closed, or has no name', start);
      section = openSection(root, name, { start, end: start + header.length });
      open = undefined;
    } else {
      const { name, node } = split(line, /[=:]/);
      if (name === '' || (ignoresCase && node.separator === ''))
        throw cursor.damaged('`name = value` is expected here', start);
      open = { entry: addEntry(section, ignoresCase ? name.toLowerCase() : name, start, node), indent };
    }
  }
}

const name = (text: string) => (isLiteral(text) && /^[^[#;=:][^=:]*$/.test(text) ? text : undefined);

/** INI as Python's `configparser` reads it, without interpolation; keys may also precede the first section. */
export const plain: Dialect = {
  read: readLines,
  depth: [1, 2],
  shape: 'a key is a name, or [section, name]',
  separator: ' = ',
  clash: (text) => text.toLowerCase(),
  header,
  name,
  value(value, { indent }) {
    const lines = value.split('\n');
    const continues = lines.slice(1).every((line) => /^[^#;]/.test(line));
    return continues && lines.every(isLiteral) ? lines.join(`\n${indent}    `) : undefined;
  },
};

/** The AWS `config` and `credentials` files. */
export const aws: Dialect = {
  read: (cursor, root) => readLines(cursor, root, { ignoresCase: true, nests: true }),
  depth: [2, 3],
  shape: 'a key is [section, name] or [section, name, nested name]',
  separator: ' = ',
  header,
  name,
  // The SDKs disagree on whether these start a comment after a space.
  value: (value) => (isLiteral(value) && !/(^|\s)[#;]/.test(value) ? value : undefined),
  fold: (key) => key.map((part, index) => (index === 1 ? part.toLowerCase() : part)),
};
