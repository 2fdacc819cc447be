import { suggest } from '../../errors/suggest.js';
import { storeTypeOf, storeTypes } from '../../stores/types/index.js';
import { isSound, type Assembly } from '../assemble.js';
import type { Defaults, StoreSettings } from '../model.js';
import { within, type ProblemList, type ManifestSpot } from '../report.js';

/** The settings that only some types take. */
const typedSettings = new Set(Object.values(storeTypes).flatMap(({ settings }) => Object.keys(settings))) as Set<
  keyof StoreSettings
>;

/** Checks that each store has the settings of its type, and no others. */
export function checkStores({ stores, defaults }: Assembly, report: ProblemList): void {
  for (const { item, site } of stores.values()) if (isSound(site)) checkStore(item, site, defaults, report);
}

function checkStore(store: StoreSettings, site: ManifestSpot, defaults: Defaults, report: ProblemList): void {
  const { type, dialect } = store;
  const row = storeTypeOf(store);
  if (!row) return;
  for (const name of typedSettings) {
    const setting = row.settings[name];
    if (!setting && store[name] !== undefined) {
      const hint = `It takes: ${Object.keys(row.settings).join(', ')}.`;
      report.add(within(site, name), 'UNKNOWN_FIELD', `a store of type ${type} has no "${name}"`, hint, 'name');
    }
    const { required, fallbacks = [], missingCode = 'MISSING_FIELD' } = setting ?? {};
    if (required && store[name] === undefined && !fallbacks.some((each) => defaults[each])) {
      const hint = `Add "${name}" to it${fallbacks[0] ? `, or "${fallbacks[0]}" under "defaults"` : ''}.`;
      report.add(within(site, name), missingCode, `a store of type ${type} needs "${name}"`, hint);
    }
  }

  if (dialect && row.dialects && !row.dialects.includes(dialect)) {
    const hint = suggest('', row.dialects);
    report.add(within(site, 'dialect'), 'INVALID_VALUE', `${type} has no dialect "${dialect}"`, hint);
  }
  const problem = row.check?.(store, defaults);
  if (problem) report.add(within(site, problem.setting), problem.code, problem.message, problem.hint);
}
