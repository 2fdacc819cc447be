import { expect, test } from 'vitest';
import { dataEntry, libraryMachine } from '../support/library-machine.js';

const stores = { settings: { type: 'json', path: '~/settings.json' } };
const setting = (value) => ({ stores, keys: { counter: { store: 'settings', value } } });

test('status reads journals only as far back as the run that moved the directory', async () => {
  const machine = libraryMachine({ '.data/a': '1' });
  const manifest = dataEntry({ state: 'moved' });
  const runs = [];
  for (const step of [setting(1), manifest, setting(2)]) runs.push((await machine.apply(step)).run);

  const paths = [];
  const { files } = machine.system;
  const readText = (path) => (paths.push(path), files.readText(path));
  const system = { ...machine.system, files: { ...files, readText } };
  expect(await machine.statuses(manifest, { system })).toEqual({ data: 'moved' });
  expect(runs.map((run) => paths.some((path) => path.endsWith(`${run}.committed`)))).toEqual([false, true, true]);
});
