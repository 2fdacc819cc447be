import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { realFiles as files } from '../../src/system/node/files.js';
import { realTrees as trees } from '../../src/system/posix/trees.js';
import { bytesOf, NO_FOLDER } from '../../src/system/trees.js';
import { scratchFolder, writeTree } from '../support/scratch.js';

function scratch(tree = {}) {
  const root = scratchFolder();
  writeTree(root, tree);
  return (name) => join(root, name);
}

const failure = (code, path) => expect.objectContaining({ code, path, message: expect.stringContaining(path) });

test('reads files through links, and never waits for what is not a file', () => {
  const at = scratch({ é: 'text', link: { link: 'é' }, 'folder/': '' });
  execFileSync('mkfifo', [at('fifo')]);
  expect(String(files.read(at('link'), 4))).toBe('text');
  expect(files.read(at('é/below'))).toBeUndefined();
  expect(files.stat(at('link')).kind).toBe('link');
  expect(() => files.read(at('é'), 3)).toThrow(failure('EFBIG', at('é')));
  expect(() => files.read(at('folder'))).toThrow(failure('EISDIR', at('folder')));
  expect(() => files.read(at('fifo'))).toThrow(failure('EINVAL', at('fifo')));
});

test('an exclusive rename does not replace even an empty directory, and an exchange swaps', () => {
  const at = scratch({ 'é/file': 'x', 'empty/': '', link: { link: 'nowhere' } });
  expect(() => files.renameExclusive(at('é'), at('empty'))).toThrow(failure('EEXIST', at('é')));
  files.renameExclusive(at('é'), at('new'));
  expect(files.exchange(at('new'), at('link'))).toBe(true);
  expect([files.readLink(at('new')), files.list(at('link'))]).toEqual(['nowhere', ['file']]);
  expect([files.removeDirectory(at('link')), files.removeDirectory(at('empty'))]).toEqual([false, true]);
});

test('a lock is held until its descriptor closes', () => {
  const at = scratch({ lock: '' });
  const [first, second] = [files.open(at('lock'), 'read'), files.open(at('lock'), 'read')];
  expect([files.tryLock(first, 'exclusive'), files.tryLock(second, 'shared')]).toEqual([true, false]);
  files.close(first);
  expect(files.tryLock(second, 'exclusive')).toBe(true);
  files.close(second);
});

test('modes and times are exact, and are not set through a link', () => {
  const at = scratch({ link: { link: 'file' } });
  const descriptor = files.open(at('file'), 'create', 0o666);
  files.write(descriptor, Buffer.from('abc'), 1);
  files.flush(descriptor);
  files.close(descriptor);
  files.flushDirectory(at('.'));
  files.setTimes(at('file'), 1n, 1_500_000_000_123_456_789n);
  files.setTimes(at('link'), 5n, 5n);
  files.setMode(at('link'), 0o700);
  expect(files.stat(at('file'))).toMatchObject({ mode: 0o666, size: 4, mtimeNs: 1_500_000_000_123_456_789n });
  const shared = files.stat(at('file'));
  // Only `files` reports a birth time.
  delete shared.birthNs;
  expect(trees.stat(NO_FOLDER, bytesOf(at('file')))).toMatchObject(shared);
});

test('copies the mode and xattrs of another file', ({ skip }) => {
  const at = scratch({ old: '' });
  try {
    trees.set(NO_FOLDER, bytesOf(at('old')), { kind: 'attribute', name: 'user.note', value: '\0\xff' });
  } catch (error) {
    skip(error.code === 'ENOTSUP');
    throw error;
  }
  fs.chmodSync(at('old'), 0o440);
  const descriptor = files.open(at('new'), 'create', 0o600);
  files.copyAttributes(at('old'), descriptor);
  expect(trees.attributes(descriptor, '').get('user.note')).toBe('\0\xff');
  files.close(descriptor);
  expect(files.stat(at('new')).mode).toBe(0o440);
});
