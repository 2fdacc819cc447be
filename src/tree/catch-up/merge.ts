import type { InventoryEntry, State } from '../inventory/state.js';
import { lose, type Metadata, metadataOf } from '../metadata.js';
import { keyOf } from '../survey/survey-task.js';
import { childOf, split } from '../walk/names.js';
import { type Aspect, changedAspects, hasSameContent, isAttribute, withAspects } from './aspects.js';
import type { EntryChange } from './changes.js';
import type { LiveTree, EntrySnapshot } from './live-tree.js';
import type { Placer } from './placer.js';
import type { TargetTree } from './target-tree.js';

/** A change other than a removal. */
type Arrival = EntryChange & { readonly now: EntrySnapshot };

/** An entry whose content stays, but whose metadata has yet to be merged. */
interface Adjustment {
  readonly change: Arrival;
  readonly path: string;
  readonly seen: State;
  /** The target's recorded state, against which its own changes show. Without one, all that it has is its own. */
  readonly before: State | undefined;
}

/** A target's name for a file with several, to which the others can be linked. */
interface Anchor {
  readonly path: string;
  readonly state: State;
}

const isMetadata = (aspect: Aspect): boolean => aspect !== 'content' && aspect !== 'identity';

/** A crash between the steps of these changes would leave what looks like a change of the target's own. */
function needsDraft({ now, aspects }: Arrival): boolean {
  const { kind, mode } = now.inode;
  if (kind !== 'file') return false;
  if (aspects.includes('owner') && ((mode & 0o6000) !== 0 || now.attributes.has('security.capability'))) return true;
  return aspects.some(isAttribute) && (mode & 0o200) === 0;
}

/** The three-way merge of one side's changes into the other. Done again after a crash, it comes to the same end. */
export class Merge {
  /** What the inventory is to say afterwards. */
  readonly records = new Map<string, InventoryEntry>();
  /** The source's paths for which the target was changed. */
  readonly copied = new Set<string>();
  /** Paths that changed while they were worked on, and need another pass. */
  readonly unsettled: string[] = [];
  readonly #adjustments: Adjustment[] = [];
  readonly #anchors = new Map<string, Anchor>();

  constructor(
    private readonly source: LiveTree,
    private readonly target: TargetTree,
    private readonly placer: Placer,
  ) {}

  /** `changes` are sorted by path. */
  async run(changes: readonly EntryChange[]): Promise<void> {
    // Removals go first, from the inside out: they make room, and free names that a volume folds.
    for (const { base } of changes.filter(({ now }) => !now).reverse()) await this.#remove(base);
    const arrivals = changes.filter((change): change is Arrival => change.now !== undefined);
    // Of a file's names, those that it had before go first, so that new ones can be linked to them.
    const isNewName = ({ now, base }: Arrival): boolean =>
      now.state.linked && base[this.source.side]?.ino !== now.inode.ino;
    for (const change of [...arrivals.filter((each) => !isNewName(each)), ...arrivals.filter(isNewName)]) {
      if (!(await (change.now.inode.kind === 'directory' ? this.#folder(change) : this.#entry(change)))) {
        this.#unsettle(change.base);
      }
    }
    // Metadata goes last, when no folder's times will change again and no name still shares an inode that it is leaving.
    this.target.workFolders.leaveAll();
    for (const adjustment of this.#adjustments) this.#adjust(adjustment);
  }

  #record(path: string, given: State | undefined, received: State | undefined): void {
    this.records.set(path, { path, [this.source.side]: given, [this.target.tree.side]: received });
  }

  #unsettle(base: InventoryEntry): void {
    this.unsettled.push(base.path);
    this.records.set(base.path, base);
  }

  /** What the target has changed itself. A folder's times only follow from its entries. */
  #ownChanges(now: State, before: State | undefined): Aspect[] {
    const aspects = changedAspects(now, before, this.target.tree.lacks);
    return aspects.filter((aspect) => aspect !== 'identity' && (aspect !== 'mtime' || now.kind !== 'directory'));
  }

  /** What we have done to a folder is undone first, or it would look like the target's own change. */
  async #snapshotOfTarget(path: string, before: State | undefined): Promise<EntrySnapshot | undefined> {
    this.target.workFolders.leave(path);
    this.target.workFolders.include(split(path)[0]);
    return this.target.tree.snapshotOf(path, before);
  }

  async #remove(base: InventoryEntry): Promise<void> {
    const { path } = base;
    const before = base[this.target.tree.side];
    const present = await this.#snapshotOfTarget(path, before);
    if (present && this.#ownChanges(present.state, before).length === 0) {
      if (this.target.remove(path, present)) {
        this.copied.add(path);
        return this.#record(path, undefined, undefined);
      }
      if (present.inode.kind !== 'directory') return this.#unsettle(base);
    }
    // What stays keeps its old record, so that a catch-up the other way sees its change.
    this.#record(path, undefined, present && before);
  }

  async #folder(change: Arrival): Promise<boolean> {
    const { base, now, aspects } = change;
    const before = base[this.target.tree.side];
    this.target.workFolders.include(split(base.path)[0]);
    const present = await this.target.tree.snapshotOf(base.path, before);
    if (present?.inode.kind === 'directory') {
      this.#adjustments.push({ change, path: base.path, seen: present.state, before });
      return true;
    }
    // New times alone do not bring back a folder that the target has done away with. A changed entry in it will.
    if (aspects.every((aspect) => aspect === 'mtime')) {
      this.#record(base.path, now.state, before);
      return true;
    }
    const isInTheWay = present && !this.#ownChanges(present.state, before).length;
    if (isInTheWay && !this.target.remove(base.path, present)) return false;
    const path = await this.placer.folderFor(base.path, now);
    const made = path === base.path ? await this.target.tree.snapshotOf(path) : undefined;
    if (path === undefined) return false;
    this.copied.add(base.path);
    this.#record(base.path, now.state, made ? { ...made.state, racy: true } : before);
    return true;
  }

  async #entry(change: Arrival): Promise<boolean> {
    const { base, now, aspects } = change;
    const recorded = base[this.target.tree.side];
    const [folder, name] = split(base.path);
    const place = aspects.length === 0 ? folder : await this.placer.folderFor(folder);
    if (place === undefined) return false;
    const path = childOf(place, name);
    const before = path === base.path ? recorded : undefined;
    const present = await this.#snapshotOfTarget(path, before);
    if (!present) return aspects.length === 0 || this.#put(change, path, undefined, []);

    const own = this.#ownChanges(present.state, before);
    const isSame = hasSameContent(now.state, present.state);
    // An inode other than the recorded one may be ours already, from an attempt that was killed.
    const isReplaced = (aspects.includes('identity') || needsDraft(change)) && present.inode.ino === before?.ino;
    if (isSame ? !isReplaced : !aspects.includes('content')) {
      if (isSame) this.#anchor(now, path, present.state);
      if (now.inode.kind !== present.inode.kind) return aspects.length === 0 || this.#conflict(change, place);
      this.#adjustments.push({ change, path, seen: present.state, before });
      return true;
    }
    if (present.inode.kind === 'directory') {
      const isGone = own.length === 0 && this.target.remove(path, present);
      return isGone ? this.#put(change, path, undefined, []) : this.#conflict(change, place);
    }
    return own.includes('content') && !isSame ? this.#conflict(change, place) : this.#put(change, path, present, own);
  }

  #anchor({ inode, state }: EntrySnapshot, path: string, received: State): void {
    if (state.linked && !this.#anchors.has(keyOf(inode))) this.#anchors.set(keyOf(inode), { path, state: received });
  }

  /** Brings an entry's content over. Of what it replaces, the metadata stays that the source has not changed, or both have. */
  async #put(
    change: Arrival,
    path: string,
    occupant: EntrySnapshot | undefined,
    own: readonly Aspect[],
  ): Promise<boolean> {
    const { base, now } = change;
    const { source, target } = this;
    const recorded = base[target.tree.side];
    const anchor = now.state.linked ? this.#anchors.get(keyOf(now.inode)) : undefined;
    if (anchor && target.tree.lacks.includes('hardLinks')) lose(target.policy, 'hardLinks', base.path);
    else if (anchor) {
      if (!target.link(anchor.path, { path, occupant })) return false;
      this.copied.add(base.path);
      this.#adjustments.push({ change, path, seen: anchor.state, before: undefined });
      return true;
    }

    const kept: Aspect[] = own.filter((aspect) => aspect !== 'mtime' && isMetadata(aspect));
    const isOfKind = occupant?.inode.kind === now.inode.kind;
    const metadataFor = (given: EntrySnapshot): Metadata => {
      const wanted = this.placer.metadataFor(given, split(path)[0], recorded);
      if (!occupant || !isOfKind || target.tree.lacks.includes('modes')) return wanted;
      const changed = changedAspects(given.state, base[source.side], source.lacks).filter(
        (each) => !kept.includes(each),
      );
      return withAspects(metadataOf(occupant.inode, occupant.attributes), wanted, ['content', 'mtime', ...changed]);
    };
    const delivery = await target.put(source, base.path, now, { path, occupant }, metadataFor);
    if (!delivery) return false;
    const { given, received } = delivery;
    if (received) this.#anchor(given, path, received);
    else if (occupant && !target.remove(path, occupant)) return false;
    this.copied.add(base.path);
    const merged = received && recorded && isOfKind ? withAspects(received, recorded, kept) : received;
    this.#record(base.path, given.state, path === base.path ? merged : recorded);
    return true;
  }

  async #conflict({ base, now }: Arrival, folder: string): Promise<boolean> {
    const given = await this.placer.putBeside(base.path, now, folder);
    if (!given) return false;
    this.copied.add(base.path);
    this.#record(base.path, given.state, base[this.target.tree.side]);
    return true;
  }

  #adjust({ change: { base, now, aspects }, path, seen, before }: Adjustment): void {
    const { target } = this;
    const isSame = hasSameContent(now.state, seen);
    let taken: Aspect[] = [];
    const after = target.adjust(path, seen, (metadata, state) => {
      const own = changedAspects(state, before, target.tree.lacks);
      const differing = changedAspects(now.state, state);
      taken = aspects.filter((aspect) => isMetadata(aspect) && differing.includes(aspect) && !own.includes(aspect));
      if (!isSame) taken = taken.filter((aspect) => aspect !== 'mtime');
      return withAspects(metadata, metadataOf(now.inode, now.attributes), taken);
    });
    if (!after) return this.#unsettle(base);
    if (taken.length > 0) this.copied.add(base.path);
    // Only what now agrees is recorded anew. The rest is the target's own change, and has to go on looking like one.
    const differing = changedAspects(now.state, after);
    const agreed = aspects.filter((aspect) => taken.includes(aspect) || !differing.includes(aspect));
    // A write since the content was hashed must not pass for the content that was hashed.
    const actual = { ...after, size: seen.size };
    const merged =
      before?.kind === after.kind ? withAspects(before, actual, isSame ? ['content', ...agreed] : agreed) : actual;
    this.#record(base.path, now.state, path === base.path ? { ...merged, racy: true } : base[target.tree.side]);
  }
}
