// Runs the system tests in a mount namespace of their own, so that no mount outlives them or reaches the machine.
// Arguments go to vitest.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const unshare = ['unshare', '--mount', '--propagation', 'private'];
const isPrivate = spawnSync(unshare[0], [...unshare.slice(1), 'true']).status === 0;
if (!isPrivate) console.error('No private mount namespace can be made (it takes root on Linux): no test will mount.');

const [program, ...args] = [
  ...(isPrivate ? unshare : []),
  ...[process.execPath, 'node_modules/vitest/vitest.mjs', 'run', '--project', 'system'],
  ...(process.env.CI ? ['--reporter', 'default', '--reporter', './scripts/no-skips.js'] : []),
  ...process.argv.slice(2),
];
const env = { ...process.env, DECAMP_TEST_PRIVATE_MOUNTS: isPrivate ? '1' : '' };
process.exitCode = spawnSync(program, args, { cwd: root, env, stdio: 'inherit' }).status ?? 1;
