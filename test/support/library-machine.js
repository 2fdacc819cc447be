import fs from 'node:fs';
import { join } from 'node:path';
import * as decamp from '../../src/index.js';
import { realSystem } from '../../src/system/real.js';
import { memoryKeychain } from './memory-keychain.js';
import { scratchMachine, writeTree } from './scratch.js';

/** A `scratchMachine` driven through the library, with real effects but for the keychain. */
export function libraryMachine(home = {}, settings = {}) {
  const machine = scratchMachine(settings);
  writeTree(machine.home, home);
  const system = {
    ...realSystem,
    keychain: memoryKeychain(),
    machine: { ...realSystem.machine, env: { ...machine.env, ...settings.env }, home: () => machine.home },
  };
  const options = (more) => ({ ...machine.options, system, ...more });
  const withPlan = (call) => async (manifest, more) =>
    call(await decamp.loadPlan(machine.manifest(manifest)), options(more));
  const status = withPlan(decamp.status);
  return {
    ...machine,
    system,
    apply: withPlan(decamp.apply),
    diff: withPlan(decamp.diff),
    statuses: async (...args) =>
      Object.fromEntries((await status(...args)).entries.map(({ id, status }) => [id, status])),
    restore: (paths, more) => decamp.restore(paths, options(more)),
    rollback: (more) => decamp.rollback(options(more)),
    recover: (more) => decamp.recover(options(more)),
    prune: (more) => decamp.prune(options(more)),
    history: async () => (await decamp.history(options())).runs,
    at: (name) => join(machine.home, name),
    on: (name) => join(machine.volume, name),
    read: (name) => fs.readFileSync(join(machine.home, name), 'utf8'),
  };
}

/** A manifest with the one directory `data`, from `~/.data` to the volume. */
export const dataEntry = (fields = {}, rest = {}) => ({
  directories: { data: { path: '~/.data', volume: 'drive', ...fields } },
  ...rest,
});

/** An argument list that runs a line of JavaScript, with `fs` at hand. */
export const script = (code, ...args) => [process.execPath, '-e', code, ...args];
