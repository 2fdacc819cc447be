import { join, resolve } from 'node:path';
import { invalid } from '../../errors/error.js';
import type { KeyPath } from '../../manifest/model.js';
import { otherUserOf } from '../media/preference-owner.js';
import type { Place, StoreContext } from '../store.js';
import type { StoreType } from './store-type.js';

/** A suite of macOS preferences. */
export const userDefaults: StoreType = {
  settings: { suite: { role: 'text', required: true, fallbacks: ['appId'] } },
  identity: ({ suite }, { appId }) => ['userDefaults', suite ?? appId],

  locate(key, settings, defaults, context) {
    const suite = settings.suite ?? defaults.appId;
    if (!suite) {
      throw invalid(
        'SUITE_MISSING',
        'a userDefaults store has no suite',
        'Set `suite` on the store, or `appId` under `defaults`.',
      );
    }
    if (/^-|[/\p{Cc}]/u.test(suite)) {
      throw invalid(
        'SUITE_INVALID',
        `${JSON.stringify(suite)} is not the name of a suite`,
        'Use a name such as com.example.notes.',
      );
    }
    const fileName = suite === 'NSGlobalDomain' ? '.GlobalPreferences' : suite;
    return preferencePlace(key, suite, join(context.home, 'Library/Preferences', `${fileName}.plist`), context);
  },
};

/**
 * Where a preference is kept. If cfprefsd serves this home, it is reached through `defaults`, because cfprefsd would
 * overwrite a direct edit. Otherwise the file is edited.
 */
export function preferencePlace(key: KeyPath, domain: string, path: string, context: StoreContext): Place {
  const { machine } = context.system;
  const isLive =
    machine.platform === 'darwin' &&
    context.platform === 'darwin' &&
    (context.home === resolve(machine.accountHome() ?? machine.home()) || otherUserOf(context) !== undefined);
  if (!isLive) return { container: { medium: 'file', format: 'plist', path }, key };
  return { container: { medium: 'defaults', format: 'plist', domain, name: key[0] ?? '' }, key };
}
