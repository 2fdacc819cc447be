import { problemOf, refused } from '../../system/error.js';
import { loadFormat } from '../formats/index.js';
import type { ItemContainer, ItemMedium, StoreContext } from '../store.js';

type Preference = Extract<ItemContainer, { medium: 'defaults' }>;

/** Half of the 1 MiB that macOS allows for a program's arguments and environment together. */
const argumentLimit = 512 * 1024;
const timeoutMs = 30_000;

/** Preferences of a live Mac, key by key through `defaults`, so that cfprefsd knows of each change. */
export const defaultsMedium: ItemMedium<Preference> = {
  async read({ domain, name }, context) {
    const exported = await runDefaults(['export', domain, '-'], context);
    const value = (await loadFormat('plist')).parse(exported, { name: domain }).get([name]);
    if (value === undefined) return undefined;
    return Buffer.from((await import('../formats/plist/xml-print.js')).printXmlPlist(new Map([[name, value]])));
  },

  check({ domain, name }, bytes, plainSecret) {
    if (bytes === undefined) return;
    if (plainSecret) {
      throw refused(
        'SECRET_IN_ARGUMENTS',
        `the sensitive value for "${name}" in ${domain} would be an argument of \`defaults\`, which other users can see`,
        'Give the key `security: encrypted`, or keep it in a keychain store.',
      );
    }
    if (bytes.length <= argumentLimit) return;
    throw refused(
      'VALUE_TOO_LARGE',
      `"${name}" in ${domain} is larger than the 512 KiB that \`defaults\` can be given`,
      'Keep it in a fileSystem store.',
    );
  },

  async write(preference, bytes, context) {
    const { domain, name } = preference;
    const value = bytes && (await loadFormat('plist')).parse(bytes, { name: domain }).get([name]);
    const { appleStyle, printXml } = await import('../formats/plist/xml-print.js');
    // As XML the value keeps its type, and no string is taken for an option or for OpenStep syntax.
    if (value !== undefined)
      await runDefaults(['write', domain, name, printXml(value, appleStyle, undefined)], context);
    // Deleting an absent key is an error to `defaults`.
    else if (await this.read(preference, context)) await runDefaults(['delete', domain, name], context);
  },
};

async function runDefaults(args: readonly [string, string, ...string[]], { system }: StoreContext): Promise<Buffer> {
  // Neither the arguments nor the error output are shown: both can hold the value.
  const unavailable = (reason: string) =>
    refused(
      'STORE_UNAVAILABLE',
      `\`defaults ${args[0]} ${args[1]}\` ${reason}`,
      "Run decamp as the logged-in user. A sandboxed application's preferences need Full Disk Access.",
    );
  const { exitCode, timedOut, stdout } = await system.processes
    .run({ argv: ['defaults', ...args], timeoutMs })
    .catch((error: unknown) => Promise.reject(unavailable(`could not start (${problemOf(error).code})`)));
  if (exitCode !== 0) throw unavailable(timedOut ? 'did not answer' : `failed with status ${exitCode ?? 'none'}`);
  return stdout;
}
