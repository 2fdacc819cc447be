import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { scanByLsof } from '../../src/system/darwin/holders.ts';
import { realMachine } from '../../src/system/node/machine.ts';
import { realProcesses } from '../../src/system/node/processes.ts';
import { holdingShell, startHolder } from '../support/holder.js';
import { requires } from '../support/requires.js';
import { scratchFolder, writeTree } from '../support/scratch.js';

function folders(name = 'data') {
  const root = scratchFolder();
  writeTree(root, { [`${name}/deep/file`]: 'x', [`${name}2/file`]: 'x', 'other name/': '' });
  return { root, data: join(root, name), file: join(root, name, 'deep/file'), other: join(root, 'other name') };
}

describe('bind mounts', () => {
  requires('mounts', 'unshare');

  test('are listed, and a file that is open through one counts as held', async () => {
    const { data, file, other } = folders();
    execFileSync('mount', ['--bind', '-o', 'ro', data, other]);
    onTestFinished(() => void execFileSync('umount', ['--lazy', other]));
    expect(await realMachine.mounts()).toContainEqual(expect.objectContaining({ path: other, readOnly: true }));
    const pid = await startHolder(holdingShell('exec 3< "$1/deep/file"', other));
    expect(await realProcesses.holdersOf(data)).toMatchObject([{ pid, path: file }]);
  });

  test('a container that has part of the tree mounted under another name holds it', async () => {
    const { data, file, other } = folders();
    const inside = holdingShell('mount --bind "$1/deep" "$2" && exec 3< "$2/file"', data, other);
    const pid = await startHolder(['unshare', '--mount', ...inside]);
    expect(await realProcesses.holdersOf(data)).toMatchObject([{ pid, path: file }]);
  });
});

describe('lsof, which macOS goes by', () => {
  requires('lsof');

  test.each(['data', 'é \n\\x41'])('finds the holder of a tree called %j and not its neighbour', async (name) => {
    const { data, file } = folders(name);
    const pid = await startHolder(holdingShell('exec 3< "$1"', file));
    await startHolder(holdingShell('exec 3< "$1"', `${data}2/file`));
    expect((await scanByLsof())(data)).toEqual([{ pid, name: 'sh', path: file }]);
  });
});

describe('locks', () => {
  requires('linux', 'flock');

  test('the holder of a flock is named', async () => {
    const { data, other } = folders();
    const pid = await startHolder(['flock', data, ...holdingShell('true')]);
    expect(realProcesses.lockHolderOf(data)).toEqual({ pid, name: 'flock', path: data });
    expect(realProcesses.lockHolderOf(other)).toBeUndefined();
  });
});

describe('ACLs', () => {
  requires('root', 'setfacl');

  test('let a user in, and keep one out, against the mode', async () => {
    const { root, data } = folders();
    execFileSync('setfacl', ['-m', 'u:54321:x', root]);
    expect([await realMachine.mayEnter(54321, data), await realMachine.mayEnter(54322, data)]).toEqual([true, false]);
    execFileSync('setfacl', ['-m', 'u:54321:-', data]);
    expect(await realMachine.mayEnter(54321, data)).toBe(false);
  });
});
