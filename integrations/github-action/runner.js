// The runner's protocol. An action runs from a bare checkout, so this imports nothing but Node.
import { randomUUID } from 'node:crypto';
import { appendFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';

/** A mistake in the step's inputs. */
export class InputError extends Error {}

/** An input as text; empty when it is not given. */
export function input(name) {
  return (process.env[`INPUT_${name.toUpperCase()}`] ?? '').trim();
}

/** An input that has one value a line. */
export function listInput(name) {
  return input(name)
    .split(/\r?\n/)
    .map((line) => line.trim())
    .filter(Boolean);
}

/** An input that is true or false. Anything else is an error, so that a typo neither applies nor skips a check. */
export function switchInput(name, fallback) {
  const value = input(name).toLowerCase() || String(fallback);
  if (value !== 'true' && value !== 'false') throw new InputError(`The input "${name}" must be true or false.`);
  return value === 'true';
}

/** Sets an output. No value can guess the line that ends it. */
export function setOutput(name, value) {
  const end = randomUUID();
  append('GITHUB_OUTPUT', `${name}<<${end}\n${value}\n${end}\n`);
}

/** Adds Markdown to the job summary. */
export function addSummary(markdown) {
  append('GITHUB_STEP_SUMMARY', `${markdown.trimEnd()}\n\n`);
}

/** Adds a heading of ours and anybody's text, in a block that the text cannot close. */
export function addSummaryText(heading, text) {
  const shown = visible(text).slice(0, 50_000);
  const fence = '`'.repeat(Math.max(2, ...(shown.match(/`+/g) ?? []).map((ticks) => ticks.length)) + 1);
  addSummary(`### decamp: ${heading}\n\n${fence}text\n${shown}\n${fence}`);
}

/** Shows an error or a warning, at its line in the pull request if it has one. */
export function annotate(level, { title, message, file, line, column }) {
  const path = file && relative(process.env.GITHUB_WORKSPACE ?? '.', resolve(file));
  const properties = Object.entries({ title, file: path, line, col: column })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${encode(String(value), /[%\n:,]/g)}`);
  process.stdout.write(`::${level} ${properties.join(',')}::${encode(message, /[%\n]/g)}\n`);
}

/** Runs `work` while the runner obeys no workflow command, whatever is printed. */
export async function withoutCommands(work) {
  const token = randomUUID();
  process.stdout.write(`::stop-commands::${token}\n`);
  try {
    return await work();
  } finally {
    process.stdout.write(`\n::${token}::\n`);
  }
}

function encode(text, special) {
  return visible(text).replace(special, encodeURIComponent);
}

function visible(text) {
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(/(?!\n)[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, escape);
}

function append(variable, text) {
  if (process.env[variable]) appendFileSync(process.env[variable], text);
}
