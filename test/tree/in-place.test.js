import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { compareTrees, removeTree, rewriteLinks } from '../../src/tree/index.js';
import { describeTree, setTime, writeAwkwardTree } from '../support/awkward-tree.js';
import { scratchFolder, writeTree } from '../support/scratch.js';
import { contentsOf, ioError, markerName, quickSystem, scratchPair, systemWith, watchingSystem } from './pair.js';

describe('removeTree', () => {
  test('removes an awkward tree without going through its links, and flushes last', async () => {
    const { home, original } = scratchPair(writeAwkwardTree);
    writeTree(home, { 'kept/file': 'x', 'original/out': { link: '../kept' }, link: { link: 'kept' } });
    const calls = [];
    const system = watchingSystem((name, _args, call) => (calls.push(name), call()));
    for (const path of [original, join(home, 'link'), original]) {
      expect(await removeTree(system, path)).toEqual({ count: 0, examples: [] });
      expect(calls.pop()).toBe('flush');
    }
    expect((await removeTree(system, join(home, 'no/parent'))).count).toBe(0);
    expect(contentsOf(home)).toEqual({ 'kept/file': 'x' });
  });

  test('names what it cannot delete, and deletes the rest', async () => {
    const { original } = scratchPair({ 'a/b/stuck': 'x', 'a/other': '', 'c/d': '' });
    const remove = (at, name, kind) => {
      if (name === 'stuck') throw ioError('EPERM');
      quickSystem.trees.remove(at, name, kind);
    };
    expect(await removeTree(systemWith({ remove }), original)).toEqual({ count: 1, examples: ['a/b/stuck'] });
    expect(contentsOf(original)).toEqual({ 'a/b/stuck': 'x' });
  });
});

describe('compareTrees', () => {
  const compare = (a, b, options) => compareTrees(quickSystem, a, b, { markerName, rewrites: [], ...options });

  test('says how each entry differs', async () => {
    const [a, b] = [scratchFolder(), scratchFolder()];
    writeTree(a, { same: 'x', 'd/content': 'one', size: '1', kind: '', link: { link: 'x' }, mine: '' });
    writeTree(b, { same: 'x', 'd/content': 'two', size: '22', 'kind/': '', link: { link: 'y' }, 'theirs/x': '' });
    fs.chmodSync(join(b, 'same'), 0o700);
    expect((await compare(a, b)).examples).toEqual([
      'kind (a file in one, a folder in the other)',
      'link (link targets differ)',
      `mine (only in ${a})`,
      'size (1 bytes in one, 2 in the other)',
      `theirs (only in ${b})`,
      'd/content (content differs)',
    ]);
  });

  test('a copy is the same but for its marker and its rewritten links, until a byte in a hole changes', async () => {
    const pair = scratchPair(writeAwkwardTree);
    writeTree(pair.original, { out: { link: '../x' } });
    const rewrites = [{ path: 'out', from: '../x', to: '/x' }];
    await pair.makeCopy({ rewrites });
    expect((await compare(pair.original, pair.copy, { rewrites })).count).toBe(0);
    const file = fs.openSync(join(pair.copy, 'sparse.img'), 'r+');
    fs.writeSync(file, 'x', 10_000_000);
    fs.closeSync(file);
    expect((await compare(pair.original, pair.copy, { rewrites })).examples).toEqual(['sparse.img (content differs)']);
  });
});

describe('rewriteLinks', () => {
  const rewrites = ['top', 'locked/link', 'other', 'absent/link'].map((path) => ({ path, from: '../old', to: '/new' }));
  const reversed = rewrites.map(({ path, from, to }) => ({ path, from: to, to: from }));

  test.each([
    ['repeated', rewrites, '/new'],
    ['undone', reversed, '../old'],
  ])('crashed at any effect and then %s, it changes nothing but the texts', async (_, second, text) => {
    for (let point = 0, finished = false; !finished; point++) {
      const { home, original } = scratchPair({
        top: { link: '../old' },
        'locked/link': { link: '../old' },
        other: { link: 'mine' },
      });
      if (process.getuid() === 0) fs.lchownSync(join(original, 'top'), 12, 34);
      for (const name of ['.', 'top', 'locked']) setTime(join(original, name), 123n);
      fs.chmodSync(join(original, 'locked'), 0o555);
      const wanted = describeTree(original);
      wanted.top.text = wanted['locked/link'].text = text;
      let calls = 0;
      const system = watchingSystem((_name, _args, call) => {
        if (calls++ >= point) throw ioError();
        return call();
      });
      await rewriteLinks(system, original, rewrites, 'tag').then(
        () => (finished = true),
        (error) => expect(error.code).toBe('EIO'),
      );
      await rewriteLinks(quickSystem, original, second, 'tag');
      expect(describeTree(original), `effect ${point}`).toEqual(wanted);
      expect(fs.readdirSync(home)).toEqual(['original']);
    }
  });
});
