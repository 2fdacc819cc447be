import { dirname, join } from 'node:path';
import type { Document } from '../../formats/format.js';
import { loadFormat } from '../../formats/index.js';
import type { KeychainItem } from '../../system/keychain.js';
import { describeContainer, readContainer } from '../containers.js';
import { sealedLooking } from '../embedding.js';
import type { Sealing } from '../security.js';
import type { Place, StoreContext } from '../store.js';
import { masterKeyMissing, type Sealers } from './sealers.js';

/** A place that some key names, with how that key sees it. */
export interface KnownPlace {
  readonly place: Place;
  readonly sealing: Sealing | undefined;
  /** Whether the other files of its directory are sealed too. */
  readonly inEncryptedFolder: boolean;
}

/**
 * Refuses to make a new master key while a value may be encrypted with an earlier one. The new key would take the old
 * key's place, so the old key could never be put back.
 */
export async function assertNoDependents(
  master: KeychainItem,
  known: readonly KnownPlace[],
  sealers: Sealers,
  context: StoreContext,
): Promise<void> {
  const usesMaster = ({ sealing }: KnownPlace) =>
    JSON.stringify(sealing?.keyMaterial) === JSON.stringify({ keychain: master });
  const others = known.filter((entry) => !usesMaster(entry));
  const declaredPlain = new Set(others.filter(({ sealing }) => !sealing).map(({ place }) => JSON.stringify(place)));
  const otherSealings = new Map(
    others.flatMap(({ sealing }) => (sealing ? [[JSON.stringify(sealing), sealing] as const] : [])),
  );
  const documents = new Map<string, Document>();

  for (const place of withNeighbours(known.filter(usesMaster), context)) {
    if (declaredPlain.has(JSON.stringify(place))) continue;
    const bytes = sealedLooking((await documentAt(place)).get(place.key));
    if (!bytes || (await opensOtherwise(bytes))) continue;
    throw masterKeyMissing(master, `a sealed value in ${describeContainer(place.container)}`);
  }

  async function documentAt({ container }: Place): Promise<Document> {
    const name = describeContainer(container);
    const document =
      documents.get(name) ??
      (await loadFormat(container.format)).parse(await readContainer(container, context), { ...container, name });
    if (container.format !== 'raw') documents.set(name, document);
    return document;
  }

  /** True in a rotation, where the value is still under its old key material. */
  async function opensOtherwise(bytes: Uint8Array): Promise<boolean> {
    for (const sealing of otherSealings.values()) {
      if (await sealers.unseal(sealing, bytes).catch(() => undefined)) return true;
    }
    return false;
  }
}

function* withNeighbours(known: readonly KnownPlace[], { system: { files } }: StoreContext): Iterable<Place> {
  const folders = new Set<string>();
  for (const { place, inEncryptedFolder } of known) {
    if (inEncryptedFolder && place.container.medium === 'file') folders.add(dirname(place.container.path));
    yield place;
  }
  for (const folder of folders) {
    for (const name of files.list(folder)) {
      const path = join(folder, name);
      if (/^\.(DS_Store$|_|decamp|appports-)/.test(name) || files.stat(path)?.kind !== 'file') continue;
      yield { container: { medium: 'file', format: 'raw', path }, key: [] };
    }
  }
}
