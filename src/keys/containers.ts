import { dirname } from 'node:path';
import { lineageOf } from '../drives/real-path.js';
import { refused } from '../errors/error.js';
import type { MachineView } from '../executor/changes/assessment.js';
import type { Volume } from '../manifest/model.js';
import { type Container, describeContainer, fileOf, ReadAhead, readContainer } from '../stores/index.js';
import { holds } from '../system/paths.js';
import { containerAt, type Content, containerId, parserOf } from './content.js';
import { OpenContainer } from './model.js';

/** A container as one key sees it. */
export interface Reached {
  readonly open: OpenContainer;
  /** The container, with the real path that it has once the earlier changes are made. */
  readonly container: Container;
}

/** Finds containers by their names. */
export interface ContainerFinder {
  reach(named: Container): Promise<Reached>;
}

/** The containers that one comparison with the machine has opened. Two names for one file are one container. */
export class Containers {
  readonly #byIdentity = new Map<string, OpenContainer>();
  readonly #byPath = new Map<string, OpenContainer>();
  readonly #reached = new Map<string, Reached & { readonly revision: number }>();
  readonly #files = new Map<string, FoundFile & { readonly revision: number }>();
  #reader: ReadAhead | undefined;

  constructor(
    private readonly view: MachineView,
    private readonly volumes: Iterable<Volume> = [],
    /** The old paths of moved directories whose volume is not connected, each with the reason. */
    private readonly awayDirectories: ReadonlyMap<string, string> = new Map(),
  ) {}

  /** Finds a container, taking into account the directories that the run moves before this key. It reads no content. */
  async reach(named: Container): Promise<Reached> {
    if (named.medium !== 'file') return this.#follow(named);
    const { revision } = this.view.overlay;
    let reached = this.#reached.get(named.path);
    if (reached?.revision !== revision) {
      reached = { ...(await this.#follow(named)), revision };
      this.#reached.set(named.path, reached);
    }
    requireSameFormat(reached.open.named, named);
    return reached;
  }

  async #follow(named: Container): Promise<Reached> {
    const file = fileOf(named);
    const { path, now, inode, isInCopy } = file === undefined ? noFile : this.#find(file);
    // One file can hold many items, so the file alone does not identify an item.
    const idAt = (at: string | undefined) => containerId(containerAt(named, at));
    // A copy that is yet to be made is read from its source, but is another file.
    const name = idAt(isInCopy ? `new ${path}` : (now ?? (path && `new ${path}`)));
    let open = this.#byPath.get(name);
    if (!open) {
      const identity = inode && !isInCopy ? idAt(inode) : name;
      const load = () => this.#load(named, path, now);
      open = this.#byIdentity.get(identity) ?? new OpenContainer(named, now, await parserOf(named), load);
      this.#byIdentity.set(identity, open);
      this.#byPath.set(name, open);
    }
    return { open, container: containerAt(named, path) };
  }

  /** Looks at a file once, however many items it holds. */
  #find(file: string): FoundFile {
    const { overlay, system } = this.view;
    const known = this.#files.get(file);
    if (known?.revision === overlay.revision) return known;
    const { path, now } = overlay.resolve(file);
    const stat = now === undefined ? undefined : system.files.stat(now);
    const found = {
      path,
      now,
      isInCopy: overlay.isInCopy(path),
      inode: stat && `inode ${stat.dev} ${stat.ino}`,
      revision: overlay.revision,
    };
    this.#files.set(file, found);
    return found;
  }

  async #load(named: Container, path: string | undefined, now: string | undefined): Promise<Content> {
    const { view } = this;
    const { files } = view.system;
    view.claimStore(now ?? path);
    const file = fileOf(named);
    if (file === undefined) return readContainer(named, view);
    if (now === undefined) return undefined;
    const content = await (this.#reader ??= new ReadAhead(view)).read(containerAt(named, now));
    if (content === undefined && !this.#find(file).inode && !files.stat(dirname(now))) this.#requireDrive(file);
    return content;
  }

  /** A store on a disconnected drive looks absent, and writing it would fill the empty mount point. */
  #requireDrive(path: string): void {
    const { overlay, system } = this.view;
    requireNotAway(overlay.resolve(path).path, this.awayDirectories);
    const isAbsent = (candidate: string) => {
      const { now } = overlay.resolve(candidate);
      return now !== undefined && !system.files.stat(now);
    };
    const away =
      [...this.volumes].find((volume) => holds(volume.path, path) && isAbsent(volume.path))?.path ??
      lineageOf(path).find((above) => system.files.stat(above)?.kind === 'link' && isAbsent(above));
    if (away === undefined) return;
    const message = `${path} cannot be reached, as ${away} leads nowhere`;
    throw refused('STORE_UNAVAILABLE', message, 'Connect the drive that holds it, or repair the link.');
  }
}

/** A store's file: its real path once the earlier changes are made, its path now, and what it is now. */
interface FoundFile {
  readonly path?: string;
  readonly now?: string;
  readonly inode?: string;
  readonly isInCopy?: boolean;
}

const noFile: FoundFile = {};

function requireSameFormat(first: Container, second: Container): void {
  if (first.medium !== 'file' || second.medium !== 'file') return;
  if (first.format === second.format && first.dialect === second.dialect) return;
  throw refused(
    'STORE_FORMATS_DIFFER',
    `${describeContainer(first)} and ${describeContainer(second)} are one file, declared in two formats or dialects`,
    'Give both stores the same `type` and `dialect`.',
  );
}

/**
 * Throws for a path inside a moved directory whose volume is not connected. The file only looks absent, and writing it
 * would start a second copy.
 */
export function requireNotAway(path: string, away: ReadonlyMap<string, string>): void {
  for (const [source, reason] of away) {
    if (!holds(source, path)) continue;
    throw refused('STORE_UNAVAILABLE', `${path} belongs on a volume that is away: ${reason}`, 'Connect the drive.');
  }
}
