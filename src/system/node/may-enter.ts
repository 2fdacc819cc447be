import { accessSync, constants, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { peek } from './peek.js';
import { runProgram } from './run-program.js';

const noGroup = 65534;
const answers = { yes: 10, no: 11 };

const trial = `
  const [uid, groups, directory] = JSON.parse(fs.readFileSync(0, 'utf8'));
  process.setgroups(groups);
  process.setgid(groups[0]);
  process.setuid(uid);
  fs.access(directory, fs.constants.X_OK, (error) => process.exit(error ? ${answers.no} : ${answers.yes}));
`;

/** Whether a user may enter a directory. Root asks the kernel as that user; others have only modes and groups. */
export async function mayEnter(uid: number, directory: string): Promise<boolean> {
  const self = process.geteuid?.();
  if (uid === self) return peek(() => (accessSync(directory, constants.X_OK), true)) ?? false;
  if (uid === 0) return true;
  const groups = await groupsOf(uid);
  if (self === 0) {
    // Only a real attempt takes in every kind of ACL, and FUSE mounts that are closed to other users.
    const { exitCode } = await runProgram({
      argv: [process.execPath, '--eval', trial],
      cwd: '/',
      env: { NODE_OPTIONS: '', ELECTRON_RUN_AS_NODE: '1' },
      input: Buffer.from(JSON.stringify([uid, groups, directory])),
      timeoutMs: 30_000,
    });
    if (exitCode === answers.yes || exitCode === answers.no) return exitCode === answers.yes;
  }
  return peek(() => modesAdmit(uid, groups, realpathSync(directory))) ?? false;
}

/** The primary group comes first. A user without an account is in no group that matters. */
async function groupsOf(uid: number): Promise<number[]> {
  const found = await runProgram({ argv: ['id', '-G', String(uid)], cwd: '/' }).catch(() => undefined);
  return found?.exitCode === 0 ? found.stdout.toString().trim().split(' ').map(Number) : [noGroup];
}

function modesAdmit(uid: number, groups: readonly number[], directory: string): boolean {
  const stat = statSync(directory);
  const asStranger = groups.includes(stat.gid) ? constants.S_IXGRP : constants.S_IXOTH;
  if (!(stat.mode & (stat.uid === uid ? constants.S_IXUSR : asStranger))) return false;
  return directory === '/' || modesAdmit(uid, groups, dirname(directory));
}
