import fs from 'node:fs';
import { basename, dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadManifest, manifestFromObject } from '../../src/manifest/load.ts';
import { createPlan } from '../../src/planner/plan.ts';
import { load, manifestFile, planText, problemsOf } from './support.js';

const clean = `version: 1
name: café
volumes:
  drive:
    path: /mnt/drive
directories:
  npm:
    path: ~/.npm
    volume: drive
    create: true
  pip:
    type: caches
    name: pip
    volume: drive
    create: true
    needs: [npm]
stores:
  settings:
    type: json
    path: conf/settings.json
keys:
  theme:
    store: settings
    from: { store: settings, key: old }
    transform: string(value)
`;

const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);

describe('a manifest as people save it gives the same plan', () => {
  test.each(
    Object.entries({
      'a BOM': `\ufeff${clean}`,
      'UTF-16LE': Buffer.from(`\ufeff${clean}`, 'utf16le'),
      'UTF-16BE': Buffer.from(`\ufeff${clean}`, 'utf16le').swap16(),
      'UTF-16 without a BOM': Buffer.from(clean, 'utf16le'),
      'UTF-32': utf32(`\ufeff${clean}`),
      CRLF: clean.replaceAll('\n', '\r\n'),
      CR: clean.replaceAll('\n', '\r'),
      'no final newline': clean.trimEnd(),
      'document markers': `%YAML 1.1\n---\n${clean}...\n`,
      'a trailing ---': `---\n${clean}---\n# nothing more\n`,
      comments: clean.replaceAll('\n', '  # note\n\n'),
      'anchors and merge keys': `x-a: &a { volume: drive, path: /overridden }\nx-b: &b { create: true }\n${clean}`
        .replace('volume: drive\n    create: true', '<<: [*a, *b]')
        .replace('    create: true', '    <<: *b'),
      'empty sections and fields': `${clean}    when:\n    owner: null\ncommands:\nvars: ~\ninclude: []\ndefaults: {}\n`,
      'type: JSON': clean.replace('json\n', 'JSON\n'),
      'version: "1"': clean.replace('1', '"1"'),
      'version: 1.0': clean.replace('1', '1.0'),
      'yes for true': clean.replaceAll('true', 'Yes'),
      'trailing slashes': clean.replace('.npm', '.npm/').replace('/drive', '//drive/').replace('e: pip', 'e: pip/'),
      'dot segments': clean.replace('conf/', './x/../conf/./'),
      'one item for a list': clean.replace('[npm]', 'npm'),
      'lists of one': clean.replace('{ store: settings, key: old }', '[{ key: [old], store: settings }]'),
      'a block scalar': clean.replace('string(value)', '|\n      string(value)'),
      'another order': `${clean.slice(clean.indexOf('stores:'))}${clean.slice(0, clean.indexOf('stores:'))}`,
    }),
  )('%s', async (_, text) => {
    expect(await planText(text)).toBe(await planText(clean));
  });

  test('JSON indented with tabs', async () => {
    const json = JSON.stringify({ version: 1, vars: { a: 'b' } }, null, '\t');
    expect(await planText(json)).toBe(await planText('version: 1\nvars: { a: b }'));
  });
});

test('text stays as typed', async () => {
  const manifest = await load(`version: 1
vars: { a: 2.10, b: 007, c: no, d: 1e3, e: 0x1F, f: 9007199254740993, g: 2024-01-01, h: true, i: , j: ~ }
volumes: { 1.0: { path: ~ } }
stores: { s: { type: json, path: 010 } }
keys:
  007: { store: s, key: [1.50, null, off] }
  n: { store: s, key: null, when: true }
  __proto__: { store: s }
  empty: { store: s, key: "" }
commands:
  c: { run: [sleep, 0.50], readOnly: true, env: { DEBUG: 01 }, timeout: 1.5m }
`);
  const typed = ['2.10', '007', 'no', '1e3', '0x1F', '9007199254740993', '2024-01-01', 'true', '', '~'];
  expect(Object.values(manifest.vars)).toEqual(typed);
  expect([...manifest.volumes]).toEqual([['1.0', { path: '~' }]]);
  expect(manifest.stores.get('s').path).toBe('./010');
  expect(manifest.entries).toMatchObject([
    { id: '007', key: ['1.50', 'null', 'off'] },
    { id: 'n', key: ['null'], when: 'true' },
    { id: '__proto__', key: ['__proto__'] },
    { id: 'empty', key: [''] },
    { run: ['sleep', '0.50'], env: { DEBUG: '01' }, timeout: 90 },
  ]);
});

describe('a file that cannot be read says where and why', () => {
  const key = 'version: 1\nstores: { s: { type: json, path: s } }\nkeys:\n  k:\n    store: s\n';
  test.each([
    ['tabs', 'version: 1\nvars:\n\ta: b\n', 3, /tabs.*spaces/],
    ['${x} in { }', 'version: 1\nvolumes:\n  v: { path: ${x}/data, mounted: true }\n', 3, /"\$\{x\}\/data"/],
    ['${x} in [ ]', 'version: 1\ncommands:\n  c:\n    run: [echo, --to=${x}]\n', 4, /"--to=\$\{x\}"/],
    ['a ternary', `${key}    transform: value ? 1 : 2\n`, 6, /transform: 'value \? 1 : 2'/],
    ['a negation', `${key}    when: ! has(env.CI)\n`, 6, /when: '! has\(env.CI\)'/],
    ['a tag', `${key}    when: !has(env.CI)\n`, 6, /when: '!has\(env.CI\)'/],
    ['a repeated id', `${key}  k: { store: s }\n`, 6, /twice.*decamp.yaml:4:3/],
    ['two documents', 'version: 1\n---\nversion: 1\n', 2, /second YAML document/],
    ['an unknown anchor', 'version: 1\nname: *n\n', 2, /no anchor named "n"/],
    ['an anchor inside itself', 'version: 1\nx-a: &a [*a]\n', 2, /no anchor named "a"/],
    ['a merge conflict', 'version: 1\n<<<<<<< HEAD\nname: a\n=======\nname: b\n>>>>>>> x\n', 2, /merge conflict/],
    ['no-break spaces', 'version: 1\nvars:\n\u00a0\u00a0a: b\n', 3, /no-break/],
    ['a no-break space after a colon', 'version: 1\nname:\u00a0a\nvars: {}\n', 2, /no-break/],
    ['a Markdown fence', '```yaml\nversion: 1\n```\n', 1, /Markdown fence/],
    ['Latin-1', Buffer.from('version: 1\nname: café\n', 'latin1'), 2, /Save it as UTF-8/],
    ['an empty file', '', 1, /version: 1/],
    ['a list', '- version: 1\n', 1, /expected a mapping, but found a list/],
    ['a newer version', 'version: 2\nfuture: 1\n', 1, /Upgrade decamp/],
  ])('%s', async (_, text, line, words) => {
    const [first] = await problemsOf(load(text));
    expect(first).toMatchObject({ line, column: expect.any(Number) });
    expect(`${first.message} ${first.hint}`).toMatch(words);
  });

  test('an absent file and a folder', async () => {
    const file = manifestFile('');
    expect(await problemsOf(loadManifest(`${file}.x`))).toMatchObject([{ code: 'FILE_NOT_FOUND' }]);
    expect(await problemsOf(loadManifest(dirname(file)))).toMatchObject([{ code: 'FILE_UNREADABLE' }]);
  });
});

describe('includes', () => {
  const store = 'stores: { s: { type: json, path: s.json } }\n';

  test('add up, once each, with their own paths and catalogs', async () => {
    const manifest = await load('version: 1\nname: root\ninclude: [x/a.yaml, x/b.yaml]\nkeys: { r: { store: s } }', {
      'x/a.yaml': 'version: 1\nname: first\ninclude: ../shared/s.yaml\nkeys: { a: { store: s } }',
      'x/b.yaml': 'include: [../link.yaml]\nkeys: { b: { store: s } }',
      'shared/s.yaml': store,
      'link.yaml': { link: 'shared/s.yaml' },
    });
    expect(manifest.stores.get('s').path).toBe('./shared/s.json');
    expect(manifest.entries.map(({ id, catalog }) => `${id} ${catalog}`)).toEqual(['r root', 'a first', 'b undefined']);
  });

  test('a cycle is shown', async () => {
    const [problem] = await problemsOf(load('version: 1\ninclude: a.yaml', { 'a.yaml': '\ninclude: [decamp.yaml]' }));
    expect(problem).toMatchObject({ code: 'INCLUDE_CYCLE', line: 2, column: 11 });
    expect(problem.message).toMatch(/decamp.yaml -> .*a.yaml -> .*decamp.yaml$/);
  });

  test('an id declared twice names both places', async () => {
    const root = `version: 1\ninclude: a.yaml\n${store}keys:\n  k: { store: s }`;
    const [problem] = await problemsOf(load(root, { 'a.yaml': 'commands:\n  k: { run: [x], readOnly: true }' }));
    expect([basename(problem.file), problem.line, problem.code]).toEqual(['a.yaml', 2, 'DUPLICATE']);
    expect(problem.message).toMatch(/keys\.k \(.*decamp.yaml:5:3\)/);
  });

  test('an absent one is the only problem, not every name that it would declare', async () => {
    const problems = await problemsOf(load('version: 1\ninclude: [no.yaml]\nkeys: { k: { store: s } }'));
    expect(problems).toMatchObject([{ code: 'FILE_NOT_FOUND', line: 2, column: 11 }]);
  });

  test('catalogs in code add up too, and may repeat a store', async () => {
    const stores = { s: { type: 'json', path: 's.json' } };
    const onto = await load(`version: 1\n${store}keys: { a: { store: s } }`);
    const add = (catalog) => manifestFromObject(catalog, { directory: onto.directory, onto });
    const both = await add({ name: 'auth', stores, keys: { b: { store: 's', owner: undefined } } });
    expect(createPlan(both).operations).toMatchObject([{ id: 'a' }, { id: 'b', with: { catalog: 'auth' } }]);
    expect(onto.entries).toHaveLength(1);
    expect(await problemsOf(add({ keys: { a: { store: 's' } } }))).toMatchObject([{ code: 'DUPLICATE' }]);
    expect(await problemsOf(add({ stores: { s: { type: 'json', path: 't' } } }))).toMatchObject([
      { code: 'DUPLICATE' },
    ]);
    expect(await problemsOf(add({ name: () => 'x' }))).toMatchObject([{ code: 'WRONG_TYPE', field: 'name' }]);
  });
});

describe('limits', () => {
  const laughs = Array.from({ length: 12 }, (_, n) => `x-${n + 1}: &a${n + 1} [${`*a${n}, `.repeat(10)}]`);
  const ladder = Array.from({ length: 300 }, (_, n) => `x-${n + 1}: &a${n + 1} [*a${n}]`);
  test.each([
    ['flow nesting', `x-a: ${'['.repeat(1e6)}`, /256/],
    ['block nesting', `x-a:\n${'- '.repeat(256)}x`, /256/],
    ['nesting by aliases', `x-0: &a0 x\n${ladder.join('\n')}`, /256/],
    ['alias expansion', `x-0: &a0 x\n${laughs.join('\n')}`, /aliases/],
  ])('%s', async (_, text, words) => {
    const problems = await problemsOf(load(`version: 1\n${text}`));
    expect(problems).toMatchObject([{ code: 'LIMIT_EXCEEDED', message: expect.stringMatching(words) }]);
  });

  test('nesting up to the limit is read', async () => {
    expect((await load(`version: 1\nx-a:\n${'- '.repeat(255)}x`)).entries).toEqual([]);
  });

  test('32 MiB', async () => {
    const file = manifestFile('version: 1\n');
    fs.appendFileSync(file, Buffer.alloc(32 * 2 ** 20, '#'));
    expect((await problemsOf(loadManifest(file)))[0].message).toMatch(/32 MiB/);
  });

  test('200,000 entries', async () => {
    const keys = Object.fromEntries(Array.from({ length: 200_001 }, (_, n) => [`k${n}`, { store: 's' }]));
    expect((await problemsOf(manifestFromObject({ keys }, { directory: '/' })))[0].message).toMatch(/200,000/);
  });
});
