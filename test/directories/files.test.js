import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratchMachine, writeTree } from '../support/scratch.js';

test('a file in use is refused, as an entry, as a match and as the source of a copy', async () => {
  const machine = scratchMachine();
  const { root, home } = machine;
  writeTree(home, { 'logs/busy': 'b', 'logs/idle': 'i' });
  const file = fs.openSync(join(home, 'logs/busy'), 'a');
  const holder = spawn('sleep', ['60'], { stdio: ['ignore', file, 'ignore'] });
  onTestFinished(() => holder.kill());
  fs.closeSync(file);

  async function refusalsOf(entry) {
    const manifest = join(root, 'decamp.yaml');
    fs.writeFileSync(manifest, JSON.stringify({ version: 1, files: { log: { to: '~/new', ...entry } } }));
    const { json } = await machine.decamp(['diff', manifest, '--json']);
    return json.refusals.map(({ id, code }) => `${id} ${code}`);
  }
  expect(await refusalsOf({ path: '~/logs/busy' })).toEqual(['log IN_USE']);
  expect(await refusalsOf({ path: '~/logs/busy', state: 'copied' })).toEqual(['log IN_USE']);
  expect(await refusalsOf({ path: '~/logs', match: '*' })).toEqual(['log/busy IN_USE']);
});
