import { dirname } from 'node:path';
import { watchMount } from '../same-mount.js';
import { attention, type DecampError, type ErrorCode } from '../../errors/error.js';
import { checksum } from '../../system/checksum.js';
import { bytesOf, NO_FOLDER, type Trees } from '../../system/trees.js';
import type { Abilities, CopyRequest, LinkRewrite } from '../contract.js';
import { GONE, naming, unless } from '../errors.js';
import type { Loss } from '../loss.js';
import { flushFolder, inodeOf } from '../walk/folders.js';
import { pause } from '../workers/schedule.js';
import { encodeEntries, entryOf, type Packed, visitEntries } from './entry-codec.js';
import type { InventoryEntry, Side, State } from './state.js';
import { WorkBuffer } from './work-buffer.js';

// An inventory is a signature line and then blocks: a checksum of the rest (8 bytes), the payload's length (4), a type
// (1) and the payload. The terms come first, then entries, then an end block; all of that must be whole. After it,
// each catch-up appends notes and updates. Each is flushed before the next, so only the last can be torn.

const VERSION = 1;
const SIGNATURE = Buffer.from(`decamp inventory ${VERSION}\n`);
const HEAD = 13;
const types = { terms: 1, entries: 2, end: 3, notes: 4, update: 5 };

/** How a copy was made, which a catch-up has to follow. */
export interface Terms {
  readonly markerName: string;
  readonly rewrites: readonly LinkRewrite[];
  readonly abilities: Abilities;
  readonly allowLoss: readonly Loss[];
}

/** The terms, with what only the process that made the copy knows. */
export interface KnownTerms extends Terms {
  /** Undefined in any other process. */
  readonly madeHere?: Pick<CopyRequest, 'verify'>;
}

/** How a folder was before we began to work in it, so that a repeat after a crash can put it back. */
export interface FolderNote {
  readonly side: Side;
  readonly path: string;
  readonly draft: string;
  readonly mode: number;
  readonly atimeNs: string;
  readonly mtimeNs: string;
}

interface Block {
  readonly position: number;
  readonly length: number;
  readonly type: number;
}

const jsonBytes = (value: unknown): string => bytesOf(JSON.stringify(value));
const buffer = new WorkBuffer();
/** The copies that this process has made, by their inventory's path. */
const madeHere = new Map<string, KnownTerms['madeHere']>();

function unusable(code: ErrorCode, path: string, cause: string): DecampError {
  return attention(
    code,
    `The inventory ${path} ${cause}, so what has changed since the copy cannot be told.`,
    code === 'INVENTORY_NEWER'
      ? 'Use the version of decamp that started the run.'
      : 'Nothing was removed. Compare the directory with its copy yourself, and keep what is newer.',
  );
}

/** The file that holds each entry's state on both sides of a copy. Only its updates are kept in memory. */
export class Inventory {
  /** Entries that a catch-up has replaced. */
  readonly updates = new Map<string, InventoryEntry>();
  /** Folders that an unfinished catch-up was working in. */
  notes: FolderNote[] = [];
  readonly #blocks: Block[] = [];
  #terms: Terms | undefined;
  #length = SIGNATURE.length;

  private constructor(
    readonly trees: Trees,
    readonly path: string,
    private descriptor: number,
    private writable: boolean,
  ) {}

  /** Starts an inventory, in place of any that an interrupted run has left. */
  static create(trees: Trees, path: string, terms: Terms, verify: CopyRequest['verify'] = 'content'): Inventory {
    madeHere.set(path, { verify });
    return naming(path, '', () => {
      const requireSameMount = watchMount(trees, path, 'file');
      trees.remove(NO_FOLDER, bytesOf(path), 'file');
      const inventory = new Inventory(trees, path, trees.open(NO_FOLDER, bytesOf(path), 'create', 0o600), true);
      return inventory.#orClose(() => {
        requireSameMount();
        trees.write(inventory.descriptor, SIGNATURE, SIGNATURE.length, 0);
        inventory.#write(types.terms, jsonBytes((inventory.#terms = terms)));
      });
    });
  }

  /** Opens a finished inventory, for reading until something is added. */
  static open(trees: Trees, path: string): Inventory {
    return naming(path, '', () => {
      const descriptor = unless(GONE, () => trees.open(NO_FOLDER, bytesOf(path), 'read'));
      if (descriptor === undefined) throw unusable('INVENTORY_MISSING', path, 'is missing');
      const inventory = new Inventory(trees, path, descriptor, false);
      return inventory.#orClose(() => inventory.#load());
    });
  }

  get terms(): KnownTerms {
    if (!this.#terms) throw this.#damaged();
    return { ...this.#terms, madeHere: madeHere.get(this.path) };
  }

  /** How much room the copy's entries take, which tells a big tree from a small one. */
  get entryBytes(): number {
    return this.#blocks.reduce((sum, block) => sum + block.length, 0);
  }

  /** Adds packed entries of the copy. */
  add(entries: Packed): void {
    if (entries.length > 0) this.#blocks.push(this.#write(types.entries, entries));
  }

  /** Ends the copy's entries, and makes the file and its name durable. */
  async finish(): Promise<void> {
    this.#write(types.end, '');
    await pause(undefined);
    naming(this.path, '', () => this.trees.flush(this.descriptor, 'entry'));
    await flushFolder(this.trees, dirname(this.path));
  }

  /** Durably notes folders that are about to be worked in. */
  note(notes: readonly FolderNote[]): void {
    this.#append(types.notes, jsonBytes(notes));
  }

  /** Durably replaces entries, all or none, and drops the notes. */
  update(entries: Iterable<InventoryEntry>): void {
    this.#append(types.update, encodeEntries(entries));
  }

  /** The copy's entries, packed, a block at a time. `updates` overrides them. */
  *packed(): Generator<Packed, undefined> {
    for (const block of this.#blocks) {
      const payload = this.#payload(block);
      if (!payload) throw this.#damaged();
      yield payload.toString('latin1');
    }
  }

  /** Visits every current entry, and yields between blocks. */
  *scan(visit: (path: string, stateOn: (side: Side) => State | undefined) => void): Generator<void> {
    for (const entries of this.packed()) {
      yield visitEntries(entries, (path, stateOn) => this.updates.has(path) || visit(path, stateOn));
    }
    for (const entry of this.updates.values()) visit(entry.path, (side) => entry[side]);
  }

  close(): void {
    this.trees.close(this.descriptor);
  }

  #orClose(work: () => void): this {
    try {
      work();
      return this;
    } catch (error) {
      this.close();
      throw error;
    }
  }

  #damaged(): DecampError {
    return unusable('INVENTORY_DAMAGED', this.path, 'is damaged');
  }

  /** Valid until the next read or write. */
  #read(position: number, length: number): Buffer {
    const { bytes } = buffer.reserve(length);
    const count = naming(this.path, '', () => this.trees.read(this.descriptor, bytes, length, position));
    return bytes.subarray(0, count);
  }

  #blockAt(position: number, size: number): Block | undefined {
    const head = this.#read(position, HEAD);
    if (head.length < HEAD || position + HEAD + head.readUInt32LE(8) > size) return undefined;
    return { position, length: HEAD + head.readUInt32LE(8), type: head.readUInt8(12) };
  }

  #payload({ position, length }: Block): Buffer | undefined {
    const bytes = this.#read(position, length);
    const isWhole =
      bytes.length === length && bytes.readBigUInt64LE(0) === checksum(bytes.subarray(8), BigInt(position));
    return isWhole ? bytes.subarray(HEAD) : undefined;
  }

  #load(): void {
    const { size, kind } = inodeOf(this.trees, this.descriptor);
    const start = kind === 'file' ? this.#read(0, 32).toString('latin1') : '';
    const version = Number(/^decamp inventory (\d+)\n/.exec(start)?.[1]);
    if (version > VERSION) throw unusable('INVENTORY_NEWER', this.path, `has the newer format ${version}`);
    if (version !== VERSION) throw this.#damaged();

    for (let ended = false; !ended;) {
      const block = this.#blockAt(this.#length, size);
      if (!block) throw this.#damaged();
      this.#length += block.length;
      // Blocks of entries are checked when they are read, which is before anything is changed.
      if (block.type === types.entries) {
        this.#blocks.push(block);
        continue;
      }
      const payload = this.#payload(block);
      if (!payload) throw this.#damaged();
      if (block.type === types.terms) this.#terms = JSON.parse(payload.toString()) as Terms;
      ended = block.type === types.end;
    }
    for (let block; (block = this.#blockAt(this.#length, size)); this.#length += block.length) {
      const payload = this.#payload(block);
      if (!payload) {
        const following = this.#blockAt(block.position + block.length, size);
        if (following && this.#payload(following)) throw this.#damaged();
        return;
      }
      if (block.type === types.notes) {
        for (const note of JSON.parse(payload.toString()) as FolderNote[]) this.notes.push(note);
      } else {
        visitEntries(payload.toString('latin1'), (path, stateOn) => this.updates.set(path, entryOf(path, stateOn)));
        this.notes = [];
      }
    }
  }

  #write(type: number, payload: string): Block {
    const position = this.#length;
    const bytes = buffer.reserve(HEAD + payload.length).bytes.subarray(0, HEAD + payload.length);
    bytes.write(payload, HEAD, 'latin1');
    bytes.writeUInt32LE(payload.length, 8);
    bytes.writeUInt8(type, 12);
    bytes.writeBigUInt64LE(checksum(bytes.subarray(8), BigInt(position)), 0);
    naming(this.path, '', () => this.trees.write(this.descriptor, bytes, bytes.length, position));
    this.#length += bytes.length;
    return { position, length: bytes.length, type };
  }

  #append(type: number, payload: string): void {
    naming(this.path, '', () => {
      if (!this.writable) {
        const reading = this.descriptor;
        this.descriptor = this.trees.open(NO_FOLDER, bytesOf(this.path), 'update');
        this.writable = true;
        this.trees.close(reading);
        if (inodeOf(this.trees, this.descriptor).size > this.#length)
          this.trees.truncate(this.descriptor, this.#length);
      }
      this.#write(type, payload);
      this.trees.flush(this.descriptor, 'entry');
    });
  }
}
