import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { toolFolders } from '../../../src/directories/scan/tool-folders.ts';
import { scan } from '../../../src/index.ts';
import { realSystem } from '../../../src/system/real.ts';
import { holdingShell, startHolder } from '../../support/holder.js';
import { expectOutput } from '../../support/output-schema.js';
import { scratchMachine, writeTree } from '../../support/scratch.js';

function homeWith(tree, platform = 'linux') {
  const machine = scratchMachine();
  writeTree(machine.home, tree);
  /** The scan's directories by their paths under the home, in its order. */
  async function found(options) {
    const { directories } = await scan({ ...machine.options, platform, ...options });
    return Object.fromEntries(directories.map((directory) => [relative(machine.home, directory.path), directory]));
  }
  return { ...machine, found };
}

const folders = (...paths) => Object.fromEntries(paths.map((path) => [`${path}/file`, 'x']));

test.each(['linux', 'darwin'])('every tool folder is found on %s, and none overlaps another', async (platform) => {
  const bases = {
    linux: { cache: '.cache', data: '.local/share', config: '.config', state: '.local/state' },
    darwin: { cache: 'Library/Caches', data: 'Library/Application Support' },
  }[platform];
  const expected = toolFolders.flatMap(({ id, path }) => {
    const written = typeof path === 'string' ? path : path[platform];
    return written ? [[written.replace('~/', '').replace(/<(\w+)>/, (_, base) => bases[base]), id]] : [];
  });
  expect(new Set(expected.map(([, id]) => id)).size).toBeGreaterThanOrEqual(60);
  const found = await homeWith(folders(...expected.map(([path]) => path)), platform).found();
  expect(
    Object.entries(found)
      .map(([path, { id }]) => [path, id])
      .sort(),
  ).toEqual(expected.sort());
});

test('sorts by the space in use, which holes are not and hard links are once', async () => {
  const { home, found } = homeWith({
    '.npm/blob': randomBytes(300_000),
    '.cargo/blob': randomBytes(200_000),
    '.lima/disk': '',
  });
  fs.linkSync(join(home, '.cargo/blob'), join(home, '.cargo/again'));
  fs.truncateSync(join(home, '.lima/disk'), 2 ** 33);
  expect(Object.keys(await found())).toEqual(['.npm', '.cargo', '.lima']);
  expect(Object.keys(await found({ minBytes: 280_000 }))).toEqual(['.npm']);
});

test('opens a folder that holds a tool folder, a base or the state folder, and ignores documents', async () => {
  const { home, found } = homeWith(
    folders('.ollama/models', '.ollama/logs', '.local/lib', '.local/share/app', '.own/state', '.own/rest', 'Documents'),
  );
  const paths = Object.keys(await found({ stateDir: join(home, '.own/state') }));
  expect(paths.sort()).toEqual(['.local/lib', '.local/share/app', '.ollama/logs', '.ollama/models', '.own/rest']);
});

test('suggests tool folders and large caches, and says why others should stay', async () => {
  const { home, found } = homeWith({
    ...folders('.cargo', '.cache/small', '.config/app', '.ssh', '.local/share/pnpm/store', '.local/share/Trash'),
    ...folders('.gradle'),
    '.cache/large/blob': randomBytes(11_000_000),
    '.cache/shared/blob': randomBytes(100_000),
  });
  fs.linkSync(join(home, '.cache/shared/blob'), join(home, 'outside'));
  const pid = await startHolder(holdingShell('true'), { cwd: join(home, '.gradle') });
  const stays = (movable, reason) => ({ suggested: false, movable, reason: expect.stringContaining(reason) });
  expect(await found()).toMatchObject({
    '.cargo': { suggested: true, type: 'dotFolder', tool: 'Cargo', setting: 'CARGO_HOME' },
    '.cache/large': { suggested: true, type: 'caches', name: 'large' },
    '.cache/small': { suggested: false, movable: true, reason: undefined },
    '.config/app': { suggested: false, movable: true, reason: undefined },
    '.ssh': stays(false, 'keys'),
    '.local/share/pnpm/store': stays(true, 'hard link'),
    '.local/share/Trash': stays(true, 'trash'),
    '.cache/shared': stays(true, 'hard-linked'),
    '.gradle': stays(true, `pid ${pid}`),
  });
});

test('tells links apart, and does not offer what lies behind one', async () => {
  const { home, volume, found } = homeWith({
    ...folders('dotfiles/vim'),
    '.vim': { link: 'dotfiles/vim' },
    '.npm': { link: '/no/such/drive' },
    '.loop': { link: '.loop' },
  });
  writeTree(volume, folders('cache/pip'));
  writeTree(home, { '.cache': { link: join(volume, 'cache') }, '.rc': { link: join(volume, 'cache/pip/file') } });
  const { '.loop': loop, ...rest } = await found();
  expect(loop.movable).toBe(false);
  expect(Object.keys(rest)).toEqual(['.cache', '.npm']);
  expect(rest).toMatchObject({
    '.cache': { status: 'foreign', bytes: null, movable: false, target: join(volume, 'cache') },
    '.npm': { status: 'offline', movable: false },
  });
});

test('does not walk into a mount, and follows the XDG variables of its own home', async () => {
  const { home, found } = homeWith(folders('.remote/share', 'scratch/pip'));
  const machine = {
    ...realSystem.machine,
    home: () => home,
    env: { XDG_CACHE_HOME: join(home, 'scratch') },
    mounts: async () => [{ path: join(home, '.remote/share'), type: 'nfs', readOnly: false }],
  };
  expect(await found({ system: { ...realSystem, machine } })).toMatchObject({
    '.remote': { bytes: null, movable: false, reason: expect.stringContaining('mounted') },
    'scratch/pip': { id: 'pip', type: 'caches' },
  });
});

test.skipIf(process.getuid() === 0)('goes on past what it may not read', async () => {
  const { home, options } = homeWith(folders('.npm/private', '.config/app', '.cargo'));
  for (const folder of ['.npm/private', '.config']) fs.chmodSync(join(home, folder), 0);
  const { directories, warnings } = await scan({ ...options, platform: 'linux' });
  expect(directories.find(({ id }) => id === 'npm')).toMatchObject({
    movable: false,
    reason: expect.stringContaining('cannot be read'),
  });
  expect(directories.find(({ id }) => id === 'cargo').suggested).toBe(true);
  expect(warnings).toEqual([expect.stringContaining('.config')]);
});

describe('one application', () => {
  const word = [
    'Library/Application Support/Microsoft/Word',
    'Library/Caches/com.microsoft.Word',
    'Library/Containers/com.microsoft.Word',
    'Library/Containers/com.microsoft.Word/Data/Library/Caches/Fonts',
    'Library/Group Containers/UBF8T346G9.com.microsoft.Word.shared',
    'Library/Saved Application State/com.microsoft.Word.savedState',
  ];
  const chrome = ['Library/Application Support/Google/Chrome', 'Library/Caches/com.google.Chrome.helper'];
  const slack = ['Library/Application Support/Slack', 'Library/Caches/com.tinyspeck.slackmacgap'];
  const others = [
    'Library/Application Support/Microsoft/Teams',
    'Library/Application Support/Microsoft Edge',
    'Library/Application Support/Google/Chrome Canary',
    'Library/Application Support/1Password',
    'Library/Application Support/Slacker',
    'Library/Caches/com.google.Chrome.canary',
    'Library/Caches/com.microsoft.WordGames',
    'Library/Containers/com.microsoft.Excel',
    'Library/Group Containers/UBF8T346G9.Office',
  ];
  const info = `<plist version="1.0"><dict><key>CFBundleIdentifier</key><string>com.tinyspeck.slackmacgap</string></dict></plist>`;
  const mac = () =>
    homeWith(
      { ...folders(...word, ...chrome, ...slack, ...others), 'Applications/Slack.app/Contents/Info.plist': info },
      'darwin',
    );

  test.each([
    ['Microsoft Word', word],
    ['com.microsoft.word', word],
    ['google chrome', chrome],
    ['Slack', slack],
    ['com.tinyspeck.slackmacgap', slack],
    ['~/Applications/Slack.app/', slack],
    ['com.microsoft', []],
    ['Micro', []],
  ])('%s', async (app, expected) => {
    expect(Object.keys(await mac().found({ app })).sort()).toEqual(expected);
  });

  test('its container stays, and its other folders are suggested', async () => {
    expect(await mac().found({ app: 'Microsoft Word' })).toMatchObject({
      [word[0]]: { suggested: true },
      [word[2]]: { movable: false, reason: expect.stringContaining('sandbox') },
      [word[3]]: { movable: true, suggested: false },
    });
  });

  test('on Linux, by its folders or by the tool list', async () => {
    const { found } = homeWith(
      folders('.config/Slack', '.cache/slack', '.slackware', '.config/Code', '.vscode/extensions'),
    );
    expect(Object.keys(await found({ app: 'slack' })).sort()).toEqual(['.cache/slack', '.config/Slack']);
    expect(Object.keys(await found({ app: 'Visual Studio Code' })).sort()).toEqual([
      '.config/Code',
      '.vscode/extensions',
    ]);
  });

  test.each([
    ['/no/such/Thing.app', 'NOT_AN_APPLICATION'],
    ['', 'INVALID_OPTION'],
  ])('%j is an error', async (app, code) => {
    await expect(mac().found({ app })).rejects.toMatchObject({ code, exitCode: 3 });
  });
});

test('the command prints names harmlessly, follows the schema and writes nothing', async () => {
  const machine = homeWith({ '.npm/blob': randomBytes(50_000), ...folders('.ssh', '.a\x1b[31m\n::error::b') });
  const before = machine.snapshot({ times: true });
  const [text, { json }] = await Promise.all([machine.decamp(['scan']), machine.decamp(['scan', '--json'])]);
  expectOutput('scan', json);
  expect(text.stdout).toMatch(/^\* +[\d.]+ kB +#{8} +local +dotFolder +npm +~\/\.npm$/m);
  expect(text.stdout).toContain('Stays: it holds keys');
  expect(text.stdout).toContain('~/.a\\x1b[31m\\n::error::b');
  expect([machine.snapshot({ times: true }), fs.existsSync(machine.stateDir)]).toEqual([before, false]);
});
