// Validates, checks the committed plan, shows the diff and applies. The step exits with decamp's own code.
import { existsSync } from 'node:fs';
import { locateDecamp, run } from './cli.js';
import {
  addSummary,
  addSummaryText,
  annotate,
  input,
  InputError,
  listInput,
  setOutput,
  switchInput,
} from './runner.js';

const exitCodes = { failed: 1, stale: 2, invalid: 3, refused: 4 };

try {
  process.exitCode = await main();
} catch (error) {
  annotate('error', { title: 'decamp', message: error.message });
  process.exitCode = error instanceof InputError ? exitCodes.invalid : exitCodes.failed;
}

async function main() {
  const wants = {
    diff: switchInput('diff', true),
    failOnRefusal: switchInput('fail-on-refusal', true),
    apply: switchInput('apply', false),
  };
  const file = input('file') || 'decamp.yaml';
  const decamp = commandsOn(await locateDecamp(), file);

  const validation = await decamp.json('validate');
  if (validation.error) return fail('the manifest is invalid', validation);
  const planCheck = await checkPlan(decamp, file);
  // A reviewer needs the diff all the more when the plan is stale.
  const diff = wants.diff ? await showDiff(decamp, wants) : 0;
  return planCheck || diff || (wants.apply ? apply(decamp) : 0);
}

/** Every input stays one argument: a value is joined to its flag, and the file comes after `--`. */
function commandsOn(start, file) {
  async function text(command, flags = []) {
    const ended = await run([...start, command, ...flags, '--', file]);
    if (ended.stopped && command !== 'apply') throw new Error('The job was cancelled. Nothing was changed.');
    return ended;
  }
  async function json(command, flags = []) {
    const { exitCode, stdout } = await text(command, [...flags, '--json']);
    try {
      return { ...JSON.parse(stdout), exitCode };
    } catch {
      const advice = command === 'apply' ? ' Run "decamp recover" on this runner.' : '';
      throw new Error(`"decamp ${command}" ended without a result (exit ${exitCode}).${advice}`);
    }
  }
  return { text, json };
}

function flagsFrom(...names) {
  return names.filter(input).map((name) => `--${name}=${input(name)}`);
}

function machineFlags() {
  const lists = Object.entries({ vars: 'var', only: 'only', exclude: 'exclude' });
  return [
    ...flagsFrom('home', 'platform', 'app-version', 'state-dir', 'lock-timeout'),
    ...lists.flatMap(([name, flag]) => listInput(name).map((value) => `--${flag}=${value}`)),
  ];
}

async function checkPlan(decamp, file) {
  const beside = file.replace(/\.ya?ml$/, '.plan.json');
  const plan = input('plan') || (beside !== file && existsSync(beside) ? beside : undefined);
  if (plan === undefined) return 0;
  const check = await decamp.json('plan', ['--check', `--out=${plan}`]);
  if (check.error) return fail('the plan cannot be checked', check);
  setOutput('plan-current', check.current);
  if (check.current) return 0;
  const message = `${plan} is not the plan of ${file}. Write it anew with "decamp plan --out" and commit it.`;
  annotate('error', { title: 'The plan is out of date', file: plan, message });
  addSummaryText('the plan is out of date', message);
  return exitCodes.stale;
}

async function showDiff(decamp, wants) {
  const diff = await decamp.json('diff', machineFlags());
  if (diff.refusals === undefined) return fail('the diff failed', diff);
  const { stdout: markdown } = await decamp.text('diff', [...machineFlags(), '--format=markdown']);
  addSummary(markdown);
  setOutput('markdown', markdown);
  setOutput('pending', diff.changes.length > 0);
  setOutput('fingerprint', diff.fingerprint);
  // apply refuses for itself, and first settles an interrupted run, which a diff cannot.
  if (diff.refusals.length === 0 || wants.apply) return 0;
  for (const refusal of diff.refusals) annotateProblem(wants.failOnRefusal ? 'error' : 'warning', refusal);
  return wants.failOnRefusal ? exitCodes.refused : 0;
}

async function apply(decamp) {
  const result = await decamp.json('apply', ['--yes', ...machineFlags(), ...flagsFrom('expect')]);
  setOutput('changed', result.changed ?? false);
  if (result.error) return fail('apply failed', result);
  setOutput('run', result.run ?? '');
  for (const message of result.warnings) annotate('warning', { title: 'decamp', message });
  if (result.changed) addSummaryText('applied', `To undo it on this runner: decamp rollback ${result.run}`);
  else addSummary('### decamp: nothing to apply');
  return 0;
}

function fail(heading, { error, exitCode }) {
  const problems = error.problems ?? [error];
  for (const problem of problems) annotateProblem('error', problem);
  const place = ({ file, line, column }) => (file ? `${[file, line, column].filter(Boolean).join(':')}  ` : '');
  addSummaryText(heading, problems.map((problem) => place(problem) + describe(problem)).join('\n\n'));
  return exitCode || exitCodes.failed;
}

function annotateProblem(level, problem) {
  annotate(level, { ...problem, title: problem.code, message: describe(problem) });
}

function describe({ field, id, message, hint }) {
  const subject = field ?? id;
  return `${subject ? `${subject}: ` : ''}${message}\n${hint}`.trimEnd();
}
