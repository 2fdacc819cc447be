import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import commands from '../../src/cli/all-commands.js';
import { expectOutput } from '../support/output-schema.js';
import { projectRoot, scratchMachine, snapshot } from '../support/scratch.js';
import { machineWithJob } from './job.js';

test.each([
  [['aply', '--yes'], 'UNKNOWN_COMMAND', 'Did you mean "decamp apply"?'],
  [['constructor'], 'UNKNOWN_COMMAND', 'lists the commands'],
  [['--yes', 'apply'], 'UNKNOWN_COMMAND', 'The command comes first'],
  [['apply', '--yes', '--dryrun'], 'INVALID_USAGE', 'Did you mean --dry-run?'],
  [['apply', '--yes', '--var', 'drive'], 'INVALID_USAGE', 'NAME=VALUE'],
  [['apply', '--yes', '--home', ''], 'INVALID_USAGE', '--home: No directory'],
  [['apply', '--yes', '--home', 'typo'], 'INVALID_USAGE', '--home: No directory found at typo'],
  [['apply', '--yes', '--state-dir', ''], 'INVALID_USAGE', '--state-dir is empty'],
  [['apply', '--yes', '--dry-run=false'], 'INVALID_USAGE', 'takes no value'],
  [['apply', '--yes', '--lock-timeout', 'soon'], 'INVALID_USAGE', 'Expected a number'],
  [['apply', '--yes', '--events', 'no/folder/events'], 'OUTPUT_UNUSABLE', 'no/folder/events'],
  [['diff', '--format', 'html'], 'INVALID_USAGE', 'text, markdown'],
  [['restore'], 'INVALID_USAGE', 'PATH is missing.'],
  [['diff', 'absent.yaml'], 'FILE_NOT_FOUND', 'absent.yaml does not exist'],
  [['plan', '--check'], 'INVALID_USAGE', '--out'],
])('decamp %j exits 3 with one document and changes nothing', async (args, errorCode, advice) => {
  const machine = machineWithJob();
  const before = snapshot(machine.root);
  const { code, json, stderr } = await machine.decampInProcess([...args, '--json']);
  const { error } = expectOutput('failure', json);
  expect({ code, stderr, errorCode: error.code }).toEqual({ code: 3, stderr: '', errorCode });
  expect(`${error.message} ${error.hint}`).toContain(advice);
  expect(snapshot(machine.root)).toEqual(before);
});

test('shared flags are accepted where they do nothing, and neither --var nor stdin stands in for FILE', async () => {
  const { decamp, home, root } = machineWithJob({ vars: { a: '', b: '' } });
  const shared = [
    '--home',
    home,
    '--platform',
    'darwin',
    '--app-version',
    '1',
    '--state-dir',
    root,
    '--lock-timeout=1',
  ];
  const named = await decamp(['validate', '--json', ...shared, '--var', 'a=1', '--var', 'b=x=y', 'absent.yaml']);
  expect(named.json.error.message).toContain('absent.yaml');
  const piped = await decamp(['validate', '--json', ...shared], { input: 'absent.yaml\n' });
  expect(expectOutput('validate', piped.json)).toMatchObject({ valid: true, file: 'decamp.yaml' });
});

test('help, diff, status and a dry run write nothing anywhere', async () => {
  const machine = machineWithJob();
  const env = { TMPDIR: machine.root, DECAMP_STATE_DIR: undefined };
  const state = () => [machine.root, machine.volume].map((folder) => snapshot(folder, { times: true }));
  const before = state();
  for (const line of ['--help', 'diff', 'status', 'apply --dry-run', 'history']) {
    expect(await machine.decamp(line.split(' '), { env })).toMatchObject({ code: 0, stderr: '' });
  }
  expect(state()).toEqual(before);
});

test('--help explains a command in 80 columns instead of running it', async () => {
  const machine = machineWithJob();
  const before = machine.snapshot();
  const { code, stdout } = await machine.decamp(['apply', '--yes', '--help']);
  expect(code).toBe(0);
  expect(stdout).toMatch(/--expect.*SHARED FLAGS.*--var.*EXAMPLES.*decamp apply/s);
  expect(stdout.split('\n').filter((line) => line.length > 80)).toEqual([]);
  expect(machine.snapshot()).toEqual(before);
  expectOutput('version', (await machine.decamp(['--version', '--json'])).json);
});

test.each(Object.entries(commands))('%s has examples, and the manual has its flags', (id, command) => {
  const manual = fs.readFileSync(join(projectRoot, 'docs/reference/commands.md'), 'utf8').split('\n');
  const row = manual.find((line) => new RegExp(`^\\| \`${id}[ \`]`).test(line));
  expect(command.examples.length).toBeGreaterThan(0);
  for (const flag of Object.keys(command.flags ?? {})) expect(row).toContain(`--${flag}`);
});

test('shell completion knows the commands and their flags', async () => {
  const { decamp, home } = scratchMachine();
  expect((await decamp(['autocomplete', 'bash'])).code).toBe(0);
  const [script] = Object.keys(snapshot(home)).filter((name) => name.endsWith('decamp.bash'));
  expect(fs.readFileSync(join(home, script), 'utf8')).toMatch(/^rollback .*--dry-run/m);
});
