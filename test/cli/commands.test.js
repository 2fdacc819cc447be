import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { expectOutput } from '../support/output-schema.js';
import { otherFilesystem, writeTree } from '../support/scratch.js';
import { machineWithJob, smallJob } from './job.js';

const idsOf = (changes) => changes.map(({ id }) => id).sort();

describe('plan', () => {
  test('--check tells a missing, current and stale plan apart, and writes nothing', async () => {
    const machine = machineWithJob();
    const file = join(machine.root, 'plans/p.json');
    const check = async () => (await machine.decamp(['plan', '--out', 'plans/p.json', '--check'])).code;
    expect(await check()).toBe(2);
    expect(fs.existsSync(file)).toBe(false);

    expectOutput('plan', (await machine.decamp(['plan', '--out', 'plans/p.json', '--json'])).json);
    const checkedOut = fs.readFileSync(file, 'utf8').replaceAll('\n', '\r\n');
    fs.writeFileSync(file, checkedOut);
    expect(await check()).toBe(0);
    machine.manifest({ ...smallJob, keys: {} });
    expect(await check()).toBe(2);
    expect(fs.readFileSync(file, 'utf8')).toBe(checkedOut);
  });

  test('--out does not overwrite what is not a plan', async () => {
    const { decamp, file } = machineWithJob();
    const manifest = fs.readFileSync(file, 'utf8');
    expect(await decamp(['plan', '--out', file, '--json'])).toMatchObject({
      code: 3,
      json: { error: { code: 'NOT_A_PLAN' } },
    });
    expect(fs.readFileSync(file, 'utf8')).toBe(manifest);
  });
});

describe('diff', () => {
  test('says what moves where, and why an entry is left alone', async () => {
    const never = { path: '~/.other', volume: 'drive', when: 'platform == "plan9"' };
    const { decamp, home, volume } = machineWithJob({ directories: { ...smallJob.directories, never } });
    const { code, stdout } = await decamp(['diff']);
    expect(code).toBe(0);
    expect(stdout).toContain(`      from ${home}/.tool\n      to   ${volume}/cache\n`);
    expect(stdout).toMatch(/^ {2}~ cache: move \(\d+ k?B in \d files/m);
    expect(stdout).toMatch(/^ {2}\+ theme: migrate\n {6}\+ .*theme = "dark" \(string\)\n {6}- .*Theme = "dark"/m);
    expect(stdout).toMatch(/^ {4}never \(skipped\): .*plan9/m);
    expect(stdout).toMatch(/^Changes: 1 directory to move, 1 key to migrate\./m);
  });

  test('shows all refusals along with the changes, and exits 4', async () => {
    const away = (path) => ({ path, volume: 'away' });
    const machine = machineWithJob({
      volumes: { away: { path: '~/not-mounted' } },
      directories: { cache: away('~/.tool'), other: away('~/.other') },
    });
    writeTree(machine.home, { '.other/file': '' });
    const { code, json } = await machine.decamp(['diff', '--exit-code', '--json']);
    expect(code).toBe(4);
    expect(idsOf(expectOutput('diff', json).changes)).toEqual(['theme']);
    expect(idsOf(json.error.problems)).toEqual(['cache', 'other']);

    const text = await machine.decamp(['apply', '--yes']);
    expect(text).toMatchObject({ code: 4, stdout: expect.stringMatching(/\+ theme.*! cache.*! other/s) });
    expect(text.stderr).toContain('Nothing was changed');
  });
});

describe('apply', () => {
  test('without a terminal it needs --yes, unless there is nothing to do', async () => {
    const machine = machineWithJob();
    const before = machine.snapshot();
    const { code, json } = await machine.decamp(['apply', '--json'], { input: 'y\n' });
    expect([code, expectOutput('failure', json).error.code]).toEqual([4, 'NOT_CONFIRMED']);
    expect(machine.snapshot()).toEqual(before);
    expect(await machine.decamp(['apply', '--exclude', 'cache', '--exclude', 'theme'])).toMatchObject({ code: 0 });
  });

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

test('status, restore, history, prune and recover follow a job through its life', async () => {
  const { decamp, home } = machineWithJob();
  async function json(definition, line, exitCode = 0) {
    const result = await decamp([...line.split(' '), '--json']);
    expect(result.code, result.stdout).toBe(exitCode);
    return expectOutput(definition, result.json);
  }

  const { entries } = await json('status', 'status --exit-code', 2);
  expect(entries.map(({ status }) => status)).toEqual(['local', 'pending']);
  const { run } = await json('run', 'apply --yes');
  expect(await decamp(['status', '--exit-code'])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/cache +directory +linked\n.*theme +key +migrated/),
  });

  await json('run', `restore ${home}/.tool --yes`);
  expect(fs.readdirSync(join(home, '.tool'))).toEqual(['a.txt', 'sub']);
  expect(await json('prune', 'prune --older-than 1')).toEqual({ pruned: [] });
  expect((await json('prune', 'prune --keep 0')).pruned).toContain(run);
  expect((await decamp(['history'])).stdout).toMatch(
    /restore +committed.*\n.* apply +committed +cache, theme \(pruned\)/,
  );
  expect(await json('recover', 'recover')).toEqual({ recovered: [], warnings: [] });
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
    const { stdout, stderr } = await machine.decamp(line.split(' '));
    expect(stdout, line).toContain('error');
    // eslint-disable-next-line no-control-regex
    expect(stdout + stderr, line).not.toMatch(/[\x1b\u202e]|^\s*::|##(vso)?\[/m);
  }
});
