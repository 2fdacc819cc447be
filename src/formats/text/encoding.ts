import { isUtf8 } from 'node:buffer';
import { damaged, unknownEncoding } from '../refusals.js';
import { asBuffer } from '../scalars.js';

/** Text, and the way back to the very same bytes. */
export interface Decoded {
  readonly text: string;
  /** Some bytes are not text in any known encoding. Each stands in `text` as a lone surrogate, U+DC80 to U+DCFF. */
  readonly undecodable: boolean;
  encode(text: string): Buffer;
}

/** For a file that declares a legacy encoding: one character for each byte, or only the ASCII part is known. */
export type CodePage = 'latin1' | 'other';

const multiByte =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}|[\x80-\xff]/g;

const escapeByte = (byte: string): string => String.fromCharCode(0xdc00 + byte.charCodeAt(0));

function withEscapes(text: string): Decoded {
  const encodePart = (part: string, index: number) => Buffer.from(part, index % 2 ? 'latin1' : 'utf8');
  return {
    text,
    undecodable: true,
    encode: (edited) => Buffer.concat(edited.split(/([\udc80-\udcff]+)/u).map(encodePart)),
  };
}

function utf16(bytes: Buffer, bigEndian: boolean, name: string): Decoded {
  if (bytes.length % 2) throw damaged(name, 'the UTF-16 text ends in the middle of a character');
  const ordered = (units: Buffer) => (bigEndian ? Buffer.from(units).swap16() : units);
  return {
    text: ordered(bytes).toString('utf16le'),
    undecodable: false,
    encode: (text) => ordered(Buffer.from(text, 'utf16le')),
  };
}

/** Decodes UTF-8 or UTF-16. A byte-order mark stays in the text, as U+FEFF. */
export function decode(content: Uint8Array, name: string, codePage?: CodePage): Decoded {
  const bytes = asBuffer(content);
  const head = bytes.toString('hex', 0, 4);
  if (head === 'fffe0000' || head === '0000feff') throw unknownEncoding(name, 'UTF-32 is not supported');
  // Without a mark, UTF-16 shows in the zero bytes beside the first characters, which are ASCII in these formats.
  if (/^fffe|^((?!00)..00)+$/.test(head)) return utf16(bytes, false, name);
  if (/^feff|^(00(?!00)..)+$/.test(head)) return utf16(bytes, true, name);
  if (codePage === 'latin1') {
    return { text: bytes.toString('latin1'), undecodable: false, encode: (text) => Buffer.from(text, 'latin1') };
  }
  if (codePage && bytes.some((byte) => byte > 0x7f)) {
    return withEscapes(bytes.toString('latin1').replace(/[\x80-\xff]/g, escapeByte));
  }
  if (isUtf8(bytes)) return { text: bytes.toString(), undecodable: false, encode: (text) => Buffer.from(text) };
  const decodeSequence = (found: string) =>
    found.length === 1 ? escapeByte(found) : Buffer.from(found, 'latin1').toString();
  return withEscapes(bytes.toString('latin1').replace(multiByte, decodeSequence));
}
