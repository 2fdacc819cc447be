import { isUtf8 } from 'node:buffer';
import { host } from '../../system/host.js';
import type { Abilities, Sample } from '../contract.js';

// A path within a tree is bytes written as Latin-1, relative to the root, whose own path is empty.

const EXAMPLES = 10;
const NAME_MAX = 255;

/** The path of a single file within the tree that it makes up. The names of its second versions begin with this. */
export const LONE_FILE = '.decamp-lone-file';

/** The path of a name in a folder. */
export function childOf(folder: string, name: string): string {
  return folder === '' || name === '' ? folder + name : `${folder}/${name}`;
}

/** A path's folder and name. For the root both are empty, which `Trees` reads as the root's own descriptor. */
export function split(path: string): [folder: string, name: string] {
  const slash = path.lastIndexOf('/');
  return [path.slice(0, Math.max(slash, 0)), path.slice(slash + 1)];
}

/** The names in the runs of a listing. */
export function* namesIn(runs: readonly string[]): Generator<string> {
  for (const run of runs) yield* run.split('/');
}

function textOf(bytes: string): string | undefined {
  const buffer = Buffer.from(bytes, 'latin1');
  return isUtf8(buffer) ? buffer.toString() : undefined;
}

function escape(character: string): string {
  const code = character.charCodeAt(0);
  return code > 0xff ? `\\u${code.toString(16).padStart(4, '0')}` : `\\x${code.toString(16).padStart(2, '0')}`;
}

/** A path as text that cannot act on a terminal. */
export function printablePath(path: string): string {
  const print = (name: string): string =>
    textOf(name)?.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, escape) ?? name.replace(/[^ -~]/g, escape);
  if (path.startsWith(LONE_FILE)) return path === LONE_FILE ? 'the file' : `NAME${print(path.slice(LONE_FILE.length))}`;
  return path === '' ? '.' : path.split('/').map(print).join('/');
}

/** What two names have in common when a volume takes them for one. */
export function foldedName(name: string, volume: Pick<Abilities, 'foldsCase' | 'foldsUnicode'>): string {
  let text = textOf(name);
  // No name holds a slash, so these bytes cannot be taken for another name's text.
  if (text === undefined) return `/${name}`;
  if (volume.foldsUnicode) text = text.normalize('NFD');
  // Letter by letter, as volumes do: ß and SS stay apart.
  const upper = (letter: string): string => (letter.toUpperCase().length === 1 ? letter.toUpperCase() : letter);
  return volume.foldsCase ? text.replace(/[a-z\P{ASCII}]/gu, upper) : text;
}

/** Whether a volume would refuse a name, or quietly change it. */
export function isRejected(name: string, volume: Abilities): boolean {
  // eslint-disable-next-line no-control-regex -- Windows forbids the control characters.
  if (volume.windowsNames && /[\x00-\x1f"*:<>?\\|]|\.$/.test(name)) return true;
  if (volume.deviceNames && /^(con|prn|aux|nul|(com|lpt)[1-9])(\.|$)| $/i.test(name)) return true;
  return volume.unicodeNames && textOf(name) === undefined;
}

/** On a volume without extended attributes, macOS takes `._NAME` for those of `NAME`, and overwrites it. */
function appleDoubleNamesIn(runs: readonly string[], volume: Abilities): ReadonlySet<string> {
  if (host.platform !== 'darwin' || !volume.lacks.includes('xattrs')) return new Set();
  const names = [...namesIn(runs)];
  const owners = new Set(names.map((name) => foldedName(name, volume)));
  return new Set(names.filter((name) => name.startsWith('._') && owners.has(foldedName(name.slice(2), volume))));
}

/** The names of a listing that a volume would reject, or take for an earlier one. */
export function badNamesIn(runs: readonly string[], volume: Abilities): string[] {
  const folds = volume.foldsCase || volume.foldsUnicode;
  const clashes = appleDoubleNamesIn(runs, volume);
  if (!folds && !volume.windowsNames && !volume.unicodeNames) return [...clashes];
  const taken = new Set<string>();
  const isTaken = (name: string): boolean => taken.size === taken.add(foldedName(name, volume)).size;
  const bad: string[] = [];
  for (const name of namesIn(runs))
    if (clashes.has(name) || isRejected(name, volume) || (folds && isTaken(name))) bad.push(name);
  return bad;
}

/** The name under which an entry is prepared before it is renamed into place. */
export function draftName(tag: string): string {
  return `.decamp-${tag}.tmp`;
}

/** The name for a conflicting version, with the extension kept so that it still opens. */
export function conflictName(name: string, tag: string, attempt: number, word = 'conflict'): string {
  const extension = /(?<=.)\.[A-Za-z0-9]{1,12}$/s.exec(name)?.[0] ?? '';
  const ending = `.${word}-${tag}${attempt > 1 ? `-${attempt}` : ''}${extension}`;
  const stem = name.slice(0, name.length - extension.length);
  let length = Math.min(stem.length, NAME_MAX - ending.length);
  // Never cut within a UTF-8 character.
  while (length > 0 && (stem.charCodeAt(length) & 0xc0) === 0x80) length--;
  return stem.slice(0, length) + ending;
}

/** A `Sample` that is being collected. */
export interface Tally {
  count: number;
  examples: string[];
}

/** A tally of nothing. */
export function emptyTally(): Tally {
  return { count: 0, examples: [] };
}

/** Counts a path, and keeps it as an example while there is room. */
export function tally(into: Tally, path: string, remark?: string): void {
  into.count++;
  if (into.examples.length < EXAMPLES) into.examples.push(printablePath(path) + (remark ? ` (${remark})` : ''));
}

/** Adds one sample to another. */
export function addSample(into: Tally, sample: Sample): void {
  into.count += sample.count;
  into.examples.push(...sample.examples.slice(0, EXAMPLES - into.examples.length));
}

/** The folders that hold a path, innermost first, without the root. */
export function* foldersAbove(path: string): Generator<string> {
  for (let [folder] = split(path); folder !== ''; [folder] = split(folder)) yield folder;
}
