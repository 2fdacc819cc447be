import { dirname, isAbsolute, join } from 'node:path';
import { lineageOf } from '../../drives/real-path.js';
import { refused } from '../../errors/error.js';
import type { Files } from '../../system/files.js';
import { holds } from '../../system/paths.js';

/** A path with every link resolved. */
export interface Resolved {
  /** Its real path once the earlier changes are made: where to write. */
  readonly path: string;
  /** Where its content is now: where to read. Undefined when the earlier changes leave nothing there. */
  readonly now: string | undefined;
}

type Planned = { readonly link: string } | { readonly contentOf: string | undefined; readonly isCopy?: boolean };

const linkLimit = 40;

/** Shows where paths will lead once the directory changes computed so far have been made. */
export class Overlay {
  readonly #planned = new Map<string, Planned>();
  readonly #folders = new Map<string, Resolved>();
  #revision = 0;

  constructor(private readonly files: Files) {}

  /** Changes whenever a path may come to resolve differently. */
  get revision(): number {
    return this.#revision;
  }

  /**
   * Records that the directory now at `contentOf` will be at the real path `path`. If `contentOf` is undefined, `path`
   * will be absent or new. With `isCopy`, the content also stays where it is.
   */
  place(path: string, contentOf: string | undefined, isCopy = false): void {
    this.#planned.set(path, { contentOf, isCopy });
    this.#folders.clear();
    this.#revision++;
  }

  /** Notes that a real path will be a link. */
  link(path: string, target: string): void {
    this.#planned.set(path, { link: target });
    this.#folders.clear();
    this.#revision++;
  }

  /** Resolves an absolute path, which need not exist; a dangling link leads to its target. */
  resolve(path: string, depth = 0): Resolved {
    if (depth > linkLimit) throw refused('LINK_LOOP', `${path} is a loop of links`, 'Remove or repair the link.');
    const cut = path.lastIndexOf('/');
    const name = path.slice(cut + 1);
    const parent = cut <= 0 ? { path: '/', now: '/' } : this.#folder(path.slice(0, cut), depth);
    if (name === '' || name === '.') return parent;
    if (name === '..') return this.#folder(dirname(parent.path), depth);

    const real = join(parent.path, name);
    const planned = this.#planned.get(real);
    if (planned && 'contentOf' in planned) return { path: real, now: planned.contentOf };
    const now = parent.now === undefined ? undefined : join(parent.now, name);
    const text = planned?.link ?? (now && this.files.stat(now)?.kind === 'link' ? this.files.readLink(now) : undefined);
    if (text === undefined) return { path: real, now };
    return this.resolve(isAbsolute(text) ? text : this.#relativeTarget(parent, text), depth + 1);
  }

  /** Where the content that is now at the real path `now` will be after the changes. */
  destinationOf(now: string): string {
    for (const [path, planned] of this.#planned) {
      const from = 'contentOf' in planned && !planned.isCopy ? planned.contentOf : undefined;
      if (from !== undefined && from !== path && holds(from, now)) return path + now.slice(from.length);
    }
    return now;
  }

  /** Whether a real path lies in a copy that the run makes or discards. Until it is made, it is read from its source. */
  isInCopy(path: string): boolean {
    return lineageOf(path).some((folder) => {
      const planned = this.#planned.get(folder);
      return planned !== undefined && 'contentOf' in planned && planned.isCopy;
    });
  }

  #relativeTarget(parent: Resolved, text: string): string {
    if (parent.now === undefined || parent.now === parent.path) return `${parent.path}/${text}`;
    const target = join(parent.path, text);
    const staysInside = [...this.#planned.keys()].some((root) => holds(root, parent.path) && holds(root, target));
    // A link that leaves a moved tree is rewritten, so it will still reach what it reaches now.
    return staysInside ? target : join(parent.now, text);
  }

  #folder(path: string, depth: number): Resolved {
    let resolved = this.#folders.get(path);
    if (!resolved) this.#folders.set(path, (resolved = this.resolve(path, depth)));
    return resolved;
  }
}
