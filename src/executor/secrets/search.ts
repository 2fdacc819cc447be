/** A secret as text, or as bytes that need not be text. */
export type Secret = string | Uint8Array;

/** What a text must not give away. */
export interface Secrets {
  /** Hidden only where they appear in full. They may be ordinary paths, whose parts appear all over an output. */
  readonly whole: readonly string[];
  /** Hidden even where only a part of one appears. */
  readonly values: readonly Secret[];
}

/** Shorter texts are not hidden. Masking every "1" in an output would reveal that the secret is "1". */
export const shortestSecret = 4;
/** A program may fold or shorten a value. This many of its letters and digits in a row count as a part of it. */
const partLength = 8;
/** The size limit of a keychain item. Searching for longer secrets would delay the rollback. */
const longestSecret = 4 * 1024 * 1024;
/**
 * How much of the end of an output is searched. It is more than is shown, to find secrets that start before the part
 * that is shown.
 */
const margin = 16_384;

/**
 * A text with some escapes decoded. Its character `i` comes from the range `starts[i]` to `ends[i]` of the original.
 */
interface Reading {
  readonly text: string;
  readonly starts: readonly number[];
  readonly ends: readonly number[];
}

const backslashes = /\\(?:u\{[\da-f]{1,6}\}|U0{2}[\da-f]{6}|u[\da-f]{4}|x[\da-f]{2}|[0-3][0-7]{2}|[^x])/gi;
/**
 * The kinds of escape. They are decoded one at a time, because each format uses only one. In XML, for example, a
 * backslash is an ordinary character.
 */
const kindsOfEscapes = [
  backslashes,
  /&(?:#x[\da-f]{1,6}|#\d{1,7}|amp|lt|gt|quot|apos);/gi,
  /(?:%[\da-f]{2})+/gi,
  /'(?:\\'|"'")?'/g,
];
const entities: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const controls: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', e: '\x1b' };
const punctuation = /[^\p{L}\p{N}]+/gu;

/** What an escape of JSON, YAML, TOML, XML, a URL or a shell stands for. */
function unescaped(escape: string): string {
  const character = (digits: string, radix: number) =>
    String.fromCodePoint(Math.min(parseInt(digits, radix), 0x10ffff));
  if (escape.startsWith("'")) return "'";
  if (escape.startsWith('%')) return Buffer.from(escape.replaceAll('%', ''), 'hex').toString();
  if (/^&#x/i.test(escape)) return character(escape.slice(3), 16);
  if (escape.startsWith('&#')) return character(escape.slice(2), 10);
  if (escape.startsWith('&')) return entities[escape.slice(1, -1).toLowerCase()] ?? '';
  if (escape.length === 2) return controls[escape.charAt(1)] ?? escape.charAt(1);
  return /^\\\d/.test(escape) ? character(escape.slice(1), 8) : character(escape.slice(2).replace('{', ''), 16);
}

function replacing(reading: Reading, pattern: RegExp, replace: (found: string) => string): Reading {
  const [starts, ends]: [number[], number[]] = [[], []];
  const add = (first: number, last: number) => {
    starts.push(reading.starts[first] ?? 0);
    ends.push(reading.ends[last] ?? 0);
  };
  let next = 0;
  const text = reading.text.replace(pattern, (found: string, at: number) => {
    for (; next < at; next++) add(next, next);
    next += found.length;
    const replacement = replace(found);
    for (let count = replacement.length; count > 0; count--) add(at, next - 1);
    return replacement;
  });
  for (; next < reading.text.length; next++) add(next, next);
  return { text, starts, ends };
}

/**
 * A text as it is, and with each kind of escape decoded. Backslashes are also decoded first, because a JSON log adds
 * them on top of other escapes.
 */
function readingsOf(text: string): Reading[] {
  const starts = Array.from({ length: text.length }, (_, at) => at);
  const plain = { text, starts, ends: starts.map((at) => at + 1) };
  const all = [plain, replacing(plain, backslashes, unescaped)].flatMap((outer) => [
    outer,
    ...kindsOfEscapes.map((escapes) => replacing(outer, escapes, unescaped)),
  ]);
  return [...new Map(all.map((reading) => [reading.text, reading])).values()];
}

/** A secret as text and in base64. Within longer base64, as after "user:", it can start at any of three offsets. */
function spellingsOf(secret: Secret): string[] {
  const bytes = Buffer.from(secret.slice(0, longestSecret));
  const text = bytes.toString();
  if (bytes.length < shortestSecret) return [];
  const shifted = [0, 1, 2].map((offset) => {
    const encoded = Buffer.concat([Buffer.alloc(offset), bytes]).toString('base64');
    return encoded.slice(Math.ceil((offset * 4) / 3), Math.floor(((offset + bytes.length) * 4) / 3));
  });
  return [text, bytes.toString('base64'), ...shifted, bytes.toString('hex')];
}

/** Marks the characters of a text that belong to a secret. */
function findSecrets(text: string, { whole, values }: Secrets): Uint8Array {
  const hidden = new Uint8Array(text.length);
  const hide = ({ starts, ends }: Reading, at: number, length: number) =>
    hidden.fill(1, starts[at], ends[at + length - 1]);
  const readings = readingsOf(text);
  const spellings = [...new Set(values)].flatMap(spellingsOf);

  const lines = spellings.flatMap((spelling) => spelling.split('\n').map((line) => line.trim()));
  for (const secret of new Set([...whole.flatMap(spellingsOf), ...spellings, ...lines])) {
    if (secret.length < shortestSecret) continue;
    for (const reading of readings) {
      for (let at = -1; (at = reading.text.indexOf(secret, at + 1)) >= 0;) hide(reading, at, secret.length);
    }
  }

  // Quotes, indents and line breaks differ from format to format, so parts are compared by letters and digits alone.
  const parts = new Map<string, [Reading, number][]>();
  for (const reading of readings.map((each) => replacing(each, punctuation, () => ''))) {
    for (let at = 0; at + partLength <= reading.text.length; at++) {
      const part = reading.text.slice(at, at + partLength);
      if (!parts.get(part)?.push([reading, at])) parts.set(part, [[reading, at]]);
    }
  }
  for (const letters of spellings.map((spelling) => spelling.replace(punctuation, ''))) {
    for (let start = 0; start + partLength <= letters.length; start++) {
      const part = letters.slice(start, start + partLength);
      for (const [reading, at] of parts.get(part) ?? []) hide(reading, at, partLength);
      parts.delete(part);
    }
  }
  return hidden;
}

/** The last ten lines of an output, of at most 2000 characters, with the secrets hidden. */
export function tailWithoutSecrets(output: string, secrets: Secrets): string {
  const text = output.trimEnd().slice(-margin);
  const hidden = findSecrets(text, secrets);
  const start = text.length - text.split('\n').slice(-10).join('\n').slice(-2000).length;
  let tail = '';
  for (let at = start; at < text.length; at++) {
    if (!hidden[at]) tail += text.charAt(at);
    else if (at === start || !hidden[at - 1]) tail += '(sensitive)';
  }
  return tail;
}

/** Makes a test for whether the content of a store, in whichever format, holds one of some secrets. */
export function searchFor(secrets: readonly Secret[]): (content: Buffer) => boolean {
  const wanted = secrets.flatMap(spellingsOf).map((spelling) => {
    const letters = spelling.replace(punctuation, '');
    return letters.length < partLength ? spelling : letters;
  });
  // A binary plist keeps text in UTF-16, unless all of it is ASCII.
  const wide = secrets.filter((secret) => typeof secret === 'string').map((text) => Buffer.from(text, 'utf16le'));
  const binary = [...wide, ...wide.map((bytes) => Buffer.from(bytes).swap16())];
  return (content) => {
    if (secrets.length === 0) return false;
    const text = content.toString();
    const readings = [...new Set([text, text.replace(backslashes, unescaped)])].flatMap((outer) => [
      outer,
      ...kindsOfEscapes.map((escapes) => outer.replace(escapes, unescaped)),
    ]);
    const all = [...new Set(readings)].flatMap((reading) => [reading, reading.replace(punctuation, '')]);
    return (
      wanted.some((spelling) => all.some((reading) => reading.includes(spelling))) ||
      binary.some((bytes) => bytes.length >= 2 * shortestSecret && content.includes(bytes))
    );
  };
}
