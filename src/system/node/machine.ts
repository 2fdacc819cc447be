import { homedir, hostname, release, totalmem, userInfo } from 'node:os';
import { refused } from '../../errors/error.js';
import { host } from '../host.js';
import type { Machine } from '../machine.js';
import { parseFstab } from '../posix/fstab.js';
import { mayEnter } from './may-enter.js';
import { peekText } from './peek.js';
import { services } from './services.js';

/** The machine that this process runs on. */
export const realMachine: Machine = {
  platform: host.platform,
  arch: process.arch,
  pid: process.pid,
  uid: process.geteuid?.() ?? -1,
  env: process.env,
  cwd: () => process.cwd(),
  home: homedir,
  accountHome() {
    try {
      return userInfo().homedir;
    } catch {
      // A container may run under an id that has no account.
      return undefined;
    }
  },
  hostname,
  systemVersion: () => services.productVersion() ?? release(),
  memory: totalmem,
  async mounts() {
    if (host.platform === 'win32') return [];
    const mounts = await services.mounts();
    if (mounts.length > 0) return mounts;
    // An empty list would read as "nothing is mounted inside this tree".
    throw refused('MOUNTS_UNKNOWN', 'the table of mounted filesystems cannot be read', 'On Linux, mount /proc.');
  },
  configuredMounts: () => parseFstab(peekText('/etc/fstab')),
  mayEnter,
};
