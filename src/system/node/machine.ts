import { readFileSync } from 'node:fs';
import { homedir, hostname, release, totalmem, userInfo } from 'node:os';
import { refused } from '../../errors/error.js';
import type { Machine, Mount } from '../machine.js';
import { mayEnter } from './may-enter.js';
import { parseFstab, parseMountInfo, parseMountOutput } from '../linux/mounts.js';
import { peek, procText } from '../linux/proc.js';
import { runProgram } from './run-program.js';

/** The machine that this process runs on. */
export const realMachine: Machine = {
  platform: process.platform,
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
  systemVersion: () => (process.platform === 'darwin' ? productVersion() : undefined) ?? release(),
  memory: totalmem,
  async mounts() {
    if (process.platform === 'win32') return [];
    const mounts = await mountTable();
    if (mounts.length > 0) return mounts;
    // An empty list would read as "nothing is mounted inside this tree".
    throw refused('MOUNTS_UNKNOWN', 'the table of mounted filesystems cannot be read', 'On Linux, mount /proc.');
  },
  configuredMounts: () => parseFstab(textOf('/etc/fstab')),
  mayEnter,
};

async function mountTable(): Promise<Mount[]> {
  if (process.platform === 'linux') return parseMountInfo(procText('self/mountinfo'));
  const { stdout } = await runProgram({ argv: ['/sbin/mount'], cwd: '/', timeoutMs: 60_000 });
  return parseMountOutput(stdout.toString());
}

function productVersion(): string | undefined {
  const plist = textOf('/System/Library/CoreServices/SystemVersion.plist');
  return /<key>ProductVersion<\/key>\s*<string>([^<]+)</.exec(plist)?.[1];
}

function textOf(path: string): string {
  return peek(() => readFileSync(path, 'utf8')) ?? '';
}
