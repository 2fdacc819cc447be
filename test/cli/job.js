import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { scratchMachine, writeTree } from '../support/scratch.js';

/** One directory and one key to move. */
export const smallJob = {
  directories: { cache: { path: '~/.tool', volume: 'drive' } },
  stores: { old: { type: 'json', path: '~/old.json' }, settings: { type: 'json', path: '~/settings.json' } },
  keys: { theme: { store: 'settings', from: { store: 'old', key: 'Theme' } } },
};

/** A scratch machine that holds what `smallJob` moves, with `more` added to its manifest. */
export function machineWithJob(more = {}) {
  const machine = scratchMachine();
  writeTree(machine.home, {
    '.tool/a.txt': 'first',
    '.tool/sub/b.txt': 'second',
    'old.json': '{\n  "Theme": "dark"\n}\n',
    'settings.json': '{\n  "zoom": 1.0\n}\n',
  });
  machine.manifest({ ...smallJob, ...more });
  return machine;
}

/** An argument list that says that it has begun, and then waits to be let go. */
export function gate(root, name) {
  const [begun, open] = [join(root, `${name}.begun`), join(root, `${name}.open`)];
  // It also ends once the scratch folder is gone, so that it cannot outlive its test.
  const script = 'touch "$1"; while [ -e "$1" ] && [ ! -e "$2" ]; do sleep 0.05; done';
  return {
    argv: ['sh', '-c', script, 'sh', begun, open],
    open: () => fs.writeFileSync(open, ''),
    reached: () => until(() => fs.existsSync(begun)),
  };
}

/** Resolves once `holds` is true. */
export async function until(holds) {
  while (!holds()) await sleep(20);
}
