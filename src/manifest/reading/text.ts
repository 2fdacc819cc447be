import { isUtf8 } from 'node:buffer';
import { errnoOf, problemOf, type Problem, type ErrorCode } from '../../errors/error.js';
import type { Files } from '../../system/files.js';
import { limits } from '../limits.js';
import { invalidBecause, type Position } from '../report.js';

/** The text of a file with "\n" line ends, or why there is none. */
export type ManifestText = { readonly text: string; readonly bytes: number } | { readonly problem: Problem };

const planMark = /^[ \t{]*"format"\s*:\s*"decamp-plan"/m;

/** Whether a text is a plan, sound or damaged, and not a manifest. */
export const looksLikePlan = (text: string): boolean =>
  planMark.test(text) || (/^\s*\{/.test(text) && /"digest"\s*:\s*"sha256:/.test(text));

/** Reads a manifest or a plan. `shown` is its name in messages. */
export function readText(files: Files, path: string, shown: string): ManifestText {
  const failure = (code: ErrorCode, message: string, hint: string, line?: number): ManifestText => ({
    problem: { code, message, hint, file: shown, ...(line && { line, column: 1 }) },
  });
  const tooLarge = (): ManifestText =>
    failure('LIMIT_EXCEEDED', 'the file is over the limit of 32 MiB (256 MiB for a plan)', 'Split the work in two.');
  let bytes: Buffer | undefined;
  try {
    bytes = files.read(path, limits.planBytes);
  } catch (error) {
    if (errnoOf(error) === 'EFBIG') return tooLarge();
    if (errnoOf(error) === 'EISDIR' || errnoOf(error) === 'EINVAL') {
      return failure('FILE_UNREADABLE', `${shown} is not a regular file`, 'Name a manifest or a plan file.');
    }
    const { message, hint } = problemOf(error);
    return failure('FILE_UNREADABLE', `cannot read ${shown}: ${message}`, hint);
  }
  if (!bytes) {
    return failure(
      'FILE_NOT_FOUND',
      `${shown} does not exist`,
      'Check the path. `decamp init` writes a first manifest.',
    );
  }
  const text = decode(bytes);
  if (text === undefined) {
    const lines = bytes.toString('latin1', 0, limits.bytes).split('\n');
    const line = lines.findIndex((each) => each.includes('\0') || !isUtf8(Buffer.from(each, 'latin1'))) + 1;
    return failure('FILE_ENCODING', 'the file is not text in UTF-8, UTF-16 or UTF-32', 'Save it as UTF-8.', line);
  }
  if (bytes.length > limits.bytes && !looksLikePlan(text)) return tooLarge();
  return { text: text.replace(/^\ufeff+/, '').replace(/\r+\n|\r/g, '\n'), bytes: bytes.length };
}

/** The text of the file that the user has named. */
export function decodeManifest(reading: ManifestText): { readonly text: string; readonly bytes: number } {
  if ('problem' in reading) throw invalidBecause(reading.problem.code, [reading.problem]);
  return reading;
}

/** As YAML says: by the byte-order mark, or else by the zero bytes of the first character. */
function decode(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  try {
    if (/^(0000feff|000000..)/.test(start)) return decodeUtf32(bytes, (offset) => bytes.readUInt32BE(offset));
    if (/^(fffe0000|..000000)/.test(start)) return decodeUtf32(bytes, (offset) => bytes.readUInt32LE(offset));
    const encoding = /^(feff|00)/.test(start) ? 'utf-16be' : /^(fffe|..00)/.test(start) ? 'utf-16le' : 'utf-8';
    return withoutNul(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch {
    return undefined;
  }
}

const withoutNul = (text: string): string | undefined => (text.includes('\0') ? undefined : text);

function decodeUtf32(bytes: Buffer, pointAt: (offset: number) => number): string | undefined {
  if (bytes.length > limits.bytes || pointAt(0) === 0) return undefined;
  let text = '';
  for (let offset = 0; offset < bytes.length; offset += 4) text += String.fromCodePoint(pointAt(offset));
  return withoutNul(text);
}

/** Makes a function that gives the line and column of an offset. Lines are counted only when one is asked for. */
export function positionsIn(text: string, file: string): (offset: number) => Position {
  let starts: number[] | undefined;
  return (offset) => {
    starts ??= [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return { file, line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
  };
}
