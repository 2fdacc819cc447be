// Filesystems that limit or change what is put on them, and a machine that moves a directory between two of them.
import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { mountAt, tmpfsDisk } from './disks.js';
import { dataEntry } from './library-machine.js';
import { projectRoot, scratchMachine, writeTree } from './scratch.js';

const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin:/sbin` };

/** Runs a program, and returns its output as Latin-1. */
export const run = (program, ...args) => execFileSync(program, args, { env, encoding: 'latin1', stdio: 'pipe' }).trim();

export const USER = 54_321;
export const asUser = (uid = USER) => ['setpriv', `--reuid=${uid}`, `--regid=${uid}`, '--clear-groups'];

/** What the tests of these drives need. */
export const driveTools = [
  ...['mounts', 'loop', 'fuse', 'setpriv', 'chattr', 'setcap', 'setfattr', 'setfacl', 'btrfs', 'mkfs.xfs'],
  ...['mkfs.exfat', 'mount.exfat-fuse', 'mkntfs', 'ntfs-3g', 'bindfs', 'mergerfs', 'encfs'],
];

/** An empty mount point, and a place in memory for what lies behind it. */
function newPlace() {
  const { path: folder } = tmpfsDisk('size=2g,mode=755');
  writeTree(folder, { 'mount/': '', 'behind/': '' });
  fs.chmodSync(join(folder, 'behind'), 0o777);
  return { path: join(folder, 'mount'), behind: join(folder, 'behind'), image: join(folder, 'image') };
}

/** A filesystem of the kernel's, made by `mkfs` in an image. Returns its path, and its image and `unmount`. */
export function kernelDrive(mkfs, { size = '320M', options = 'rw' } = {}) {
  const { path, image } = newPlace();
  run('truncate', '-s', size, image);
  run(...mkfs.split(' '), image);
  const unmount = mountAt(path, '-o', `loop,${options}`, image);
  fs.rmSync(join(path, 'lost+found'), { recursive: true, force: true });
  fs.chmodSync(path, 0o777);
  return { path, image, unmount };
}

async function fuseDrive(command, mkfs) {
  const { path, behind, image } = newPlace();
  let source = behind;
  if (mkfs) {
    run('truncate', '-s', '64M', image);
    source = run('losetup', '--find', '--show', image);
    onTestFinished(() => void run('losetup', '--detach', source));
    run(...mkfs.split(' '), source);
  }
  const bare = fs.statSync(path).dev;
  const [program, ...args] = command;
  const daemon = spawn(program, [...args, source, path], { env: { ...env, HOME: behind }, stdio: 'ignore' });
  // A daemon that goes into the background exits with 0.
  while (fs.statSync(path).dev === bare) {
    if (daemon.exitCode) throw new Error(`${program} did not mount`);
    await setTimeout(10);
  }
  onTestFinished(() => void run('umount', '--lazy', path));
  return { path };
}

/** Each mounts a new, empty drive until the test ends. Root mounts them all, and anybody may write to them. */
export const drives = {
  ext4: () => kernelDrive('mkfs.ext4 -q -b 4096'),
  'ext2 with small blocks': () => kernelDrive('mkfs.ext2 -q -b 1024', { size: '64M' }),
  xfs: () => kernelDrive('mkfs.xfs -q'),
  btrfs: () => kernelDrive('mkfs.btrfs -q'),
  'tmpfs without limits': () => tmpfsDisk('size=0,nr_inodes=0,mode=777'),
  exfat: () => fuseDrive(['mount.exfat-fuse'], 'mkfs.exfat'),
  ntfs: () => fuseDrive(['ntfs-3g'], 'mkntfs -F -Q -q'),
  'ntfs with the names of Windows': () => fuseDrive(['ntfs-3g', '-o', 'windows_names'], 'mkntfs -F -Q -q'),
  'bindfs without chmod': () => fuseDrive(['bindfs', '--chmod-deny']),
  mergerfs: () => fuseDrive(['mergerfs', '-o', 'allow_other,minfreespace=1M']),
  encfs: () => fuseDrive(['encfs', '--standard', '--public', '--extpass=echo scratch']),
};

/** A drive that shows every file as `USER`'s, whoever made it. */
export const driveOfUser = () => fuseDrive(['bindfs', `--force-user=${USER}`]);

/** The wrapper that starts the CLI as `USER`, who may not be able to reach the checkout or Node where they are. */
function userWrapper() {
  const { path: tools } = tmpfsDisk('size=1m,mode=755');
  writeTree(tools, { 'checkout/': '', node: '' });
  mountAt(join(tools, 'checkout'), '--bind', projectRoot);
  mountAt(join(tools, 'node'), '--bind', process.execPath);
  return [...asUser(), 'bash', '-c', 'exec "$0/node" "$0/checkout/bin/run.js" "${@:3}"', tools];
}

/** A machine whose entry `data` moves the folder `name` on the drive `from` to the drive `to`. */
export function machineBetween(from, to, { name = 'data', user = false } = {}) {
  const machine = scratchMachine({ volumeUnder: null });
  const [source, copy] = [join(from.path, name), join(to.path, 'data')];
  writeTree(source, { a: 'alpha', 'sub/b': 'beta' });
  const via = user ? userWrapper() : undefined;
  if (user) run('chown', '-R', `${USER}:${USER}`, machine.root, source);

  /** Runs a command. `said` is all the text of its JSON. */
  async function call(command, fields, options = via && { via }) {
    machine.manifest(dataEntry({ path: source, ...fields }, { volumes: { drive: { path: to.path } } }));
    const args = [
      command,
      ...(command === 'restore' ? [source] : []),
      '--json',
      ...(['diff', 'recover'].includes(command) ? [] : ['--yes']),
    ];
    const { code, json } = await (options ? machine.decamp(args, options) : machine.decampInProcess(args));
    return { ...json, code, said: JSON.stringify(json) };
  }
  return { ...machine, source, copy, call, at: (path) => join(source, path) };
}
