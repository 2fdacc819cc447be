import type { Cursor } from '../text/cursor.js';
import { addEntry, type Dialect, type LineNode } from './dialect.js';

const unescaped = new Map(Object.entries({ t: '\t', n: '\n', r: '\r', f: '\f' }));
const escaped = new Map([...unescaped].map(([letter, character]) => [character, `\\${letter}`]));

/** Reads text and escapes for as long as `run` matches. A backslash at the end of a line joins the next one. */
function readText(cursor: Cursor, run: RegExp): string {
  const start = cursor.at;
  let text = '';
  for (let part; (part = cursor.read(run) || cursor.read(/\\\n[ \t\f]*|\\[^]/y));) {
    if (!part.startsWith('\\\n')) text += part;
  }
  return text.replace(/\\(u[\da-fA-F]{4}|.)/gs, (_, escape: string) => {
    if (escape === 'u') throw cursor.damaged('`\\u` is not followed by four hexadecimal digits', start);
    return escape.length > 1 ? String.fromCharCode(parseInt(escape.slice(1), 16)) : (unescaped.get(escape) ?? escape);
  });
}

function read(cursor: Cursor, root: LineNode): void {
  while (!cursor.done) {
    if (cursor.match(/[ \t\f\n]+|\\\n|[#!][^\n]*/y)) continue;
    cursor.count(0);
    const start = cursor.at;
    const name = readText(cursor, /[^\\=: \t\f\n]+/y);
    const separator = cursor.read(/(?:[ \t\f]|\\\n)*(?:[=:](?:[ \t\f]|\\\n)*)?/y);
    const node = { start: cursor.at, value: readText(cursor, /[^\\\n]+/y), end: cursor.at, separator };
    if (cursor.done) throw cursor.expected('the rest of a value');
    addEntry(root, name, start, node);
  }
}

/** The result is ASCII, so it reads the same as ISO 8859-1 and as UTF-8. */
function encode(text: string, special: RegExp): string {
  const unicode = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  return text.replace(special, '\\$&').replace(/[^ -~]/g, (unit) => escaped.get(unit) ?? unicode(unit));
}

/** What `java.util.Properties` loads. */
export const java: Dialect = {
  read,
  depth: [1, 1],
  shape: 'a key is one name',
  separator: '=',
  comment: /[#!]/,
  fallsBackToLatin1: true,
  name: (name) => (name === '' ? undefined : encode(name, /^[#!]|[\\=: ]/g)),
  value: (value) => encode(value, /^[ =:]|\\/g),
};
