import fs from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { execFileSync } from 'node:child_process';
import { describe, expect, onTestFinished, test } from 'vitest';
import { abilitiesOfType, compareTrees, removeTree, surveyTree } from '../../src/tree/index.js';
import { realSystem } from '../../src/system/real.js';
import { describeTree, sampleAcl, setAttribute, writeAwkwardTree, writeSparse } from '../support/awkward-tree.js';
import { otherFilesystem, scratchFolder, writeTree } from '../support/scratch.js';
import {
  contentsOf,
  ioError,
  markerName,
  quickFolder,
  quickSystem,
  scratchPair,
  systemWith,
  watchingSystem,
} from './pair.js';

const { trees } = quickSystem;
const MiB = 2 ** 20;

describe('fidelity', () => {
  test.each(['content', 'device'])('an awkward tree is copied exactly, with verify: %s', async (verify) => {
    const pair = scratchPair(writeAwkwardTree);
    const before = pair.describe('original');
    await pair.makeCopy({ verify, system: realSystem });
    expect(pair.describe('copy')).toEqual(before);
    expect(pair.describe('original')).toEqual(before);
    expect(fs.readFileSync(join(pair.copy, markerName), 'utf8')).toBe('marked');
    expect([await pair.hasChanges('copy'), await pair.hasChanges('original')]).toEqual([false, false]);
  });

  // Elsewhere, reading all its zeros would take minutes. /dev/shm shows holes even where /tmp is an overlay.
  test.runIf(otherFilesystem === '/dev/shm')('a 64 GiB sparse image stays sparse', async () => {
    const size = 64 * 2 ** 30;
    const pair = scratchPair((root) => writeSparse(join(root, 'disk.img'), size, [0, 2 ** 35 + 7]), {
      home: quickFolder(),
    });
    await pair.makeCopy();
    const stat = fs.statSync(join(pair.copy, 'disk.img'));
    expect(stat.size).toBe(size);
    expect(stat.blocks * 512).toBeLessThan(MiB);
    const options = { markerName, rewrites: [], verify: 'content' };
    expect((await compareTrees(quickSystem, pair.original, pair.copy, options)).count).toBe(0);
  });

  test('a socket is skipped, and a marker in the source is not copied', async () => {
    const pair = scratchPair({ file: 'x', [markerName]: 'old', [`below/${markerName}`]: 'data' });
    const server = createServer();
    await new Promise((resolve) => server.listen(join(pair.original, 's'), resolve));
    onTestFinished(() => server.close());
    await pair.makeCopy({ marker: { name: markerName } });
    expect(fs.readdirSync(pair.copy, { recursive: true }).sort()).toEqual(['below', `below/${markerName}`, 'file']);
    expect(await pair.hasChanges('copy')).toBe(false);
  });

  test.runIf(process.platform === 'linux')("the destination's default ACL and setgid bit do not leak in", async () => {
    const volume = scratchFolder();
    setAttribute(volume, 'system.posix_acl_default', sampleAcl);
    fs.chmodSync(volume, 0o2770);
    const pair = scratchPair({ 'folder/file': 'x' }, { volume });
    await pair.makeCopy();
    expect(pair.describe('copy')).toEqual(pair.describe('original'));
  });

  test('paths beyond PATH_MAX are surveyed, copied, carried and removed with few descriptors', async () => {
    const pair = scratchPair();
    let at = trees.open(-1, pair.original, 'folder');
    for (let depth = 0; depth < 100; depth++) {
      trees.make(at, 'd'.repeat(100), { kind: 'directory' });
      const below = trees.open(at, 'd'.repeat(100), 'folder');
      trees.close(at);
      at = below;
    }
    let [open, most] = [0, 0];
    const system = systemWith({
      open(...args) {
        const descriptor = trees.open(...args);
        most = Math.max(most, ++open);
        return descriptor;
      },
      close: (descriptor) => (open--, trees.close(descriptor)),
      flush() {},
    });
    await pair.makeCopy({ system });
    trees.close(trees.open(at, 'late', 'create'));
    trees.close(at);
    await pair.carry('copy', { system });
    expect((await surveyTree(system, pair.copy, { markerName })).entries).toBe(101);
    for (const tree of [pair.original, pair.copy]) expect((await removeTree(system, tree)).count).toBe(0);
    expect(open).toBe(0);
    expect(most).toBeLessThan(50);
  });
});

describe('failures', () => {
  test('bytes that read back differently fail the copy, and its root is still private', async () => {
    const pair = scratchPair({ file: 'precious' });
    const write = (file, bytes, length, position) =>
      trees.write(file, length === 8 ? Buffer.from('preciouz') : bytes, length, position);
    await expect(pair.makeCopy({ system: systemWith({ write }) })).rejects.toMatchObject({ code: 'VERIFY_FAILED' });
    expect(fs.statSync(pair.copy).mode & 0o777).toBe(0o700);
  });

  test('verify: device finds what went bad on the way to the disk', async () => {
    const pair = scratchPair({ file: 'precious' });
    const system = systemWith({ flush: () => fs.writeFileSync(join(pair.copy, 'file'), 'preciouz') });
    await expect(pair.makeCopy({ system, verify: 'device' })).rejects.toMatchObject({ code: 'VERIFY_FAILED' });
  });

  test('an entry that cannot be read fails the copy, by name', async () => {
    const pair = scratchPair({ 'a/secret\x1b': 'x' });
    const open = (at, name, ...rest) => {
      if (name.startsWith('secret')) throw ioError('EACCES');
      return trees.open(at, name, ...rest);
    };
    await expect(pair.makeCopy({ system: systemWith({ open }) })).rejects.toThrow(`${pair.original}/a/secret\\x1b`);
  });

  test.runIf(process.platform === 'linux')(
    'names that the volume folds are never merged, in a reused staging either',
    async () => {
      const open = (at, name, purpose, mode) =>
        trees.open(at, /create|update/.test(purpose) && name.length === 1 ? name.toLowerCase() : name, purpose, mode);
      const pair = scratchPair({ a: 'lower', A: 'upper' });
      for (let attempt = 0; attempt < 2; attempt++) {
        await expect(pair.makeCopy({ system: systemWith({ open }) })).rejects.toMatchObject({ code: 'NAMES_COLLIDE' });
      }
    },
  );

  test.each([
    ['symlinks', (root) => fs.symlinkSync('file', join(root, 'link'))],
    ['hardLinks', (root) => fs.linkSync(join(root, 'file'), join(root, 'twin'))],
    ['modes', (root) => fs.chmodSync(join(root, 'file'), 0o755)],
    ['specialFiles', (root) => execFileSync('mkfifo', [join(root, 'fifo')])],
  ])('losing %s has to be allowed', async (loss, change) => {
    const pair = scratchPair({ file: 'x' });
    change(pair.original);
    const abilities = { ...abilitiesOfType('ext4'), lacks: [loss] };
    await expect(pair.makeCopy({ abilities })).rejects.toMatchObject({ code: 'WOULD_LOSE', hint: new RegExp(loss) });
    await pair.makeCopy({ abilities, allowLoss: [loss] });
    expect(contentsOf(pair.copy).file).toBe('x');
    expect([await pair.hasChanges('copy'), await pair.hasChanges('original')]).toEqual([false, false]);
  });

  test('a failed flush fails the copy and is not tried again', async () => {
    let flushes = 0;
    const flush = () => {
      flushes++;
      throw ioError();
    };
    await expect(scratchPair({ a: 'x' }).makeCopy({ system: systemWith({ flush }) })).rejects.toThrow('EIO');
    expect(flushes).toBe(1);
  });

  test('without a reliable syncfs, every file and folder is flushed', async () => {
    const pair = scratchPair({ 'a/b': 'x', c: 'y', large: Buffer.alloc(9 * MiB, 'z') });
    const flushed = new Set();
    const flush = (descriptor) => flushed.add(fs.fstatSync(descriptor).ino);
    await pair.makeCopy({ system: systemWith({ flush, flushesWhole: () => false }) });
    const paths = ['a', 'a/b', 'c', 'large', markerName, '.', '..', '../inventory'];
    paths.push(...['a/b', 'c', 'large', '.'].map((path) => `../original/${path}`));
    expect(flushed).toEqual(new Set(paths.map((path) => fs.statSync(join(pair.copy, path)).ino)));
  });

  test('an abort stops within a large file', async () => {
    const pair = scratchPair({ large: Buffer.alloc(24 * MiB, 'x') });
    const stop = new AbortController();
    const onProgress = ({ bytes }) => bytes > 0 && stop.abort(new Error('stopped'));
    await expect(pair.makeCopy({ signal: stop.signal, onProgress })).rejects.toThrow('stopped');
    expect(fs.statSync(join(pair.copy, 'large')).size).toBeLessThan(24 * MiB);
  });
});

describe('a source that changes under the copy', () => {
  const swaps = {
    'is removed': () => {},
    'becomes a FIFO': (path) => execFileSync('mkfifo', [path]),
    'becomes a link to the outside': (path, outside) => fs.symlinkSync(outside, path),
  };
  for (const [what, swap] of Object.entries(swaps)) {
    test.each(['file', 'folder'])(
      `a %s that ${what} just before it is opened is caught by carrying`,
      async (victim) => {
        const outside = scratchFolder();
        writeTree(outside, { secret: 'not ours' });
        const pair = scratchPair({ file: 'x', 'folder/inner': 'y' });
        let swapped = false;
        const open = (at, name, ...rest) => {
          if (name === victim && !swapped) {
            swapped = true;
            fs.rmSync(join(pair.original, name), { recursive: true });
            swap(join(pair.original, name), victim === 'file' ? join(outside, 'secret') : outside);
          }
          return trees.open(at, name, ...rest);
        };
        await pair.makeCopy({ system: systemWith({ open, flush() {} }) });
        expect(fs.existsSync(join(pair.copy, victim))).toBe(false);
        await pair.carry('copy');
        expect(pair.describe('copy')).toEqual(pair.describe('original'));
      },
    );
  }

  test.each([
    ['shrinks', (path) => fs.truncateSync(path, 5)],
    ['is removed', (path) => fs.rmSync(path)],
    ['is written to behind the reader', (path) => fs.writeFileSync(path, 'new', { flag: 'r+' })],
  ])('a large file that %s is caught by carrying', async (_, change) => {
    const pair = scratchPair({ large: Buffer.alloc(9 * MiB, 'x') });
    let changed = false;
    const onProgress = ({ bytes }) => {
      if (bytes > 0 && !changed) change(join(pair.original, 'large'));
      changed ||= bytes > 0;
    };
    await pair.makeCopy({ onProgress });
    await pair.carry('copy');
    expect(pair.describe('copy')).toEqual(pair.describe('original'));
  });
});

describe('an interrupted copy', () => {
  test('is reused where its content checks out, and mended where not', async () => {
    const pair = scratchPair({
      large: Buffer.alloc(9 * MiB, 'x'),
      same: 'same',
      bad: 'good',
      'kind/a': 'a',
      short: 'ab',
    });
    await pair.makeCopy();
    fs.rmSync(join(pair.copy, 'kind'), { recursive: true });
    writeTree(pair.copy, { bad: 'evil', kind: 'a file', 'extra/file': 'x', short: 'abcdef' });
    setAttribute(join(pair.copy, 'same'), 'user.stale', 'x');
    expect(await pair.makeCopy()).toEqual({ copiedBytes: 5, reusedBytes: 9 * MiB + 6 });
    expect(pair.describe('copy')).toEqual(pair.describe('original'));
  });

  test('never writes through a link that is in the staging', async () => {
    const outside = scratchFolder();
    writeTree(outside, { file: 'not ours' });
    const pair = scratchPair({ soft: 'x', hard: 'y', 'folder/file': 'z' });
    writeTree(pair.copy, { soft: { link: join(outside, 'file') }, folder: { link: outside } });
    fs.linkSync(join(outside, 'file'), join(pair.copy, 'hard'));
    const before = describeTree(outside);
    await pair.makeCopy();
    expect(describeTree(outside)).toEqual(before);
    expect(pair.describe('copy')).toEqual(pair.describe('original'));
  });

  test('ends the same wherever it was interrupted', async () => {
    const pair = scratchPair(writeAwkwardTree);
    fs.rmSync(join(pair.original, 'sparse.img'));
    const wanted = pair.describe('original');
    for (let point = 0, finished = false; !finished; point += 3) {
      let calls = 0;
      const system = watchingSystem((_name, _args, call) => {
        if (calls++ >= point) throw ioError();
        return call();
      });
      await pair.makeCopy({ system }).then(
        () => (finished = true),
        (error) => expect(error.code).toBe('EIO'),
      );
      await pair.makeCopy();
      expect(pair.describe('copy'), `effect ${point}`).toEqual(wanted);
      await removeTree(quickSystem, pair.copy);
    }
  });
});
