import type { Cursor } from '../text/cursor.js';
import {
  addEntry,
  addRepeatable,
  literalHeader,
  openSection,
  settingLines,
  splitAtEquals,
  trimBlanks,
  type Dialect,
  type LineNode,
} from './dialect.js';

const unescaped = new Map(
  Object.entries({ n: '\n', t: '\t', r: '\r', b: '\b', s: ' ', '"': '"', "'": "'", '\\': '\\' }),
);
/** The reader's buffer holds 4,096 bytes, the name included. */
const longestValue = 3900;

/** MariaDB takes `PORT` for `port`. */
const foldName = (name: string): string => name.toLowerCase().replaceAll('-', '_');

const repeats = (name: string): boolean =>
  /^(loose_)?(\w+\.)?((replicate|binlog)_(wild_)?(do|ignore|rewrite)_(db|table)|plugin_load_add|ignore_(table|table_data|database|db_dirs?)|performance_schema_instrument|init_command_add)$/.test(
    name,
  );

/** A `#` starts a comment anywhere outside quotes, even in the middle of a word. */
function withoutComment(line: string): string {
  let [quote, escaped] = ['', false];
  for (let at = 0; at < line.length; at++) {
    const character = line.charAt(at);
    if (!escaped && (quote ? character === quote : /["']/.test(character))) quote = quote ? '' : character;
    if (!quote && character === '#') return trimBlanks(line.slice(0, at));
    escaped = quote !== '' && character === '\\' && !escaped;
  }
  return line;
}

function decode(text: string): string {
  const unquoted = /^(["']).*\1$/s.test(text) ? text.slice(1, -1) : text;
  return unquoted.replace(/\\(.)/gs, (escape, letter: string) => unescaped.get(letter) ?? escape);
}

function read(cursor: Cursor, root: LineNode): void {
  let section: LineNode | undefined;
  for (const { start, text } of settingLines(cursor, /^[#;]/)) {
    // What is included overrides what stands above it. So a new group goes above the includes that end the file.
    root.newSectionsAt = text.startsWith('!') ? (root.newSectionsAt ?? start) : undefined;
    if (text.startsWith('!')) continue;
    if (text.startsWith('[')) {
      const [header, name] = /^\[([^\]]+)\]/.exec(text) ?? [];
      if (!header || !name) throw cursor.damaged('a section header is not closed, or has no name', start);
      section = openSection(root, name.trimEnd().toLowerCase(), { start, end: start + header.length });
      continue;
    }
    if (!section) throw cursor.damaged('an option stands before the first `[group]`', start);
    const { name, node } = splitAtEquals(start, withoutComment(text));
    const add = repeats(foldName(name)) ? addRepeatable : addEntry;
    add(section, foldName(name), start, { ...node, value: node.separator === '' || decode(node.value) });
  }
}

function value(text: string): string | undefined {
  const escaped = text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r');
  if (text.includes('\0') || Buffer.byteLength(escaped) > longestValue) return undefined;
  return /^[\w./:@+,%*-]+$/.test(text) ? text : `"${escaped}"`;
}

/** The option files of MySQL and MariaDB, such as `my.cnf`. */
export const mysql: Dialect = {
  read,
  depth: [2, 2],
  shape: 'a key is [group, option]',
  separator: ' = ',
  flags: true,
  keepsStrayReturns: true,
  repeats,
  header: literalHeader,
  name: (name) => (/^[\w.][\w.-]{0,127}$/.test(name) ? name : undefined),
  value,
  fold: (key) => key.map((part, index) => (index === 0 ? part.toLowerCase() : foldName(part))),
};
