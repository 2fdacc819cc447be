import { Instant, isArray, isObject, type Value } from '../../values/value.js';
import type { ScalarRule } from '../document.js';
import { unfitString } from '../refusals.js';
import { asBuffer, instantText, realText, second, unicodeMisfit, yearMisfit } from '../scalars.js';
import { plistMisfit } from './misfit.js';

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

/** A key and its value, each on a line with this indentation; without one they share a line. */
export const printXmlMember = (name: string, value: Value, style: XmlStyle, indent: string | undefined): string =>
  `<key>${escape(name, style)}</key>${lineAt(indent)}${printXml(value, style, indent)}`;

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
      [...value].map(([name, item]) => printXmlMember(name, item, style, inner)),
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
