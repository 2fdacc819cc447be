import { Foreign } from '../../values/value.js';
import type { Cursor } from '../text/cursor.js';
import { addEntry, addItem, addRepeatable, openSection, trimBlanks, type Dialect, type LineNode } from './dialect.js';

const computed = 'expression of PHP';
const isTrue = /^(true|on|yes)$/i;
const isFalse = /^(false|off|no|none|null)$/i;
/** An error level such as `E_ALL & ~E_NOTICE` is text to decamp. In quotes, PHP would take it for zero. */
const errorLevel = /^~?E_[A-Z_]+( ?[&|^] ?~?E_[A-Z_]+)*$/;

/** PHP applies all that follows such a header to that folder or host, even in later sections. */
const lastingHeader = /^\["?(PATH|HOST)=/im;

const repeats = (name: string): boolean => name === 'extension' || name === 'zend_extension';

/** Undefined when it holds a `${variable}`. */
function readDoubleQuoted(cursor: Cursor): string | undefined {
  const start = cursor.at;
  let [value, isComputed] = ['', false];
  while (!cursor.take('"')) {
    if (cursor.done) throw cursor.damaged('a quote is never closed', start);
    isComputed ||= cursor.text.startsWith('${', cursor.at);
    // A quote that ends the line closes the string even after a backslash, as in "C:\php\".
    value += cursor.match(/\\([\\$]|"(?!\n))/y)?.[1] ?? cursor.read(/[^"\\$]+|[\\$]/y);
  }
  return isComputed ? undefined : value;
}

/** The pieces of a value are joined. Space beside double quotes is dropped. */
function readValue(cursor: Cursor, separator: string): LineNode {
  const start = cursor.at;
  const pieces: (string | undefined)[] = [];
  let end = start;
  while (!cursor.match(/[ \t]*(?=[;\n])/y)) {
    if (cursor.match(pieces.length > 0 ? /[ \t]*"/y : /"/y)) {
      pieces.push(readDoubleQuoted(cursor));
      end = cursor.at;
      cursor.match(/[ \t]+/y);
      continue;
    }
    if (cursor.take("'")) pieces.push(cursor.until("'", 'a quote'));
    else {
      const word = cursor.read(/[^"';\n \t]+|[ \t]+/y);
      pieces.push(/[&|^~!()]|\$\{/.test(word) ? undefined : word);
    }
    end = cursor.at;
  }
  const text = cursor.text.slice(start, end);
  const node = { start, end, separator };
  if (isTrue.test(text) || isFalse.test(text)) return { ...node, value: isTrue.test(text) ? '1' : '' };
  if (errorLevel.test(text)) return { ...node, value: text };
  return { ...node, value: pieces.includes(undefined) ? new Foreign(computed, text) : pieces.join('') };
}

function read(cursor: Cursor, root: LineNode): void {
  let section = root;
  while (!cursor.done) {
    if (cursor.match(/[ \t\n]+|[;#][^\n]*/y)) continue;
    cursor.count(0);
    const start = cursor.at;
    if (cursor.take('[')) {
      const [, name] = cursor.match(/([^\]\n]*)\]/y) ?? [];
      if (name === undefined) throw cursor.damaged('a section header is not closed', start);
      if (lastingHeader.test(`[${name}`)) root.newSectionsAt ??= start;
      section = openSection(root, name.replace(/^"(.*)"$/, '$1'), { start, end: cursor.at });
      continue;
    }
    const name = trimBlanks(cursor.read(/[^=;\n]*/y));
    // PHP ignores a name without a value.
    if (!cursor.match(/=(?:[ \t]*(?=[^ \t;\n]))?/y)) continue;
    if (name === '') throw cursor.damaged('`name = value` is expected here', start);
    const node = readValue(cursor, cursor.text.slice(start + name.length, cursor.at));
    if (name.endsWith('[]')) addItem(section, name.slice(0, -2), start, node);
    else (repeats(name) ? addRepeatable : addEntry)(section, name, start, node);
  }
}

function value(text: string): string | undefined {
  if (/[\0\r\n]/.test(text)) return undefined;
  const isWord = /^(-?(0|[1-9]\d*)[KMG]?|[a-z/][a-z\d_./-]*)$/.test(text) && !isTrue.test(text) && !isFalse.test(text);
  return isWord || errorLevel.test(text) ? text : `"${text.replace(/["\\$]/g, '\\$&')}"`;
}

/** `php.ini`, and what `parse_ini_file` reads. */
export const php: Dialect = {
  read,
  depth: [1, 2],
  shape: 'a key is a name, or [section, name]',
  separator: ' = ',
  lists: true,
  computed,
  lastingHeader,
  repeats,
  header: (section) => (/^[\w./:=@*-]([\w./:=@* -]*[\w./:=@*-])?$/.test(section) ? `[${section}]` : undefined),
  name: (name) =>
    /^[\w.-]+(\[[\w.-]+\])?$/.test(name) && !isTrue.test(name) && !isFalse.test(name) ? name : undefined,
  value,
};
