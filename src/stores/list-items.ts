import { dirname, join } from 'node:path';
import { type DecampError, refused } from '../errors/error.js';
import type { KeyPath, ResolvedPlan } from '../manifest/model.js';
import { sourcesOf } from '../manifest/places.js';
import type { Files } from '../system/files.js';
import { securityOf } from './security.js';
import type { Container, StoreContext } from './store.js';
import { keyOfFileName } from './types/file-system.js';
import { storeTypeOf } from './types/index.js';

/**
 * The keys of a store that keeps each value in a container of its own, in order. `container` is any one of those, and
 * need not exist. `mayMatch` says whether it matters that a file's name is not a key's.
 */
export async function listItems(
  container: Container,
  plan: ResolvedPlan,
  context: StoreContext,
  mayMatch: (name: string) => boolean,
): Promise<KeyPath[]> {
  const keys = await keysBeside(container, plan, context, mayMatch);
  if (!keys) {
    const hint = 'Declare each of its keys by name.';
    throw refused('STORE_NOT_LISTABLE', '`each` cannot list the keys of this kind of store', hint);
  }
  const sorted = keys.map((key) => ({ key, text: key.join('\0') })).sort((a, b) => (a.text < b.text ? -1 : 1));
  return sorted.map(({ key }) => key);
}

async function keysBeside(
  container: Container,
  plan: ResolvedPlan,
  context: StoreContext,
  mayMatch: (name: string) => boolean,
): Promise<readonly KeyPath[] | undefined> {
  switch (container.medium) {
    case 'file':
      return keysInFolder(dirname(container.path), context.system.files, mayMatch);
    case 'store':
      return storeTypeOf(container)?.list?.(container, context);
    case 'keychain': {
      const masterKeys = masterKeysIn(container.service, plan);
      const accounts = await context.system.keychain.accounts?.(container.service);
      const isOurs = (account: string) =>
        masterKeys.has(account) || (container.service === 'decamp' && account.startsWith('undo-'));
      return accounts?.filter((account) => !isOurs(account)).map((account) => [account]);
    }
    case 'custom':
    case 'defaults':
      return undefined;
  }
}

/** A link could lead out of the store, so only regular files count. */
function keysInFolder(folder: string, files: Files, mayMatch: (name: string) => boolean): KeyPath[] {
  if (!files.stat(folder)) return [];
  return files.list(folder).flatMap((name) => {
    if (/^\.(decamp|appports-)/.test(name) || files.stat(join(folder, name))?.kind !== 'file') return [];
    const key = keyOfFileName(name);
    if (!key && mayMatch(name)) throw notAKey(join(folder, name));
    return key ? [key] : [];
  });
}

function notAKey(path: string): DecampError {
  const hint =
    'In a file store, "%" is written as "%25". Rename the file, or leave it out with a `prefix` or `suffix`.';
  return refused('INCOMPATIBLE_KEY', `the name of ${path} does not say which key it holds`, hint);
}

/** Moving a master key away would lock every value that is encrypted with it. */
function masterKeysIn(service: string, { entries, stores, defaults }: ResolvedPlan): Set<string> {
  const accounts = new Set(['master-key']);
  for (const entry of entries) {
    if (entry.kind !== 'key') continue;
    for (const location of [entry, ...sourcesOf(entry).map(({ source }) => source)]) {
      const settings = stores.get(location.store);
      const material = settings && securityOf(location, settings, defaults).sealing?.keyMaterial;
      if (material && 'keychain' in material && material.keychain.service === service)
        accounts.add(material.keychain.account);
    }
  }
  return accounts;
}
