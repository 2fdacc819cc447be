import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { machineWithJob } from '../cli/job.js';
import { requires } from '../support/requires.js';

requires('strace');

test('an apply with nothing to do loads no package but the one for native calls', async () => {
  const { decamp, root } = machineWithJob();
  await decamp(['apply', '--yes']);
  const trace = join(root, 'trace');
  const { stdout } = await decamp(['apply'], { via: ['strace', '-fzo', trace, '-e', 'trace=openat'] });
  expect(stdout).toContain('No changes.');
  const packages = fs.readFileSync(trace, 'utf8').match(/(?<=node_modules\/)(@[^/]+\/)?[^/"]+/g);
  expect(packages).toContain('koffi');
  expect([...new Set(packages)].filter((name) => !name.includes('koffi'))).toEqual([]);
});
