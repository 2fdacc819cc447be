// After a move, a reader that shares no code with decamp sees the same values. DECAMP_CORPUS adds real files.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DecampError } from '../../src/errors/error.js';
import { open } from '../formats/documents.js';
import { requires } from '../support/requires.js';
import { byPath, readIndependently } from './corpus-readers.js';

requires('/usr/bin/python3', 'python3-yaml');

const samples = {
  yaml: 'app:\n  mode: 0644 # beside\n  tls: yes\n  at: 12:30\n  day: 2024-05-01\n  run: |\n    a\n      \nport: 1_000\n',
  toml: 'at = 1979-05-27T00:32:00-07:00\n[app]\nmode = 0o644\ntext = """\n  a"""\n[[app.list]]\nb = 1\n',
  json: '{\n  // why\n  "app": {"limit": 1e3, "list": [1.10]},\n  "name": "caf\\u00e9"\n}\n',
  plist:
    '<plist><dict><key>app</key><dict>\n<key>text</key><string>a\n b</string></dict><key>n</key><real>1.10</real></dict></plist>',
};
const folders = { yaml: 'yaml', toml: 'toml', json: 'jsonc', plist: 'plist-xml' };

function filesOf(format) {
  const folder = process.env.DECAMP_CORPUS && join(process.env.DECAMP_CORPUS, folders[format]);
  const names = folder && fs.existsSync(folder) ? fs.readdirSync(folder) : [];
  return [
    ['sample', Buffer.from(samples[format])],
    ...names.map((name) => [name, fs.readFileSync(join(folder, name))]),
  ];
}

/** Up to four keys from all over a file. Each is renamed, and also moved two levels down from the top. */
function movesIn(leaves) {
  const paths = leaves
    .map(([path]) => path)
    .filter((path) => path.length > 0 && path.every((step) => typeof step === 'string'));
  const picked =
    paths.length === 0 ? [] : [paths[0].slice(0, 1), paths[paths.length >> 1], paths.at(-1).slice(0, 2), paths.at(-1)];
  return picked.flatMap((from) => [
    { from, to: [...from.slice(0, -1), 'renamed'] },
    { from, to: ['moved', 'down', 'here'] },
  ]);
}

/** Undefined when decamp refuses, as it does for a key that comes from an alias. */
function moved(format, bytes, { from, to }) {
  try {
    const document = open({ format }, bytes);
    return document.edit([
      { key: to, value: document.get(from), from: { document, key: from } },
      { key: from, value: undefined, to: { document, key: to } },
    ]);
  } catch (error) {
    if (error instanceof DecampError && error.code !== 'EDIT_UNSAFE') return undefined;
    throw error;
  }
}

test.each(Object.keys(samples))('%s', { timeout: 300_000 }, (format) => {
  const files = filesOf(format);
  const before = readIndependently(
    { format },
    files.map(([, bytes]) => bytes),
  );
  const tried = files.flatMap(([name, bytes], index) =>
    movesIn(before[index]).map((move) => ({
      ...move,
      name,
      leaves: before[index],
      result: moved(format, bytes, move),
    })),
  );
  const made = tried.filter(({ result }) => result);
  expect(made.length).toBeGreaterThan(0.9 * tried.length);
  const after = readIndependently(
    { format },
    made.map(({ result }) => result),
  );
  made.forEach(({ name, from, to, leaves }, index) => {
    const isInside = (path) => from.every((step, at) => step === path[at]);
    const expected = leaves.map(([path, value]) => [
      isInside(path) ? [...to, ...path.slice(from.length)] : path,
      value,
    ]);
    expect.soft(byPath(after[index]), `${name}: ${from.join('.')} to ${to.join('.')}`).toEqual(byPath(expected));
  });
});
