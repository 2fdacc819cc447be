// Linux on arm64 has other numbers for flags and system calls than x64. This runs the built command there, emulated.
import { execFileSync, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tmpfsDisk } from '../support/disks.js';
import { requires } from '../support/requires.js';
import { projectRoot, scratchFolder, scratchMachine, snapshot, writeTree } from '../support/scratch.js';

// scripts/fetch-platforms.js fills this folder.
const fetched = join(projectRoot, 'node_modules/.cache/platforms/arm64');
const sysroot = '/usr/aarch64-linux-gnu';
requires('mounts', 'qemu-aarch64-static', 'setfattr', `${sysroot}/lib/libstdc++.so.6`, fetched);

/** The built command with the native modules for arm64. Its other modules are the checkout's, one folder up. */
function installForArm64() {
  const root = scratchFolder();
  fs.symlinkSync(join(projectRoot, 'node_modules'), join(root, 'node_modules'));
  const copy = (from, to) => fs.cpSync(from, join(root, 'decamp', to), { recursive: true, dereference: true });
  for (const name of ['bin', 'dist', 'package.json', 'node_modules/koffi', 'node_modules/@node-rs/xxhash'])
    copy(join(projectRoot, name), name);
  for (const scope of ['@koromix', '@node-rs']) copy(join(fetched, scope), `node_modules/${scope}`);
  return join(root, 'decamp/bin/run.js');
}

test('a move to another filesystem and its rollback', () => {
  const machine = scratchMachine({ volumeUnder: tmpfsDisk().path });
  const [data, copy] = [join(machine.home, 'data'), join(machine.volume, 'data')];
  writeTree(data, { 'deep/file': randomBytes(100_000).toString('hex'), link: { link: 'deep' }, image: 'start' });
  fs.truncateSync(join(data, 'image'), 2 ** 24);
  fs.linkSync(join(data, 'deep/file'), join(data, 'twin'));
  execFileSync('mkfifo', [join(data, 'pipe')]);
  execFileSync('setfattr', ['-n', 'trusted.tag', '-v', 'red', join(data, 'twin')]);
  machine.manifest({ directories: { data: { path: '~/data', volume: 'drive' } } });
  const describe = (root) => {
    const entries = snapshot(root, { times: true });
    delete entries['.appports-link-metadata.plist'];
    const tag = execFileSync('getfattr', ['--only-values', '-n', 'trusted.tag', 'deep/file'], { cwd: root });
    const [{ nlink }, { blocks }] = ['twin', 'image'].map((name) => fs.statSync(join(root, name)));
    return { entries, nlink, isSparse: blocks < 100, tag: tag.toString() };
  };
  const before = describe(data);
  expect(before).toMatchObject({ nlink: 2, isSparse: true, tag: 'red' });

  const binary = installForArm64();
  const decamp = (command) => {
    const argv = ['-L', sysroot, join(fetched, 'node/bin/node'), binary, command, '--yes'];
    const { status, stderr } = spawnSync('qemu-aarch64-static', argv, { cwd: machine.root, env: machine.env });
    expect(status, stderr.toString()).toBe(0);
  };
  decamp('apply');
  expect(fs.readlinkSync(data)).toBe(copy);
  expect(describe(copy)).toEqual(before);
  decamp('rollback');
  expect(fs.lstatSync(data).isDirectory()).toBe(true);
  expect(describe(data)).toEqual(before);
  expect(fs.existsSync(copy)).toBe(false);
});
