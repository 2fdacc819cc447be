import { attention } from '../../errors/error.js';
import type { UndoData } from '../../executor/transaction/operation.js';
import type { Container } from '../../stores/store.js';
import type { Content } from '../content.js';
import type { Rewrite, TouchedKey } from './rewrite.js';

const version = 1;

/** The first line of the data. The contents follow it in order; a length of null is an absent container. */
interface Header {
  readonly version: number;
  readonly rewrites: readonly {
    readonly container: Container;
    readonly keys: readonly TouchedKey[];
    readonly extended?: Rewrite['extended'];
    readonly before: number | null;
    readonly after: number | null;
  }[];
}

/** Keeps rewrites in a run's undo data, the only place for their contents. */
export function putRewrites(undoData: UndoData, name: string, rewrites: readonly Rewrite[]): Promise<void> {
  const header: Header = {
    version,
    rewrites: rewrites.map(({ container, keys, extended, before, after }) => {
      return {
        container,
        keys,
        ...(extended && { extended }),
        before: before?.length ?? null,
        after: after?.length ?? null,
      };
    }),
  };
  const contents = rewrites.flatMap(({ before, after }) => [before, after]).filter((bytes) => bytes !== undefined);
  return undoData.put(name, [Buffer.from(`${JSON.stringify(header)}\n`), ...contents]);
}

/** What `putRewrites` kept under a name. */
export async function getRewrites<C extends Container>(undoData: UndoData, name: string): Promise<Rewrite<C>[]> {
  const bytes = await undoData.get(name);
  let offset = bytes.indexOf(0x0a) + 1;
  const header = JSON.parse(new TextDecoder().decode(bytes.subarray(0, offset))) as Header;
  if (header.version > version) {
    const message = `the undo data ${name} has format version ${header.version}, and this decamp knows ${version}`;
    throw attention('UNDO_DATA_TOO_NEW', message, 'Use the decamp that made the run.');
  }
  const take = (length: number | null): Content =>
    length === null ? undefined : bytes.subarray(offset, (offset += length));
  return header.rewrites.map(({ container, keys, extended, before, after }) => {
    return { container: container as C, keys, ...(extended && { extended }), before: take(before), after: take(after) };
  });
}
