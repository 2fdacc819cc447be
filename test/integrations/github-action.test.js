import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { projectRoot, scratchMachine, writeTree } from '../support/scratch.js';

const actionFolder = join(projectRoot, 'integrations/github-action');
const action = parse(fs.readFileSync(join(actionFolder, 'action.yml'), 'utf8'));

/** The workflow commands that a runner would obey in a log. */
function commandsIn(log) {
  const commands = [];
  let stoppedBy;
  for (const line of log.split(/\r\n|\r|\n/)) {
    const [, name, properties = '', data] =
      /^\s*::([^ :]+)(?: (.*?))?::(.*)$/.exec(line) ?? /##\[(\S+)()\](.*)/.exec(line) ?? [];
    if (stoppedBy) stoppedBy = name === stoppedBy ? undefined : stoppedBy;
    else if (name === 'stop-commands') stoppedBy = data;
    else if (name) {
      const pairs = properties.split(',').map((pair) => pair.split('=').map(decodeURIComponent));
      commands.push({ name, ...Object.fromEntries(pairs), message: decodeURIComponent(data) });
    }
  }
  expect(stoppedBy).toBeUndefined();
  return commands;
}

/** Runs the action as a runner does: inputs with their defaults in the environment, results in files. */
function runAction({ root, env }, inputs = {}) {
  const files = { GITHUB_OUTPUT: join(root, 'output'), GITHUB_STEP_SUMMARY: join(root, 'summary') };
  for (const file of Object.values(files)) fs.writeFileSync(file, '');
  expect(Object.keys(action.inputs)).toEqual(expect.arrayContaining(Object.keys(inputs)));
  const given = Object.entries(action.inputs).map(([name, input]) => [
    `INPUT_${name.toUpperCase()}`,
    inputs[name] ?? input.default ?? '',
  ]);
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(actionFolder, action.runs.main)], {
    cwd: root,
    env: { ...env, ...files, ...Object.fromEntries(given), GITHUB_WORKSPACE: root },
    encoding: 'utf8',
  });
  expect(stderr).toBe('');
  const written = fs.readFileSync(files.GITHUB_OUTPUT, 'utf8').matchAll(/^(.+?)<<(.+)\n([^]*?)\n\2\n/gm);
  const outputs = Object.fromEntries([...written].map(([, name, , value]) => [name, value]));
  expect(Object.keys(action.outputs)).toEqual(expect.arrayContaining(Object.keys(outputs)));
  return { status, outputs, commands: commandsIn(stdout), summary: fs.readFileSync(files.GITHUB_STEP_SUMMARY, 'utf8') };
}

function repository(more) {
  const machine = scratchMachine();
  writeTree(machine.home, { '.npm/file': 'x' });
  machine.manifest({ directories: { npm: { path: '~/.npm', volume: 'drive' } }, ...more });
  return machine;
}

test('reviews without changing anything, then applies what was reviewed', async () => {
  const machine = repository();
  await machine.decamp(['plan', '--out', 'decamp.plan.json']);
  const before = machine.snapshot();
  const review = runAction(machine);
  expect(review).toMatchObject({ status: 0, commands: [], outputs: { 'plan-current': 'true', pending: 'true' } });
  expect(review.summary).toContain('| `npm` | move directory |');
  expect(review.summary).toContain(review.outputs.markdown);
  expect(runAction(machine, { apply: 'true', diff: 'false', expect: 'f'.repeat(16) }).status).toBe(4);
  expect(machine.snapshot()).toEqual(before);

  const { status, outputs } = runAction(machine, { apply: 'true', diff: 'false', expect: review.outputs.fingerprint });
  expect([status, outputs.changed]).toEqual([0, 'true']);
  expect((await machine.decamp(['rollback', outputs.run, '--yes'])).code).toBe(0);
});

test('a stale plan fails the step and stops the apply, but the diff is shown', async () => {
  const machine = repository();
  await machine.decamp(['plan', '--out', 'decamp.plan.json']);
  machine.manifest({ directories: { cache: { path: '~/.npm', volume: 'drive' } } });
  const before = machine.snapshot();
  const { status, commands, summary } = runAction(machine, { apply: 'true' });
  expect([status, commands]).toMatchObject([2, [{ name: 'error', file: 'decamp.plan.json' }]]);
  expect(summary).toContain('`cache`');
  expect(machine.snapshot()).toEqual(before);
});

test('annotates errors at their lines, and their text breaks out of nothing', () => {
  const machine = scratchMachine();
  const file = 'ops, 100%: a/-$(touch x).yaml';
  const volume = JSON.stringify('x\n::warning::injected\n```\n# heading %0A');
  writeTree(machine.root, { [file]: `version: 1\ndirectories:\n  npm:\n    path: ~/.npm\n    volume: ${volume}\n` });
  const { status, commands, summary } = runAction(machine, { file });
  expect([status, commands]).toMatchObject([3, [{ name: 'error', file, line: '5', col: '13' }]]);
  expect(commands[0].message).toContain('heading %0A');
  expect(summary).toMatch(/^### .*\n\n````text\n[^]*\n````\n\n$/);
  expect(fs.existsSync(join(machine.root, 'x'))).toBe(false);
});

test("a variable is one argument, and a command's output is no workflow command", () => {
  const run = ['sh', '-c', 'printf "::warning::%s\\n" "$1"; exit 1', 'sh', '${word}'];
  const machine = repository({ vars: { word: '' }, commands: { check: { run, readOnly: true } } });
  const { status, commands, outputs } = runAction(machine, { apply: 'true', vars: '\r\nword=a=b; $(id) --yes\r\n' });
  expect([status, outputs.changed]).toEqual([1, 'false']);
  expect(commands).toMatchObject([{ name: 'error', message: expect.stringContaining('a=b; $(id) --yes') }]);
});

test('a refusal fails the step unless it is told not to', () => {
  const machine = repository({ volumes: { drive: { path: '/no/such/drive' } } });
  expect(runAction(machine)).toMatchObject({ status: 4, commands: [{ name: 'error' }] });
  expect(runAction(machine, { 'fail-on-refusal': 'false' })).toMatchObject({
    status: 0,
    commands: [{ name: 'warning' }],
  });
});

test.each([
  [{ apply: 'yes please' }, 3],
  [{ executable: '/no/such/decamp' }, 1],
])('%j is an error', (inputs, status) => {
  expect(runAction(repository(), inputs)).toMatchObject({ status, commands: [{ name: 'error' }] });
});
