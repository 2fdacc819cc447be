// Runs one scenario. README.md in this folder describes the format.
import assert, { AssertionError } from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect } from 'vitest';
import { expectOutput } from '../support/output-schema.js';
import { scratchMachine, snapshot } from '../support/scratch.js';

/** Splits at spaces, except within single quotes. */
const wordsOf = (text) => (text.match(/(?:'[^']*'|\S)+/g) ?? []).map((word) => word.replace(/'([^']*)'/g, '$1'));

/** Splits into the first word and the rest. */
const headOf = (text) => /^(\S*)\s*(.*)$/.exec(text).slice(1);

/** The value at a path such as `error.problems.0.id`. `*` stands for every item of a list, and `.` for the whole. */
function valueAt(value, [name, ...rest]) {
  if (name === undefined) return value;
  if (name === '') return valueAt(value, rest);
  return name === '*' ? value.map((item) => valueAt(item, rest)) : valueAt(value?.[name], rest);
}

function expectText(actual, wanted, world) {
  if (wanted === '') throw new Error('The text to look for is missing.');
  const [, pattern, flags] = /^\/(.+)\/([ms]*)$/.exec(wanted) ?? [];
  if (pattern) expect(actual).toMatch(new RegExp(pattern, flags));
  else expect(actual).toContain(world.expand(wanted));
}

/** The lines that do something. Each gets the rest of its line. */
const actions = {
  decamp: (rest, world) => world.run(rest, process.env.DECAMP_SPAWN),
  spawn: (rest, world) => world.run(rest.replace(/^decamp /, ''), true),
  sh: (rest, { root, env }) => execFileSync('sh', ['-ec', rest], { cwd: root, env, stdio: 'pipe' }),
  stdin: (rest, world) => (world.input = `${rest}\n`),
  remember: (rest, world) => (world.remembered = world.state()),
  env(rest, world) {
    for (const word of world.words(rest)) world.env[word.split('=')[0]] = /=(.*)/s.exec(word)?.[1];
  },
  save(rest, world) {
    const [name, path] = wordsOf(rest);
    world.env[name] = String(world.json(path));
  },
};

/** The lines that check something, and that `not` can turn round. */
const checks = {
  exits: (rest, { last }) => assert.equal(String(last.signal ?? last.code), rest),
  stdout: (rest, world) => expectText(world.last.stdout, rest, world),
  stderr: (rest, world) => expectText(world.last.stderr, rest, world),
  schema: (rest, world) => expectOutput(rest, world.json('.')),
  exists: (rest, world) => assert.ok(fs.lstatSync(world.paths(rest)[0], { throwIfNoEntry: false }), 'It is missing.'),
  folder: (rest, world) => assert.ok(fs.lstatSync(world.paths(rest)[0]).isDirectory(), 'It is no real folder.'),
  json(rest, world) {
    const [path, wanted] = headOf(rest);
    expect(world.json(path)).toEqual(JSON.parse(world.expand(wanted)));
  },
  contains(rest, world) {
    const [file, wanted] = headOf(rest);
    expectText(fs.readFileSync(world.paths(file)[0], 'utf8'), wanted, world);
  },
  link(rest, world) {
    const [link, target] = world.paths(rest);
    expect(fs.readlinkSync(link)).toBe(target);
  },
  same(rest, world) {
    // The trailing slash follows a link. Latin-1 keeps every byte apart.
    const [actual, wanted] = world
      .paths(rest)
      .map((path) => (fs.statSync(path).isDirectory() ? snapshot(`${path}/`) : fs.readFileSync(path, 'latin1')));
    expect(actual).toEqual(wanted ?? missing('A second path'));
  },
  unchanged: (rest, world) => expect(world.state()).toEqual(world.remembered ?? missing('An earlier "remember"')),
};

function missing(what) {
  throw new Error(`${what} is missing.`);
}

/** A scratch home, state folder and volume, and what the scenario's lines have left so far. */
function newWorld() {
  const machine = scratchMachine();
  const { root, home } = machine;
  // One level down, so that a scenario can unplug the volume by renaming it.
  const volume = join(machine.volume, 'volume');
  fs.mkdirSync(volume);
  const world = {
    root,
    env: { ...machine.env, ROOT: root, VOLUME: volume },
    expand: (text) => text.replace(/\$([A-Z][A-Z_]*)/g, (whole, name) => world.env[name] ?? missing(whole)),
    words: (text) => wordsOf(text).map(world.expand),
    path: (name) => (/^volume(\/|$)/.test(name) ? join(machine.volume, name) : resolve(root, name)),
    paths: (text) => world.words(text).map(world.path),
    json(path) {
      const value = valueAt(world.last.json, path.split('.'));
      return value === undefined ? missing(`The field ${path}`) : value;
    },
    state: () => ({ home: snapshot(home), volume: snapshot(machine.volume) }),
    async run(line, asProcess) {
      const options = { env: world.env, input: world.input };
      world.input = undefined;
      world.last = await (asProcess ? machine.decamp : machine.decampInProcess)(world.words(line), options);
    },
  };
  return world;
}

async function runLine(line, nextLine, world) {
  const [word, rest] = headOf(line);
  if (Object.hasOwn(checks, word)) return checks[word](rest, world);
  if (word === 'not') {
    const [check, argument] = headOf(rest);
    try {
      checks[check](argument, world);
    } catch (error) {
      // Any other error, such as a mistyped file name, must not pass for "no".
      if (error.name === 'AssertionError') return;
      throw error;
    }
    throw new AssertionError({ message: 'It holds, and should not.' });
  }
  if (!Object.hasOwn(actions, word)) throw new Error(`No scenario line begins with "${word}".`);
  await actions[word](rest, world);
  if (['decamp', 'spawn'].includes(word) && !nextLine?.startsWith('exits ')) checks.exits('0', world);
}

/** Runs a scenario's text. A failure names the line and shows what decamp last printed. */
export async function runScenario(name, text) {
  const [script, ...sections] = text.split(/^-- (.+) --\n/m);
  const world = newWorld();
  for (let index = 0; index < sections.length; index += 2) {
    const path = world.path(sections[index]);
    const isFolder = sections[index].endsWith('/');
    fs.mkdirSync(isFolder ? path : dirname(path), { recursive: true });
    if (!isFolder) fs.writeFileSync(path, sections[index + 1]);
  }

  const steps = script
    .split('\n')
    .map((line, index) => ({ line: line.trim(), number: index + 1 }))
    .filter(({ line }) => line !== '' && !line.startsWith('#'));
  if (steps.length === 0) throw new Error(`${name} has no commands.`);
  for (const [index, { line, number }] of steps.entries()) {
    try {
      await runLine(line, steps[index + 1]?.line, world);
    } catch (error) {
      const printed = world.last ? `\n\ndecamp last printed:\n${world.last.stdout}${world.last.stderr}` : '';
      error.message = `${name}:${number}: ${line}\n${error.message}${printed}`;
      throw error;
    }
  }
}
