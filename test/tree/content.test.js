import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { compareTrees, surveyTree } from '../../src/tree/index.js';
import { storageOf } from '../../src/system/darwin/inodes.js';
import { dataEntry, libraryMachine } from '../support/library-machine.js';
import { mapFile } from '../support/mapping.js';
import { writeTree } from '../support/scratch.js';
import { markerName, quickFolder, quickSystem, scratchPair, systemWith } from './pair.js';

const { trees } = quickSystem;
const MiB = 2 ** 20;
const trustedWithNothing = () => ({ showsHoles: false, showsMappedWrites: false });
const isIdentical = (pair, name) =>
  fs.readFileSync(join(pair.copy, name)).equals(fs.readFileSync(join(pair.original, name)));
const compare = (system, pair, verify) =>
  compareTrees(system, pair.original, pair.copy, { markerName, rewrites: [], verify });

function writeAt(path, position, bytes) {
  const file = fs.openSync(path, 'r+');
  fs.writeSync(file, bytes, 0, bytes.length, position);
  fs.closeSync(file);
}

/** An image of 24 MiB with data in its first MiB and in its seventeenth. */
function imagePair() {
  return scratchPair((root) => {
    fs.writeFileSync(join(root, 'image'), randomBytes(MiB));
    fs.truncateSync(join(root, 'image'), 24 * MiB);
    writeAt(join(root, 'image'), 16 * MiB, randomBytes(MiB));
  });
}

/** Trees on which the entry at `path` has these `st_flags` of macOS, and takes no room. */
function withFlags(base, path, flags) {
  const { ino } = fs.statSync(path, { bigint: true });
  const stat = (at, name) => {
    const inode = base.stat(at, name);
    return inode?.ino === ino ? { ...inode, diskBytes: 0, storage: storageOf(flags) } : inode;
  };
  return { ...base, stat };
}

describe('holes', () => {
  const findsNoData = () => Infinity;
  // From inside data, macOS answers with the start of the next data.
  const skipsAsMacOs = (_file, position) => [0, 16 * MiB].find((start) => start >= position) ?? Infinity;

  describe.each([
    ['macOS', 'content', { traits: trustedWithNothing, nextData: skipsAsMacOs }],
    ['an unlisted filesystem that finds no data', 'content', { traits: trustedWithNothing, nextData: findsNoData }],
    [
      'a listed filesystem that finds no data',
      'device',
      { traits: () => ({ showsHoles: true, showsMappedWrites: true }), nextData: findsNoData },
    ],
  ])('on %s, with verify: %s', (_what, verify, calls) => {
    const system = systemWith({ ...calls, flush() {}, clone: () => false });

    test('an image is copied, compared and carried whole, and keeps its holes', async () => {
      const pair = imagePair();
      const expectWhole = () => {
        expect(isIdentical(pair, 'image')).toBe(true);
        expect(fs.statSync(join(pair.copy, 'image')).blocks * 512).toBeLessThan(3 * MiB);
      };
      await pair.makeCopy({ system, verify });
      expectWhole();
      expect((await compare(system, pair, verify)).count).toBe(0);

      writeAt(join(pair.original, 'image'), MiB - 7, Buffer.from('changed'));
      expect((await compare(system, pair, verify)).examples).toEqual(['image (content differs)']);
      await pair.carry('copy', { system });
      expectWhole();

      writeAt(join(pair.copy, 'image'), 17 * MiB - 4, Buffer.from('back'));
      await pair.carry('original', { system });
      expectWhole();
    });

    test('an interrupted copy is put right, and its holes do not count as reused', async () => {
      const pair = imagePair();
      await pair.makeCopy();
      writeAt(join(pair.copy, 'image'), 8 * MiB, Buffer.from('stale'));
      expect(await pair.makeCopy({ system, verify })).toEqual({ copiedBytes: 4096, reusedBytes: 2 * MiB });
      expect(isIdentical(pair, 'image')).toBe(true);
    });
  });

  test('on macOS no filesystem is trusted, whatever its type', async () => {
    vi.resetModules();
    vi.doMock('../../src/system/host.js', async (original) => ({
      host: { ...(await original()).host, platform: 'darwin' },
    }));
    onTestFinished(() => vi.doUnmock('../../src/system/host.js'));
    const { traits: traitsOf } = (await import('../../src/system/posix/trees.js')).realTrees;
    const folder = fs.openSync(quickFolder(), 'r');
    onTestFinished(() => fs.closeSync(folder));
    expect(traitsOf(folder)).toEqual(trustedWithNothing());
  });
});

test.each(['content', 'device'])('a file that macOS has compressed is whole, with verify: %s', async (verify) => {
  const pair = scratchPair({ log: 'line\n'.repeat(100_000) });
  const system = systemWith({
    ...withFlags(trees, join(pair.original, 'log'), 0x20),
    ...{ traits: trustedWithNothing, nextData: () => Infinity, hasHole: () => true, flush() {} },
  });
  expect((await surveyTree(system, pair.original, { markerName })).bytes).toBe(500_000);
  await pair.makeCopy({ system, verify });
  expect(isIdentical(pair, 'log')).toBe(true);
});

describe.each([
  ['a file', 'folder/file'],
  ['a folder', 'folder'],
  ['the directory itself', ''],
])('%s that is only in iCloud', (_what, path) => {
  /** A system that notes each call which would make macOS download the entry. */
  function evicted(base, entry) {
    const { ino } = fs.statSync(entry);
    const downloads = [];
    const model = withFlags(base.trees, entry, 0x40000020);
    const noting = (call, isDownload) => {
      return (at, ...rest) => {
        if (isDownload(at, ...rest)) downloads.push(call.name);
        return call(at, ...rest);
      };
    };
    const isEntry = (at) => at >= 0 && fs.fstatSync(at).ino === ino;
    const looksInside = (at, name) => name !== '' && isEntry(at);
    const opens = (at, name, purpose) => looksInside(at, name) || (purpose === 'read' && model.stat(at, name)?.storage);
    const isWithin = (other) => other.startsWith(`${entry}/`);
    const watched = {
      trees: {
        ...model,
        ...{ read: noting(model.read, isEntry), list: noting(model.list, isEntry) },
        ...{ stat: noting(model.stat, looksInside), open: noting(model.open, opens) },
      },
      files: {
        ...base.files,
        list: noting(base.files.list, (other) => isWithin(`${other}/`)),
        stat: noting(base.files.stat, isWithin),
      },
    };
    return { downloads, system: { ...base, ...watched, workers: quickSystem.workers } };
  }

  test.each([
    ['a move', {}, {}],
    ['an adoption', { adopt: true }, { 'data/folder/file': 'x' }],
  ])('is named, and not downloaded, when %s is refused', async (_action, settings, volume) => {
    const machine = libraryMachine({ '.data/folder/file': 'x' });
    writeTree(machine.volume, volume);
    const { system, downloads } = evicted(machine.system, join(machine.at('.data'), path));
    const error = await machine.apply(dataEntry(settings), { system }).catch((thrown) => thrown);
    expect(error).toMatchObject({
      kind: 'refused',
      message: expect.stringMatching(`${path || '.data'} (is |.)stored only in`),
    });
    expect(downloads).toEqual([]);
    expect(fs.lstatSync(machine.at('.data')).isDirectory()).toBe(true);
  });

  test('fails the copy if it was evicted after the survey, and the carry if after the copy', async () => {
    const pair = scratchPair({ 'folder/file': 'x' });
    const { system, downloads } = evicted(quickSystem, join(pair.original, path));
    await expect(pair.makeCopy({ system })).rejects.toMatchObject({ code: 'NOT_DOWNLOADED' });
    expect(downloads).toEqual([]);
    await pair.makeCopy();
    await expect(pair.carry('copy', { system })).rejects.toMatchObject({ code: 'NOT_DOWNLOADED' });
  });
});

test('a write through a mapping is carried, after the copy and after a carry', async () => {
  const pair = scratchPair({ db: '0' });
  const mapping = mapFile(join(pair.original, 'db'));
  const steps = [() => pair.makeCopy(), () => pair.carry('copy'), () => pair.carry('copy')];
  for (const [number, step] of steps.entries()) {
    mapping.write(String(number + 1));
    // A file that changed a moment ago would be read again anyway.
    await sleep(260);
    await step();
    expect(fs.readFileSync(join(pair.copy, 'db'), 'utf8')).toBe(String(number + 1));
  }
});
