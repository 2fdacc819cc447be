import type { State } from '../inventory/state.js';
import { type Metadata, metadataOf } from '../metadata.js';
import { childOf, conflictName, split } from '../walk/names.js';
import { hasSameContent } from './aspects.js';
import type { LiveTree, EntrySnapshot } from './live-tree.js';
import type { TargetTree } from './target-tree.js';

/** Finds room on the target side for what has no place there: missing folders, and conflicting versions. */
export class Placer {
  readonly #folders = new Map([['', '']]);

  constructor(
    private readonly source: LiveTree,
    private readonly target: TargetTree,
    private readonly tag: string,
    /** Collects the target's paths of conflicting versions. */
    private readonly conflicts: Set<string>,
    /** What the name of a second version calls it. */
    private readonly word = 'conflict',
  ) {}

  /** An entry's metadata. What the source's volume only makes up comes from the record, or else from the folder. */
  metadataFor({ inode, attributes }: EntrySnapshot, folder: string, recorded?: State): Metadata {
    const { lacks } = this.source;
    const metadata = metadataOf(inode, attributes);
    if (!lacks.includes('modes') && !lacks.includes('owners')) return metadata;
    const parent = this.target.tree.stat(folder) ?? inode;
    const inherited = inode.kind === 'directory' ? parent.mode | 0o700 : (parent.mode & 0o644) | 0o600;
    const { mode, uid, gid } = recorded?.kind === inode.kind ? recorded : { ...parent, mode: inherited };
    return { ...metadata, ...(lacks.includes('modes') && { mode }), ...(lacks.includes('owners') && { uid, gid }) };
  }

  /**
   * The target's folder for one of the source's, made if need be, and under a conflict name where something else has
   * its own. Undefined when either side changed in the meantime.
   */
  async folderFor(path: string, seen?: EntrySnapshot): Promise<string | undefined> {
    const known = this.#folders.get(path);
    if (known !== undefined) return known;
    const [parent, name] = split(path);
    // Waiting first keeps a very deep path from filling the call stack.
    const folder = await Promise.resolve(parent).then((next) => this.folderFor(next));
    if (folder === undefined) return undefined;
    for (let attempt = 0; ; attempt++) {
      const place = childOf(folder, attempt === 0 ? name : conflictName(name, this.tag, attempt));
      const kind = this.target.tree.stat(place)?.kind;
      if (kind && kind !== 'directory') continue;
      if (!kind) {
        const given = seen ?? (await this.source.snapshotOf(path));
        if (given?.inode.kind !== 'directory' || !(await this.#put(path, given, place))) return undefined;
      }
      if (attempt > 0) this.conflicts.add(place);
      this.target.workFolders.include(folder);
      this.#folders.set(path, place);
      return place;
    }
  }

  /** Puts the source's version of an entry into `folder` under a conflict name. Returns it as it was read. */
  async putBeside(path: string, seen: EntrySnapshot, folder: string): Promise<EntrySnapshot | undefined> {
    for (let attempt = 1; ; attempt++) {
      const place = childOf(folder, conflictName(split(path)[1], this.tag, attempt, this.word));
      const present = await this.target.tree.snapshotOf(place);
      // The same content is there when an earlier attempt was killed.
      const text = seen.text === undefined ? undefined : this.target.tree.ownText(path, seen.text);
      const isThere =
        present && (seen.inode.kind === 'link' ? present.text === text : hasSameContent(present.state, seen.state));
      if (present && !isThere) continue;
      const given = present ? seen : await this.#put(path, seen, place);
      if (given) this.conflicts.add(place);
      return given;
    }
  }

  async #put(from: string, seen: EntrySnapshot, path: string): Promise<EntrySnapshot | undefined> {
    const metadataFor = (given: EntrySnapshot): Metadata => this.metadataFor(given, split(path)[0]);
    return (await this.target.put(this.source, from, seen, { path, occupant: undefined }, metadataFor))?.given;
  }
}
