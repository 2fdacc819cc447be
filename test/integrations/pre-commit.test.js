import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { projectRoot, scratchMachine } from '../support/scratch.js';

const hooks = parse(fs.readFileSync(join(projectRoot, '.pre-commit-hooks.yaml'), 'utf8'));

test("the hooks' command lines validate, check and write the plan", async () => {
  const machine = scratchMachine();
  async function hook(name) {
    const { entry, args } = hooks.find(({ id }) => id === name);
    return (await machine.decamp([...entry.split(' ').slice(1), ...args])).code;
  }
  machine.manifest('version: 1\ndirectores: {}\n');
  expect(await hook('decamp-validate')).toBe(3);
  machine.manifest({});
  expect([await hook('decamp-plan-check'), await hook('decamp-plan'), await hook('decamp-plan-check')]).toEqual([
    2, 0, 0,
  ]);
});
