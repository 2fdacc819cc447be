import { resolve } from 'node:path';
import { refused } from '../../errors/error.js';
import type { ItemChange, StoreContext, StoreItem } from '../store.js';
import { batchedMedium } from './batched.js';

const loadFormat = () => import('../../formats/dconf/index.js');

/** The session's dconf database, as one item. Only the keys that differ are written. */
export const dconfMedium = batchedMedium<StoreItem>({
  async read(items, context) {
    requireOwnHome(context);
    const content = (await loadFormat()).encodeDconf(await context.system.dconf.read());
    return items.map(() => content);
  },

  async check(changes, context) {
    const locked = await context.system.dconf.firstLocked([...(await changesetOf(changes)).keys()]);
    if (locked === undefined) return;
    const hint = 'Ask them to unlock it, or leave the key out. With `keepSource: true` a source is only read.';
    throw refused('STORE_UNWRITABLE', `an administrator has locked ${locked} in dconf`, hint);
  },

  // dconf has no locks, so it cannot make sure that a key is still as it was read a moment ago.
  async write(changes, context) {
    requireOwnHome(context);
    await this.check(changes, context);
    await context.system.dconf.write(await changesetOf(changes));
    return true;
  },

  flush: (_item, { system }) => system.dconf.flush(),
});

async function changesetOf(changes: readonly ItemChange[]): Promise<Map<string, string | undefined>> {
  const { decodeDconf } = await loadFormat();
  const { printVariant } = await import('../../formats/dconf/variant.js');
  const changeset = new Map<string, string | undefined>();
  for (const change of changes) {
    const [before, after] = [decodeDconf(change.before), decodeDconf(change.after)];
    for (const path of before.keys()) if (!after.has(path)) changeset.set(path, undefined);
    for (const [path, variant] of after) {
      if (JSON.stringify(variant) !== JSON.stringify(before.get(path))) changeset.set(path, printVariant(variant));
    }
  }
  return changeset;
}

/** The session's service writes to its own user's database, whatever home decamp is given. */
function requireOwnHome({ home, system: { files, machine } }: StoreContext): void {
  const [given, own] = [home, machine.home()].map((path) => files.realPath(path) ?? resolve(path));
  if (given === own) return;
  throw refused(
    'STORE_UNAVAILABLE',
    `dconf cannot be used for ${home}, as this session's database belongs to ${own}`,
    'Run decamp as that user, without --home. If they are logged out, use "dbus-run-session -- decamp ...".',
  );
}
