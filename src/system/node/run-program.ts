import { spawn } from 'node:child_process';
import { statSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { errnoOf } from '../../errors/error.js';
import { asUser } from './as-user.js';
import { peek } from './peek.js';
import { birthOf, endProcessGroup } from './process-group.js';
import type { Completion, Invocation } from '../processes.js';

const stdoutLimit = 64 * 1024 * 1024;
const stderrLimit = 1024 * 1024;
/** How long output may stay open after the program's exit before it counts as a daemon's. */
const lingerMs = 100;
/** Node fires a longer timer at once. */
const longestTimerMs = 2 ** 31 - 1;

/** Runs a program in a process group of its own. An error has an errno as its `code`, and never quotes an argument. */
export async function runProgram(request: Invocation): Promise<Completion> {
  const invocation = asUser(request);
  const { execa } = await import('execa');
  invocation.signal?.throwIfAborted();
  const child = start();
  const { pid } = child;
  if (pid === undefined) throw cannotStart(errnoOf(await child), invocation);

  const exit = new Promise<[number | null, string | null]>((resolve) => child.once('exit', (...how) => resolve(how)));
  const stdout = keepTail(child.stdout, stdoutLimit);
  const stderr = keepTail(child.stderr, stderrLimit);
  // A program is free to exit without reading its input.
  child.stdin.on('error', () => {}).end(invocation.input);

  const watch = watchGroup(pid, invocation);
  try {
    invocation.onStart?.({ pid, birth: birthOf(pid) ?? '' });
  } catch (error) {
    // Nobody could find this program again after a crash, so it must not go on.
    await endProcessGroup(pid);
    await finish();
    throw error;
  }
  return finish();

  function start() {
    const [program = '', ...args] = invocation.argv;
    try {
      const { cwd, env } = invocation;
      return execa(program, args, { cwd, env, detached: true, buffer: false, reject: false, verbose: 'none' });
    } catch (error) {
      throw cannotStart(errnoOf(error), invocation);
    }
  }

  async function finish(): Promise<Completion> {
    const [exitCode, signal] = await exit;
    const timedOut = await watch.stop();
    child.stdin.destroy();
    await Promise.all([child.stdout, child.stderr].map(release));
    return {
      ...(exitCode === null ? {} : { exitCode }),
      ...(signal === null ? {} : { signal }),
      ...(stdout.wasCut() ? { truncated: true } : {}),
      timedOut,
      stdout: stdout.bytes(),
      stderr: stderr.bytes(),
    };
  }
}

/** Ends the group on a timeout or an abort. `stop` waits for such an ending, and tells whether time ran out. */
function watchGroup(group: number, { timeoutMs, signal }: Invocation): { stop(): Promise<boolean> } {
  let ending: Promise<void> | undefined;
  let timedOut = false;
  const end = () => void (ending ??= endProcessGroup(group));
  const expire = () => {
    timedOut = ending === undefined;
    end();
  };
  const timer = timeoutMs === undefined ? undefined : setTimeout(expire, Math.min(timeoutMs, longestTimerMs));
  signal?.addEventListener('abort', end);
  return {
    async stop() {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      await ending;
      return timedOut;
    },
  };
}

function keepTail(stream: Readable, limit: number): { bytes(): Buffer; wasCut(): boolean } {
  const chunks: Buffer[] = [];
  let kept = 0;
  let seen = 0;
  stream.on('data', (chunk: Buffer) => {
    chunks.push(chunk);
    kept += chunk.length;
    seen += chunk.length;
    while (chunks[0] && kept - chunks[0].length >= limit) {
      kept -= chunks[0].length;
      chunks.shift();
    }
  });
  return { bytes: () => Buffer.concat(chunks).subarray(-limit), wasCut: () => seen > limit };
}

/**
 * Reads the rest of a finished program's output. If a daemon still has the pipe, closing our end would kill it with
 * SIGPIPE at its next line, so the pipe goes to a `cat` that discards all and lives exactly as long as the daemon.
 */
async function release(stream: Readable): Promise<void> {
  if (stream.readableEnded || stream.destroyed) return;
  await new Promise<void>((resolve) => {
    // The immediate lets pending output be read first, even if the event loop was blocked for the whole time.
    const timer = setTimeout(() => setImmediate(resolve), lingerMs);
    stream.once('close', () => {
      clearTimeout(timer);
      resolve();
    });
  });
  if (stream.readableEnded || stream.destroyed) return;
  spawn('cat', { stdio: [stream, 'ignore', 'ignore'], cwd: '/', detached: true, env: { PATH: process.env.PATH } })
    .on('error', () => {})
    .unref();
  stream.destroy();
}

const startFailures: Readonly<Record<string, string>> = {
  ENOENT: 'the program was not found',
  EACCES: 'the program or its working directory may not be used by this user',
  E2BIG: 'its arguments and environment are too long',
  EINVAL: 'the program has no name, or an argument or a variable holds a NUL byte',
};

/** Node's and execa's own errors spell out the command line, which may hold a secret, so none is kept as the cause. */
function cannotStart(errno: string | undefined, { cwd }: Invocation): Error {
  const code = errno && /^E[A-Z0-9]+$/.test(errno) ? errno : 'EINVAL';
  const lacksFolder = cwd !== undefined && !peek(() => statSync(cwd).isDirectory());
  const reason = lacksFolder ? 'its working directory does not exist' : (startFailures[code] ?? 'it could not start');
  return Object.assign(new Error(`${reason} (${code})`), { code });
}
