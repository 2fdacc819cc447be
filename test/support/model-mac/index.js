// A model of a Mac, on which the macOS branches run end to end. It has only the behaviour that we know of.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join, relative } from 'node:path';
import { onTestFinished } from 'vitest';
import { tmpfsDisk } from '../disks.js';
import { scratchFolder, snapshot, writeTree } from '../scratch.js';
import { builtModel } from './build.js';

/** What `requires` has to be given. */
export const modelNeeds = ['fuse', 'clang', '/usr/include/fuse3/fuse.h', 'lsof', 'ps', 'setfattr', 'setpriv'];

/** The Mac's user. Root would pass every ACL. */
export const USER = 54_501;
export const asUser = ['setpriv', '--reuid', `${USER}`, '--regid', `${USER}`, '--clear-groups'];

const run = (program, ...args) => execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe' });
const flagBits = { uchg: 2, uappnd: 4, hidden: 0x8000, schg: 0x20000, compressed: 0x20, dataless: 0x40000020 };
const rightBits = { add_file: 4, delete: 0x10, delete_child: 0x40 };
const hex = (number) => number.toString(16).padStart(8, '0');

async function mountVolume(model, type, stored, path) {
  fs.mkdirSync(join(stored, 'files'), { recursive: true });
  fs.chownSync(join(stored, 'files'), USER, USER);
  fs.mkdirSync(path, { recursive: true });
  const server = spawn(join(model, 'volume'), [type, stored, path, `${USER}`], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(server, 'exit');
  await Promise.race([once(server.stdout, 'data'), ended.then(() => Promise.reject(new Error('No volume')))]);
  onTestFinished(async () => {
    run('umount', '--lazy', path);
    server.kill();
    await ended;
  });
}

/** A Mac with a home on APFS, and a drive with `apfs` or `exfat`. */
export async function modelMac(driveType = 'apfs') {
  const model = await builtModel();
  const [root, store] = [scratchFolder(), tmpfsDisk('size=256m').path];
  fs.chmodSync(root, 0o755);
  const [home, drive, file, mounts] = ['ada', 'My Drive', 'decamp.yaml', 'mounts'].map((name) => join(root, name));
  await mountVolume(model, 'apfs', join(store, 'ada'), home);
  await mountVolume(model, driveType, join(store, 'My Drive'), drive);
  const [device, type] = driveType === 'apfs' ? ['/dev/disk5s1', 'apfs'] : ['exfat://disk5s1/My%20Drive', 'lifs'];
  fs.writeFileSync(
    mounts,
    `/dev/disk3s1s1 on / (apfs, sealed, local, read-only, journaled)\n/dev/disk3s5 on ${home} (apfs, local)\n` +
      `${device} on ${drive} (${type}, local, nodev, nosuid)\n`,
  );
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    MODEL_LIBSYSTEM: join(model, 'libSystem.so'),
    MODEL_MOUNTS: mounts,
  };

  /** Where an entry really lies. Tests look there, past the model and past decamp's own calls. */
  const stored = (path) => join(store, relative(root, path).replace(/^[^/]+/, '$&/files'));
  const label = (path, name, value) => run('setfattr', '-h', '-n', `trusted.darwin.${name}`, '-v', value, stored(path));

  return {
    root,
    home,
    drive,
    stored,
    /** Writes the user's files under a folder, as `writeTree` does. */
    give(folder, tree) {
      writeTree(stored(folder), tree);
      run('chown', '-hR', `${USER}:${USER}`, stored(folder.startsWith(home) ? home : drive));
    },
    /** Runs a shell script as the user, under the model's rules. */
    shell: (script) => spawnSync(asUser[0], [...asUser.slice(1), 'sh', '-ec', script], { cwd: home, encoding: 'utf8' }),
    /** Like `chflags`. Without a flag it clears them all. */
    setFlag(path, flag) {
      if (!flag) return run('setfattr', '-h', '-x', 'trusted.darwin.flags', stored(path));
      return label(path, 'flags', `0x${Buffer.from(Uint32Array.of(flagBits[flag]).buffer).toString('hex')}`);
    },
    /** Like `chmod +a "everyone deny RIGHT"`. */
    deny(path, right, { inherited = false } = {}) {
      const entry = `abcdefabcdefabcdefabcdef0000000c${hex(inherited ? 0x62 : 2)}${hex(rightBits[right])}`;
      label(path, 'acl', `0x012cc16d${'0'.repeat(64)}${hex(1)}${hex(0)}${entry}`);
    },
    /** Like `xattr -w`. */
    setAttribute: (path, name, value) => run('setfattr', '-h', '-n', `system.darwin.xattr.${name}`, '-v', value, path),
    /** Each entry under a folder with its content, mode, flags, ACL and attributes, but for macOS's own label. */
    describe(folder) {
      const found = snapshot(stored(folder));
      const dump = execFileSync('getfattr', ['-RPhd', '-m', '^trusted', '-e', 'hex', '.'], { cwd: stored(folder) });
      for (const block of dump.toString().split('# file: ').slice(1)) {
        const [name, ...labels] = block.trim().split('\n');
        for (const each of labels.sort()) if (!each.includes('provenance')) found[name] += ` ${each.slice(15)}`;
      }
      delete found['.appports-link-metadata.plist'];
      return found;
    },
    manifest: (content) =>
      fs.writeFileSync(file, JSON.stringify({ version: 1, volumes: { drive: { path: drive } }, ...content })),
    /** Runs the CLI with `--json`, as the user unless `via` says otherwise. Returns its output with `exit`. */
    decamp(args, { via = asUser, ...options } = {}) {
      const [program, ...rest] = [...via, join(model, 'node'), join(model, 'bin/run.js'), ...args, '--json'];
      const ended = spawnSync(program, rest, { cwd: root, encoding: 'utf8', env: { ...env, ...options.env } });
      if (!ended.stdout) throw new Error(`decamp ended with ${ended.status ?? ended.signal}: ${ended.stderr}`);
      return { exit: ended.status, ...JSON.parse(ended.stdout) };
    },
  };
}
