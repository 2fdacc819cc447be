// Real settings files, which are not part of the project: DECAMP_CORPUS names a folder with one subfolder for each format.
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { apply, loadPlan, rollback } from '../../src/index.js';
import { open, refusal } from '../formats/documents.js';
import { requires } from '../support/requires.js';
import { scratchMachine } from '../support/scratch.js';
import { byPath, readIndependently } from './corpus-readers.js';

const corpus = process.env.DECAMP_CORPUS;
const formats = {
  env: 'dotenv',
  ini: 'ini',
  jsonc: 'json',
  'plist-binary': 'plist',
  'plist-xml': 'plist',
  toml: 'toml',
  yaml: 'yaml',
};

function dialectOf(format, name) {
  if (format !== 'ini') return undefined;
  if (name.includes('gitconfig')) return 'git';
  return name.includes('npm') ? 'npmrc' : 'plain';
}

function filesIn(folder, format) {
  if (!fs.existsSync(join(corpus, folder))) return [];
  return fs.readdirSync(join(corpus, folder)).map((name) => ({
    name,
    format,
    dialect: dialectOf(format, name),
    bytes: fs.readFileSync(join(corpus, folder, name)),
  }));
}

/** Whether a key can be used: a file's root may be no dictionary, and a key may be repeated. */
function isUsable(document, key) {
  try {
    document.get(key);
    return true;
  } catch (error) {
    expect(['NOT_AN_OBJECT', 'DUPLICATE_KEY']).toContain(error.code);
    return false;
  }
}

/** Comments on lines of their own, and those after a space that no quote follows. */
function commentsOf({ format }, bytes) {
  const text = Buffer.from(bytes).toString();
  if (format === 'plist') return text.match(/<!--.*?-->/gs) ?? [];
  const marker = { json: '//', ini: '[#;]' }[format] ?? '#';
  return text.match(new RegExp(`(?<=^\\s*)${marker}.*$|(?<= )${marker} [^"'\`\n]*$`, 'gm')) ?? [];
}

/** Up to 40 of the keys that the other reader sees, from all over the file. */
function keysOf(file, leaves) {
  const document = open(file, file.bytes);
  // PyYAML gives some names a type. A list may have comments, which go with it.
  const keys = leaves.map(([path]) => path).filter((path) => path.every((name) => typeof name === 'string'));
  const scalars = keys.filter((key) => isUsable(document, key) && !Array.isArray(document.get(key)));
  return scalars.filter((_, index) => index % Math.ceil(scalars.length / 40) === 0);
}

const newKeyFor = ({ dialect }) => (dialect === 'git' ? ['decamp.added'] : ['decampAdded']);

/** The other reader sees each result as the original with its edits. */
function expectEdited(file, original, results) {
  const seen = readIndependently(
    file,
    results.map(({ bytes }) => bytes),
  );
  const comments = commentsOf(file, file.bytes);
  results.forEach(({ bytes, edits }, index) => {
    const expected = byPath([...original, ...edits.map(({ key, value }) => [key, value])]);
    expect(byPath(seen[index]), JSON.stringify(edits)).toEqual(expected);
    // A comment that is left alone on its line may be recognized only now.
    const kept = commentsOf(file, bytes).filter((comment) => comments.includes(comment));
    expect(kept, JSON.stringify(edits)).toEqual(comments);
  });
}

/** A manifest that adds a key to a copy of the file, changes one and moves another away. */
function migrationFor(machine, file, keys) {
  const [path, side] = [join(machine.home, file.name), join(machine.home, 'side.json')];
  fs.writeFileSync(path, file.bytes);
  fs.writeFileSync(side, '{"added": "new", "changed": "other"}');
  const [changed, removed] = keys;
  const entries = { added: { store: 'real', key: newKeyFor(file), from: { store: 'side', key: 'added' } } };
  const edits = [{ key: newKeyFor(file), value: 'new' }];
  if (changed) {
    entries.changed = { store: 'real', key: changed, from: { store: 'side', key: 'changed' }, onConflict: 'overwrite' };
    edits.push({ key: changed, value: 'other' });
  }
  if (removed) {
    entries.removed = { store: 'side', from: { store: 'real', key: removed }, transform: '"moved"' };
    edits.push({ key: removed, value: undefined });
  }
  const stores = { real: { type: file.format, dialect: file.dialect, path }, side: { type: 'json', path: side } };
  machine.manifest({ stores, keys: entries });
  return { path, edits };
}

const drivers = {
  library: {
    apply: async ({ file, options }) => apply(await loadPlan(file), options),
    rollback: ({ options }) => rollback(options),
  },
  'command line': Object.fromEntries(
    ['apply', 'rollback'].map((command) => [
      command,
      async (machine) => expect(await machine.decamp([command, '--yes'])).toMatchObject({ code: 0 }),
    ]),
  ),
};

describe('the corpus', () => {
  requires('/usr/bin/python3', 'python3-yaml', 'git');
  const files = Object.entries(formats).flatMap(([folder, format]) => filesIn(folder, format));
  const editable = files.filter((file) => isUsable(open(file, file.bytes), newKeyFor(file)));
  const driver = drivers[process.env.DECAMP_CORPUS_CLI ? 'command line' : 'library'];

  test('has editable files of every format', () => {
    expect(new Set(editable.map(({ format }) => format))).toEqual(new Set(Object.values(formats)));
  });

  test.each(editable)(
    '$name: keys are added, changed and removed, and rollback gives the original bytes',
    async (file) => {
      const [original] = readIndependently(file, [file.bytes]);
      const keys = keysOf(file, original);
      const document = open(file, file.bytes);
      const single = [
        { key: newKeyFor(file), value: 'new' },
        ...keys.flatMap((key) => [{ key, value: 'other' }, { key }]),
      ];
      const results = single.map((edit) => ({ edits: [edit], bytes: document.edit([edit]) }));

      const machine = scratchMachine();
      const { path, edits } = migrationFor(machine, file, keys);
      const before = machine.snapshot();
      await driver.apply(machine);
      expectEdited(file, original, [...results, { edits, bytes: fs.readFileSync(path) }]);
      await driver.rollback(machine);
      expect(machine.snapshot()).toEqual(before);
    },
  );

  test.each(filesIn('plist-openstep', 'plist'))('$name is read and not written', (file) => {
    const document = open(file, file.bytes);
    expect(document.get([]).size).toBeGreaterThan(2);
    expect(refusal(() => document.edit([{ key: ['added'], value: 'new' }])).code).toBe('STORE_READ_ONLY');
  });
});
