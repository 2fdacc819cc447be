import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { buildSync } from 'esbuild';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { birthByPs } from '../../src/system/darwin/process-table.ts';
import { realClock } from '../../src/system/node/clock.ts';
import { realProcesses } from '../../src/system/node/processes.ts';
import { projectRoot, scratchFolder } from '../support/scratch.js';

const shell = (script, options) => realProcesses.run({ argv: ['sh', '-c', script], ...options });
const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });

function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return process.platform !== 'linux' || !/\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

/** Starts a shell whose child ignores SIGTERM, and resolves once that child runs. */
async function startStubborn(options) {
  const cwd = scratchFolder();
  let leader;
  const script = `sh -c 'trap "" TERM; echo $$ > draft; mv draft pid; exec sleep 100' & wait`;
  const completion = shell(script, { cwd, onStart: (started) => (leader = started), ...options });
  const child = Number(await eventually(() => fs.readFileSync(join(cwd, 'pid'), 'utf8')));
  return { leader, child, completion };
}

describe('run', () => {
  test('passes input, directory and variables, and returns both outputs and the exit code', async () => {
    const cwd = scratchFolder();
    const input = Buffer.from([0, 255, 10]);
    const result = await shell('cat; echo "$WORD $(pwd -P)" >&2; exit 7', { cwd, env: { WORD: 'a b' }, input });
    expect(result).toEqual({ exitCode: 7, timedOut: false, stdout: input, stderr: Buffer.from(`a b ${cwd}\n`) });
  });

  test('hands arguments over as they are', async () => {
    const { stdout } = await realProcesses.run({ argv: ['printf', '%s|', '$HOME', '*', '; ls', ''] });
    expect(stdout.toString()).toBe('$HOME|*|; ls||');
  });

  test('lets a program ignore a large input', async () => {
    expect(await shell('exit 0', { input: Buffer.alloc(8 << 20) })).toMatchObject({ exitCode: 0 });
  });

  test('keeps the end of endless output, and says so', async () => {
    const result = await shell('head -c 70000000 /dev/zero; echo out; head -c 3000000 /dev/zero >&2; echo err >&2');
    expect([result.stdout.length, result.stderr.length, result.truncated]).toEqual([64 << 20, 1 << 20, true]);
    expect(`${result.stdout.subarray(-4)}${result.stderr.subarray(-4)}`).toBe('out\nerr\n');
  });

  test.each([
    ['a missing program', { argv: ['no-such-s3cret', 's3cret'] }, 'ENOENT', 'not found'],
    ['a missing directory', { argv: ['sh', 's3cret'], cwd: '/no/s3cret' }, 'ENOENT', 'working directory'],
    ['a NUL in an argument', { argv: ['sh', 's3cret\0'] }, 'EINVAL', 'NUL'],
    ['a NUL in a variable', { argv: ['sh'], env: { A: 's3cret\0' } }, 'EINVAL', 'NUL'],
    ['no program', { argv: [] }, 'EINVAL', 'no name'],
  ])('rejects %s without quoting it', async (_, invocation, code, reason) => {
    const error = await realProcesses.run(invocation).catch((thrown) => thrown);
    expect(error).toMatchObject({ code, message: expect.stringContaining(reason) });
    expect(inspect(error, { depth: 9, showHidden: true })).not.toContain('s3cret');
  });

  test('ends a program that runs out of time', async () => {
    expect(await shell('sleep 100', { timeoutMs: 50 })).toMatchObject({ timedOut: true, signal: 'SIGTERM' });
  });

  test('takes a timeout of months as a long one', async () => {
    expect(await shell('sleep 0.1', { timeoutMs: 2 ** 33 })).toMatchObject({ exitCode: 0, timedOut: false });
  });

  test('an abort ends the whole group before the call returns', async () => {
    const controller = new AbortController();
    const { child, completion } = await startStubborn({ signal: controller.signal });
    controller.abort();
    expect(await completion).toMatchObject({ timedOut: false, signal: 'SIGTERM' });
    expect(isRunning(child)).toBe(false);
  });

  test('starts nothing after an abort', async () => {
    const onStart = vi.fn();
    await expect(shell('true', { signal: AbortSignal.abort(), onStart })).rejects.toThrow();
    expect(onStart).not.toHaveBeenCalled();
  });

  test('ends the program when its start cannot be recorded', async () => {
    let pid;
    const onStart = (started) => {
      pid = started.pid;
      throw new Error('journal full');
    };
    await expect(shell('sleep 100', { onStart })).rejects.toThrow('journal full');
    expect(isRunning(pid)).toBe(false);
  });

  test('a daemon neither keeps the caller waiting nor dies with it', async () => {
    const cwd = scratchFolder();
    fs.symlinkSync(join(projectRoot, 'node_modules'), join(cwd, 'node_modules'));
    const daemon = 'until [ -e go ]; do sleep 0.05; done; head -c 2000000 /dev/zero && echo more >&2 && touch alive';
    const contents = `
      import { realProcesses } from './src/system/node/processes.ts';
      const { stdout } = await realProcesses.run({ argv: ['sh', '-c', '(${daemon}) & echo $!'] });
      console.log(String(stdout));`;
    const outfile = join(cwd, 'caller.mjs');
    buildSync({
      stdin: { contents, resolveDir: projectRoot },
      outfile,
      bundle: true,
      format: 'esm',
      packages: 'external',
    });

    const caller = spawnSync(process.execPath, [outfile], { cwd, encoding: 'utf8', timeout: 60_000 });
    const pid = Number(caller.stdout);
    onTestFinished(() => void (pid > 0 && isRunning(pid) && process.kill(pid)));
    expect(caller.status).toBe(0);
    fs.writeFileSync(join(cwd, 'go'), '');
    await eventually(() => expect(fs.existsSync(join(cwd, 'alive'))).toBe(true));
  });
});

test('endGroup ends the recorded process and its children, but not a namesake', async () => {
  const { leader, child, completion } = await startStubborn();
  await realProcesses.endGroup({ pid: leader.pid, birth: 'another boot' });
  expect([isRunning(leader.pid), isRunning(child)]).toEqual([true, true]);
  await realProcesses.endGroup(leader);
  await completion;
  expect([isRunning(leader.pid), isRunning(child)]).toEqual([false, false]);
});

test.runIf(fs.existsSync('/bin/ps'))('ps tells when a process started, and nothing of one that is gone', () => {
  expect(birthByPs(process.pid)).toMatch(/\d\d:\d\d:\d\d \d{4}$/);
  expect(birthByPs(spawnSync('true').pid)).toBeUndefined();
});

test('a sleep resolves when its signal aborts', async () => {
  const controller = new AbortController();
  const sleep = realClock.sleep(3_600_000, controller.signal);
  controller.abort();
  await expect(sleep).resolves.toBeUndefined();
});
