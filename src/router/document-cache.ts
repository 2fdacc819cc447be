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
  /** Whether it was read so long after `since` that any later write must change `stat`. */
  readonly isSettled: boolean;
  readonly bytes: Uint8Array | undefined;
  readonly document: Document;
}

/** Two writes within one tick of a filesystem's clock get the same times: 10 ms at most, or whole seconds on old ones. */
const tickOf = ({ ctimeNs }: Stat): number => (ctimeNs % 1_000_000_000n === 0n ? 2500 : 25);

/** One container's parsed content, never stale. It takes no lock. */
export class DocumentCache {
  #last: Reading | undefined;

  constructor(
    private readonly container: Container,
    private readonly context: StoreContext,
  ) {}

  /** The document, if one `stat` proves that it is current. */
  current(): Document | undefined {
    const last = this.#last;
    return last?.isSettled && isSameFile(last.stat, this.#stat()) ? last.document : undefined;
  }

  /** The same object for as long as the bytes are the same. */
  async read(): Promise<Document> {
    const current = this.current();
    if (current) return current;
    const { container, context } = this;
    const format = await loadFormat(container.format);
    const last = this.#last;
    // In this order, a write between the two shows as a changed `stat` next time.
    const stat = this.#stat();
    const now = context.system.clock.now();
    const bytes = await readContainer(container, context);
    const since = last && isSameFile(last.stat, stat) ? last.since : now;
    const origin = {
      name: describeContainer(container),
      dialect: 'dialect' in container ? container.dialect : undefined,
    };
    const document = last && sameValue(last.bytes, bytes) ? last.document : format.parse(bytes, origin);
    this.#last = { stat, since, isSettled: stat !== undefined && now - since > tickOf(stat), bytes, document };
    return document;
  }

  /** Undefined whenever there is no telling without a read, which then also reports any error. */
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
