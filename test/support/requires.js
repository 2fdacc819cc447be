import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { delimiter, join } from 'node:path';
import { beforeEach } from 'vitest';

const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', '/sbin'];
const isRoot = () => process.getuid?.() === 0;

/** Needs that are not a program's name. */
const abilities = {
  root: isRoot,
  linux: () => process.platform === 'linux',
  // Set by `npm run test:system`, so that no test mounts anything in the machine's own namespace.
  mounts: () => isRoot() && process.env.DECAMP_TEST_PRIVATE_MOUNTS === '1',
  loop: () => abilities.mounts() && fs.existsSync('/dev/loop-control'),
  fuse: () => abilities.mounts() && fs.existsSync('/dev/fuse'),
  'python3-yaml': () => spawnSync('/usr/bin/python3', ['-c', 'import yaml']).status === 0,
};

function isMet(need) {
  if (Object.hasOwn(abilities, need)) return abilities[need]();
  return need.startsWith('/') ? fs.existsSync(need) : folders.some((folder) => fs.existsSync(join(folder, need)));
}

/**
 * Skips the tests of the enclosing file or `describe` when a need is not met, and fails them when `CI` is set.
 * A need is a program, an absolute path, or one of `root`, `linux`, `mounts`, `loop`, `fuse` and `python3-yaml`.
 * Returns whether all are met, for `beforeAll` hooks, which run either way.
 */
export function requires(...needs) {
  const missing = needs.filter((need) => !isMet(need));
  if (missing.length === 0) return true;
  const reason = `This test needs ${missing.join(', ')}.`;
  if (process.env.CI) throw new Error(`${reason} Under CI no test may be skipped; see .ci/run.`);
  beforeEach(({ skip }) => skip(reason));
  return false;
}
