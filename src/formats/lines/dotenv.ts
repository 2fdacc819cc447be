import type { Cursor } from '../text/cursor.js';
import { addEntry, type Dialect, type LineNode } from './dialect.js';

const lineRest = /[^\S\n]*(?:#[^\n]*)?\n/y;

/** Moves past a quoted value, if one is next. A quote after a backslash closes it only when no later one can. */
function skipQuoted(cursor: Cursor): boolean {
  const { text, at: start, next: quote } = cursor;
  if (!/["'`]/.test(quote)) return false;
  const first = text.indexOf(quote, start + 1);
  for (let close = first; close >= 0; close = text[close - 1] === '\\' ? text.indexOf(quote, close + 1) : -1) {
    lineRest.lastIndex = close + 1;
    if (lineRest.test(text)) cursor.at = close + 1;
  }
  if (cursor.at > start) return true;
  if (first < 0 || first >= cursor.source.nextLine(start)) throw cursor.damaged('a quote is never closed');
  return false;
}

function readValue(cursor: Cursor, keyword: string, separator: string): LineNode {
  const start = cursor.at;
  const text = skipQuoted(cursor) ? cursor.text.slice(start, cursor.at) : cursor.read(/[^#\n]*/y).trimEnd();
  const unquoted = /^(["'`]).*\1$/s.test(text) ? text.slice(1, -1) : text;
  const value = text.startsWith('"') ? unquoted.replaceAll('\\n', '\n').replaceAll('\\r', '\r') : unquoted;
  return { start, end: start + text.length, value, keyword, separator };
}

function read(cursor: Cursor, root: LineNode): void {
  while (!cursor.done) {
    if (cursor.match(/\s+|#[^\n]*/y)) continue;
    cursor.count(0);
    const start = cursor.at;
    const keyword = cursor.read(/export[ \t]+(?=[\w.-])/y);
    const name = cursor.read(/[\w.-]+/y);
    const separator = cursor.read(/(?:[ \t]*=|:(?=[ \t]))(?:[^\S\n]*(?=[^\s#]))?/y);
    // A name alone sets nothing; Docker passes that variable through.
    if (name && separator) addEntry(root, name, start, readValue(cursor, keyword, separator));
    if (!cursor.match(lineRest)) throw cursor.expected('`NAME=value`');
  }
}

/** There are no escapes for quotes, so this looks for quotes that the value leaves free. */
function value(text: string): string | undefined {
  if (/^[\w./:@+,%=-]*$/.test(text)) return text;
  if (/[\0\u2028\u2029]/.test(text)) return undefined;
  if (text.endsWith('\\')) return text === text.trim() && !/^["'`]|[#\r\n]/.test(text) ? text : undefined;
  if (!/['\r\n]/.test(text)) return `'${text}'`;
  const doubleQuoted = /"|\\[nr]/.test(text) ? undefined : `"${text.replaceAll('\n', '\\n').replaceAll('\r', '\\r')}"`;
  const quote = text.includes('\r') ? undefined : ["'", '`'].find((candidate) => !text.includes(candidate));
  return doubleQuoted ?? (quote && quote + text + quote);
}

/** `.env` as the `dotenv` package reads it: nothing is expanded. That reader drops `__proto__`. */
export const dotenv: Dialect = {
  read,
  depth: [1, 1],
  shape: 'a key is one name',
  separator: '=',
  name: (name) => (/^[\w.-]+$/.test(name) && name !== '__proto__' ? name : undefined),
  value,
};
