import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const standIn = fileURLToPath(new URL('stand-ins/defaults', import.meta.url));

/** Makes a `System` look like a Mac whose user has this home, with the stand-in `defaults`. `calls` has its argvs. */
export function liveMac(system, home) {
  const database = join(home, '..', 'cfprefsd.json');
  const calls = [];
  const run = (invocation) => {
    if (invocation.argv[0] !== 'defaults') return system.processes.run(invocation);
    calls.push(invocation.argv);
    const argv = [process.execPath, standIn, ...invocation.argv.slice(1)];
    return system.processes.run({ ...invocation, argv, env: { DEFAULTS_STAND_IN: database } });
  };
  const machine = { ...system.machine, platform: 'darwin', home: () => home, accountHome: () => home };
  return { system: { ...system, machine, processes: { ...system.processes, run } }, database, calls };
}
