import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkItem, locate, readContainer, storeFileLimit } from '../../src/stores/index.js';
import { liveMac } from '../support/live-mac.js';
import { keyIn, storeContext } from './store-context.js';

const appId = 'com.example.notes';
const group = 'group.com.example';

test.each([
  ['linux', { type: 'fileSystem' }, `.local/share/${appId}/k`],
  ['linux', { type: 'fileSystem', directory: 'caches', subDirectory: 'a/b' }, `.cache/${appId}/a/b/k`],
  ['darwin', { type: 'encryptedFileSystem' }, `Documents/${appId}/k`],
  ['darwin', { type: 'fileSystem', directory: 'caches' }, `Library/Caches/${appId}/k`],
  ['ios', { type: 'fileSystem' }, 'Documents/k'],
  ['darwin', { type: 'userDefaults' }, `Library/Preferences/${appId}.plist`],
  ['darwin', { type: 'userDefaults', suite: 'NSGlobalDomain' }, 'Library/Preferences/.GlobalPreferences.plist'],
  ['darwin', { type: 'appGroupFileSystem' }, `Library/Group Containers/${group}/Documents/k`],
  ['darwin', { type: 'appGroupUserDefaults' }, `Library/Group Containers/${group}/Library/Preferences/${group}.plist`],
])('on %s, %j is at %s', (platform, settings, path) => {
  const context = storeContext({ platform });
  expect(locate(['k'], settings, { appId, group }, context).container.path).toBe(join(context.home, path));
});

test.each([
  [{ type: 'appGroupFileSystem' }, 'APP_GROUP_MISSING'],
  [{ type: 'appGroupUserDefaults', group: '../other' }, 'APP_GROUP_INVALID'],
  [{ type: 'appGroupFileSystem', group, directory: '/etc' }, 'STORE_DIRECTORY_INVALID'],
  [{ type: 'fileSystem', directory: '/data', subDirectory: '../x' }, 'STORE_DIRECTORY_INVALID'],
  [{ type: 'fileSystem' }, 'APP_ID_MISSING'],
  [{ type: 'userDefaults' }, 'SUITE_MISSING'],
  [{ type: 'userDefaults', suite: '-g' }, 'SUITE_INVALID'],
  [{ type: 'keychain' }, 'KEYCHAIN_SERVICE_MISSING'],
  [{ type: 'constructor' }, 'UNKNOWN_STORE_TYPE'],
])('%j is %s', (settings, code) => {
  expect(() => locate(['k'], settings, {}, storeContext())).toThrow(expect.objectContaining({ code }));
});

test('a file store gives each key a name of its own inside its directory', () => {
  const context = storeContext();
  const pathOf = (key) => locate(key, { type: 'fileSystem', directory: '/data' }, {}, context).container.path;
  for (const plain of ['userProfile.json', 'a.b', '__proto__', '.hidden', 'résumé 2', 'x'.repeat(255)]) {
    expect(pathOf([plain])).toBe(`/data/${plain}`);
  }
  const pieces = ['', '.', '/', '%', '+', '~', '2F', '2E', 'a', 'A', '\0', '\ud800', '\ufffd', '😀'.repeat(70)];
  const part = fc.array(fc.constantFrom(...pieces), { maxLength: 3 }).map((parts) => parts.join(''));
  const owners = new Map();
  for (const key of fc.sample(fc.array(part, { minLength: 1, maxLength: 3 }), { seed: 1, numRuns: 5000 })) {
    const name = Buffer.from(basename(pathOf(key)));
    expect([dirname(pathOf(key)), name.length <= 255, name.includes(0)]).toEqual(['/data', true, false]);
    expect(owners.get(String(name)) ?? key).toEqual(key);
    owners.set(String(name), key);
  }
});

test('keys that a filesystem folds into one file are refused', async () => {
  const context = storeContext();
  const { files } = context.system;
  fs.writeFileSync(join(context.home, 'token'), 'value');
  const folded = (call) => (path) => call(join(dirname(path), basename(path).toLowerCase()));
  context.system.files = { ...files, stat: folded(files.stat), read: folded(files.read) };
  const key = (name) => keyIn(context, { type: 'fileSystem', directory: context.home }, { key: [name] });
  expect(await key('token').get()).toBe('value');
  await expect(key('Token').get()).rejects.toMatchObject({ code: 'KEY_NAME_FOLDED' });
});

test('a store file beyond the limit is refused', async () => {
  const context = storeContext();
  const path = join(context.home, 'large');
  fs.writeFileSync(path, '');
  fs.truncateSync(path, storeFileLimit + 1);
  await expect(readContainer({ medium: 'file', format: 'json', path }, context)).rejects.toThrow(/256 MiB/);
});

test("only the logged-in user's own preferences go through defaults", async () => {
  const plain = storeContext({ platform: 'darwin' });
  const mac = liveMac(plain.system, plain.home);
  const context = { ...plain, system: mac.system };
  const settings = { type: 'userDefaults', suite: appId };
  expect(locate(['k'], settings, {}, { ...context, home: '/Volumes/Old/me' }).container.medium).toBe('file');

  const key = keyIn(context, settings, { key: ['ui', 'scale'] });
  await key.set(1);
  expect([mac.calls.at(-1), await key.get()]).toEqual([['defaults', 'import', appId, '-'], 1]);
});

test('keychain protection that cannot be enforced is refused unless waived', async () => {
  const context = storeContext();
  const check = (rest) => () => {
    const { container } = locate(['k'], { type: 'keychain', service: appId, ...rest }, {}, context);
    checkItem(container, Buffer.from('x'), context);
  };
  expect(check({ accessControl: 'biometryAny' })).toThrow(/biometryAny cannot be enforced/);
  expect(check({ accessControl: 'biometryAny', enforce: false })).not.toThrow();
  const security = { type: 'keychain', accessibility: 'whenUnlocked' };
  const key = keyIn(context, { type: 'keychain', service: appId }, { key: ['k'], security });
  await expect(key.set('x')).rejects.toMatchObject({ code: 'PROTECTION_UNENFORCEABLE' });
});
