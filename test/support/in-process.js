import { Readable } from 'node:stream';
import { vi } from 'vitest';

const events = ['SIGHUP', 'SIGINT', 'SIGTERM', 'uncaughtException'];

function replaceEnvironment(variables) {
  // The object itself stays, because decamp holds on to it.
  for (const name of Object.keys(process.env)) delete process.env[name];
  for (const [name, value] of Object.entries(variables)) if (value !== undefined) process.env[name] = value;
}

/** Collects what is written to a stream, in place of writing it. */
function capture(stream, chunks) {
  return vi.spyOn(stream, 'write').mockImplementation((chunk, ...rest) => {
    chunks.push(Buffer.from(chunk));
    rest.find((argument) => typeof argument === 'function')?.();
    return true;
  });
}

/**
 * Runs the CLI's `main` in this process, which saves starting Node. It borrows the process's folder, environment and
 * streams, so calls must not overlap. A test of signals, pipes, terminals or a kill needs a real process.
 */
export async function decampInProcess(args, { cwd, env, input = '' }) {
  const { main } = await import('../../src/cli/main.js');
  const own = { cwd: process.cwd(), env: { ...process.env }, listeners: events.flatMap((e) => process.listeners(e)) };
  const [out, err] = [[], []];
  let code;
  const mocks = [
    capture(process.stdout, out),
    capture(process.stderr, err),
    vi.spyOn(process, 'stdin', 'get').mockReturnValue(Readable.from([Buffer.from(input)], { objectMode: false })),
    vi.spyOn(process, 'exit').mockImplementation((exitCode) => (code = exitCode)),
  ];
  try {
    process.chdir(cwd);
    replaceEnvironment(env);
    await main(args);
    const [stdout, stderr] = [out, err].map((chunks) => Buffer.concat(chunks).toString());
    const json = args.includes('--json') && stdout ? JSON.parse(stdout) : undefined;
    return { code, signal: null, stdout, stderr, json };
  } finally {
    for (const mock of mocks) mock.mockRestore();
    for (const event of events) {
      for (const listener of process.listeners(event))
        if (!own.listeners.includes(listener)) process.off(event, listener);
    }
    replaceEnvironment(own.env);
    process.chdir(own.cwd);
  }
}
