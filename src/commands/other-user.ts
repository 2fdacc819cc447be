import type { Problem } from '../errors/error.js';
import type { System } from '../system/system.js';

/** Why a command cannot run as this user, if it cannot. */
export async function objectionToUser({ processes, machine }: System, user: string): Promise<Problem | undefined> {
  const found = await processes.run({ argv: ['id', '-u', '--', user], cwd: '/' });
  if (found.exitCode !== 0) {
    const hint = 'Make the account first, or correct the "user" of the command.';
    return { code: 'COMMAND_USER', message: `this machine has no user "${user}"`, hint };
  }
  if (machine.uid === 0 || Number(found.stdout.toString()) === machine.uid) return undefined;
  const hint = `Run decamp as root, or as ${user}.`;
  return { code: 'COMMAND_USER', message: `only root can run a command as "${user}"`, hint };
}
