import type { Document } from '../formats/format.js';
import { loadFormat } from '../formats/index.js';
import { describeContainer, readContainer } from '../stores/index.js';
import type { Container, StoreContext } from '../stores/store.js';
import type { Stat } from '../system/files.js';
import { sameValue } from '../values/value.js';

interface Reading {
  readonly stat: Stat | undefined;
  /** When the file was first seen with this `stat`. */
  readonly since: number;
  /**
   * Whether the file was read at least one clock tick after `since`. Only then is every later write sure to change
   * `stat`.
   */
  readonly isStatReliable: boolean;
  readonly bytes: Uint8Array | undefined;
  readonly document: Document;
}

/**
 * The tick of a filesystem's clock in milliseconds, with a margin. Two writes within one tick get the same timestamps.
 * A tick is 10 ms at most, or whole seconds on old filesystems.
 */
const tickOf = ({ ctimeNs }: Stat): number => (ctimeNs % 1_000_000_000n === 0n ? 2500 : 25);

/** Caches the parsed content of one container. It never returns stale content, and it takes no lock. */
export class DocumentCache {
  #last: Reading | undefined;

  constructor(
    private readonly container: Container,
    private readonly context: StoreContext,
  ) {}

  /** The document, if one `stat` proves that it is current. */
  current(): Document | undefined {
    const last = this.#last;
    return last?.isStatReliable && isSameFile(last.stat, this.#stat()) ? last.document : undefined;
  }

  /** Reads the document. It returns the same object for as long as the bytes stay the same. */
  async read(): Promise<Document> {
    const current = this.current();
    if (current) return current;
    const { container, context } = this;
    const format = await loadFormat(container.format);
    const last = this.#last;
    // Call `stat` before reading. If another program writes in between, the next `stat` differs and the file is read
    // again.
    const stat = this.#stat();
    const now = context.system.clock.now();
    const bytes = await readContainer(container, context);
    const since = last && isSameFile(last.stat, stat) ? last.since : now;
    const origin = {
      name: describeContainer(container),
      dialect: 'dialect' in container ? container.dialect : undefined,
    };
    const document = last && sameValue(last.bytes, bytes) ? last.document : format.parse(bytes, origin);
    this.#last = { stat, since, isStatReliable: stat !== undefined && now - since > tickOf(stat), bytes, document };
    return document;
  }

  /**
   * The file's `stat`, or undefined if it cannot be had. The caller then reads the container, which reports any error.
   */
  #stat(): Stat | undefined {
    if (this.container.medium !== 'file') return undefined;
    const { files } = this.context.system;
    try {
      const stat = files.stat(this.container.path);
      if (stat?.kind !== 'link') return stat;
      const target = files.realPath(this.container.path);
      return target === undefined ? undefined : files.stat(target);
    } catch {
      return undefined;
    }
  }
}

function isSameFile(first: Stat | undefined, second: Stat | undefined): boolean {
  return (
    first !== undefined &&
    first.ctimeNs === second?.ctimeNs &&
    first.mtimeNs === second.mtimeNs &&
    first.size === second.size &&
    first.ino === second.ino &&
    first.dev === second.dev
  );
}
