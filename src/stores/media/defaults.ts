import { problemOf, refused } from '../../errors/error.js';
import type { Document } from '../../formats/format.js';
import { loadFormat } from '../../formats/index.js';
import { describeUser } from '../../system/ownership.js';
import type { ItemContainer, ItemMedium, StoreContext } from '../store.js';
import { otherUserOf } from './preference-owner.js';

type Preference = Extract<ItemContainer, { medium: 'defaults' }>;

/** Half of the 1 MiB that macOS allows for a program's arguments and environment together. */
const argumentLimit = 512 * 1024;
const timeoutMs = 30_000;

/** Preferences of a live Mac, key by key through `defaults`, so that cfprefsd knows of each change. */
export const defaultsMedium: ItemMedium<Preference> = {
  async read({ domain, name }, context) {
    const value = (await exportOf(domain, context)).get([name]);
    if (value === undefined) return undefined;
    return Buffer.from((await import('../../formats/plist/xml-print.js')).printXmlPlist(new Map([[name, value]])));
  },

  async write(preference, bytes, context, isPublic) {
    const { domain, name } = preference;
    const value = bytes && (await loadFormat('plist')).parse(bytes, { name: domain }).get([name]);
    if (bytes === undefined || value === undefined) {
      // Deleting an absent key is an error to `defaults`.
      if (await this.read(preference, context)) await runDefaults(['delete', domain, name], context);
    } else if (isPublic && bytes.length <= argumentLimit && !name.startsWith('-')) {
      const { appleStyle, printXml } = await import('../../formats/plist/xml-print.js');
      // As XML the value keeps its type, and no string is taken for an option or for OpenStep syntax.
      await runDefaults(['write', domain, name, printXml(value, appleStyle, undefined)], context);
    } else {
      // Only `import` reads stdin, where no name is taken for an option.
      // It gets the whole domain, so the result is right whether it merges or replaces.
      const whole = (await exportOf(domain, context)).edit([{ key: [name], value }]);
      await runDefaults(['import', domain, '-'], context, whole);
    }
  },
};

async function exportOf(domain: string, context: StoreContext): Promise<Document> {
  return (await loadFormat('plist')).parse(await runDefaults(['export', domain, '-'], context), { name: domain });
}

async function runDefaults(
  args: readonly [string, string, ...string[]],
  context: StoreContext,
  input?: Uint8Array,
): Promise<Buffer> {
  const { system } = context;
  const owner = otherUserOf(context);
  if (owner !== undefined) {
    const { name, command } = describeUser(system, owner);
    throw refused(
      'STORE_UNAVAILABLE',
      `the preferences ${args[1]} belong to ${name}, whose cfprefsd would not see a change that root makes`,
      `Run decamp as that user, with "${command} decamp ...". For a home that nobody can log in to, use a plist store.`,
    );
  }
  // Neither the arguments nor the error output are shown: both can hold the value.
  const unavailable = (reason: string) =>
    refused(
      'STORE_UNAVAILABLE',
      `\`defaults ${args[0]} ${args[1]}\` ${reason}`,
      "Run decamp as the logged-in user. A sandboxed application's preferences need Full Disk Access.",
    );
  const { exitCode, timedOut, stdout, truncated } = await system.processes
    .run({ argv: ['defaults', ...args], input, timeoutMs })
    .catch((error: unknown) => Promise.reject(unavailable(`could not start (${problemOf(error).code})`)));
  if (exitCode !== 0) throw unavailable(timedOut ? 'did not answer' : `failed with status ${exitCode ?? 'none'}`);
  if (truncated) throw unavailable('printed more than decamp can read');
  return stdout;
}
