import type { Cursor } from '../text/cursor.js';
import {
  addEntry,
  findSection,
  openSection,
  settingLines,
  splitAtEquals,
  type Dialect,
  type LineNode,
} from './dialect.js';

const unescaped = new Map(Object.entries({ s: ' ', t: '\t', n: '\n', r: '\r', '\\': '\\' }));
const escaped = new Map([...unescaped].map(([letter, character]) => [character, `\\${letter}`]));

/** `\xNN` is a byte of UTF-8. `\;` and `\,` stay, because they matter only once a value is split into a list. */
function decode(text: string): string {
  return text.replace(/(?:\\x[\da-f]{2})+|\\(.)/gis, (escape, letter: string | undefined) =>
    letter ? (unescaped.get(letter) ?? escape) : Buffer.from(escape.replace(/\\x/gi, ''), 'hex').toString(),
  );
}

function encode(text: string, special: RegExp): string | undefined {
  const hex = (character: string) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
  const escape = (character: string) => escaped.get(character) ?? hex(character);
  // Qt drops a byte-order mark at the start of any string.
  return /^\ufeff|\0/.test(text) ? undefined : text.replace(special, escape);
}

const inValue = /^ | $|[^ -~\x80-\uffff]|\\/g;
const inName = /^[ #$]| $|[^ -~\x80-\uffff]|[\\=[\]]/g;

function read(cursor: Cursor, root: LineNode): void {
  let section = root;
  for (const { start, text } of settingLines(cursor, /^#/)) {
    if (text.startsWith('[')) {
      const [header] = /^(\[[^\]]*\])+/.exec(text) ?? [];
      if (!header) throw cursor.damaged('a section header is not closed', start);
      const range = { start, end: start + header.length };
      // `[$i]` locks the group, or the whole file.
      const names = header
        .replace(/\[\$i\]$/, '')
        .slice(1, -1)
        .split('][')
        .map(decode);
      const parent = names.slice(0, -1).reduce((outer, name) => findSection(outer, name, range), root);
      if (header !== '[$i]') section = openSection(parent, names.at(-1) ?? '', range);
      continue;
    }
    const { name, node } = splitAtEquals(start, text);
    // Options such as `[$e]` are no part of the name. A language such as `[de]` is.
    const [options = ''] = /\[\$[a-z]+\]$/.exec(name) ?? [];
    if (!name || !node.separator || options.includes('d')) continue;
    const entry = { ...node, value: decode(node.value), separator: options + node.separator };
    addEntry(section, decode(name.slice(0, name.length - options.length)), start, entry);
  }
}

/** The files of KDE's KConfig, such as `kdeglobals`. */
export const kde: Dialect = {
  read,
  depth: [1, 64],
  shape: 'a key is [group, name], with any groups inside that group in between',
  separator: '=',
  nestsSections: true,
  keepsStrayReturns: true,
  // KConfig itself joins nested groups with this control character.
  header: (group) =>
    group === '' || group.includes('\0') || group.includes('\x1d') ? undefined : `[${encode(group, inName)}]`,
  name(name) {
    const [, base = name, language = ''] = /^(.+)(\[[a-z][\w@.-]*\])$/is.exec(name) ?? [];
    const text = encode(base, inName);
    return text ? text + language : undefined;
  },
  value: (value) => encode(value, inValue),
  regroup: (key) => key.flatMap((part, index) => (index === 0 ? part.split('][') : part)),
};
