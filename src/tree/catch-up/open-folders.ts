import { DECLINED, naming, unless } from '../errors.js';
import type { FolderNote } from '../inventory/inventory.js';
import type { Side } from '../inventory/state.js';
import { type Folders, inodeOf } from '../walk/folders.js';

/** Undoes what working in a folder did to it: takes away a draft, and restores its mode and times. Not yet durable. */
function restore(folders: Folders, note: FolderNote): void {
  const { trees } = folders;
  const at = folders.find(note.path);
  if (at === undefined) return;
  removeDraft(folders, at, note.draft);
  const { mode, mtimeNs } = inodeOf(trees, at);
  const times = { kind: 'times', atimeNs: BigInt(note.atimeNs), mtimeNs: BigInt(note.mtimeNs) } as const;
  // Only its owner may set the times of a folder that others may write in.
  if (mtimeNs !== times.mtimeNs) unless(DECLINED, () => trees.set(at, '', times));
  if (mode !== note.mode && mode === (note.mode | 0o200)) trees.set(at, '', { kind: 'mode', mode: note.mode });
}

function removeDraft({ trees }: Folders, at: number, draft: string): void {
  const kind = trees.stat(at, draft)?.kind;
  if (kind) trees.remove(at, draft, kind === 'directory' ? 'directory' : 'file');
}

/**
 * The folders of a tree that are being worked in. Adding or removing a name changes a folder's times, and a read-only
 * one has to be opened up; how it was is noted durably first, so that a repeat after a crash can put it back.
 */
export class OpenFolders {
  readonly #entered = new Map<string, FolderNote>();
  readonly #toFlush = new Set<string>();

  constructor(
    private readonly folders: Folders,
    private readonly side: Side,
    /** The name under which entries are prepared. */
    readonly draft: string,
    private readonly keep: (notes: FolderNote[]) => void,
  ) {}

  /** Puts back the folders of an earlier attempt. The first note of a folder is the true one, so it goes last. */
  recover(notes: readonly FolderNote[]): void {
    for (const note of notes.filter(({ side }) => side === this.side).reverse()) this.#restore(note);
  }

  /** Makes folders ready to have their names changed. */
  prepare(paths: Iterable<string>): void {
    const { trees, root } = this.folders;
    const notes = [...new Set(paths)]
      .filter((path) => !this.#entered.has(path))
      .map((path) => {
        const { mode, atimeNs, mtimeNs } = naming(root.path, path, () => inodeOf(trees, this.folders.open(path)));
        return { side: this.side, path, draft: this.draft, mode, atimeNs: `${atimeNs}`, mtimeNs: `${mtimeNs}` };
      });
    if (notes.length > 0) this.keep(notes);
    for (const note of notes) {
      this.#entered.set(note.path, note);
      naming(root.path, note.path, () => {
        const at = this.folders.open(note.path);
        if ((note.mode & 0o200) === 0 && trees.identity().uid !== 0) {
          trees.set(at, '', { kind: 'mode', mode: note.mode | 0o200 });
        }
        removeDraft(this.folders, at, this.draft);
      });
    }
  }

  /** The descriptor of a folder that is ready, valid until another folder is asked for. */
  enter(path: string): number {
    if (!this.#entered.has(path)) this.prepare([path]);
    return this.folders.open(path);
  }

  /** Takes away a draft that is not going to be used. */
  discardDraft(path: string): void {
    removeDraft(this.folders, this.folders.open(path), this.draft);
  }

  /** Puts a folder back as it was. */
  leave(path: string): void {
    const note = this.#entered.get(path);
    if (note) this.#restore(note);
    this.#entered.delete(path);
  }

  /** Leaves a folder with the mode and times that it has been given on purpose. */
  accept(path: string): void {
    this.#entered.delete(path);
    this.#toFlush.add(path);
  }

  leaveAll(): void {
    for (const path of [...this.#entered.keys()]) this.leave(path);
  }

  /** Has a folder flushed although nothing is done in it now: an attempt that was killed may have done it. */
  include(path: string): void {
    this.#toFlush.add(path);
  }

  /** Makes all that was done in the folders durable. */
  flush(): void {
    const { trees, root } = this.folders;
    if (this.#toFlush.size === 0) return;
    for (const path of [...this.#toFlush].filter((each) => each !== '').sort()) {
      naming(root.path, path, () => {
        const at = this.folders.find(path);
        if (at !== undefined) trees.flush(at, 'batched');
      });
    }
    naming(root.path, '', () => trees.flush(root.descriptor, 'entry'));
    this.#toFlush.clear();
  }

  #restore(note: FolderNote): void {
    naming(this.folders.root.path, note.path, () => restore(this.folders, note));
    this.#toFlush.add(note.path);
  }
}
