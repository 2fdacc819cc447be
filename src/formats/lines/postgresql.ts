import type { Cursor } from '../text/cursor.js';
import { addEntry, addRepeatable, type Dialect, type LineNode } from './dialect.js';

const unescaped = new Map(Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }));

const isInclude = (name: string): boolean => /^include(_dir|_if_exists)?$/.test(name);

function decode(quoted: string): string {
  return quoted.slice(1, -1).replace(/''|((?:\\[0-7]{1,3})+)|\\(.)/gs, (_, octal?: string, letter: string = "'") => {
    if (!octal) return unescaped.get(letter) ?? letter;
    const bytes = octal.slice(1).split('\\');
    return Buffer.from(bytes.map((digits) => parseInt(digits, 8))).toString();
  });
}

function readValue(cursor: Cursor): string {
  const start = cursor.at;
  if (!cursor.take("'")) {
    const word = cursor.read(/[\w.:/+\x80-\uffff-]+/y);
    if (!word) throw cursor.expected('a value');
    return word;
  }
  while (cursor.match(/[^'\\\n]+|\\[^\n]|''/y));
  if (!cursor.take("'")) throw cursor.damaged('a quote is never closed', start);
  return decode(cursor.text.slice(start, cursor.at));
}

function read(cursor: Cursor, root: LineNode): void {
  while (!cursor.done) {
    if (cursor.match(/[ \t\r\n]+|#[^\n]*/y)) continue;
    cursor.count(0);
    const start = cursor.at;
    const [, spelt, separator] = cursor.match(/([A-Za-z_\x80-\uffff][\w.\x80-\uffff]*)([ \t]*=?[ \t]*)/y) ?? [];
    if (!spelt) throw cursor.expected('`name = value`');
    const [name, { lastEntry }] = [spelt.toLowerCase(), root];
    const node = { start: cursor.at, value: readValue(cursor), end: cursor.at, separator };
    if (!cursor.match(/[ \t\r]*(?=[#\n])/y)) throw cursor.damaged('this value needs single quotes around it');
    (isInclude(name) ? addRepeatable : addEntry)(root, name, start, node);
    // What is included overrides what stands above it, and is meant to.
    if (isInclude(name)) root.lastEntry = lastEntry;
  }
}

function value(text: string): string | undefined {
  if (/^(-?\d+[A-Za-z]*|-?\d+\.\d+|on|off|true|false)$/.test(text)) return text;
  const escaped = text.replace(/['\\]/g, '$&$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r');
  return text.includes('\0') ? undefined : `'${escaped}'`;
}

/** `postgresql.conf`. */
export const postgresql: Dialect = {
  read,
  depth: [1, 1],
  shape: 'a key is one name',
  separator: ' = ',
  keepsStrayReturns: true,
  repeats: isInclude,
  name: (name) => (/^[A-Za-z_]\w*(\.[A-Za-z_]\w*)?$/.test(name) ? name : undefined),
  value,
  fold: (key) => key.map((part) => part.toLowerCase()),
};
