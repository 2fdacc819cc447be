import fs from 'node:fs';
import { join } from 'node:path';
import * as plist from 'plist';
import { expect, test } from 'vitest';
import { expectOutput } from '../support/output-schema.js';
import { otherFilesystem, projectRoot, scratchMachine, snapshot, writeTree } from '../support/scratch.js';
import { machineWithJob, smallJob } from './job.js';

const settings = '{\n  // Keep me.\n  "zoom": 1.0, /* and me */\n  "big": 9007199254740993\n}\n';

/** The other filesystem, unless it is too small for node_modules, as /dev/shm is in a container. */
function roomyFilesystem() {
  const { bavail = 0, bsize = 0 } = otherFilesystem ? fs.statfsSync(otherFilesystem) : {};
  return bavail * bsize > 1e9 ? otherFilesystem : null;
}

test('node_modules moves together with keys from a binary plist, and only once', async () => {
  const machine = scratchMachine({ volumeUnder: roomyFilesystem() });
  const { home, volume, decamp } = machine;
  const modules = join(home, 'project/node_modules');
  fs.cpSync(fs.realpathSync(join(projectRoot, 'node_modules')), modules, {
    recursive: true,
    verbatimSymlinks: true,
    // vitest is writing to its cache in there.
    filter: (path) => !path.includes('/.vite'),
  });
  writeTree(home, { 'settings.json': settings });
  fs.writeFileSync(join(home, 'old.plist'), plist.buildBinary({ AppTheme: 'dark', FontSize: 14, Other: 'stays' }));
  machine.manifest({
    directories: { modules: { path: '~/project/node_modules', volume: 'drive' } },
    stores: { legacy: { type: 'plist', path: '~/old.plist' }, settings: { type: 'json', path: '~/settings.json' } },
    keys: {
      theme: { store: 'settings', from: { store: 'legacy', key: 'AppTheme' } },
      fontSize: { store: 'settings', type: 'integer', from: { store: 'legacy', key: 'FontSize' } },
    },
  });
  const tree = snapshot(modules);

  expect((await decamp(['diff', '--exit-code'])).code).toBe(2);
  const first = await decamp(['apply', '--yes', '--json']);
  expect(expectOutput('run', first.json)).toMatchObject({ outcome: 'applied', changed: true });
  expect(first.json.results.find(({ id }) => id === 'modules').method).toBe(roomyFilesystem() ? 'copy' : 'rename');

  expect(fs.readlinkSync(modules)).toBe(join(volume, 'modules'));
  const marker = { '.appports-link-metadata.plist': expect.any(String) };
  expect(snapshot(`${modules}/`)).toEqual({ ...tree, ...marker });
  const edited = fs.readFileSync(join(home, 'settings.json'), 'utf8');
  expect(edited).toContain(settings.slice(0, -3));
  expect(edited).toMatch(/"theme": "dark"/);
  expect(edited).toMatch(/"fontSize": 14\b(?!\.)/);
  expect(plist.parseBinary(fs.readFileSync(join(home, 'old.plist')))).toEqual({ Other: 'stays' });

  const before = snapshot(machine.root, { times: true });
  const second = await decamp(['apply', '--yes', '--json']);
  expect(expectOutput('run', second.json)).toMatchObject({ outcome: 'unchanged', changed: false, run: null });
  expect((await decamp(['diff', '--exit-code'])).code).toBe(0);
  expect(snapshot(machine.root, { times: true })).toEqual(before);
});

test('a plan is the same under another home, and applies there without its manifest', async () => {
  const portable = { ...smallJob, vars: { drive: '/mnt/drive' }, volumes: { drive: { path: '${drive}' } } };
  const [here, there] = [machineWithJob(portable), machineWithJob(portable)];
  const plans = [];
  for (const { decamp, root } of [here, there]) {
    expect((await decamp(['plan', '--out', 'plan.json'])).code).toBe(0);
    plans.push(fs.readFileSync(join(root, 'plan.json'), 'latin1'));
  }
  expect(plans[1]).toBe(plans[0]);

  fs.rmSync(there.file);
  const args = ['apply', '--yes', '--var', `drive=${there.volume}`, join(here.root, 'plan.json')];
  expect(await there.decamp(args)).toMatchObject({ code: 0, stderr: '' });
  expect(fs.readlinkSync(join(there.home, '.tool'))).toBe(join(there.volume, 'cache'));
  expect(JSON.parse(fs.readFileSync(join(there.home, 'settings.json'), 'utf8')).theme).toBe('dark');
  expect(fs.lstatSync(join(here.home, '.tool')).isDirectory()).toBe(true);
});
