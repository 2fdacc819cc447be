import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { removeTree, rewriteLinks, surveyTree } from '../../src/tree/index.js';
import { setAttribute, writeAwkwardTree } from '../support/awkward-tree.js';
import { requires } from '../support/requires.js';
import { scratchFolder, writeTree } from '../support/scratch.js';
import { markerName, quickSystem, scratchPair } from '../tree/pair.js';

requires('root', 'linux');

const USER = 54_321;

/** Root ignores modes, so the work is done under another effective user, in a home of that user's. */
async function asUser(work, prepare = () => {}) {
  // The user may not be able to read the project, so the native modules are loaded first.
  await scratchPair({ file: 'x' }).makeCopy();
  const home = scratchFolder();
  prepare(home);
  fs.chownSync(home, USER, USER);
  const groups = process.getgroups();
  process.setgroups([]);
  process.setegid(USER);
  process.seteuid(USER);
  try {
    await work(home);
  } finally {
    process.seteuid(0);
    process.setegid(0);
    process.setgroups(groups);
  }
}

test('an ordinary user copies, carries, rewrites and removes read-only folders and files', () =>
  asUser(async (home) => {
    const pair = scratchPair(writeAwkwardTree, { home });
    await pair.makeCopy();
    await pair.makeCopy();
    expect(pair.describe('copy')).toEqual(pair.describe('original'));

    const [folder, file] = ['read-only/nested', 'read-only/nested/module.go'].map((name) => join(pair.copy, name));
    for (const path of [folder, file]) fs.chmodSync(path, 0o755);
    writeTree(folder, { added: 'x', link: { link: 'old' } });
    for (const path of [folder, file]) {
      setAttribute(path, 'user.added', 'x');
      fs.chmodSync(path, 0o555);
    }
    await pair.carry('original');
    const wanted = pair.describe('copy');
    expect(pair.describe('original')).toEqual(wanted);

    await rewriteLinks(quickSystem, pair.copy, [{ path: 'read-only/nested/link', from: 'old', to: 'new' }], 'tag');
    wanted['read-only/nested/link'].text = 'new';
    expect(pair.describe('copy')).toEqual(wanted);
    fs.chmodSync(join(pair.original, 'bin'), 0);
    expect((await removeTree(quickSystem, pair.original)).count).toBe(0);
    expect(fs.readdirSync(home).sort()).toEqual(['copy', 'inventory']);
  }));

test('an entry that cannot be read is reported, fails a copy, and is never taken for removed', () =>
  asUser(async (home) => {
    const pair = scratchPair({ 'closed/file': 'x' }, { home });
    await pair.makeCopy();
    fs.chmodSync(join(pair.original, 'closed'), 0);
    expect((await surveyTree(quickSystem, pair.original, { markerName })).unreadable.examples).toEqual(['closed']);
    await expect(pair.carry('copy')).rejects.toMatchObject({ code: 'EACCES' });
    expect(fs.readFileSync(join(pair.copy, 'closed/file'), 'utf8')).toBe('x');
    await expect(pair.makeCopy()).rejects.toMatchObject({ code: 'EACCES', path: join(pair.original, 'closed') });
  }));

test("root's files in a user's tree need allowLoss, lose their setuid bit, and are named as left over", () =>
  asUser(
    async (home) => {
      const pair = scratchPair({}, { home });
      expect((await surveyTree(quickSystem, pair.original, { markerName })).uncopyable.count).toBe(2);
      await expect(pair.makeCopy()).rejects.toMatchObject({ code: 'WOULD_LOSE' });
      await pair.makeCopy({ allowLoss: ['owners'] });
      expect(pair.describe('copy')['roots/tool']).toMatchObject({ mode: '100755', owner: `${USER}:${USER}` });
      expect(await pair.hasChanges('original')).toBe(false);
      expect((await removeTree(quickSystem, pair.original)).examples).toEqual(['roots/tool']);
    },
    (home) => {
      writeTree(home, { 'original/roots/tool': 'x' });
      fs.chmodSync(join(home, 'original/roots/tool'), 0o4755);
      fs.chownSync(join(home, 'original'), USER, USER);
    },
  ));
