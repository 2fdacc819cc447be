import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { abilitiesOfType } from '../../src/tree/index.js';
import { setAttribute, setTime, writeAwkwardTree } from '../support/awkward-tree.js';
import { projectRoot, removeAll, writeTree } from '../support/scratch.js';
import { contentsOf, ioError, quickFolder, quickSystem, scratchPair, systemWith, watchingSystem } from './pair.js';

const { trees } = quickSystem;
const none = { count: 0, examples: [] };
const nothing = { copied: 0, conflicts: none, repaired: none, earlier: none, beside: none };

/** For this system every file is old, so that only its times tell of a change. */
const later = { ...quickSystem, clock: { ...quickSystem.clock, now: () => Date.now() + 60_000 } };

/** Writes a tree over another; `null` removes. */
function edit(root, edits) {
  for (const [name, content] of Object.entries(edits)) {
    if (content === null) removeAll(join(root, name));
    else writeTree(root, { [name]: content });
  }
}

describe.each([
  ['copy', 'original'],
  ['original', 'copy'],
])('toward the %s', (toward, from) => {
  const start = { 'a.txt': 'a', 'd/x': 'x', 'd/y': 'y' };
  const folder = { 'd/x': 'x', 'd/y': 'y' };

  test.each([
    ['changed', { 'a.txt': 'new' }, {}, { ...start, 'a.txt': 'new' }],
    ['added', { 'n/e/w': 'new' }, {}, { ...start, 'n/e/w': 'new' }],
    ['removed', { d: null }, {}, { 'a.txt': 'a' }],
    ['a folder becomes a link', { d: null, './d': { link: 'a.txt' } }, {}, { 'a.txt': 'a', d: { link: 'a.txt' } }],
    ['a file becomes a folder', { 'a.txt': null, 'a.txt/in': 'in' }, {}, { ...folder, 'a.txt/in': 'in' }],
    ['each side changes its own', { 'd/x': '1' }, { 'd/y': '2', 'a.txt': null }, { 'd/x': '1', 'd/y': '2' }],
    [
      'both make the same change',
      { 'a.txt': 'new', n: 'n' },
      { 'a.txt': 'new', n: 'n' },
      { ...start, 'a.txt': 'new', n: 'n' },
    ],
  ])('%s', async (_, given, own, expected) => {
    const pair = scratchPair(start);
    await pair.makeCopy();
    edit(pair[from], given);
    edit(pair[toward], own);
    const untouched = pair.describe(from);
    expect(await pair.hasChanges(toward)).toBe(true);
    const { conflicts } = await pair.carry(toward);
    expect(contentsOf(pair[toward])).toEqual(expected);
    expect(conflicts).toEqual(none);
    expect(pair.describe(from)).toEqual(untouched);
    expect(await pair.hasChanges(toward)).toBe(false);
    expect(await pair.carry(toward)).toEqual(nothing);
    await pair.carry(from);
    expect(Object.values(contentsOf(pair[from]))).toEqual(expect.arrayContaining(Object.values(expected)));
  });

  test.each([
    ['both change', { 'a.txt': 'G' }, { 'a.txt': 'R' }, 'a.txt'],
    ['both add', { n: 'G' }, { n: 'R' }, 'n'],
    ['a change and a removal', { 'd/x': 'G' }, { d: null }, 'd/x'],
    ['a removal and a change', { d: null }, { 'd/x': 'R' }, 'd/x'],
    ['a new file in a removed folder', { d: null }, { 'd/n': 'n' }, 'd/n'],
    ['a change under what became a file', { 'd/x': 'G' }, { d: null, './d': 'R' }, 'd/x'],
    ['a file over a changed folder', { d: null, './d': 'G' }, { 'd/x': 'R' }, 'd/x'],
    ['a database and its log', { 'a.txt-wal': 'G' }, { 'a.txt': 'R' }, 'a.txt'],
    ['two logs of a database', { 'a.txt-journal': 'G' }, { 'a.txt-shm': 'R' }, 'a.txt'],
  ])('nothing is merged after %s', async (_, given, own, conflict) => {
    const pair = scratchPair(start);
    await pair.makeCopy();
    edit(pair[from], { ...given, harmless: 'new' });
    edit(pair[toward], own);
    const untouched = [pair.describe(from), pair.describe(toward)];
    expect(await pair.carry(toward)).toEqual({ ...nothing, conflicts: { count: 1, examples: [conflict] } });
    expect([pair.describe(from), pair.describe(toward)]).toEqual(untouched);
  });

  describe('from a tree that is set aside', () => {
    const live = { [toward]: {} };
    const database = { db: 'pages', 'db-wal': 'log' };

    test.each([
      ['a new file is carried', { n: 'n' }, {}, { ...database, n: 'n' }],
      ['an appended one too', { db: 'pages and more' }, {}, { ...database, db: 'pages and more' }],
      ['a removal is not', { db: null }, {}, database],
      ['a changed file is a conflict', { db: 'PAGES' }, {}, 'db'],
      ['a longer one too, if it begins differently', { db: 'PAGES and more' }, {}, 'db'],
      ['a shorter one too, even with a writer', { db: 'pa' }, { hadWriters: true }, 'db'],
      [
        "a writer's change is carried, and the earlier version kept",
        { db: 'PAGES', 'db-wal': null },
        { hadWriters: true },
        { db: 'PAGES', 'db.earlier-tag': 'pages', 'db-wal.earlier-tag': 'log' },
      ],
    ])('%s', async (_, given, more, expected) => {
      const pair = scratchPair(database);
      await pair.makeCopy();
      edit(pair[from], given);
      const { conflicts } = await pair.carry(toward, { live, ...more });
      const isConflict = typeof expected === 'string';
      expect([conflicts.examples, contentsOf(pair[toward])]).toEqual(
        isConflict ? [[expected], database] : [[], expected],
      );
    });

    test('only what changed before it was set aside counts as a wish', async () => {
      const pair = scratchPair({ 'early/file': 'x', 'late/file': 'x' });
      await pair.makeCopy();
      edit(pair[from], { 'early/file': null });
      const untilNs = fs.statSync(join(pair[from], 'early'), { bigint: true }).ctimeNs;
      await later.clock.sleep(20);
      edit(pair[from], { 'late/file': null });
      await pair.carry(toward, { live: { ...live, [from]: { untilNs } } });
      expect(contentsOf(pair[toward])).toEqual({ 'early/': '', 'late/file': 'x' });
    });
  });

  describe('to a tree that is set aside', () => {
    const request = { live: { [from]: {} }, checksTarget: true };

    test('what it has lost is put back', async () => {
      const pair = scratchPair(start);
      await pair.makeCopy();
      edit(pair[toward], { d: null, 'a.txt': null });
      expect((await pair.carry(toward, request)).repaired.count).toBe(4);
      expect(contentsOf(pair[toward])).toEqual(start);
    });

    test('a file that was cut short is a conflict', async () => {
      const pair = scratchPair(start);
      await pair.makeCopy();
      edit(pair[toward], { 'd/x': '' });
      expect((await pair.carry(toward, request)).conflicts.examples).toEqual(['d/x']);
    });

    test('damage that changes no time is found by reading', async () => {
      const pair = scratchPair({ file: 'old' });
      await pair.makeCopy({ system: later });
      const { ino } = fs.statSync(join(pair[toward], 'file'));
      function read(file, into, length, position) {
        const count = trees.read(file, into, length, position);
        if (fs.fstatSync(file).ino === ino) into.fill(0, 0, count);
        return count;
      }
      const { conflicts } = await pair.carry(toward, { ...request, rereads: true, system: systemWith({ read }) });
      expect(conflicts.examples).toEqual(['file']);
    });
  });

  test('a whole awkward tree that was added arrives exactly', async () => {
    const pair = scratchPair();
    await pair.makeCopy();
    writeAwkwardTree(join(pair[from], 'new'));
    await pair.carry(toward);
    expect(pair.describe(toward)).toEqual(pair.describe(from));
    expect(await pair.hasChanges(from)).toBe(false);
  });

  test('a new mode on one side and new content on the other are both kept', async () => {
    const pair = scratchPair({ a: 'a', b: 'b' });
    await pair.makeCopy();
    for (const [side, chmodded, written] of [
      [from, 'a', 'b'],
      [toward, 'b', 'a'],
    ]) {
      fs.chmodSync(join(pair[side], chmodded), 0o700);
      fs.writeFileSync(join(pair[side], written), 'new');
    }
    expect((await pair.carry(toward)).conflicts.count).toBe(0);
    expect(contentsOf(pair[toward])).toEqual({ a: 'new', b: 'new' });
    expect(['a', 'b'].map((name) => pair.describe(toward)[name].mode)).toEqual(['100700', '100700']);
    await pair.carry(from);
    expect(pair.describe(from)).toEqual(pair.describe(toward));
  });

  test('a write of the same size that restores the mtime is caught', async () => {
    const pair = scratchPair({ file: 'old' });
    setTime(join(pair.original, 'file'), 5n);
    await later.clock.sleep(20);
    await pair.makeCopy({ system: later });
    fs.writeFileSync(join(pair[from], 'file'), 'new');
    setTime(join(pair[from], 'file'), 5n);
    await pair.carry(toward, { system: later });
    expect(contentsOf(pair[toward])).toEqual({ file: 'new' });
  });

  test('a write that leaves every time as it was is caught', async () => {
    const tick = BigInt(Math.floor(Date.now() / 1000)) * 1_000_000_000n;
    const stat = (at, name) => {
      const inode = trees.stat(at, name);
      return inode && { ...inode, mtimeNs: tick, ctimeNs: tick };
    };
    const system = systemWith({ stat, flush() {} });
    const pair = scratchPair({ file: 'old' });
    await pair.makeCopy({ system });
    writeTree(pair[from], { file: 'new', added: 'x' });
    await pair.carry(toward, { system });
    expect(contentsOf(pair[toward])).toEqual({ file: 'new', added: 'x' });
  });

  test('a write to the receiver while its replacement is prepared is not overwritten', async () => {
    const pair = scratchPair({ file: 'old' });
    await pair.makeCopy();
    writeTree(pair[from], { file: 'given' });
    let raced = false;
    const system = watchingSystem((name, _args, call) => {
      if (name === 'open' && !raced) writeTree(pair[toward], { file: 'just now' });
      raced ||= name === 'open';
      return call();
    });
    expect((await pair.carry(toward, { system })).conflicts.examples).toEqual(['file']);
    expect([contentsOf(pair[toward]), contentsOf(pair[from])]).toEqual([{ file: 'just now' }, { file: 'given' }]);
  });

  test.each([
    ['absent', (root) => fs.renameSync(root, `${root}.away`), 'ENOENT'],
    ['a link', (root) => (fs.renameSync(root, `${root}.away`), fs.symlinkSync(`${root}.away`, root)), /ENOTDIR|ELOOP/],
    [
      'an empty stand-in',
      (root) => (fs.renameSync(root, `${root}.away`), fs.mkdirSync(root)),
      /no longer the directory/,
    ],
  ])('a giver that is %s removes nothing', async (_, change, message) => {
    const pair = scratchPair(start);
    await pair.makeCopy();
    change(pair[from]);
    await expect(pair.carry(toward)).rejects.toThrow(message);
    expect(contentsOf(pair[toward])).toEqual(start);
  });
});

test('with nothing changed it writes nothing and opens no file, also after the tree was renamed', async () => {
  const pair = scratchPair(writeAwkwardTree);
  await pair.makeCopy({ system: later });
  fs.renameSync(pair.original, `${pair.original}.aside`);
  const calls = [];
  const watching = watchingSystem((name, _args, call) => (calls.push(name), call()));
  const open = (at, name, purpose) => (purpose !== 'folder' && calls.push(name), trees.open(at, name, purpose));
  // As on ext4. Where times prove nothing, every file is read.
  const traits = () => ({ showsHoles: true, showsMappedWrites: true });
  const system = { ...watching, trees: { ...watching.trees, open, traits } };
  expect(await pair.carry('copy', { system, original: `${pair.original}.aside` })).toEqual(nothing);
  expect(calls).toEqual([pair.inventory]);
});

test('a second earlier version gets a name of its own, also for the longest name', async () => {
  const name = `${'é'.repeat(125)}.json`;
  const pair = scratchPair({ [name]: 'old' });
  await pair.makeCopy();
  for (const version of ['first', 'second']) {
    edit(pair.original, { [name]: version });
    expect((await pair.carry('copy', { live: { copy: {} }, hadWriters: true })).earlier.examples).toEqual([
      expect.stringMatching(/^é+\.earlier-tag(-2)?\.json$/),
    ]);
  }
  expect(Object.values(contentsOf(pair.copy)).sort()).toEqual(['first', 'old', 'second']);
});

test('a rewritten link comes back with its old text', async () => {
  const pair = scratchPair({ out: { link: '../sibling' } });
  await pair.makeCopy();
  expect(contentsOf(pair.copy)).toEqual({ out: { link: join(pair.home, 'sibling') } });
  fs.rmSync(join(pair.original, 'out'));
  await pair.carry('original', { live: { copy: {} }, checksTarget: true });
  expect(contentsOf(pair.original)).toEqual({ out: { link: '../sibling' } });
});

test('what a lossy volume dropped or made up is never carried back', async () => {
  const pair = scratchPair({ tool: 'old', key: 'secret', link: { link: 'tool' } });
  fs.chmodSync(join(pair.original, 'tool'), 0o750);
  fs.chmodSync(join(pair.original, 'key'), 0o600);
  setAttribute(join(pair.original, 'tool'), 'user.note', 'kept');
  const before = pair.describe('original');
  const abilities = abilitiesOfType('exfat');
  await pair.makeCopy({ abilities, allowLoss: abilities.lacks });
  writeTree(pair.copy, { tool: 'new', added: 'x' });
  for (const name of ['tool', 'key', 'added', '.']) {
    fs.chmodSync(join(pair.copy, name), 0o777);
    setTime(join(pair.copy, name), 2_000_000_000n);
  }
  await pair.carry('original');
  expect(pair.describe('original')).toEqual({
    ...before,
    tool: { ...before.tool, content: pair.describe('copy').tool.content, mtimeNs: 2_000_000_000n },
    added: expect.objectContaining({ mode: '100644' }),
  });
});

test.runIf(process.platform === 'linux')('a new name that the volume would fold is refused', async () => {
  const pair = scratchPair({ name: 'x' });
  await pair.makeCopy({ abilities: abilitiesOfType('exfat') });
  writeTree(pair.original, { NAME: 'x' });
  await expect(pair.carry('copy')).rejects.toMatchObject({ code: 'NAMES_COLLIDE' });
});

describe('the inventory', () => {
  test('missing, cut short, damaged in any byte or newer, it stops the carry before any change', async () => {
    const pair = scratchPair({ gone: 'x' }, { home: quickFolder() });
    await pair.makeCopy();
    edit(pair.original, { gone: null });
    const whole = fs.readFileSync(pair.inventory);
    const stopsWith = (code) => expect(pair.carry('copy')).rejects.toMatchObject({ code, exitCode: 6 });
    for (let index = 0; index < whole.length; index++) {
      for (const bytes of [whole.subarray(0, index), whole.map((byte, at) => (at === index ? byte ^ 0x40 : byte))]) {
        fs.writeFileSync(pair.inventory, bytes);
        await stopsWith('INVENTORY_DAMAGED');
      }
    }
    fs.writeFileSync(pair.inventory, 'decamp inventory 2\n');
    await stopsWith('INVENTORY_NEWER');
    fs.rmSync(pair.inventory);
    await stopsWith('INVENTORY_MISSING');
    expect(contentsOf(pair.copy)).toEqual({ gone: 'x' });
  });

  test('an update torn at any byte is made again', async () => {
    const pair = scratchPair({ file: 'old' }, { home: quickFolder() });
    await pair.makeCopy();
    const { size } = fs.statSync(pair.inventory);
    edit(pair.original, { file: 'new' });
    await pair.carry('copy');
    const whole = fs.readFileSync(pair.inventory);
    for (let length = size; length < whole.length; length++) {
      fs.writeFileSync(pair.inventory, whole.subarray(0, length));
      expect(await pair.carry('copy')).toEqual(nothing);
      expect(await pair.hasChanges('copy')).toBe(false);
    }
  });

  test('no room for it stops a carry toward the copy, but not going back', async () => {
    const pair = scratchPair({ a: 'a', b: 'b' });
    await pair.makeCopy();
    const { ino } = fs.statSync(pair.inventory);
    const system = watchingSystem((name, [file], call) => {
      if (name === 'write' && fs.fstatSync(file).ino === ino) throw ioError('ENOSPC');
      return call();
    });
    edit(pair.original, { a: 'new' });
    edit(pair.copy, { b: 'new' });
    await expect(pair.carry('copy', { system })).rejects.toMatchObject({ code: 'ENOSPC', path: pair.inventory });
    await pair.carry('original', { system });
    expect(contentsOf(pair.original)).toEqual({ a: 'new', b: 'new' });
  });

  test('of format 1 is still understood', async () => {
    // It was made from `recorded` with `late` added by a carry, so only `edited` has changed.
    const recorded = { 'folder/same': 'same', edited: 'old', out: { link: '../sibling' }, late: 'late' };
    const pair = scratchPair({ ...recorded, 'folder/same': 'own', late: 'own too' });
    writeTree(pair.copy, { ...recorded, edited: 'new', out: { link: '/fixture/sibling' } });
    fs.copyFileSync(join(projectRoot, 'test/fixtures/inventory/v1/inventory'), pair.inventory);
    expect((await pair.carry('original')).conflicts.count).toBe(0);
    expect(contentsOf(pair.original)).toEqual({ ...recorded, 'folder/same': 'own', late: 'own too', edited: 'new' });
  });
});

test('a folder that is renamed after its files were looked at leaves no empty twin', async () => {
  const pair = scratchPair({ 'old/file': 'content' });
  // A file that had only just been written would be looked at a second time.
  await pair.makeCopy({ system: { ...quickSystem, clock: { ...quickSystem.clock, now: () => Date.now() + 5000 } } });
  let isRenamed = false;
  function stat(at, name) {
    if (name === 'old' && !isRenamed) fs.renameSync(join(pair.original, 'old'), join(pair.original, 'new'));
    isRenamed ||= name === 'old';
    return trees.stat(at, name);
  }
  await pair.carry('copy', { system: systemWith({ stat, flush() {} }) });
  await pair.carry('copy');
  expect(contentsOf(pair.copy)).toEqual({ 'new/file': 'content' });
});

test.each(['copy', 'catch-up'])('a file that is cut after it was read back fails the %s', async (phase) => {
  const pair = scratchPair({ file: 'content' });
  function set(at, name, setting) {
    if (name === '' && trees.stat(at, name).kind === 'file') trees.truncate(at, 2);
    trees.set(at, name, setting);
  }
  const system = systemWith({ set, flush() {} });
  if (phase === 'catch-up') await pair.makeCopy();
  writeTree(pair.original, { file: 'new content' });
  const copying = phase === 'copy' ? pair.makeCopy({ system }) : pair.carry('copy', { system });
  await expect(copying).rejects.toMatchObject({ code: 'VERIFY_FAILED' });
});
