import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Runs a shell line with arguments as `$1`, `$2` and so on. */
export const shell = (line, ...args) => execFileSync('sh', ['-ec', line, 'sh', ...args], { encoding: 'utf8' });

/** Deletes everything on both disks. */
export const emptyDisks = ({ home, volume }) => shell('find "$1" "$2" -mindepth 1 -delete', home, volume);

function mount(path) {
  shell('mount -o loop "$1.img" "$1"', path);
}

// Otherwise each byte would pass through the page cache twice, which it does on no real disk.
const useDirectIo = (path) => shell('losetup --direct-io=on "$(findmnt --noheadings --output SOURCE "$1")"', path);

/** Mounts a disk anew, which drops its files from the kernel's caches. The programs under test stay cached. */
export function remount(path) {
  shell('umount "$1"', path);
  mount(path);
  useDirectIo(path);
}

/** Calls `use` with two new ext4 filesystems on loop devices, `home` and `volume`, and a plain `scratch` folder. */
export async function withDisks(use) {
  const scratch = fs.mkdtempSync(join(tmpdir(), 'decamp-bench-'));
  const [home, volume] = ['home', 'volume'].map((name) => join(scratch, name));
  const mounted = [];
  try {
    for (const path of [home, volume]) {
      // Lazy initialisation would write in the background, during somebody's turn.
      const mkfs = 'mkfs.ext4 -q -N 1300000 -E lazy_itable_init=0,lazy_journal_init=0 "$1.img"';
      shell(`mkdir "$1"; truncate -s 12G "$1.img"; ${mkfs}`, path);
      mount(path);
      mounted.push(path);
      useDirectIo(path);
    }
    return await use({ scratch, home, volume });
  } finally {
    for (const path of mounted) shell('umount "$1"', path);
    fs.rmSync(scratch, { recursive: true });
  }
}
