import { formatOf, type Reading } from '../document.js';
import type { Origin } from '../format.js';
import { asBuffer } from '../scalars.js';
import { Source } from '../text/source.js';
import { readBinary } from './binary.js';
import { declaredEncoding } from './code-page.js';
import { readOpenStep } from './openstep.js';
import { readXml } from './xml.js';

/** Reads a property list of any kind, by its content. */
export function readPlist(content: Uint8Array | undefined, { name }: Origin): Reading {
  const bytes = asBuffer(content ?? new Uint8Array());
  if (bytes.toString('latin1', 0, 6) === 'bplist') return readBinary(bytes, name);
  const encoding = declaredEncoding(bytes);
  const source = new Source(bytes, name, { codePage: encoding?.codePage, keepsStrayReturns: true });
  return /^\s*(<|$)/.test(source.text) ? readXml(source, encoding) : readOpenStep(source);
}

/** Property lists: XML and binary, each kept as found, and OpenStep, which is only read. A new file is XML. */
export const plist = formatOf(readPlist);
