// libdconf reads the user's database from a file, and sends writes to a service on the session bus. It takes a file
// that it cannot read for an empty one, and never checks that the service writes to the same file. These checks do.
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { problemOf, refused } from '../../errors/error.js';
import { withSessionBus } from '../linux/session-bus.js';
import { realFiles } from '../node/files.js';
import { peekText } from '../node/peek.js';

type Environment = Readonly<Record<string, string | undefined>>;

const service = 'ca.desrt.dconf';

/** Throws unless the session has a dconf service for this user's database. `start` starts one that is not running. */
export async function requireService({ start }: { start: boolean }): Promise<void> {
  let pid: number | undefined;
  try {
    pid = await withSessionBus('org.freedesktop.DBus', async ({ call }) => {
      const ask = <T>(method: string, signature?: string, ...body: unknown[]) =>
        call<T>('/org/freedesktop/DBus', `org.freedesktop.DBus.${method}`, signature, ...body);
      if (!(await ask<boolean>('NameHasOwner', 's', service))) {
        if (!(await ask<string[]>('ListActivatableNames')).includes(service))
          throw new Error('it has no dconf service');
        if (!start) return undefined;
        await ask('StartServiceByName', 'su', service, 0);
      }
      return ask<number>('GetConnectionUnixProcessID', 's', service);
    });
  } catch (cause) {
    throw refused(
      'STORE_UNAVAILABLE',
      `dconf cannot be reached on the session bus: ${problemOf(cause).message}`,
      'Run decamp as the user, in their desktop session, with dconf-service installed. If they are logged out, use "dbus-run-session -- decamp ...".',
      { cause },
    );
  }
  // The environment of a service in a sandbox cannot be read.
  const variables = pid === undefined ? [] : peekText(`/proc/${pid}/environ`).split('\0');
  const theirs: Environment = Object.fromEntries(variables.map((pair) => pair.split(/=(.*)/s, 2) as [string, string]));
  if (!theirs.HOME) return;
  const [own, other] = [process.env, theirs].map(configFolderOf).map((path) => realFiles.realPath(path) ?? path);
  if (own === other) return;
  throw refused(
    'STORE_UNAVAILABLE',
    `this session's dconf service writes under ${other}, but decamp reads under ${own}`,
    'Give decamp the session\'s HOME and XDG_CONFIG_HOME, or a session of its own with "dbus-run-session -- decamp ...".',
  );
}

function configFolderOf({ XDG_CONFIG_HOME, HOME }: Environment): string {
  return XDG_CONFIG_HOME || join(HOME || homedir(), '.config');
}

/** The file of the user's database. The first line of the dconf profile names it. */
export function databaseFile(): string {
  const profile = process.env.DCONF_PROFILE || 'user';
  const folders = ['/etc', ...(process.env.XDG_DATA_DIRS || '/usr/local/share:/usr/share').split(':')];
  const candidates = isAbsolute(profile) ? [profile] : folders.map((folder) => join(folder, 'dconf/profile', profile));
  const text = candidates.map(peekText).find(Boolean) ?? (profile === 'user' ? 'user-db:user' : '');
  const name = /^\s*user-db:(\w+)/.exec(text.replace(/#.*/g, ''))?.[1];
  if (name !== undefined) return join(configFolderOf(process.env), 'dconf', name);
  throw refused(
    'STORE_UNAVAILABLE',
    `the dconf profile "${profile}" is missing, or does not begin with a user-db`,
    'Check DCONF_PROFILE and /etc/dconf/profile. decamp changes only a user-db.',
  );
}

/** Throws if the database exists, but libdconf would take it for an empty one. */
export function requireReadable(path: string): void {
  let bytes;
  try {
    bytes = realFiles.read(path);
  } catch (cause) {
    const { code, hint } = problemOf(cause);
    throw refused('STORE_UNAVAILABLE', `${path} cannot be read (${code})`, hint, { cause });
  }
  if (bytes && !isWhole(bytes)) throw damaged(path);
}

/** Whether a GVDB file has its signature, and holds every name and value that its table of keys points to. */
function isWhole(bytes: Buffer): boolean {
  const word = (offset: number) => bytes.readUInt32LE(offset);
  if (bytes.length < 24 || bytes.toString('latin1', 0, 8) !== 'GVariant') return false;
  const [start, end] = [word(16), word(20)];
  if (end > bytes.length || start + 8 > end) return false;
  // A Bloom filter and the buckets come before the items. An item has its name's start and size, and its value's end.
  const first = start + 8 + 4 * ((word(start) & 0x7ffffff) + word(start + 4));
  for (let item = first; item + 24 <= end; item += 24) {
    if (Math.max(word(item + 8) + bytes.readUInt16LE(item + 12), word(item + 20)) > bytes.length) return false;
  }
  return first <= end;
}

/** The error for a damaged database. */
export function damaged(path: string): Error {
  return refused('STORE_UNAVAILABLE', `${path} is damaged`, 'Log out, and restore it from a backup.');
}
