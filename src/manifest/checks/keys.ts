import { isDeepStrictEqual } from 'node:util';
import { quoted } from '../../errors/suggest.js';
import { storeTypeOf } from '../../stores/types/index.js';
import { isSound, type Assembly, type Declared } from '../assemble.js';
import { actionOf, isPattern } from '../key-rules.js';
import type { Defaults, KeyEntry, KeyLocation, Security, StoreSettings } from '../model.js';
import { isNested, isSamePlace, placesIn, PlaceTree, sourcesOf, type Steps } from '../places.js';
import { mention, within, type ProblemList, type ManifestSpot } from '../report.js';
import { encryptionLayersOf, securityTypeOf } from '../security.js';
import { mayBeAlternatives } from './directories.js';

type Claim = Declared<KeyEntry> & { readonly place: Steps; readonly reads: (place: Steps) => boolean };

/** Checks each key with its sources, and that no two keys have one place. */
export function checkKeys({ entries, stores, defaults }: Assembly, report: ProblemList): void {
  const placeOf = placesIn(
    [...stores].map(([id, { item }]) => [id, item] as const),
    defaults,
  );
  const claims = new PlaceTree<Claim>();

  function storeOf(location: KeyLocation, site: ManifestSpot): StoreSettings | undefined {
    const store = stores.get(location.store);
    if (!store && location.store !== '') {
      const hint = report.suggest(location.store, stores, 'Declare it under "stores".');
      report.add(within(site, 'store'), 'UNKNOWN_STORE', `no store is named ${quoted(location.store)}`, hint);
    }
    if (!store || !isSound(store.site)) return undefined;
    checkLocation(location, store.item, site, report);
    return store.item;
  }

  for (const { item: key, site } of entries.values()) {
    if (key.kind !== 'key') continue;
    const store = storeOf(key, site);
    const place = placeOf(key);
    const action = actionOf(key);
    for (const { source, field } of sourcesOf(key)) {
      const sourceSite = within(site, ...field);
      const sourceStore = storeOf(source, sourceSite);
      if (!store || !sourceStore || !isSound(site) || !isNested(place, placeOf(source))) continue;
      if (action !== 'move') continue;
      if (!isSamePlace(place, placeOf(source))) {
        if (!key.keepSource || storeTypeOf(store)?.keys === 'separate') continue;
        const hint = 'Remove "keepSource", or move the value to a key outside its source.';
        report.add(
          sourceSite,
          'SAME_PLACE',
          'the key and this source lie one inside the other, so it cannot stay',
          hint,
        );
      } else if (isDeepStrictEqual(securityOf(key, store, defaults), securityOf(source, sourceStore, defaults))) {
        const hint =
          'Name the old store or key here. To seal a value anew in place, give the source its old "security".';
        report.add(sourceSite, 'SAME_PLACE', 'the source has the same place and the same security as the key', hint);
      }
    }
    if (!isSound(site)) continue;
    checkMigration(key, site, report);
    // Only the data shows whether these meet another key, so a run checks them.
    if (action === 'change' || action === 'remove' || isPattern(key) || key.where !== undefined) continue;
    const reads = (other: Steps) => sourcesOf(key).some(({ source }) => isSamePlace(placeOf(source), other));
    const claim = { item: key, site, place, reads };
    if (store && !reportShared(claim, claims, report)) claims.add(place, claim);
  }
}

/**
 * Reports two keys that share a place. A key without sources writes nothing, so it may lie around or inside another.
 */
function reportShared(
  { item: key, site, place, reads }: Claim,
  claims: PlaceTree<Claim>,
  report: ProblemList,
): boolean {
  const isWritten = (entry: KeyEntry): boolean => actionOf(entry) === 'move';
  for (const other of claims.around(place)) {
    const isSame = isSamePlace(place, other.place);
    if (mayBeAlternatives(key, other.item) || !(isSame || (isWritten(key) && isWritten(other.item)))) continue;
    // One key wraps or unwraps the value that the other writes, which is allowed.
    if (!isSame && reads(other.place) !== other.reads(place)) continue;
    const relation = isSame ? 'have the same place' : 'are written one inside the other';
    const hint = 'Give one of them another "key" or "store". One key can list several sources under "from".';
    report.add(site, 'SHARED_DESTINATION', `${quoted(key.id)} and ${mention(other.site)} ${relation}`, hint);
    return true;
  }
  return false;
}

function checkLocation(
  { key, security }: KeyLocation,
  { type }: StoreSettings,
  site: ManifestSpot,
  report: ProblemList,
): void {
  const { security: usual, keys } = storeTypeOf({ type }) ?? {};
  if (usual !== 'keychain' && (security?.type === 'keychain' || security?.accessibility || security?.accessControl)) {
    const message = `a store of type ${type} cannot give the protection of a keychain`;
    const hint = 'Put the key in a keychain store, or use "security: encrypted".';
    report.add(within(site, 'security'), 'SECURITY_UNSUPPORTED', message, hint);
  }
  if (key.length > 1 && keys === 'flat') {
    const hint = `Write the key as one string, such as ${quoted(key.join('_'))}.`;
    report.add(within(site, 'key'), 'KEY_NOT_FLAT', `a ${type} store has no nested keys`, hint);
  }
}

function checkMigration({ from, combine, transform }: KeyEntry, site: ManifestSpot, report: ProblemList): void {
  if (from && combine) {
    const hint = '"from" takes the first source that exists; "combine" takes all. Keep one.';
    report.add(within(site, 'combine'), 'CONFLICTING_FIELDS', '"combine" cannot be used with "from"', hint, 'name');
  } else if (combine && transform === undefined) {
    const hint = `Add an expression that makes one value from ${Object.keys(combine).join(', ')}.`;
    report.add(within(site, 'transform'), 'MISSING_FIELD', '"combine" needs a "transform"', hint);
  }
}

/**
 * A place's security with the defaults filled in. A source at the key's own place is a rotation only if this differs.
 */
function securityOf(place: KeyLocation, store: StoreSettings, defaults: Defaults): unknown {
  const all = Object.assign({}, ...encryptionLayersOf(place, store, defaults).reverse()) as Partial<Security>;
  const { cipher = 'chacha20-poly1305', derivation = 'hkdf-sha256', keyMaterial = { keychain: {} } } = all;
  const isSealed = securityTypeOf(place, store, defaults) === 'encrypted';
  const sealing = [cipher, derivation, keyMaterial, all.keyLength ?? 32, all.iterations, all.salt, all.info];
  return [isSealed && sealing, all.accessibility, all.accessControl];
}
