import { execa } from 'execa';
import { expect, test } from 'vitest';
import { projectRoot } from '../support/scratch.js';

test('the demo runs, and its own checks hold', async () => {
  const { stdout } = await execa(process.execPath, ['scripts/demo.js'], { cwd: projectRoot });
  expect(stdout.match(/Checked: /g)).toHaveLength(3);
});
