import type { CodePage } from '../text/encoding.js';

/** An encoding other than Unicode that an XML declaration names. */
export interface DeclaredEncoding {
  /** How the source is to see the bytes. */
  readonly codePage: CodePage;
  /** Gives the characters of a run of the source's text. */
  characters(run: string): string;
}

const asFound = (run: string): string => run;

/** Windows' names for encodings that `TextDecoder` knows by others. */
const aliases = new Map(Object.entries({ cp932: 'shift_jis', cp936: 'gbk', cp949: 'euc-kr', cp950: 'big5' }));

/**
 * Undefined for Unicode. Node decodes legacy encodings but cannot encode them, so the source holds one character for
 * each byte and only the text of values is decoded. In these encodings `<` and `&` are never part of another character.
 */
export function declaredEncoding(bytes: Buffer): DeclaredEncoding | undefined {
  const head = bytes.toString('latin1', 0, 200);
  const label = /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.-]+)/.exec(head)?.[1]?.toLowerCase();
  if (!label || label.startsWith('utf')) return undefined;
  if (/^(iso-8859-1|latin-?1)$/.test(label)) return { codePage: 'latin1', characters: asFound };
  try {
    const decoder = new TextDecoder(aliases.get(label) ?? label, { fatal: true });
    // Without `stream`, some versions of Node take Windows-1252 for Latin-1.
    const decode = (part: Uint8Array) => decoder.decode(part, { stream: true }) + decoder.decode();
    decode(bytes);
    const characters = (run: string) => (/[^\0-\x7f]/.test(run) ? decode(Buffer.from(run, 'latin1')) : run);
    // In Shift JIS and its kin `]` can be the second half of a character, which hides the end of a CDATA section.
    const isSeparable =
      !/[\x80-\xff]\]\]>/.test(bytes.toString('latin1')) && !/ascii|2022|utf/.test(label + decoder.encoding);
    if (isSeparable) return { codePage: 'latin1', characters };
  } catch {
    // The encoding is unknown, or the bytes are not in it.
  }
  return { codePage: 'other', characters: asFound };
}
