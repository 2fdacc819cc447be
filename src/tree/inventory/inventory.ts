import { dirname } from 'node:path';
import { watchMount } from '../same-mount.js';
import { bytesOf, NO_FOLDER, type Trees } from '../../system/trees.js';
import type { Abilities, CopyRequest, LinkRewrite } from '../contract.js';
import { GONE, naming, unless } from '../errors.js';
import type { Loss } from '../loss.js';
import { flushFolder, inodeOf } from '../walk/folders.js';
import { pause } from '../workers/schedule.js';
import {
  type Block,
  blockAt,
  damaged,
  type InventoryFile,
  payloadIfWhole,
  payloadOf,
  readBytes,
  unusable,
  writeBlock,
} from './blocks.js';
import { encodeEntries, entryOf, type Packed, visitEntries } from './entry-codec.js';
import type { InventoryEntry, Side, State } from './state.js';

// An inventory is a signature line and then blocks. The terms come first, then entries, then an end block; all of that
// must be whole. After it, each catch-up appends notes and updates. Each is flushed before the next, so only the last
// can be torn.

const VERSION = 1;
const SIGNATURE = Buffer.from(`decamp inventory ${VERSION}\n`);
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

const jsonBytes = (value: unknown): string => bytesOf(JSON.stringify(value));
/** The copies that this process has made, by their inventory's path. */
const madeHere = new Map<string, KnownTerms['madeHere']>();

/** The file that holds each entry's state on both sides of a copy. Only its updates are kept in memory. */
export class Inventory {
  /** Entries that a catch-up has replaced. */
  readonly updates = new Map<string, InventoryEntry>();
  /** Folders that an unfinished catch-up was working in. */
  notes: FolderNote[] = [];
  /** The blocks with the copy's entries. `updates` overrides them. */
  readonly blocks: Block[] = [];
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

  /** Valid until something is added. */
  get file(): InventoryFile {
    return { path: this.path, descriptor: this.descriptor };
  }

  get terms(): KnownTerms {
    if (!this.#terms) throw damaged(this.file);
    return { ...this.#terms, madeHere: madeHere.get(this.path) };
  }

  /** How much room the copy's entries take, which tells a big tree from a small one. */
  get entryBytes(): number {
    return this.blocks.reduce((sum, block) => sum + block.length, 0);
  }

  /** Adds packed entries of the copy. */
  add(entries: Packed): void {
    if (entries.length > 0) this.blocks.push(this.#write(types.entries, entries));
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

  /** Visits every current entry, and yields between blocks. */
  *scan(visit: (path: string, stateOn: (side: Side) => State | undefined) => void): Generator<void> {
    for (const block of this.blocks) {
      const entries = payloadOf(this.trees, this.file, block);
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

  #load(): void {
    const { trees, file } = this;
    const { size, kind } = inodeOf(trees, file.descriptor);
    const start = kind === 'file' ? readBytes(trees, file, 0, 32).toString('latin1') : '';
    const version = Number(/^decamp inventory (\d+)\n/.exec(start)?.[1]);
    if (version > VERSION) throw unusable('INVENTORY_NEWER', this.path, `has the newer format ${version}`);
    if (version !== VERSION) throw damaged(file);

    for (let ended = false; !ended;) {
      const block = blockAt(trees, file, this.#length, size);
      if (!block) throw damaged(file);
      this.#length += block.length;
      // Blocks of entries are checked when they are read, which is before anything is changed.
      if (block.type === types.entries) {
        this.blocks.push(block);
        continue;
      }
      const payload = payloadOf(trees, file, block);
      if (block.type === types.terms) this.#terms = JSON.parse(payload.toString()) as Terms;
      ended = block.type === types.end;
    }
    for (let block; (block = blockAt(trees, file, this.#length, size)); this.#length += block.length) {
      const payload = payloadIfWhole(trees, file, block);
      if (!payload) {
        const following = blockAt(trees, file, block.position + block.length, size);
        if (following && payloadIfWhole(trees, file, following)) throw damaged(file);
        return;
      }
      if (block.type === types.notes) {
        for (const note of JSON.parse(payload.toString()) as FolderNote[]) this.notes.push(note);
      } else {
        visitEntries(payload, (path, stateOn) => this.updates.set(path, entryOf(path, stateOn)));
        this.notes = [];
      }
    }
  }

  #write(type: number, payload: string): Block {
    const block = writeBlock(this.trees, this.file, this.#length, type, payload);
    this.#length += block.length;
    return block;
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
