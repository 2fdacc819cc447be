import type { KeyPath } from '../../values/key-path.js';
import type { Cursor } from '../text/cursor.js';
import { addEntry, openSection, type Dialect, type LineNode } from './dialect.js';

const unescaped = new Map(Object.entries({ n: '\n', t: '\t', b: '\b', '"': '"', '\\': '\\', '\n': '' }));

function readHeader(cursor: Cursor): string {
  let name = cursor.read(/[A-Za-z\d.-]*/y).toLowerCase();
  if (name === '') throw cursor.expected('the name of a section');
  if (cursor.match(/[ \t]+"/y)) {
    name += '.';
    while (!cursor.take('"')) {
      const [, escaped, literal] = cursor.match(/\\([^\n])|([^"\\\n]+)/y) ?? [];
      if (!escaped && !literal) throw cursor.damaged('the name of a subsection is never closed');
      name += escaped ?? literal;
    }
  }
  cursor.expect(']');
  return name;
}

function readValue(cursor: Cursor, separator: string): LineNode {
  const start = cursor.at;
  let [value, space, end, quoted] = ['', '', start, false];
  while (!cursor.done && cursor.next !== '\n' && (quoted || !/[#;]/.test(cursor.next))) {
    const blanks = quoted ? '' : cursor.read(/[ \t\r]+/y);
    if (blanks) {
      if (value) space += blanks;
      continue;
    }
    value += space;
    space = '';
    if (cursor.take('"')) quoted = !quoted;
    else if (cursor.take('\\')) {
      const character = unescaped.get(cursor.read(/[^]/y));
      if (character === undefined) throw cursor.damaged('a value has an unknown escape');
      if (cursor.done) throw cursor.expected('the rest of a value');
      value += character;
    } else value += cursor.read(quoted ? /[^"\\\n]+/y : /[^"\\\n#; \t\r]+/y);
    end = cursor.at;
  }
  if (quoted) throw cursor.damaged('a quote is never closed');
  return { start, end, value, separator };
}

function read(cursor: Cursor, root: LineNode): void {
  let section = root;
  while (!cursor.done) {
    if (cursor.match(/[ \t\r\n]+|[#;][^\n]*/y)) continue;
    cursor.count(0);
    const start = cursor.at;
    if (cursor.take('[')) {
      section = openSection(root, readHeader(cursor), { start, end: cursor.at });
      continue;
    }
    const [, name, separator] = cursor.match(/([A-Za-z][A-Za-z\d-]*)(?:([ \t]*=[ \t]*)|(?=[ \t]*\n))/y) ?? [];
    if (!name) throw cursor.expected('`name = value`');
    const flag = { start: cursor.at, end: cursor.at, value: 'true', separator: '' };
    addEntry(section, name.toLowerCase(), start, separator ? readValue(cursor, separator) : flag);
  }
}

const escape = (text: string): string => text.replace(/["\\]/g, '\\$&');

/** `[color] diff` and `[color "diff"]` may both exist, so a subsection is a section of its own: `color.diff`. */
function regroup(key: KeyPath): KeyPath {
  const [first = '', second, third] = key;
  const [, section, subsection] = /^([A-Za-z\d-]+) "([^"\\]*)"$/.exec(first) ?? [];
  if (section && second !== undefined) return [`${section}.${subsection}`, ...key.slice(1)];
  const dot = first.lastIndexOf('.');
  if (key.length === 1 && dot >= 0) return [first.slice(0, dot), first.slice(dot + 1)];
  return key.length === 3 && third !== undefined ? [`${first}.${second}`, third] : key;
}

/** Git's configuration files. */
export const git: Dialect = {
  read,
  depth: [2, 2],
  shape: 'a key is [section, name] or [section, subsection, name]',
  separator: ' = ',
  indent: '\t',
  keepsStrayReturns: true,
  header(section) {
    const [, name, subsection] = /^([A-Za-z\d-]+)(?:\.([^\n\r\0]*))?$/.exec(section) ?? [];
    return name && (subsection === undefined ? `[${name}]` : `[${name} "${escape(subsection)}"]`);
  },
  name: (name) => (/^[A-Za-z][A-Za-z\d-]*$/.test(name) ? name : undefined),
  value(value) {
    if (/[\r\0]/.test(value)) return undefined;
    const text = escape(value).replaceAll('\n', '\\n').replaceAll('\t', '\\t').replaceAll('\b', '\\b');
    return /^ | $|[#;\v\f]/.test(value) ? `"${text}"` : text;
  },
  regroup,
  fold: (key) => key.map((part) => part.replace(/^[^.]*/, (name) => name.toLowerCase())),
};
