import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { keyringTools, startKeyring } from '../support/keyring.js';
import { requires } from '../support/requires.js';
import { projectRoot, scratchMachine, writeTree } from '../support/scratch.js';

requires('linux', ...keyringTools);

const version1 = `<?xml version="1.0" encoding="UTF-8"?>
<plist version="1.0">
<dict>
	<key>DarkMode</key><true/>
	<key>FontSize</key><string>14</string>
	<key>FirstName</key><string>Ada</string>
	<key>AuthToken</key><string>t0k3n-value</string>
</dict>
</plist>
`;
const version2 = '{ "theme": "dark", "fontSize": 14, "token": "t0k3n-value" }\n';

test.each([
  ['1', { 'Notes.plist': version1 }, ['theme = "dark"', 'font_size = 14', 'author = "Ada"']],
  ['2', { 'settings.json': version2 }, ['theme = "dark"', 'font_size = 14']],
])('plans/app-settings upgrades version %s, and rolls back', async (_, files, settings) => {
  const { env, secretTool } = await startKeyring();
  const machine = scratchMachine();
  const folder = join(machine.home, '.config/notes');
  const read = (name) => fs.readFileSync(join(folder, name), 'utf8');
  const token = () => secretTool(['lookup', 'service', 'com.example.notes', 'username', 'token']);
  const apply = () =>
    machine.decamp(['apply', join(projectRoot, 'plans/app-settings.plan.json'), '--yes', '--json'], { env });
  writeTree(folder, files);
  const before = machine.snapshot();

  expect((await apply()).json).toMatchObject({ changed: true });
  for (const setting of settings) expect(read('config.toml')).toContain(setting);
  expect(token()).toBe('t0k3n-value');
  expect(fs.readdirSync(folder).sort()).toEqual([...Object.keys(files), 'config.toml'].sort());
  expect(read(Object.keys(files)[0])).not.toMatch(/t0k3n|dark|size/i);
  expect((await apply()).json).toMatchObject({ changed: false });

  expect((await machine.decamp(['rollback', '--yes'], { env })).code).toBe(0);
  expect(machine.snapshot()).toEqual(before);
  expect(token()).toBe('');
});
