import fs from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { beforeAll, expect, test } from 'vitest';
import { once, packed } from '../support/packed.js';
import { projectRoot, scratchFolder, scratchMachine, writeTree } from '../support/scratch.js';

const version1 = { '.notesrc': '[editor]\nfont_size = 14\nwrap = yes\n[ui]\ntheme = dark\n' };
let application;

beforeAll(async () => {
  const { root, binary } = await packed();
  application = await once('example', async (folder) => {
    fs.cpSync(join(projectRoot, 'examples/notes'), folder, { recursive: true });
    writeTree(folder, {
      'node_modules/decamp': { link: root },
      'node_modules/@types/node': { link: join(projectRoot, 'node_modules/@types/node') },
    });
    await execa(binary, ['types', '--out', 'keys.ts'], { cwd: folder });
    await execa(process.execPath, [join(projectRoot, 'node_modules/typescript/bin/tsc')], { cwd: folder });
    return join(folder, 'main.js');
  });
}, 300_000);

async function start({ env }, args = [], more = {}) {
  return (await execa(process.execPath, [application, ...args], { env: { ...env, ...more }, extendEnv: false })).stdout;
}

test('eight processes upgrade version 1 to version 3 at once, and each key migrates once', async () => {
  const machine = scratchMachine();
  writeTree(machine.home, version1);
  const outputs = await Promise.all(Array.from({ length: 8 }, () => start(machine)));
  expect(outputs).toEqual(Array(8).fill('monospace 14 pt, dark'));

  const read = (name) => fs.readFileSync(join(machine.home, name), 'utf8');
  expect(read('.notesrc')).toBe('[editor]\nwrap = yes\n[ui]\n');
  expect(read('.config/notes/config.toml')).toMatch(/size = 14[^]*theme = "dark"/);
  const { runs } = (await machine.decamp(['history', '--json'])).json;
  expect(runs.flatMap(({ changes }) => changes.map(({ id }) => id)).sort()).toEqual(['font', 'fontSizeV2', 'theme']);
});

test('two homes exchange a key through a folder', async () => {
  const [laptop, desktop] = [scratchMachine(), scratchMachine()];
  const sync = { NOTES_SYNC_FOLDER: scratchFolder(), NOTES_SYNC_KEY: 'correct horse' };
  await start(laptop, ['dark'], sync);
  expect(await start(desktop, [], sync)).toMatch(/dark$/);
  await start(desktop, ['light'], sync);
  expect(await start(laptop, [], sync)).toMatch(/light$/);
});

test('eight processes that set different keys of one file lose no write', async () => {
  const machine = scratchMachine();
  const ids = Array.from({ length: 8 }, (_, index) => `key${index}`);
  const keys = Object.fromEntries(ids.map((id) => [id, { store: 'all' }]));
  machine.manifest({ stores: { all: { type: 'json', path: '~/new/all.json' } }, keys });
  const results = await Promise.all(ids.map((id) => machine.decamp(['set', id, '--lock-timeout=200'], { input: id })));
  expect(results.map(({ code, stderr }) => code && stderr)).toEqual(Array(8).fill(0));
  const stored = JSON.parse(fs.readFileSync(join(machine.home, 'new/all.json'), 'utf8'));
  expect(stored).toEqual(Object.fromEntries(ids.map((id) => [id, id])));
});
