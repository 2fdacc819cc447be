import { refused } from '../../errors/error.js';
import type { Reading } from '../document.js';
import { Cursor } from '../text/cursor.js';
import type { Source } from '../text/source.js';
import { addMember, type Node } from '../tree.js';

const escapes: Readonly<Record<string, string>> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

function skipSpace(cursor: Cursor): void {
  for (;;) {
    if (cursor.take('/*')) cursor.until('*/', 'a comment');
    else if (!cursor.match(/\s+|\/\/[^\n]*/y)) return;
  }
}

function readString(cursor: Cursor): Node & { value: string } {
  const start = cursor.at;
  const quote = cursor.read(/["']/y);
  let value = quote ? '' : cursor.read(/[\w$/:.+-]+/y);
  if (!quote && !value) throw cursor.expected('a value');
  let opaque: string | undefined;
  while (quote && !cursor.take(quote)) {
    const [, unicode, octal, escaped, plain] =
      cursor.match(/\\U([\da-fA-F]{1,4})|\\([0-7]{1,3})|\\([^])|([^"'\\]+|["'])/y) ?? [];
    if (unicode) value += String.fromCharCode(parseInt(unicode, 16));
    else if (octal) value += String.fromCharCode(parseInt(octal, 8));
    else if (escaped) value += escapes[escaped] ?? escaped;
    else if (plain) value += plain;
    else throw cursor.damaged('a string is never closed', start);
    if (octal && parseInt(octal, 8) > 0x7f) opaque = 'this string has an escape in the NeXTSTEP encoding';
  }
  return { start, end: cursor.at, value, opaque };
}

function readMembers(cursor: Cursor, depth: number, closer: '}' | ''): Node['members'] {
  const members: Node['members'] = new Map();
  for (skipSpace(cursor); closer ? !cursor.take(closer) : !cursor.done; skipSpace(cursor)) {
    const key = readString(cursor);
    skipSpace(cursor);
    // In a strings file, `"key";` stands for `"key" = "key";`.
    if (cursor.next !== ';') cursor.expect('=');
    const node = cursor.text[cursor.at - 1] === '=' ? readValue(cursor, depth + 1) : key;
    skipSpace(cursor);
    if (cursor.next !== '}') cursor.expect(';');
    addMember(members, { name: key.value, start: key.start, end: node.end, node });
  }
  return members;
}

function readItems(cursor: Cursor, depth: number): Node[] {
  const items: Node[] = [];
  for (skipSpace(cursor); !cursor.take(')'); skipSpace(cursor)) {
    items.push(readValue(cursor, depth + 1));
    skipSpace(cursor);
    if (cursor.next !== ')') cursor.expect(',');
  }
  return items;
}

function readValue(cursor: Cursor, depth: number): Node {
  skipSpace(cursor);
  cursor.count(depth);
  const start = cursor.at;
  if (cursor.take('{')) return { start, members: readMembers(cursor, depth, '}'), end: cursor.at };
  if (cursor.take('(')) return { start, items: readItems(cursor, depth), end: cursor.at };
  if (!cursor.take('<')) return readString(cursor);
  const hex = cursor.until('>', 'data').replace(/\s+/g, '');
  if (/[^\da-f]/i.test(hex) || hex.length % 2) throw cursor.damaged('data is not pairs of hex digits', start);
  return { start, end: cursor.at, value: new Uint8Array(Buffer.from(hex, 'hex')) };
}

/** Reads an OpenStep property list, or a strings file, which is a dictionary without its braces. */
export function readOpenStep(source: Source): Reading {
  const cursor = new Cursor(source);
  skipSpace(cursor);
  const root = /[{(<]/.test(cursor.next)
    ? readValue(cursor, 0)
    : { start: 0, members: readMembers(cursor, 0, ''), end: cursor.at };
  skipSpace(cursor);
  if (!cursor.done) throw cursor.damaged('text follows the end of the property list');
  return {
    root,
    locator: source,
    text: source.original,
    misfit: () => undefined,
    write() {
      throw refused(
        'STORE_READ_ONLY',
        `${source.name} is an OpenStep property list, which is read but never written`,
        'Set `keepSource: true` to copy keys out of it, or convert it with `plutil -convert xml1`.',
      );
    },
  };
}
