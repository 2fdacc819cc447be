// Real filesystems for system tests. They need `requires('mounts')`, images also 'loop' and their mkfs, exFAT 'fuse'.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { scratchFolder } from './scratch.js';

const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin:/sbin` };
const run = (program, ...args) => execFileSync(program, args, { env, encoding: 'utf8', stdio: 'pipe' }).trim();

/** The smallest sizes that each mkfs accepts comfortably, in MiB. Images are sparse. */
const formats = {
  ext4: { megabytes: 128, mkfs: ['mkfs.ext4', '-q', '-m', '0', '-I', '256', '-b', '4096'] },
  xfs: { megabytes: 320, mkfs: ['mkfs.xfs', '-q'] },
  btrfs: { megabytes: 160, mkfs: ['mkfs.btrfs', '-q'] },
  exfat: { megabytes: 128, mkfs: ['mkfs.exfat'] },
};

function mountPoint() {
  if (process.env.DECAMP_TEST_PRIVATE_MOUNTS !== '1') throw new Error('Mount only under `npm run test:system`.');
  const folder = scratchFolder();
  fs.chmodSync(folder, 0o755);
  fs.mkdirSync(join(folder, 'mount'));
  return { folder, path: join(folder, 'mount') };
}

/** Mounts with `mount`'s arguments at an existing path until the test ends. Returns a function that unmounts earlier. */
export function mountAt(path, ...args) {
  if (process.env.DECAMP_TEST_PRIVATE_MOUNTS !== '1') throw new Error('Mount only under `npm run test:system`.');
  run('mount', ...args, path);
  let mounted = true;
  const unmount = () => {
    if (mounted) run('umount', '--lazy', path);
    mounted = false;
  };
  onTestFinished(unmount);
  return unmount;
}

/** A tmpfs until the test ends, such as `tmpfsDisk('size=4m')`. */
export function tmpfsDisk(options = 'size=64m') {
  const { path } = mountPoint();
  return { path, unmount: mountAt(path, '-t', 'tmpfs', '-o', options, 'tmpfs') };
}

/** A new ext4, xfs, btrfs or exfat filesystem on a loop device, mounted at `path` until the test ends. */
export function imageDisk(type, { megabytes = formats[type].megabytes, options = 'defaults' } = {}) {
  const { folder, path } = mountPoint();
  const image = join(folder, 'image');
  fs.writeFileSync(image, '');
  fs.truncateSync(image, megabytes * 2 ** 20);
  run(...formats[type].mkfs, image);
  let device;

  const disk = {
    path,
    image,
    mount() {
      device = run('losetup', '--find', '--show', image);
      if (type === 'exfat') run('mount.exfat-fuse', device, path);
      else run('mount', '-t', type, '-o', options, device, path);
    },
    /** Cleanly, as when a drive is ejected. */
    unmount(...flags) {
      if (!device) return;
      try {
        run('umount', ...flags, path);
      } finally {
        run('losetup', '--detach', device);
        device = undefined;
      }
    },
    remount() {
      disk.unmount();
      disk.mount();
    },
    /** Writes out all that is pending, as the kernel may at any moment. */
    flush: () => void run('sync', '--file-system', path),
    /** Loses all that has not been flushed, and mounts what is left. ext4 and xfs need `xfs_io`. */
    cutPower() {
      if (type === 'ext4' || type === 'xfs') {
        run('xfs_io', '-x', '-c', 'shutdown', path);
        return disk.remount();
      }
      // The others have no shutdown call, but the image holds just what has reached the device.
      run('cp', '--sparse=always', image, `${image}.cut`);
      disk.unmount();
      fs.renameSync(`${image}.cut`, image);
      disk.mount();
    },
  };
  onTestFinished(() => disk.unmount('--lazy'));
  disk.mount();
  return disk;
}
