import { formatOf, type Reading } from '../document.js';
import type { Origin } from '../format.js';
import { asBuffer } from '../scalars.js';
import type { CodePage } from '../text/encoding.js';
import { Source } from '../text/source.js';
import { readBinary } from './binary.js';
import { readOpenStep } from './openstep.js';
import { readXml } from './xml.js';

function declaredCodePage(head: string): CodePage | undefined {
  const [, encoding = 'utf-8'] = /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.-]+)/.exec(head) ?? [];
  if (/^utf/i.test(encoding)) return undefined;
  return /^(iso-8859-1|latin-?1)$/i.test(encoding) ? 'latin1' : 'other';
}

/** Reads a property list of any kind, by its content. */
export function readPlist(content: Uint8Array | undefined, { name }: Origin): Reading {
  const bytes = asBuffer(content ?? new Uint8Array());
  const head = bytes.toString('latin1', 0, 200);
  if (head.startsWith('bplist')) return readBinary(bytes, name);
  const codePage = declaredCodePage(head);
  const source = new Source(bytes, name, { codePage, keepsStrayReturns: true });
  return /^\s*(<|$)/.test(source.text) ? readXml(source, !codePage) : readOpenStep(source);
}

/** Property lists: XML and binary, each kept as found, and OpenStep, which is only read. A new file is XML. */
export const plist = formatOf(readPlist);
