import { randomUUID } from 'node:crypto';
import { dirname, join } from 'node:path';
import type { Problem } from '../../errors/error.js';
import type { DirectoryChange, DirectoryStatus } from '../../executor/results.js';
import type { Files } from '../../system/files.js';
import { folderAbove } from '../../system/ownership.js';
import type { LinkRewrite } from '../../tree/index.js';
import { encodeMarker, isUnmarked, type Marker, markerAt, type MarkerPlace } from '../marker.js';
import type { DirectoryRecord, Move } from '../moves.js';
import { type Owner, setAsideName } from '../run/operations/entries.js';
import { reversedRewrites } from '../run/operations/retarget-links.js';
import type { DirectoryState } from './directory-state.js';
import { wroteMarker } from './past.js';
import type { Copy, Remote } from './status.js';

/** Where a directory stands, and what is to be done about it. */
export interface DirectoryDecision {
  readonly status: DirectoryStatus | 'skipped';
  readonly record?: DirectoryRecord;
  readonly reason?: string;
  readonly refusal?: Problem;
}

/** Who owns a path, or the nearest thing above it. */
export function ownerAt(files: Files, path: string): Owner {
  const { uid = 0, gid = 0 } = files.stat(path) ?? folderAbove(files, path) ?? {};
  return { uid, gid };
}

const linksOf = (copy: Remote): readonly LinkRewrite[] => (copy.kind === 'ours' ? (copy.marker?.links ?? []) : []);

/** Collects the moves of one directory, in the words in which they are decided. */
export class MovesBuilder {
  readonly #moves: Move[] = [];
  readonly #files: Files;
  /** The link that is to be at the source in the end. */
  readonly #link: string | undefined;

  constructor(private readonly directory: DirectoryState) {
    this.#files = directory.context.system.files;
    this.#link = directory.entry.state === 'linked' ? directory.destination : undefined;
  }

  /** Makes the source as an empty folder, so that all else, going back too, is as for any other directory. */
  create(): this {
    const { path } = this.directory.local;
    return this.#add({ type: 'makeFolder', path, owner: ownerAt(this.#files, path) });
  }

  clear(path: string): this {
    const mode = this.#files.stat(path)?.mode ?? 0o755;
    return this.#add({ type: 'clearFolder', path, mode, owner: ownerAt(this.#files, path) });
  }

  async sendAway(remote: Remote): Promise<this> {
    const from = this.directory.local.path;
    if (remote.kind === 'empty') this.clear(remote.path);
    const markerAfter = await this.#markAhead(remote.path, this.#placeFor(from), []);
    const markers = { markerBefore: this.#markerIn(from), markerAfter };
    return this.#add({ type: 'transfer', from, to: remote.path, leaves: this.#link, ...markers, rewrites: [] });
  }

  copyTo(from: string, { path: to }: Remote): this {
    return this.#add({ type: 'transfer', from, to, rewrites: [], keepsOriginal: true, independent: true });
  }

  async relocate(copy: Remote, link: string | undefined, remote: Remote): Promise<this> {
    if (remote.kind === 'empty') this.clear(remote.path);
    const repoints = { type: 'link', path: this.directory.local.path, before: link, after: this.#link } as const;
    const markerAfter = await this.#markAhead(remote.path, this.#placeFor(copy.path, copy), linksOf(copy));
    return this.#add({
      type: 'transfer',
      from: copy.path,
      to: remote.path,
      repoints: link === undefined && this.#link === undefined ? undefined : repoints,
      markerBefore: this.#markerIn(copy.path),
      markerAfter,
      rewrites: [],
    }).unmarkBeside(copy);
  }

  bringHome(copy: Remote, link: string | undefined): this {
    return this.#add({
      type: 'transfer',
      from: copy.path,
      to: this.directory.local.path,
      replaces: link,
      markerBefore: this.#markerIn(copy.path),
      rewrites: reversedRewrites(linksOf(copy)),
    }).unmarkBeside(copy);
  }

  /** Gives a copy a marker that says what is true, unless it has one. */
  async mark(copy: Remote): Promise<this> {
    const [present, wanted] = [this.#presentPlace(copy), this.#placeFor(copy.path, copy)];
    const before = markerAt(this.#files, copy.path, present === 'beside');
    const marker = copy.kind === 'ours' ? copy.marker : undefined;
    // The machine that made the copy has to learn that its rollback may no longer take the copy away.
    const folder = wanted === 'beside' ? dirname(copy.path) : copy.path;
    const joins = marker && !wroteMarker(this.directory.context, before) && this.#files.mayAccess(folder, 'write');
    if (marker && !joins && present === wanted && marker.destination === this.directory.destination) return this;
    const relinks = joins ? [...(marker.relinks ?? []), randomUUID()] : marker?.relinks;
    const after = await this.#newMarker(linksOf(copy), marker && { copy: marker.copy, relinks });
    // The new marker comes first, so that the copy is never without one.
    if (wanted) this.#setMarker(copy.path, wanted, after);
    for (const place of ['inside', 'beside'] as const)
      if (place !== wanted) this.#setMarker(copy.path, place, undefined);
    return this;
  }

  /** Whether a copy's marker is where the entry wants it. */
  isMarkedRightly(copy: Remote): boolean {
    return copy.kind === 'ours' && this.#presentPlace(copy) === this.#placeFor(copy.path, copy);
  }

  /** Removes the marker that a copy leaves behind when it goes. */
  unmarkBeside({ path }: Remote): this {
    return this.#setMarker(path, 'beside', undefined);
  }

  /** Brings the source from the link `before`, or from nothing, to the link that the state asks for, or none. */
  link(before: string | undefined): this {
    return before === this.#link
      ? this
      : this.#add({ type: 'link', path: this.directory.local.path, before, after: this.#link });
  }

  discardSource(copy: Copy): this {
    const from = this.directory.local.path;
    const marker = this.#markerIn(from);
    const inside = this.#moves.filter((move) => move.type === 'mark').find(({ beside }) => !beside);
    const twinMarker = (inside ?? { after: this.#markerIn(copy.path) }).after;
    const twin = { twin: copy.path, twinMarker, rewrites: linksOf(copy) };
    return this.#add({ type: 'discard', from, leaves: this.#link, marker, ...twin });
  }

  discardCopy(copy: Copy): this {
    const [marker, rewrites] = [this.#markerIn(copy.path), reversedRewrites(linksOf(copy))];
    return this.#add({
      type: 'discard',
      from: copy.path,
      twin: this.directory.local.path,
      marker,
      rewrites,
    }).unmarkBeside(copy);
  }

  /** Keeps the loser of a conflict under a name beside its own. */
  setAside(from: string): this {
    return this.#add({ type: 'rename', from, to: setAsideName(this.#files, from) });
  }

  /** Ends the decision. `origin` is the copy that the data comes from, when that is not the source. */
  decided(status: DirectoryStatus, action: DirectoryChange['action'], origin?: Remote): DirectoryDecision {
    if (this.#moves.length === 0) return { status };
    const { entry, source, destination = source, volume } = this.directory;
    const { id, file, matchOf, verify, allowInUse, allowLoss, precopy } = entry;
    const [from, to] = [origin?.path ?? source, entry.state === 'local' ? source : destination];
    const settings = { verify, allowInUse, allowLoss, precopy };
    const used = entry.state === 'local' ? undefined : volume?.path;
    const isDirect = entry.to !== undefined && entry.state !== 'local';
    const direct = isDirect ? (isUnmarked(entry) ? 'unmarked' : 'marked') : undefined;
    const what = { id, ...(file && { file }), ...(matchOf !== undefined && { matchOf }) };
    return {
      status,
      record: { ...what, action, from, to, source, moves: this.#moves, settings, volume: used, direct },
    };
  }

  #add(move: Move): this {
    this.#moves.push(move);
    return this;
  }

  #markerIn(folder: string): string | undefined {
    return markerAt(this.#files, folder);
  }

  #presentPlace(copy: Remote | undefined): MarkerPlace | undefined {
    if (copy?.kind !== 'ours') return undefined;
    return this.#markerIn(copy.path) === undefined ? 'beside' : 'inside';
  }

  /** Where the marker of the data at `tree` belongs. Unless the entry names a place, a marker stays where it is. */
  #placeFor(tree: string, copy?: Remote): MarkerPlace | undefined {
    const { entry } = this.directory;
    if (isUnmarked(entry)) return undefined;
    if (entry.file) return 'beside';
    // Programs such as initdb refuse a folder that is not empty, and git would list the marker.
    const isInTheWay = () => entry.create || this.#files.stat(join(tree, '.git'));
    return entry.marker ?? this.#presentPlace(copy) ?? (isInTheWay() ? 'beside' : 'inside');
  }

  #setMarker(folder: string, place: MarkerPlace, after: string | undefined): this {
    const before = markerAt(this.#files, folder, place === 'beside');
    if (before === after) return this;
    return this.#add({ type: 'mark', folder, ...(place === 'beside' && { beside: true }), before, after });
  }

  /** Marks a copy that is about to arrive. A marker that goes inside is returned, for the transfer to write. */
  async #markAhead(copy: string, place: MarkerPlace | undefined, links: Marker['links']): Promise<string | undefined> {
    const marker = place && (await this.#newMarker(links));
    this.#setMarker(copy, 'beside', place === 'beside' ? marker : undefined);
    return place === 'inside' ? marker : undefined;
  }

  async #newMarker(
    links: Marker['links'],
    ids: Pick<Marker, 'copy' | 'relinks'> = { copy: randomUUID() },
  ): Promise<string> {
    const { source, destination = source, type } = this.directory;
    return (await encodeMarker({ source, destination, type, links, ...ids })).toString('base64');
  }
}
