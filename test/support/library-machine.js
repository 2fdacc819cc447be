import * as decamp from '../../src/index.js';
import { callsWith, filesOf, statusesOf, systemWithHome } from './machine-parts.js';
import { scratchMachine, writeTree } from './scratch.js';

/** A `scratchMachine` driven through the library, with real effects but for the keychain. */
export function libraryMachine(home = {}, settings = {}) {
  const machine = scratchMachine(settings);
  writeTree(machine.home, home);
  const system = systemWithHome(machine.home, { ...machine.env, ...settings.env });
  const options = (more) => ({ ...machine.options, system, ...more });
  const withPlan = (call) => async (manifest, more) =>
    call(await decamp.loadPlan(machine.manifest(manifest)), options(more));
  const status = withPlan(decamp.status);
  return {
    ...machine,
    ...filesOf(machine),
    ...callsWith(options),
    system,
    apply: withPlan(decamp.apply),
    diff: withPlan(decamp.diff),
    statuses: async (...args) => statusesOf(await status(...args)),
  };
}

/** A manifest with the one directory `data`, from `~/.data` to the volume. */
export const dataEntry = (fields = {}, rest = {}) => ({
  directories: { data: { path: '~/.data', volume: 'drive', ...fields } },
  ...rest,
});

/** An argument list that runs a line of JavaScript, with `fs` at hand. */
export const script = (code, ...args) => [process.execPath, '-e', code, ...args];
