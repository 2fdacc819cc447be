import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { expectOutput } from '../support/output-schema.js';
import { gate, machineWithJob, smallJob } from './job.js';

/** Starts an apply that has made its changes and waits in its last command. */
async function heldApply(flags = ['--json'], undo = () => ['true']) {
  const machine = machineWithJob();
  const running = gate(machine.root, 'run');
  machine.manifest({ ...smallJob, commands: { wait: { run: running.argv, undo: undo(machine) } } });
  const before = machine.snapshot();
  const started = machine.start(['apply', '--yes', ...flags]);
  await running.reached();
  return { machine, before, running, ...started };
}

test.each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
  ['SIGHUP', 129],
])('%s rolls the run back and exits %i', async (signal, exitCode) => {
  const { machine, before, child, result } = await heldApply();
  child.kill(signal);
  const { code, json } = await result;
  expect([code, expectOutput('failure', json).error.code]).toEqual([exitCode, 'INTERRUPTED']);
  expect(machine.snapshot()).toEqual(before);
});

test('a second signal exits at once and leaves the run to recover', async () => {
  let undoing;
  const { machine, before, child, result } = await heldApply(['--json'], ({ root }) => {
    undoing = gate(root, 'undo');
    return undoing.argv;
  });
  child.kill('SIGINT');
  await undoing.reached();
  // Sooner than this, it would pass for an echo of the first.
  await sleep(50);
  child.kill('SIGINT');
  expect(await result).toMatchObject({ code: 130, json: { error: { code: 'ABANDONED' } } });

  undoing.open();
  const { code, json } = await machine.decamp(['recover', '--json']);
  expect([code, expectOutput('recover', json).recovered[0].outcome]).toEqual([0, 'rolledBack']);
  expect(machine.snapshot()).toEqual(before);
});

test('a second run exits 5, and the first outlives the readers of its output', async () => {
  const { machine, running, child, result } = await heldApply([]);
  expect((await machine.decamp(['apply', '--yes'])).code).toBe(5);
  child.stdout.destroy();
  child.stderr.destroy();
  running.open();
  expect((await result).code).toBe(0);
  expect(fs.lstatSync(join(machine.home, '.tool')).isSymbolicLink()).toBe(true);
});

test.runIf(fs.existsSync('/dev/full'))('output that is lost fails a diff, but not a run that committed', async () => {
  const { decamp } = machineWithJob();
  const via = ['sh', '-c', 'exec "$@" > /dev/full', 'sh'];
  const stderr = expect.stringContaining('The output was lost');
  expect(await decamp(['diff'], { via })).toMatchObject({ code: 1, stderr });
  expect(await decamp(['apply', '--yes', '--events', '/dev/full'], { via })).toMatchObject({ code: 0, stderr });
});
