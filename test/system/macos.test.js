// The macOS branches, end to end, on a model of a Mac.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { holdingShell, startHolder } from '../support/holder.js';
import { asUser, modelMac, modelNeeds } from '../support/model-mac/index.js';
import { requires } from '../support/requires.js';

requires(...modelNeeds);

/** A Mac with a tree at `~/data`, and a manifest that moves it to the drive. */
async function macWith(tree, { type, ...fields } = {}) {
  const mac = await modelMac(type);
  const [data, copy] = [join(mac.home, 'data'), join(mac.drive, 'data')];
  mac.give(data, tree);
  mac.manifest({ directories: { data: { path: '~/data', volume: 'drive', ...fields } } });
  const succeed = (...args) => {
    const { exit, error } = mac.decamp([...args, '--yes']);
    expect({ exit, error }).toEqual({ exit: 0 });
    // A tree that could not be cleaned up would stay under a hidden name.
    const names = [mac.home, mac.drive].flatMap((folder) => fs.readdirSync(mac.stored(folder)));
    expect(names.filter((name) => /^(\._)?\.decamp-(?!volume)/.test(name))).toEqual([]);
  };
  const refusal = () => {
    const { exit, ...output } = mac.decamp(['apply', '--yes']);
    expect(exit).toBe(4);
    expect(fs.readdirSync(mac.stored(mac.drive)).filter((name) => name !== 'data')).toEqual([]);
    return JSON.stringify(output);
  };
  return { ...mac, data, copy, succeed, refusal, at: (name) => join(data, name) };
}

const keyMove = (app) => ({
  stores: { old: { type: 'json', path: '~/old.json' }, app },
  keys: { a: { store: 'app', from: { store: 'old', key: 'a' } } },
});

test('a move, its rollback, a second move and a restore keep all that a Mac has', async () => {
  const many = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`many/${index}`, `${index}`]));
  const mac = await macWith({ ...many, 'é/file': 'text', link: { link: 'é/file' }, '._plain': 'x', plain: 'y' });
  expect(mac.shell('cd data; ln plain twin; mkfifo pipe; chmod 500 é; touch -d @1.5 plain').status).toBe(0);
  mac.setAttribute(mac.at('plain'), 'com.apple.ResourceFork', 'fork');
  mac.setAttribute(mac.at('link'), 'com.apple.quarantine', 'on a link');
  mac.setFlag(mac.at('many'), 'hidden');
  const before = mac.describe(mac.data);
  expect(before.link).toContain('xattr.com.apple.quarantine');

  mac.succeed('apply');
  expect(fs.readlinkSync(mac.data)).toBe(mac.copy);
  expect(mac.describe(mac.copy)).toEqual(before);
  expect(fs.statSync(mac.stored(mac.copy) + '/twin')).toMatchObject({ nlink: 2, mtimeMs: 1500 });
  expect(fs.existsSync(join(mac.home, 'Library/Application Support/decamp'))).toBe(true);

  expect(mac.shell('echo later > data/later').status).toBe(0);
  const written = mac.describe(mac.copy);
  mac.succeed('rollback');
  expect(mac.describe(mac.data)).toEqual(written);
  mac.succeed('apply');
  mac.succeed('restore', mac.data);
  expect(mac.describe(mac.data)).toEqual(written);
  expect(fs.existsSync(mac.copy)).toBe(false);
});

test('a single file moves with its attributes, and comes back', async () => {
  const mac = await macWith({ 'disk.img': 'x' });
  mac.manifest({ files: { disk: { path: '~/data/disk.img', volume: 'drive' } } });
  mac.setAttribute(mac.at('disk.img'), 'tag', 'red');
  const before = mac.describe(mac.data);
  mac.succeed('apply');
  expect(Object.values(mac.describe(mac.drive))).toContain(before['disk.img']);
  mac.succeed('rollback');
  expect(mac.describe(mac.data)).toEqual(before);
});

describe('content', () => {
  test.each(['content', 'device'])('sparse and compressed files arrive whole with verify: %s', async (verify) => {
    const mac = await macWith({ image: '', packed: randomBytes(300_000).toString('hex') }, { verify });
    const image = fs.openSync(mac.stored(mac.at('image')), 'r+');
    for (const start of [0, 16, 32]) fs.writeSync(image, randomBytes(2 ** 22), 0, 2 ** 22, start * 2 ** 20);
    fs.ftruncateSync(image, 48 * 2 ** 20);
    fs.closeSync(image);
    const before = mac.describe(mac.data);
    mac.setFlag(mac.at('packed'), 'compressed');

    mac.succeed('apply');
    expect(mac.describe(mac.copy)).toEqual(before);
    expect(fs.statSync(mac.stored(join(mac.copy, 'image'))).blocks * 512).toBe(12 * 2 ** 20);
  });

  test('a file or a folder that is only in iCloud is refused by name, and not downloaded', async () => {
    const mac = await macWith({ 'film.mov': 'x', 'album/photo': 'y' });
    for (const name of ['film.mov', 'album']) mac.setFlag(mac.at(name), 'dataless');
    const before = mac.describe(mac.data);
    expect(mac.refusal()).toMatch(/NOT_DOWNLOADED.*album, film\.mov/);
    expect(mac.describe(mac.data)).toEqual(before);
  });
});

describe('locks', () => {
  test.each([
    ['"everyone deny delete"', (mac) => mac.deny(mac.data, 'delete'), /data has an ACL.*move the folders in them/],
    ["the Finder's lock", (mac) => mac.setFlag(mac.data, 'uchg'), /data is locked.*chflags nouchg/],
    ['a parent that keeps its entries', (mac) => mac.deny(mac.home, 'delete_child'), /ada has an ACL/],
    [
      'a drive that hands the ACL down',
      (mac) => mac.deny(mac.drive, 'delete', { inherited: true }),
      /Drive has an ACL/,
    ],
    ['an entry that only root can unlock', (mac) => mac.setFlag(mac.at('file'), 'schg'), /file.*root/],
  ])('%s is refused by name', async (_, lock, message) => {
    const mac = await macWith({ file: 'x' });
    lock(mac);
    const before = mac.describe(mac.data);
    expect(mac.refusal()).toMatch(message);
    expect(mac.describe(mac.data)).toEqual(before);
  });

  const tree = {
    'kept/file': 'a',
    'locked/file': 'b',
    'full/file': 'c',
    'log/file': 'd',
    'locked/out': { link: '../../x' },
  };
  function lockInside(mac, root) {
    for (const name of ['kept', 'kept/file']) mac.deny(join(root, name), 'delete');
    mac.deny(join(root, 'full'), 'delete_child');
    for (const name of ['locked', 'locked/file']) mac.setFlag(join(root, name), 'uchg');
    mac.setFlag(join(root, 'log'), 'uappnd');
  }

  test('locked entries inside a tree move, are cleaned up and come back locked', async () => {
    const mac = await macWith(tree);
    // The home has this ACL on every Mac.
    mac.deny(mac.home, 'delete');
    expect(mac.shell('ln data/locked/file outside-1; ln data/kept/file outside-2').status).toBe(0);
    lockInside(mac, mac.data);
    for (const name of ['kept', 'locked', 'full', 'log']) expect(mac.shell(`rm data/${name}/file`).status).toBe(1);
    const before = mac.describe(mac.data);

    mac.succeed('apply');
    expect(mac.describe(mac.copy)).toEqual({ ...before, 'locked/out': `link ${mac.home}/x` });
    const home = mac.describe(mac.home);
    expect([home['outside-1'], home['outside-2']]).toEqual([before['locked/file'], before['kept/file']]);
    mac.succeed('rollback');
    expect(mac.describe(mac.data)).toEqual(before);
  });

  test('a rename within one volume rewrites a link in a locked folder', async () => {
    const mac = await macWith(tree);
    mac.give(join(mac.home, 'near'), { 'by/': '' });
    mac.manifest({
      volumes: { near: { path: '~/near/by' } },
      directories: { data: { path: '~/data', volume: 'near' } },
    });
    lockInside(mac, mac.data);
    const before = mac.describe(mac.data);
    mac.succeed('apply');
    expect(mac.describe(join(mac.home, 'near/by/data'))).toEqual({ ...before, 'locked/out': `link ${mac.home}/x` });
  });

  test('what changes in locked folders during a move reaches the copy', async () => {
    const mac = await macWith(tree);
    lockInside(mac, mac.data);
    // The command runs after the copy is in use, and its failure takes the changes back to the original.
    const change = 'cd ~/data; echo new >> kept/file; echo new >> full/file; echo new >> log/file; echo 1 > log/more';
    mac.manifest({
      directories: { data: { path: '~/data', volume: 'drive' } },
      commands: { use: { run: ['sh', '-c', `${change}; exit 1`], undo: ['true'], needs: ['data'] } },
    });
    const before = mac.describe(mac.data);
    const { exit, error } = mac.decamp(['apply', '--yes']);
    expect({ exit, code: error.code }).toEqual({ exit: 1, code: 'COMMAND_FAILED' });
    const after = mac.describe(mac.data);
    for (const name of ['kept', 'full', 'log']) {
      expect(fs.readFileSync(mac.at(`${name}/file`), 'utf8')).toMatch(/^.new\n$/);
      expect(after[name]).toBe(before[name]);
    }
    expect(after['kept/file']).toContain('acl=');
    expect(fs.readdirSync(mac.at('log')).sort()).toEqual(['file', 'more']);
    expect(fs.readdirSync(mac.drive)).toEqual([]);
  });
});

test('a settings file keeps its attributes and flags, and a locked one is refused by name', async () => {
  const mac = await macWith({ 'app.json': '{}' });
  mac.give(mac.home, { 'old.json': '{"a": 1}' });
  mac.manifest(keyMove({ type: 'json', path: '~/data/app.json' }));
  mac.setAttribute(mac.at('app.json'), 'tag', 'red');
  mac.deny(mac.at('app.json'), 'delete');
  expect(mac.refusal()).toMatch(/STORE_UNWRITABLE.*app\.json has an ACL/);

  mac.deny(mac.at('app.json'), 'delete_child');
  mac.setFlag(mac.at('app.json'), 'hidden');
  const labels = () => mac.describe(mac.data)['app.json'].split(' ').slice(3);
  const before = labels();
  mac.succeed('apply');
  expect(JSON.parse(fs.readFileSync(mac.at('app.json'), 'utf8'))).toEqual({ a: 1 });
  expect(labels()).toEqual(before);
  expect(before).toHaveLength(3);
});

describe('exFAT', () => {
  test.each(['rollback', 'restore'])('takes a tree, and %s brings ._ files home as attributes', async (command) => {
    const mac = await macWith({ 'folder/file': 'x', '._alone': 'a real file' }, { type: 'exfat' });
    const before = mac.describe(mac.data);
    expect(fs.statfsSync(mac.drive)).toMatchObject({ files: 1, ffree: 0 });

    mac.succeed('apply');
    mac.setAttribute(join(mac.copy, 'folder/file'), 'tag', 'red');
    expect(fs.readdirSync(join(mac.copy, 'folder')).sort()).toEqual(['._file', 'file']);
    mac.succeed(...(command === 'restore' ? [command, mac.data] : [command]));
    expect(mac.describe(mac.data)).toEqual({ ...before, 'folder/file': `${before['folder/file']} xattr.tag=0x726564` });
  });

  test('the diff knows lifs for what it is', async () => {
    const mac = await macWith({ file: 'x', '._file': 'a real file', 'a:b': '' }, { type: 'exfat' });
    expect(mac.shell('ln data/file data/twin').status).toBe(0);
    const diff = JSON.stringify(mac.decamp(['diff']));
    expect(diff).toMatch(/cannot hold hardLinks/);
    expect(diff).toMatch(/the names \._file, a:b.*dot_clean/);
  });
});

describe('.DS_Store', () => {
  test.each(['apfs', 'exfat'])('a destination on %s that holds only that counts as empty', async (type) => {
    const mac = await macWith({ file: 'x' }, { type });
    expect(mac.shell(`mkdir '${mac.copy}'; echo view > '${mac.copy}/.DS_Store'`).status).toBe(0);
    mac.succeed('apply');
    expect(fs.readFileSync(join(mac.copy, 'file'), 'utf8')).toBe('x');
    mac.succeed('rollback');
    expect(fs.readdirSync(mac.copy)).toEqual([]);
  });
});

describe('names that ignore case', () => {
  test.each(['Slack', 'SLACK'])('`name: slack` finds a process that works in %s', async (spelling) => {
    const mac = await macWith({ file: 'x' });
    const support = join(mac.home, 'Library/Application Support');
    mac.give(support, { 'Slack/file': 'x' });
    mac.manifest({ directories: { chat: { type: 'applicationSupport', name: 'slack', volume: 'drive' } } });
    const pid = await startHolder([...asUser, ...holdingShell('exec 3< "$1"', join(support, spelling, 'file'))]);
    expect(mac.refusal()).toMatch(new RegExp(`IN_USE.*Slack is in use by sh \\(pid ${pid}`));
  });

  test.each(['~/.SSH', '~/library/CACHES'])('%s is protected', async (path) => {
    const mac = await macWith({ file: 'x' }, { path });
    mac.give(mac.home, { '.ssh/key': 'x', 'Library/Caches/file': 'x' });
    expect(mac.refusal()).toContain('PROTECTED');
  });

  test('the link and the returned directory have the name that was on the disk', async () => {
    const mac = await macWith({ file: 'x' }, { path: '~/DATA' });
    for (const args of [['apply'], ['apply'], ['restore', mac.data]]) {
      mac.succeed(...args);
      expect(fs.readdirSync(mac.home).sort()).toEqual(['Library', 'data']);
    }
    expect(fs.readdirSync(mac.data)).toEqual(['file']);
  });
});

test('under sudo, which keeps HOME, root makes no state folder there and leaves preferences alone', async () => {
  const mac = await macWith({ file: 'x' });
  mac.give(mac.home, { 'Library/Preferences/': '', 'old.json': '{"a": 1}' });
  mac.manifest(keyMove({ type: 'userDefaults', suite: 'com.example.notes' }));
  const before = mac.describe(mac.home);
  // Root's own home is covered, in a namespace of this one command.
  const via = ['unshare', '--mount', 'sh', '-c', 'mount -t tmpfs -o mode=700 tmpfs ~root && exec "$@"', 'sh'];
  const { exit, ...output } = mac.decamp(['apply', '--yes'], { via, env: { SUDO_USER: 'ada' } });
  expect(JSON.stringify(output)).toContain('cfprefsd');
  expect(exit).toBe(4);
  expect(mac.describe(mac.home)).toEqual(before);
});
