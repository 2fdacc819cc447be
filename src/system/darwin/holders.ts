import { errnoOf, refused } from '../../errors/error.js';
import { holds } from '../paths.js';
import type { Holder } from '../processes.js';
import type { Scan } from '../node/platform-services.js';
import { runProgram } from '../node/run-program.js';

/** Lists all open files, as `lsof +D` would walk a whole tree. */
export async function scanByLsof(): Promise<Scan> {
  // No `onStart`: that starts `ps`, and lsof could list the new process while it still has our descriptors.
  const listing = await runProgram({
    argv: ['lsof', '-n', '-P', '-w', '+c', '0', '-F', 'pcftn'],
    cwd: '/',
    env: { PATH: '/usr/sbin:/usr/bin:/sbin:/bin', LC_ALL: 'C' },
    timeoutMs: 120_000,
  }).catch((error: unknown) => {
    throw cannotTell(`it did not start (${errnoOf(error)})`);
  });
  // lsof exits with 1 for any file that it could not look at, so only missing output is a failure.
  if (listing.exitCode === undefined || listing.truncated || listing.stdout.length === 0) {
    throw cannotTell('it gave no complete list');
  }
  const text = listing.stdout.toString('latin1');
  return (directory) => parseLsof(text, directory);
}

/** Picks the holders of a tree from the output of `lsof -F pcftn`, which has one field a line. */
export function parseLsof(listing: string, directory: string): Holder[] {
  // The lsof of macOS does not double a backslash, so in its output a name's own `\n` reads as a line break.
  const wanted = [directory, unescape(escape(directory))].map(comparable);
  const holders = new Map<string, Holder>();
  const fields: Record<string, string> = {};
  for (const line of listing.split('\n')) {
    fields[line.charAt(0)] = line.slice(1);
    const pid = Number(fields.p);
    if (!line.startsWith('n/')) continue;
    if (pid === process.pid && (fields.t === 'DIR' || !/^\d/.test(fields.f ?? ''))) continue;
    const path = unescape(line.slice(1));
    if (wanted.some((tree) => holds(tree, comparable(path))))
      holders.set(`${pid}${path}`, { pid, name: unescape(fields.c ?? ''), path });
  }
  return [...holders.values()];
}

const escapes: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', '\\': '\\' };

/** A path with `\xNN` for each byte beyond ASCII, as lsof prints it. */
function escape(path: string): string {
  return Buffer.from(path)
    .toString('latin1')
    .replace(/[\x7f-\xff]/g, (byte) => `\\x${byte.charCodeAt(0).toString(16)}`);
}

function unescape(field: string): string {
  const bytes = field.replace(
    /\\(?:x([0-9a-f]{2})|([bfnrt\\]))/g,
    (_, hex: string, letter: string) => escapes[letter] ?? String.fromCharCode(parseInt(hex, 16)),
  );
  return Buffer.from(bytes, 'latin1').toString();
}

/**
 * lsof writes control characters as `^X`, and macOS has a second name for all that is on the data volume. Most volumes
 * ignore case, and a path may be listed as its program spelt it.
 */
function comparable(path: string): string {
  return path
    .replace(/^\/System\/Volumes\/Data(?=\/)/, '')
    .replace(/[^ -\uffff]/g, (control) => `^${String.fromCharCode(control.charCodeAt(0) + 64)}`)
    .normalize()
    .toLowerCase();
}

function cannotTell(why: string): Error {
  return refused(
    'HOLDERS_UNKNOWN',
    `lsof cannot tell which files are in use: ${why}`,
    'Try again, or quit the programs that use the data and set allowInUse: true.',
  );
}
