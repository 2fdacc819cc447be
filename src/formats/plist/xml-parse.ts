import { numeral, parseBase64, parseInstant } from '../scalars.js';
import { Cursor } from '../text/cursor.js';
import { precount } from '../text/precount.js';
import type { Source } from '../text/source.js';
import { addMember, type Node } from '../tree.js';

/** An element that holds a value. */
export interface XmlNode extends Node {
  /** Where its content starts and ends. Absent for `<dict/>`. */
  inside?: { readonly start: number; readonly end: number };
  /** The end of the `<key>` element before it. */
  keyEnd?: number;
}

/** A property list in XML. */
export interface XmlPlist {
  readonly plist: XmlNode | undefined;
  /** Undefined when `<plist>` is empty. */
  readonly root: XmlNode | undefined;
}

/** A cursor that also decodes the text between markup. */
type XmlCursor = Cursor & { characters(run: string): string };

interface Tag {
  readonly name: string;
  readonly start: number;
  readonly empty: boolean;
}

const entities = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }));

function skipMarkup(cursor: XmlCursor): void {
  for (;;) {
    cursor.match(/[ \t\r\n]*/y);
    if (cursor.take('<!--')) cursor.until('-->', 'a comment');
    else if (cursor.take('<?')) cursor.until('?>', 'a processing instruction');
    else return;
  }
}

function openTag(cursor: XmlCursor): Tag {
  const start = cursor.at;
  const [, name] = cursor.match(/<([a-z]+)/y) ?? [];
  if (!name) throw cursor.expected('an element');
  while (cursor.match(/\s+[\w:.-]+\s*=\s*(?:"[^"<]*"|'[^'<]*')/y));
  const [, slash] = cursor.match(/\s*(\/?)>/y) ?? [];
  if (slash === undefined) throw cursor.expected('the end of a tag');
  return { name, start, empty: slash === '/' };
}

function closeTag(cursor: XmlCursor, name: string): void {
  if (!cursor.take(`</${name}`) || !cursor.match(/\s*>/y)) throw cursor.expected('the matching closing tag');
}

function readEntity(cursor: XmlCursor): string {
  const [, hex, decimal, name = ''] = cursor.match(/&(?:#x([\da-fA-F]+)|#(\d+)|([a-z]+));/y) ?? [];
  const point = hex ? parseInt(hex, 16) : Number(decimal);
  const character = point <= 0x10ffff ? String.fromCodePoint(point) : entities.get(name);
  if (character === undefined) throw cursor.damaged('an `&` does not start a known entity');
  return character;
}

function readText(cursor: XmlCursor, tag: Tag): string {
  let text = '';
  while (!tag.empty) {
    text += cursor.characters(cursor.read(/[^<&]*/y));
    if (cursor.next === '&') text += readEntity(cursor);
    else if (cursor.take('<![CDATA[')) text += cursor.characters(cursor.until(']]>', 'a CDATA section'));
    else if (cursor.take('<!--')) cursor.until('-->', 'a comment');
    else {
      closeTag(cursor, tag.name);
      break;
    }
  }
  return text;
}

function readReal(text: string): Pick<Node, 'value' | 'opaque'> | undefined {
  if (/^[+-]?nan$/i.test(text)) return { value: NaN };
  if (/^[+-]?inf(inity)?$/i.test(text)) return { value: text.startsWith('-') ? -Infinity : Infinity };
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? numeral(text, 'real') : undefined;
}

function readScalar(element: string, text: string): Pick<Node, 'value' | 'opaque'> | undefined {
  const trimmed = text.trim();
  switch (element) {
    case 'string':
      return { value: text };
    case 'true':
    case 'false':
      return trimmed === '' ? { value: element === 'true' } : undefined;
    case 'integer':
      return /^[+-]?(\d+|0x[\da-f]+)$/i.test(trimmed) ? numeral(trimmed.replace('+', ''), 'integer') : undefined;
    case 'real':
      return readReal(trimmed);
    case 'date': {
      const value = parseInstant(trimmed);
      return value ? { value } : { value: trimmed, opaque: 'this date is not a complete time in UTC' };
    }
    case 'data': {
      const value = parseBase64(text);
      return value && { value };
    }
    default:
      return undefined;
  }
}

function readChildren(cursor: XmlCursor, tag: Tag, node: XmlNode, readChild: () => void): XmlNode {
  if (!tag.empty) {
    const start = cursor.at;
    for (skipMarkup(cursor); !cursor.text.startsWith('</', cursor.at); skipMarkup(cursor)) readChild();
    node.inside = { start, end: cursor.at };
    closeTag(cursor, tag.name);
  }
  node.end = cursor.at;
  return node;
}

function readValue(cursor: XmlCursor, depth: number, tag = openTag(cursor)): XmlNode {
  cursor.count(depth);
  const { start } = tag;
  if (tag.name === 'array') {
    const items: XmlNode[] = [];
    return readChildren(cursor, tag, { start, end: start, items }, () => items.push(readValue(cursor, depth + 1)));
  }
  if (tag.name === 'dict') {
    const members: XmlNode['members'] = new Map();
    return readChildren(cursor, tag, { start, end: start, members }, () => {
      const key = openTag(cursor);
      if (key.name !== 'key') throw cursor.damaged('a `<key>` is expected here');
      const [name, keyEnd] = [readText(cursor, key), cursor.at];
      skipMarkup(cursor);
      const node = readValue(cursor, depth + 1);
      node.keyEnd = keyEnd;
      addMember(members, { name, start: key.start, end: node.end, node });
    });
  }
  const scalar = readScalar(tag.name, readText(cursor, tag));
  if (!scalar) throw cursor.damaged('this element is not a valid property list value', start);
  const node: XmlNode = { start, end: cursor.at, value: scalar.value, keyEnd: undefined };
  if (scalar.opaque) node.opaque = scalar.opaque;
  return node;
}

/** Parses an XML property list. Entities that a document declares itself are never expanded. */
export function parseXml(source: Source, characters = (run: string) => run): XmlPlist {
  precount(source, /<[adfirst]|(<!--|<!\[CDATA\[)/g);
  const cursor = Object.assign(new Cursor(source), { characters });
  skipMarkup(cursor);
  if (cursor.match(/<!DOCTYPE[^>[]*/y) && !cursor.take('>')) {
    throw cursor.damaged('the document type is cut short, or declares entities of its own');
  }
  skipMarkup(cursor);
  const tag = openTag(cursor);
  let plist: XmlNode | undefined;
  let root: XmlNode | undefined;
  if (tag.name === 'plist') {
    plist = readChildren(cursor, tag, { start: tag.start, end: tag.start }, () => {
      if (root) throw cursor.expected('`</plist>`');
      root = readValue(cursor, 0);
    });
  } else root = readValue(cursor, 0, tag);
  skipMarkup(cursor);
  if (!cursor.done) throw cursor.damaged('text follows the end of the property list');
  return { plist, root };
}
