import { Instant, isArray, isObject, type Value } from '../../values/value.js';
import { carriedIn, type Carried } from '../carried.js';
import type { ScalarRule } from '../document.js';
import { unfitString } from '../refusals.js';
import { asBuffer, instantText, realText, second, unicodeMisfit, yearMisfit } from '../scalars.js';
import { commentsOf, commentText, noComments, reindented, type Comments } from '../text/comments.js';
import type { Range } from '../text/editor.js';
import type { Source } from '../text/source.js';
import { plistMisfit } from './misfit.js';
import type { XmlNode } from './xml-parse.js';

/** A document's habits. */
export interface XmlStyle {
  /** One level of indentation. */
  readonly step: string;
  /** The characters to write as references. */
  readonly escaped: RegExp;
}

/** The style of Apple's tools. */
export const appleStyle: XmlStyle = { step: '\t', escaped: /[<>&\r]/g };

/** XML has no way to write most control characters, and Apple's parser takes no fraction of a second. */
export const xmlMisfit: ScalarRule = (value) => {
  if (typeof value === 'string') {
    const forbidden = /[^\t\n\r -\ufffd]/.test(value);
    return forbidden ? unfitString('a string with control characters in XML') : unicodeMisfit(value);
  }
  if (!(value instanceof Instant)) return plistMisfit(value);
  if (value.epochNanoseconds % second === 0n) return yearMisfit(value);
  return { what: 'a date with a fraction of a second in XML', transform: 'timestamp(int(value))' };
};

const named: Readonly<Record<string, string>> = { '<': '&lt;', '>': '&gt;', '&': '&amp;' };

const escape = (text: string, { escaped }: XmlStyle): string =>
  text.replace(escaped, (character) => named[character] ?? `&#${character.codePointAt(0)};`);

function printReal(real: number): string {
  if (Number.isFinite(real)) return realText(real);
  return Number.isNaN(real) ? 'nan' : `${real < 0 ? '-' : '+'}infinity`;
}

const lineAt = (indent: string | undefined): string => (indent === undefined ? '' : `\n${indent}`);

/** The comments above a key, and after its value. */
export const xmlComments = (source: Source, member: Range): Comments =>
  commentsOf(source, member, { block: ['<!--', '-->'] });

/** The comments that a member brings along. */
export const carriedComments = (carried: Carried | undefined, indent: string): { above: string; beside: string } =>
  carried?.leaves ? commentText(carried.source, xmlComments(carried.source, carried.member), indent) : noComments;

/** The text of a value, after the comments that follow its key. White space inside a string is content, and stays. */
export function carriedXml({ source, member, leaves }: Carried<XmlNode>, indent = ''): string {
  const { keyEnd, start, end } = member.node;
  const text = source.text.slice((leaves ? keyEnd : undefined) ?? start, end).trimStart();
  const from = source.indentAt(member.start) ?? '';
  const parts = text.split(/(<string>.*?<\/string>|<key>.*?<\/key>)/s);
  // The `<` stands for the element that follows, so that its line does not count as blank.
  return parts.map((part, index) => (index % 2 ? part : reindented(`${part}<`, from, indent).slice(0, -1))).join('');
}

/** The element for a name. */
export const printXmlKey = (name: string, style: XmlStyle): string => `<key>${escape(name, style)}</key>`;

/** A key and its value, each on a line with this indentation; without one they share a line. */
export function printXmlMember(
  name: string,
  value: Value,
  style: XmlStyle,
  indent: string | undefined,
  carried?: Carried<XmlNode>,
): string {
  const { above, beside } = carriedComments(carried, indent ?? '');
  const lead = above && above.trimStart() + (indent ?? '');
  const element = carried ? carriedXml(carried, indent) : printXml(value, style, indent);
  return `${lead}${printXmlKey(name, style)}${lineAt(indent)}${element}${beside}`;
}

/** The element for a value that has passed `xmlMisfit`. */
export function printXml(value: Value, style: XmlStyle, indent: string | undefined): string {
  const inner = indent === undefined ? undefined : indent + style.step;
  const collection = (tag: string, parts: string[]) =>
    parts.length === 0 ? `<${tag}/>` : `<${tag}>${lineAt(inner)}${parts.join(lineAt(inner))}${lineAt(indent)}</${tag}>`;
  if (isArray(value))
    return collection(
      'array',
      value.map((item) => printXml(item, style, inner)),
    );
  if (isObject(value))
    return collection(
      'dict',
      [...value].map(([name, item]) => printXmlMember(name, item, style, inner, carriedIn(value, name))),
    );
  if (value instanceof Instant) return `<date>${instantText(value)}</date>`;
  if (value instanceof Uint8Array) return `<data>${asBuffer(value).toString('base64')}</data>`;
  if (typeof value === 'string') return `<string>${escape(value, style)}</string>`;
  if (typeof value === 'bigint') return `<integer>${value}</integer>`;
  if (typeof value === 'number') return `<real>${printReal(value)}</real>`;
  return value ? '<true/>' : '<false/>';
}

/** A whole file. */
export const printXmlPlist = (value: Value, style = appleStyle): string =>
  [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">',
    '<plist version="1.0">',
    printXml(value, style, ''),
    '</plist>\n',
  ].join('\n');
