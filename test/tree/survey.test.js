import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { abilitiesOfType, probeAbilities, surveyTree } from '../../src/tree/index.js';
import { writeAwkwardTree, writeSparse } from '../support/awkward-tree.js';
import { scratchFolder, writeTree } from '../support/scratch.js';
import { ioError, markerName, quickSystem, scratchPair, systemWith } from './pair.js';

const isLinux = process.platform === 'linux';
const survey = (root, options, system = quickSystem) => surveyTree(system, root, { markerName, ...options });

test('space in use is what du says, and the full survey adds only what a copy needs', async () => {
  const { original } = scratchPair(writeAwkwardTree);
  const [full, quick] = [await survey(original), await survey(original, { forCopy: false })];
  expect(Math.ceil(full.diskBytes / 1024)).toBe(parseInt(execFileSync('du', ['-sk', original])));
  expect(quick).toEqual({ ...full, needs: quick.needs, particulars: quick.particulars });
  expect(Object.keys(full.needs)).toEqual(expect.arrayContaining(['symlinks', 'hardLinks', 'modes', 'specialFiles']));
});

test('a plain tree needs nothing, and its marker does not count', async () => {
  const { original } = scratchPair({ 'a/b': 'four', c: 'x', [markerName]: 'marked' });
  expect(await survey(original)).toEqual(expect.objectContaining({ entries: 3, files: 2, bytes: 5, needs: {} }));
});

test('holes and hard links count once, and what is linked from outside is not freed', async () => {
  const { home, original } = scratchPair({ inner: 'x'.repeat(10_000), shared: 'y'.repeat(10_000) });
  fs.linkSync(join(original, 'inner'), join(original, 'twin'));
  fs.linkSync(join(original, 'shared'), join(home, 'outside'));
  writeSparse(join(original, 'image'), 2 ** 36, [0]);
  const found = await survey(original);
  const diskBytes = (name) => fs.statSync(join(original, name)).blocks * 512;
  expect(found).toMatchObject({
    bytes: 20_000 + diskBytes('image'),
    expandedBytes: 30_000 + 2 ** 36,
    freedBytes: found.diskBytes - diskBytes('shared'),
    linkedFromOutside: { count: 1, examples: ['shared'] },
  });
});

test('just the links that leave the tree get a new text, which reaches the same file from anywhere', async () => {
  const texts = {
    out: '../sibling',
    'd/out': '../../sibling',
    'd/parent': '../..',
    'd/around': '../../original/file',
    'd/inside': '../file',
    'd/e/top': '../..',
    'by-link': 'd/e/top/../sibling',
    deep: 'd/e',
    'stays-by-link': 'deep/../../file',
    'by-rewritten': 'd/parent/sibling',
    circle: 'circle/../x',
  };
  const links = Object.entries(texts).map(([name, link]) => [name, { link }]);
  const pair = scratchPair({ file: 'inside', ...Object.fromEntries(links) }, { volume: scratchFolder() });
  writeTree(pair.home, { sibling: 'outside' });
  const { escapingLinks } = await survey(pair.original);
  expect(escapingLinks.map(({ path }) => path)).toEqual(['by-link', 'd/around', 'd/out', 'd/parent', 'out']);
  const read = (root) =>
    ['out', 'd/out', 'd/around', 'by-link', 'stays-by-link', 'by-rewritten'].map((name) =>
      fs.readFileSync(join(root, name), 'utf8'),
    );
  const before = read(pair.original);
  await pair.makeCopy();
  fs.rmSync(pair.original, { recursive: true });
  expect(read(pair.copy)).toEqual(before);
});

test.runIf(isLinux)('names that a volume would fold or reject are found, and printed harmlessly', async () => {
  const { original } = scratchPair({ 'd/A': '', 'd/a': '', '\u00e9': '', 'e\u0301': '', ß: '', ss: '', 'x\n\x1b': '' });
  fs.writeFileSync(Buffer.concat([Buffer.from(`${original}/`), Buffer.of(0xff)]), '');
  const badOn = async (type) => (await survey(original, { abilities: abilitiesOfType(type) })).badNames.examples;
  expect(await badOn('ext4')).toEqual([]);
  expect(await badOn('exfat')).toEqual(['\\xff', expect.stringMatching(/^d\/a$/i), 'x\\x0a\\x1b']);
  expect((await badOn('apfs')).map((name) => name.normalize())).toEqual(['\\xff', '\u00e9']);
});

test("what cannot be read, and what is another user's, is reported and not thrown", async () => {
  const { original } = scratchPair({ 'closed/x': '', secret: '', fine: '' });
  const open = (at, name, purpose) => {
    if (name === 'closed' || name === 'secret') throw ioError('EACCES');
    return quickSystem.trees.open(at, name, purpose);
  };
  const identity = () => ({ uid: process.getuid() + 1, gid: 0, groups: [] });
  expect(await survey(original, {}, systemWith({ open, identity }))).toMatchObject({
    unreadable: { count: 2, examples: ['closed', 'secret'] },
    uncopyable: { count: 2, examples: ['.', 'fine'] },
  });
  expect((await survey(join(original, 'absent'))).unreadable.examples).toEqual(['.']);
});

test.runIf(isLinux)('access times of files and folders stay, in a survey and in a copy', async () => {
  const pair = scratchPair({ 'd/file': 'x' });
  const paths = ['d/file', 'd'].map((name) => join(pair.original, name));
  for (const path of paths) fs.utimesSync(path, 1000, 2000);
  await pair.makeCopy();
  expect(paths.map((path) => fs.statSync(path).atimeMs)).toEqual([1_000_000, 1_000_000]);
});

test('a probe goes by what happens, does not take a broken disk for a poor one, and leaves nothing', async () => {
  const folder = scratchFolder();
  const probe = (system) => probeAbilities(system, join(folder, 'probe'));
  expect((await probe(quickSystem)).lacks).not.toContain('modes');
  expect((await probe(systemWith({ set() {}, flush() {} }))).lacks).toEqual(
    expect.arrayContaining(['modes', 'xattrs']),
  );
  const set = () => {
    throw ioError();
  };
  await expect(probe(systemWith({ set, flush() {} }))).rejects.toThrow('EIO');
  expect(fs.readdirSync(folder)).toEqual([]);
});
