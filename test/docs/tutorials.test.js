import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectRoot } from '../support/scratch.js';
import { followTutorial } from '../support/tutorial.js';

const tutorials = fs.readdirSync(join(projectRoot, 'docs/tutorials')).map((name) => `docs/tutorials/${name}`);
const pages = [...tutorials, 'docs/guides/rotate-keys.md'];

test.each(pages)('%s works as written, and prints what it shows', { timeout: 120_000 }, async (name) => {
  const steps = await followTutorial(fs.readFileSync(join(projectRoot, name), 'utf8'));
  expect(steps.length).toBeGreaterThan(2);
  for (const { script, shown, printed } of steps) expect(printed, script).toBe(shown);
});
