import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectRoot } from '../support/scratch.js';
import { followTutorial } from '../support/tutorial.js';

const folder = join(projectRoot, 'docs/tutorials');

test.each(fs.readdirSync(folder))(
  '%s works as written, and prints what it shows',
  { timeout: 120_000 },
  async (name) => {
    const steps = await followTutorial(fs.readFileSync(join(folder, name), 'utf8'));
    expect(steps.length).toBeGreaterThan(2);
    for (const { script, shown, printed } of steps) expect(printed, script).toBe(shown);
  },
);
