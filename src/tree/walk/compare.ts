import type { FileKind } from '../../system/files.js';
import type { System } from '../../system/system.js';
import { bytesOf, type Inode, type Trees } from '../../system/trees.js';
import { compareStep, readingEveryByte } from '../content.js';
import type { Abilities, CopyRequest, LinkRewrite, Sample } from '../contract.js';
import { codeOf } from '../errors.js';
import { hashOfNode } from '../inventory/state.js';
import { pause } from '../workers/schedule.js';
import { closingLater, Folders, inodeOf, isMount, withRoot } from './folders.js';
import { childOf, emptyTally, foldedName, namesIn, tally } from './names.js';

/** What does not count as a difference between two trees. */
export interface CompareOptions {
  readonly markerName: string;
  /** A link may have either text on either side. */
  readonly rewrites: readonly LinkRewrite[];
  /** Of the second tree's volume. Links and special files that it cannot hold may be missing from it. */
  readonly abilities?: Abilities;
  /** Only `content` lets holes be skipped, and only where both filesystems show them. */
  readonly verify?: CopyRequest['verify'];
  readonly signal?: AbortSignal;
}

const ENTRIES_PER_PAUSE = 128;
const NOT_DOWNLOADED = 'stored only in a cloud, and not downloaded';

const isDataless = ({ storage }: Inode): boolean => storage === 'dataless';

const kindNames: Readonly<Record<FileKind, string>> = {
  file: 'a file',
  directory: 'a folder',
  link: 'a link',
  fifo: 'a FIFO',
  socket: 'a socket',
  device: 'a device',
};

/** A name in an open folder. */
type Place = readonly [at: number, name: string];

class Comparison {
  readonly differences = emptyTally();
  readonly #pending = [''];
  readonly #rewrites: ReadonlyMap<string, LinkRewrite>;
  readonly #trees: Trees;
  #entries = 0;

  constructor(
    private readonly first: Folders,
    private readonly second: Folders,
    private readonly options: CompareOptions,
  ) {
    this.#trees = options.verify === 'content' ? first.trees : readingEveryByte(first.trees);
    this.#rewrites = new Map(options.rewrites.map((rewrite) => [rewrite.path, rewrite]));
  }

  async run(): Promise<void> {
    if ([this.first.root.inode, this.second.root.inode].some(isDataless))
      return tally(this.differences, '', NOT_DOWNLOADED);
    for (let folder; (folder = this.#pending.pop()) !== undefined;)
      await this.#note(folder, this.#compareFolder(folder));
  }

  /** What cannot be read is not known to be the same. */
  async #note(path: string, comparing: Promise<string | undefined>): Promise<void> {
    const difference = await comparing.catch((error: unknown) => `cannot be read: ${codeOf(error)}`);
    if (difference) tally(this.differences, path, difference);
    if (++this.#entries % ENTRIES_PER_PAUSE === 0) await pause(this.options.signal);
  }

  async #compareFolder(folder: string): Promise<undefined> {
    const [here, there] = [this.first.open(folder), this.second.open(folder)];
    const respells = this.options.abilities?.foldsUnicode;
    const keyOf = (name: string): string =>
      respells ? foldedName(name, { foldsCase: false, foldsUnicode: true }) : name;
    const namesOf = (at: number): string[] =>
      [...namesIn(this.#trees.list(at))]
        .filter((name) => folder !== '' || name !== bytesOf(this.options.markerName))
        .sort();
    const others = new Map(namesOf(there).map((name) => [keyOf(name), name]));
    for (const name of namesOf(here)) {
      const other = others.get(keyOf(name));
      others.delete(keyOf(name));
      const path = childOf(folder, name);
      await this.#note(path, this.#compareEntry(path, [here, name], other === undefined ? undefined : [there, other]));
    }
    for (const name of others.values()) {
      await this.#note(childOf(folder, name), this.#compareEntry(childOf(folder, name), undefined, [there, name]));
    }
  }

  #stat(place: Place | undefined): Inode | undefined {
    const inode = place && this.#trees.stat(...place);
    return inode?.kind === 'socket' ? undefined : inode;
  }

  async #compareEntry(path: string, here: Place | undefined, there: Place | undefined): Promise<string | undefined> {
    const [first, second] = [this.#stat(here), this.#stat(there)];
    if (!here || !first) return second && `only in ${this.second.root.path}`;
    if (!there || !second) return this.#isLost(first) ? undefined : `only in ${this.first.root.path}`;
    if (first.kind !== second.kind) return `${kindNames[first.kind]} in one, ${kindNames[second.kind]} in the other`;
    if (isMount(first, this.first.root) || isMount(second, this.second.root)) return 'a mount point';
    if (isDataless(first) || isDataless(second)) return NOT_DOWNLOADED;
    switch (first.kind) {
      case 'directory':
        return void this.#pending.push(path);
      case 'file':
        if (first.size !== second.size) return `${first.size} bytes in one, ${second.size} in the other`;
        return (await this.#hasSameContent(here, there)) ? undefined : 'content differs';
      case 'link': {
        const texts = [this.#trees.readLink(...here), this.#trees.readLink(...there)];
        const rewrite = this.#rewrites.get(path);
        const isRewritten = rewrite && texts.includes(rewrite.from) && texts.includes(rewrite.to);
        return texts[0] === texts[1] || isRewritten ? undefined : 'link targets differ';
      }
      default:
        return hashOfNode(first) === hashOfNode(second) ? undefined : 'device numbers differ';
    }
  }

  #isLost({ kind }: Inode): boolean {
    if (kind === 'file' || kind === 'directory') return false;
    return this.options.abilities?.lacks.includes(kind === 'link' ? 'symlinks' : 'specialFiles') ?? false;
  }

  #hasSameContent(here: Place, there: Place): Promise<boolean> {
    const trees = this.#trees;
    return closingLater(trees, trees.open(...here, 'read'), (first) =>
      closingLater(trees, trees.open(...there, 'read'), async (second) => {
        const inodes = [inodeOf(trees, first), inodeOf(trees, second)] as const;
        const end = inodes[0].size;
        if (inodes.some(({ kind, size }) => kind !== 'file' || size !== end)) return false;
        const sparse = inodes.every(({ diskBytes }) => diskBytes < end);
        for (let start = 0; start < end;) {
          if (start > 0) await pause(this.options.signal);
          const { same, next } = compareStep(trees, first, second, { start, end, sparse });
          if (!same) return false;
          start = next;
        }
        return true;
      }),
    );
  }
}

/** The differences between two trees in names, kinds, content and link text. Sockets do not count. Changes nothing. */
export function compareTrees({ trees }: System, a: string, b: string, options: CompareOptions): Promise<Sample> {
  return withRoot(trees, a, (firstRoot) =>
    withRoot(trees, b, async (secondRoot) => {
      const [first, second] = [new Folders(trees, firstRoot), new Folders(trees, secondRoot)];
      try {
        const comparison = new Comparison(first, second, options);
        await comparison.run();
        return comparison.differences;
      } finally {
        first.close();
        second.close();
      }
    }),
  );
}
