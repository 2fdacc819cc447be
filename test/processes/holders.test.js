import fs from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { parseLsof } from '../../src/system/darwin/holders.ts';
import { realProcesses } from '../../src/system/node/processes.ts';
import { sharingScans } from '../../src/system/node/shared-scans.ts';
import { holdingShell, startHolder } from '../support/holder.js';
import { scratchFolder, writeTree } from '../support/scratch.js';

const onLinux = process.platform === 'linux';

function tree(name = 'data') {
  const root = scratchFolder();
  writeTree(root, { [`${name}/deep/file`]: 'x', [`${name}2/file`]: 'x' });
  return { directory: join(root, name), file: join(root, name, 'deep/file'), neighbour: join(root, `${name}2`) };
}

test.each(['data', 'é \n\\x41'])('finds an open file and a working directory under %j, not beside it', async (name) => {
  const { directory, file, neighbour } = tree(name);
  const reader = await startHolder(holdingShell('exec 3< "$1"', file));
  const worker = await startHolder(holdingShell('true'), { cwd: directory });
  await startHolder(holdingShell('exec 3< file'), { cwd: neighbour });
  expect(new Set(await realProcesses.holdersOf(directory))).toEqual(
    new Set([
      { pid: reader, name: expect.stringContaining('sh'), path: file },
      { pid: worker, name: expect.stringContaining('sh'), path: directory },
    ]),
  );
});

test.runIf(onLinux)('finds a program that runs from the tree', async () => {
  const { directory } = tree();
  const path = join(directory, 'sh');
  fs.copyFileSync('/bin/sh', path);
  const pid = await startHolder([path, ...holdingShell('true').slice(1)]);
  expect(await realProcesses.holdersOf(directory)).toEqual([{ pid, name: 'sh', path }]);
});

test.runIf(onLinux)('finds a library that is mapped but not open', async () => {
  const { directory } = tree();
  const path = join(directory, 'library.so');
  fs.copyFileSync(/\/\S*(libm[.-]|libgcc_s)\S*/.exec(fs.readFileSync('/proc/self/maps', 'utf8'))[0], path);
  const pid = await startHolder(holdingShell('true'), { env: { LD_PRELOAD: path } });
  expect(await realProcesses.holdersOf(directory)).toMatchObject([{ pid, path }]);
});

test.runIf(onLinux)('an open file that was deleted does not count', async () => {
  const { directory, file } = tree();
  await startHolder(holdingShell('exec 3< "$1" && rm "$1"', file));
  expect(await realProcesses.holdersOf(directory)).toEqual([]);
});

test('of this process, an open file counts and an open directory does not', async () => {
  const { directory, file } = tree();
  const descriptors = [fs.openSync(directory)];
  onTestFinished(() => descriptors.forEach((descriptor) => fs.closeSync(descriptor)));
  expect(await realProcesses.holdersOf(directory)).toEqual([]);
  descriptors.push(fs.openSync(file));
  expect(await realProcesses.holdersOf(directory)).toMatchObject([{ pid: process.pid, path: file }]);
});

test('lsof on macOS may name a file by the data volume and in the other Unicode form', () => {
  const listing =
    'p7\ncSlack Helper\nf12\ntREG\nn/System/Volumes/Data/Users/a/Cafe\\xcc\\x81/db\np8\ncx\nf1\nn/Users/a\n';
  expect(parseLsof(listing, '/Users/a/Caf\u00e9')).toMatchObject([{ pid: 7, name: 'Slack Helper' }]);
});

test('lsof on macOS may use another case, and does not double a backslash', () => {
  const listing = 'p7\ncx\nf3\nn/Users/a/SLACK/db\np8\ncy\nf3\nn/Users/a/old\\notes\\\\xc3\\xa9/db\n';
  expect(parseLsof(listing, '/Users/a/Slack')).toMatchObject([{ pid: 7 }]);
  expect(parseLsof(listing, '/Users/a/old\\notes\\\u00e9')).toMatchObject([{ pid: 8 }]);
});

test('a scan is shared only by those who asked before it started, or on the same occasion', async () => {
  let scans = 0;
  let late;
  const holdersOf = sharingScans(async () => {
    const number = ++scans;
    late ??= holdersOf('/late');
    return (directory) => `${directory} ${number}`;
  });
  const occasion = {};
  expect(await Promise.all([holdersOf('/a'), holdersOf('/b', occasion)])).toEqual(['/a 1', '/b 1']);
  expect(await late).toBe('/late 2');
  expect([await holdersOf('/c', occasion), await holdersOf('/c')]).toEqual(['/c 1', '/c 3']);
});
