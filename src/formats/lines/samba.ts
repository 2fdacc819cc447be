import type { Cursor } from '../text/cursor.js';
import {
  addEntry,
  addRepeatable,
  isLiteral,
  literalHeader,
  openSection,
  settingLines,
  splitAtEquals,
  trimBlanks,
  type Dialect,
  type LineNode,
} from './dialect.js';

const foldName = (name: string): string => name.toLowerCase().replace(/\s+/g, ' ');
const repeats = (name: string): boolean => name === 'include';

/** Samba joins the lines that end in a backslash, and keeps only the first of several spaces. */
const decode = (text: string): string => trimBlanks(text.replaceAll('\\\n', '').replace(/([ \t])[ \t]+/g, '$1'));

function read(cursor: Cursor, root: LineNode): void {
  let section = root;
  const included = new Set<LineNode>();
  for (const { start, text } of settingLines(cursor, /^[#;]/)) {
    if (text.startsWith('[')) {
      const [header, name] = /^\[([^\]]+)\]/.exec(text) ?? [];
      if (!header || !name) throw cursor.damaged('a section header is not closed, or has no name', start);
      section = openSection(root, foldName(name.trim()), { start, end: start + header.length });
      continue;
    }
    while (cursor.text[cursor.at - 2] === '\\') {
      if (cursor.done) throw cursor.expected('the rest of a value');
      cursor.until('\n', 'a line');
    }
    const { name: spelt, node } = splitAtEquals(start, trimBlanks(cursor.text.slice(start, cursor.at)));
    // Samba ignores a line without `=`.
    if (!spelt || !node.separator) continue;
    const [name, { lastEntry }] = [foldName(spelt), section];
    const value = decode(cursor.text.slice(node.start, cursor.at - 1));
    (repeats(name) ? addRepeatable : addEntry)(section, name, start, { ...node, value });
    // An included file may open another section, which the lines after the `include` then belong to.
    if (name === 'include') included.add(section);
    if (included.has(section)) section.lastEntry = lastEntry;
  }
}

/** `smb.conf`. Indentation means nothing, and a comment needs a line of its own. */
export const samba: Dialect = {
  read,
  depth: [1, 2],
  shape: 'a key is a name, or [section, name]',
  separator: ' = ',
  indent: '   ',
  repeats,
  clash: (name) => name.replaceAll(' ', ''),
  header: literalHeader,
  name: (name) => (isLiteral(name) && /^[^[#;=][^=\\]*$/.test(name) ? name : undefined),
  value: (value) => (isLiteral(value) && !/\\$|[ \t]{2}/.test(value) ? value : undefined),
  fold: (key) => key.map(foldName),
};
