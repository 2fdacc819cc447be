import type { Cursor } from '../text/cursor.js';
import { addEntry, addItem, openSection, type Dialect, type LineNode } from './dialect.js';

/** What npm makes of trimmed text, and how much of that text is not a comment. */
function decode(text: string): { value: string; length: number } {
  if (/^(["']).*\1$/s.test(text)) {
    const json = text.startsWith("'") ? text.slice(1, -1) : text;
    try {
      const parsed: unknown = JSON.parse(json);
      return { value: typeof parsed === 'string' ? parsed : json, length: text.length };
    } catch {
      return { value: json, length: text.length };
    }
  }
  let end = 0;
  while (end < text.length && text[end] !== ';' && text[end] !== '#') end += text[end] === '\\' ? 2 : 1;
  const content = text.slice(0, end).trimEnd();
  return { value: content.replace(/\\([\\;#])/g, '$1'), length: content.length };
}

function read(cursor: Cursor, root: LineNode): void {
  let section = root;
  while (!cursor.done) {
    if (cursor.match(/\s+|[#;][^\n]*/y)) continue;
    cursor.count(0);
    const start = cursor.at;
    const line = cursor.until('\n', 'a line').trimEnd();
    const equals = line.indexOf('=');
    const [, title] = /^\[([^\]]*)\]$/.exec(line) ?? [];
    if (title !== undefined) {
      if (cursor.source.indentAt(start) !== '') throw cursor.damaged('npm takes no indented section header', start);
      section = openSection(root, decode(title.trim()).value, { start, end: start + line.length });
      continue;
    }
    if (equals === 0 || (equals < 0 && line.startsWith('['))) {
      throw cursor.damaged('`name=value` or `[section]` is expected here', start);
    }
    const key = decode(equals < 0 ? line : line.slice(0, equals).trimEnd());
    const rest = equals < 0 ? '' : line.slice(equals + 1).trimStart();
    const { value, length } = equals < 0 ? { value: 'true', length: 0 } : decode(rest);
    const offset = equals < 0 ? key.length : length === 0 ? equals + 1 : line.length - rest.length;
    const node = {
      start: start + offset,
      end: start + offset + length,
      value,
      separator: line.slice(key.length, offset),
    };
    const isItem = key.value.length > 2 && key.value.endsWith('[]');
    if (isItem || section.members?.get(key.value)?.node.items) {
      addItem(section, isItem ? key.value.slice(0, -2) : key.value, start, node);
    } else addEntry(section, key.value, start, node);
  }
}

function encode(text: string): string {
  if (text === text.trim() && !/^["'[]|\\$|[^ -\u2027\u202a-\uffff]/.test(text) && decode(text).value === text)
    return text;
  return JSON.stringify(text).replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029');
}

/** `.npmrc`, as the `ini` package reads it. That reader drops `__proto__`, and nests sections at their dots. */
export const npmrc: Dialect = {
  read,
  depth: [1, 2],
  shape: 'a key is a name, or [section, name]',
  separator: '=',
  lists: true,
  header: (section) => (section === '__proto__' || section.includes(']') ? undefined : `[${encode(section)}]`),
  name: (name) => (name === '' || name === '__proto__' || /=|.\[\]$/s.test(name) ? undefined : encode(name)),
  value(value, { commented }) {
    const text = encode(value);
    // Quotes count only when they end the line, so the comment moves to the next.
    return commented && text.startsWith('"') ? `${text}\n` : text;
  },
};
