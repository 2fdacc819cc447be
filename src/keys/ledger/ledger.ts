import { refused } from '../../errors/error.js';
import type { Context } from '../../executor/context.js';
import type { Document, Edit } from '../../formats/format.js';
import type { FileContainer } from '../../stores/index.js';
import { isObject, type Value } from '../../values/value.js';
import { type Content, parserOf } from '../content.js';
import { placeId } from '../planned-key.js';
import { type NamedPlace } from '../model.js';

const version = 1n;

/**
 * Why a key ignores a source that still exists. `migrated` holds while the value is at the destination or a later
 * stage. `dismissed` holds for ever. `sealed` and `unsealed` record a rotation from or to plain text, which the bytes
 * alone may not show.
 */
export type LedgerMark = 'migrated' | 'dismissed' | 'sealed' | 'unsealed';

/** Where the ledger is kept. */
export function ledgerContainer({ stateFile }: Pick<Context, 'stateFile'>): FileContainer {
  return { medium: 'file', format: 'json', path: stateFile('ledger') };
}

/** Records, for each key, the sources that it is finished with but that stay for another key. It holds no values. */
export class Ledger {
  private constructor(
    readonly content: Content,
    private readonly entries: ReadonlyMap<string, Value>,
  ) {}

  /** Reads the ledger, which most state folders do not have. */
  static async read(context: Context): Promise<Ledger> {
    return Ledger.of(context.system.files.read(ledgerContainer(context).path), context);
  }

  /** The ledger with this content. */
  static async of(content: Content, context: Context): Promise<Ledger> {
    const container = ledgerContainer(context);
    if (content === undefined) return new Ledger(undefined, new Map());
    return new Ledger(content, entriesOf((await parserOf(container))(content), container.path));
  }

  /** What is recorded of a source of the key at `destination`. */
  mark(destination: NamedPlace, source: NamedPlace): LedgerMark | undefined {
    return this.entries.size === 0
      ? undefined
      : (this.entries.get(nameOf(destination, source)) as LedgerMark | undefined);
  }

  /** The type of the last value that was written to a place whose bytes do not show it. */
  typeAt(place: NamedPlace): string | undefined {
    return this.entries.size === 0 ? undefined : (this.entries.get(placeId(place)) as string | undefined);
  }

  /** The edit that records a type, or removes the record if none is given. Undefined when nothing would change. */
  typeEdit(place: NamedPlace, type: string | undefined): Edit | undefined {
    return this.typeAt(place) === type ? undefined : { key: ['sources', placeId(place)], value: type };
  }

  /** The edit that records a mark, or removes the record if none is given. Undefined when nothing would change. */
  edit(destination: NamedPlace, source: NamedPlace, mark: LedgerMark | undefined): Edit | undefined {
    if (this.mark(destination, source) === mark) return undefined;
    return { key: ['sources', nameOf(destination, source)], value: mark };
  }
}

/** What a new ledger starts from. */
export const emptyLedger: Uint8Array = Buffer.from(`{\n  "version": ${version},\n  "sources": {}\n}\n`);

function nameOf(destination: NamedPlace, source: NamedPlace): string {
  return `${placeId(source)} -> ${placeId(destination)}`;
}

function entriesOf(document: Document, path: string): ReadonlyMap<string, Value> {
  const [found, sources = new Map<string, Value>()] = [document.get(['version']), document.get(['sources'])];
  if (typeof found === 'bigint' && found > version) {
    const message = `${path} has format version ${found}, and this decamp knows ${version}`;
    throw refused('LEDGER_TOO_NEW', message, 'Use the decamp that wrote it.');
  }
  if (found === version && isObject(sources)) return sources;
  const hint = 'Restore it from a backup. If you delete it, legacy values that were kept for other keys count again.';
  throw refused('LEDGER_DAMAGED', `${path} is not a ledger of decamp's`, hint);
}
