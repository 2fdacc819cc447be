// What the test machines have in common. test/README.md says which one to take.
import fs from 'node:fs';
import { join } from 'node:path';
import { history, prune, recover, restore, rollback } from '../../src/index.js';
import { realSystem } from '../../src/system/real.js';
import { memoryKeychain } from './memory-keychain.js';

/** The real system, but with this home, only these variables, and a keychain in memory. */
export const systemWithHome = (home, env, more) => ({
  ...realSystem,
  keychain: memoryKeychain(),
  machine: { ...realSystem.machine, env, home: () => home, ...more },
});

/** Shorthands for the files of a home and a volume. A missing file reads as undefined. */
export function filesOf({ home, volume }) {
  const at = (name) => join(home, name);
  const read = (name, encoding = 'utf8') => (fs.existsSync(at(name)) ? fs.readFileSync(at(name), encoding) : undefined);
  const json = (name) => read(name) && JSON.parse(read(name));
  const write = (name, content) =>
    fs.writeFileSync(at(name), typeof content === 'string' ? content : JSON.stringify(content));
  const edit = (name, members) => write(name, { ...json(name), ...members });
  return { at, on: (name) => join(volume, name), read, json, write, edit };
}

/** The library's calls that need no plan. `options(more)` gives the options of a call. */
export const callsWith = (options) => ({
  restore: (paths, more) => restore(paths, options(more)),
  rollback: (more) => rollback(options(more)),
  recover: (more) => recover(options(more)),
  prune: (more) => prune(options(more)),
  history: async () => (await history(options())).runs,
});

/** The result of `status`, as the status of each entry by its id. */
export const statusesOf = ({ entries }) => Object.fromEntries(entries.map(({ id, status }) => [id, status]));

/** A source in the store `old`. */
export const old = (key, more) => ({ store: 'old', key, ...more });
