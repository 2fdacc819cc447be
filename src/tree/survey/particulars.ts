// What a survey notes beyond sizes and needs: entries that exceed a volume's limits, and entries that a move changes.
import { type Attributes, type Inode, isAcl, isSystemLabel, type UserIdentity } from '../../system/trees.js';
import type { Largest, Limits, Particulars } from '../contract.js';
import { addSample, emptyTally, type Tally, tally } from '../walk/names.js';
import { isTooLong, totalWeightOf, weightOf } from './limits.js';

type Kind = keyof Particulars['samples'];
type Measure = keyof Particulars['largest'];

/** `Particulars` that are being collected. */
export interface ParticularsFound extends Particulars {
  readonly samples: Partial<Record<Kind, Tally>>;
  readonly largest: Record<Measure, Largest>;
  readonly repositories: string[];
  tuning: number;
  closedBytes: number;
}

/** The file flags that only root can lift: immutable and append-only. */
export const ROOT_LOCKS = 0x60000;
const MOST_REPOSITORIES = 2000;

/** The particulars of an empty tree. */
export function noParticulars(): ParticularsFound {
  const none = { size: 0, path: '' };
  const largest = { name: none, file: none, link: none, attribute: none, attributes: none, socket: none };
  return { samples: {}, largest, repositories: [], tuning: 0, closedBytes: 0 };
}

/** Adds what one task found. */
export function addParticulars(total: ParticularsFound, found: ParticularsFound): void {
  for (const [kind, sample] of Object.entries(found.samples))
    addSample((total.samples[kind as Kind] ??= emptyTally()), sample);
  for (const measure of Object.keys(found.largest) as Measure[]) {
    if (found.largest[measure].size > total.largest[measure].size) total.largest[measure] = found.largest[measure];
  }
  total.repositories.push(...found.repositories.slice(0, MOST_REPOSITORIES - total.repositories.length));
  total.tuning |= found.tuning;
  total.closedBytes += found.closedBytes;
}

/** Anybody may make this device, with which an overlay marks a deleted file. */
const isWhiteout = ({ device }: Inode): boolean => device?.type === 0o020000 && device.number === 0n;

/** Whether this user can never take entries out of a folder. */
export function isClosedTo(me: UserIdentity, { uid, gid, mode }: Inode, attributes: () => Attributes): boolean {
  if (me.uid === 0 || uid === me.uid || [...attributes().keys()].some(isAcl)) return false;
  return (mode & (gid === me.gid || me.groups.includes(gid) ? 0o020 : 0o002)) === 0;
}

/** Notes the particulars of one task's entries. */
export class ParticularsNoter {
  constructor(
    private readonly found: ParticularsFound,
    private readonly limits: Limits,
    private readonly identity: UserIdentity,
  ) {}

  note(kind: Kind, path: string): void {
    tally((this.found.samples[kind] ??= emptyTally()), path);
  }

  measure(measure: Measure, size: number, path: string): void {
    if (size > this.found.largest[measure].size) this.found.largest[measure] = { size, path };
  }

  /** What a stat tells. This runs for every entry, so it only compares numbers unless it finds something. */
  entry(path: string, name: string, inode: Inode): void {
    const { limits } = this;
    const { largest } = this.found;
    const { kind, size, mode, nlink } = inode;
    if (name.length > largest.name.size) largest.name = { size: name.length, path };
    if (name.length > limits.name && isTooLong(name, limits)) this.note('longNames', path);
    if (name === '.git') this.found.repositories.push(path);
    if (inode.encrypted) this.#noteFirst('encrypted', path);
    if (inode.flags & ROOT_LOCKS) this.note('locked', path);
    if (kind === 'directory') return;
    if (nlink > limits.hardLinks) this.note('manyLinks', path);
    if (kind === 'device' && !isWhiteout(inode)) this.note('devices', path);
    if (kind !== 'file') return;
    if (size > largest.file.size) largest.file = { size, path };
    if (size > limits.file) this.note('largeFiles', path);
    if (mode & 0o111) this.#noteFirst('programs', path);
    if (mode & 0o6000 && mode & 0o111) this.note('setId', path);
  }

  folder(path: string, inode: Inode, attributes: Attributes, isEmpty: boolean): void {
    if (inode.encrypted) this.#noteFirst('encrypted', path);
    if (!isEmpty && isClosedTo(this.identity, inode, () => attributes)) this.note('closedFolders', path);
  }

  link(path: string, text: string): void {
    this.measure('link', text.length, path);
    if (text.length > this.limits.link) this.note('longLinks', path);
  }

  attributes(path: string, attributes: Attributes): void {
    if (attributes.size === 0) return;
    const names = [...attributes.keys()].filter((name) => !isSystemLabel(name));
    const single = Math.max(...[...attributes].map(([name, value]) => weightOf(name, value)));
    const total = totalWeightOf(attributes);
    this.measure('attribute', single, path);
    this.measure('attributes', total, path);
    if (names.some((name) => name.startsWith('security.'))) this.note('capabilities', path);
    if (single <= this.limits.attribute && total <= this.limits.attributes) return;
    if (names.some(isAcl)) this.note('largeAcls', path);
    if (!names.every(isAcl)) this.note('largeXattrs', path);
  }

  tuning(path: string, flags: number): void {
    const lost = flags & ~this.limits.tuning;
    if (lost === 0) return;
    this.found.tuning |= lost;
    this.note('tuned', path);
  }

  /** For what most entries of a tree may have, one example from each task is enough. */
  #noteFirst(kind: Kind, path: string): void {
    if (!this.found.samples[kind]) this.note(kind, path);
  }
}
