import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { expectOutput } from '../support/output-schema.js';
import { otherFilesystem, writeTree } from '../support/scratch.js';
import { machineWithJob, smallJob } from './job.js';

const idsOf = (changes) => changes.map(({ id }) => id).sort();

describe('apply', () => {
  test('--expect takes only the fingerprint of the same selection, and --events tells of the run', async () => {
    const { decamp, root } = machineWithJob();
    const { fingerprint } = (await decamp(['diff', '--only', 'theme', '--json'])).json;
    const apply = ['apply', '--yes', '--json', '--expect', fingerprint, '--events', 'events'];
    expect((await decamp(apply)).code).toBe(4);
    expect(idsOf((await decamp([...apply, '--only', 'theme'])).json.results)).toEqual(['theme']);

    const lines = fs.readFileSync(join(root, 'events'), 'utf8').trimEnd().split('\n');
    const events = lines.map((line) => expectOutput('event', JSON.parse(line)));
    expect(events.map(({ type, exitCode }) => exitCode ?? type)).toEqual([
      4,
      'runStarted',
      'entryStarted',
      'entryFinished',
      'committed',
      0,
    ]);
  });
});

test.runIf(otherFilesystem)('recover exits 6 for as long as a process holds the old copy', async () => {
  const { decamp, home } = machineWithJob({
    directories: { cache: { ...smallJob.directories.cache, allowInUse: true } },
  });
  const holder = spawn('sleep', ['600'], { cwd: join(home, '.tool') });
  onTestFinished(() => holder.kill());
  expect(await decamp(['apply', '--yes'])).toMatchObject({ code: 0, stderr: expect.stringContaining('Warning: ') });

  const { code, json } = await decamp(['recover', '--json']);
  expect([code, expectOutput('recover', json).error.code]).toEqual([6, 'CLEAN_UP_PENDING']);
  holder.kill();
  await once(holder, 'exit');
  expect(await decamp(['recover'])).toMatchObject({ code: 0, stdout: expect.stringContaining('was completed') });
});

test('many settled keys collapse in text, and a large document reaches a slow reader whole', async () => {
  const keys = Object.fromEntries(Array.from({ length: 3000 }, (_, index) => [`key${index}`, { store: 'settings' }]));
  const { decamp, start } = machineWithJob({ keys });
  for (const command of ['status', 'diff', 'plan']) {
    const { stdout } = await decamp([command]);
    expect(stdout).toContain('3,000 keys');
    expect(stdout.split('\n').length).toBeLessThan(20);
  }

  const { child, result } = start(['status', '--json']);
  child.stdout.on('data', () => child.stdout.pause() && setTimeout(() => child.stdout.resume(), 50));
  expect((await result).json.entries).toHaveLength(3001);
});

test('names stay text in every format', async () => {
  const name = '\n::error::x ##[group] ##vso[task.complete] \x1b[2J \u202e "]; --> <b>|`';
  const machine = machineWithJob({
    directories: { cache: { path: `~/${name}`, volume: 'drive' } },
    keys: { theme: { store: 'settings', key: name, from: { store: 'old', key: 'Theme' } } },
    commands: { check: { run: ['::stop-commands::x', name], readOnly: true } },
  });
  writeTree(machine.home, { [`${name}/file`]: 'data' });
  const formats = ['text', 'json', 'mermaid', 'dot'].map((format) => `plan --format ${format}`);
  for (const line of [...formats, 'diff', 'diff --json', 'diff --format markdown', 'apply --yes']) {
    const { stdout, stderr } = await machine.decampInProcess(line.split(' '));
    expect(stdout, line).toContain('error');
    // eslint-disable-next-line no-control-regex
    expect(stdout + stderr, line).not.toMatch(/[\x1b\u202e]|^\s*::|##(vso)?\[/m);
  }
});
