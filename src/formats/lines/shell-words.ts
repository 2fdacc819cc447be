import type { Cursor } from '../text/cursor.js';

/** A word of a shell command. Its value is undefined when only running the shell would tell. */
export interface Word {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly value: string | undefined;
}

/** Moves past the rest of `$(…)`, `${…}` or an array. */
function skipNested(cursor: Cursor, closer: ')' | '}', depth: number): void {
  const start = cursor.at;
  cursor.count(depth);
  while (!cursor.take(closer)) {
    if (cursor.done) throw cursor.damaged('a bracket is never closed', start);
    if (closer === ')' && cursor.match(/(?<=\s)#[^\n]*/y)) continue;
    if (closer === ')' && cursor.take('(')) skipNested(cursor, ')', depth + 1);
    else if (/["'`$\\]/.test(cursor.next)) readPart(cursor, depth, false);
    else cursor.at++;
  }
}

function skipEscapedUntil(cursor: Cursor, closer: string): void {
  const start = cursor.at;
  while (!cursor.take(closer)) {
    if (cursor.done) throw cursor.damaged('a quote is never closed', start);
    cursor.at += cursor.next === '\\' ? 2 : 1;
  }
}

function readDoubleQuoted(cursor: Cursor, depth: number): string | undefined {
  const start = cursor.at;
  let value: string | undefined = '';
  while (!cursor.take('"')) {
    if (cursor.done) throw cursor.damaged('a quote is never closed', start);
    const part = cursor.read(/[^"$`\\]+/y) || readPart(cursor, depth, true);
    value = value === undefined || part === undefined ? undefined : value + part;
  }
  return value;
}

/** Reads what starts with a quote, a backslash or a dollar sign. */
function readPart(cursor: Cursor, depth: number, quoted: boolean): string | undefined {
  if (cursor.take('\\')) {
    const escaped = cursor.read(/[^]/y);
    if (cursor.done) throw cursor.expected('the rest of a line');
    if (escaped === '\n') return '';
    return quoted && !/["$`\\]/.test(escaped) ? `\\${escaped}` : escaped;
  }
  if (cursor.take("'")) return cursor.until("'", 'a quote');
  if (cursor.take('"')) return readDoubleQuoted(cursor, depth);
  if (cursor.take('`')) skipEscapedUntil(cursor, '`');
  else if (cursor.take('$(')) skipNested(cursor, ')', depth + 1);
  else if (cursor.take('${')) skipNested(cursor, '}', depth + 1);
  else if (!quoted && cursor.take("$'")) skipEscapedUntil(cursor, "'");
  else if (cursor.match(quoted ? /\$(?=["\s])/y : /\$(?=\s)/y)) return '$';
  else cursor.at++;
  return undefined;
}

/** Reads up to the next blank or operator. */
export function readWord(cursor: Cursor): Word {
  const start = cursor.at;
  let value: string | undefined = '';
  while (!cursor.done && !/[ \t\n;&|<>()]/.test(cursor.next)) {
    const bare = cursor.read(/[^ \t\n;&|<>()"'`$\\]+/y);
    const part = /[=:]~/.test(bare) ? undefined : bare || readPart(cursor, 0, false);
    value = value === undefined || part === undefined ? undefined : value + part;
  }
  if (cursor.text[cursor.at - 1] === '=' && cursor.take('(')) {
    skipNested(cursor, ')', 1);
    value = undefined;
  }
  return { start, end: cursor.at, text: cursor.text.slice(start, cursor.at), value };
}
