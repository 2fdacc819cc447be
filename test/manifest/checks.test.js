import { describe, expect, test } from 'vitest';
import { load, problemsOf, sample } from './support.js';

test('every error comes at once, in order, with its position and a hint', async () => {
  const problems = await problemsOf(
    load(`version: 1
vars: { drive: /mnt }
volumes:
  external: { path: "\${driev}/x" }
directories:
  npm:
    path: ~/.npm
    volume: extrnal
    craete: true
stores:
  s: { type: jsno, path: s.json }
  t: { tpye: json }
keys:
  k:
    store: s
    from: [{ store: s, key: a }, { store: nowhere }]
    transform: int(valeu)
    needs: [nmp, k2]
commands:
  c: { run: npm cache verify, readOnly: true }
`),
  );
  expect(problems.map(({ line, column, field, code, hint }) => `${line}:${column} ${field} ${code} ${hint}`)).toEqual([
    '4:21 volumes.external.path UNKNOWN_VARIABLE Did you mean "drive"?',
    '8:13 directories.npm.volume UNKNOWN_VOLUME Did you mean "external"?',
    '9:5 directories.npm.craete UNKNOWN_FIELD Did you mean "create"?',
    '11:14 stores.s.type INVALID_VALUE Did you mean "json"?',
    '12:8 stores.t.tpye UNKNOWN_FIELD Did you mean "type"?',
    '16:43 keys.k.from[1].store UNKNOWN_STORE Use one of: s, t.',
    '17:16 keys.k.transform INVALID_EXPRESSION Did you mean "value"? Text goes in quotes.',
    '18:13 keys.k.needs[0] UNKNOWN_ID Did you mean "npm"?',
    '18:18 keys.k.needs[1] UNKNOWN_ID Did you mean "k"?',
    '20:13 commands.c.run WRONG_TYPE Give the program and its arguments as a list, such as [npm, cache, verify].',
  ]);
});

const directory = (fields) => ({ directories: { d: { path: '~/d', volume: 'drive', ...fields } } });
const directories = (d, e) => ({ directories: { d: { volume: 'drive', ...d }, e: { volume: 'drive', ...e } } });
const store = (s, rest) => ({ stores: { s }, ...rest });
const key = (fields, stores) => ({ stores, keys: { k: { store: 'a', ...fields } } });
const command = (fields) => ({ commands: { c: { run: ['x'], ...fields } } });
const vault = { v: { type: 'encryptedFileSystem', directory: '~/v', keyMaterial: { env: 'NEW' } } };

describe('one mistake is one problem', () => {
  test.each([
    ['WRONG_TYPE version', { version: { toString: 1 } }],
    ['VARIABLE_CYCLE vars.a', { vars: { a: '${b}', b: '${a}' } }],
    ['UNKNOWN_VARIABLE vars.a', { vars: { a: '${HOME}' } }],
    ['INVALID_REFERENCE vars.a', { vars: { a: '${b' } }],
    ['INVALID_VALUE vars.a.b', { vars: { 'a.b': '' } }],
    ['WRONG_TYPE vars.a', { vars: { a: [] }, ...directory({ path: '${a}' }) }],
    ['WRONG_TYPE directories', { directories: [] }],
    ['WRONG_TYPE directories.d', { directories: { d: '~/d' }, ...command({ readOnly: true, needs: 'd' }) }],
    ['MISSING_FIELD volumes.drive.path', { volumes: { drive: null }, ...directory() }],
    ['MISSING_FIELD directories.d.path', directory({ path: null })],
    ['MISSING_FIELD directories.d.name', directory({ path: null, type: 'caches' })],
    ['MISSING_FIELD directories.d.type', directory({ path: null, name: 'x' })],
    ['MISSING_FIELD directories.d.volume', directory({ volume: null })],
    ['CONFLICTING_FIELDS directories.d.name', directory({ name: 'x' })],
    ['INVALID_VALUE directories.d.path', directory({ path: '$HOME/d' })],
    ['INVALID_VALUE directories.d.path', directory({ path: '~.npm' })],
    ['INVALID_VALUE directories.d.path', directory({ path: '~/d\n' })],
    ['INVALID_VALUE directories.d.path', directory({ path: '“~/d”' })],
    ['INVALID_VALUE directories.d.path', directory({ path: 'a\0b' })],
    ['INVALID_VALUE directories.d.allowLoss[1]', directory({ allowLoss: ['modes', 'time'] })],
    ['WRONG_TYPE directories.d.create', directory({ create: 'maybe' })],
    ...['../x', 'a/../../x', '/x', '~/x', './'].map((as) => ['PATH_ESCAPES directories.d.as', directory({ as })]),
    ['PATH_ESCAPES directories.d.name', directory({ path: null, type: 'dotFolder', name: '.' })],
    ['PATH_ESCAPES directories...', { directories: { '..': { path: '~/d', volume: 'drive' } } }],
    ['OVERLAP directories.e', directories({ path: '~/a' }, { path: '~/a/b/' })],
    ['OVERLAP directories.e', directories({ path: '~/.a/b' }, { type: 'dotFolder', name: '.a' })],
    ['OVERLAP directories.e', directories({ path: '~/a' }, { path: '/mnt/drive/d/x' })],
    ['SHARED_DESTINATION directories.e', directories({ path: '~/a' }, { path: '~/b', as: 'd' })],
    ['SHARED_DESTINATION directories.e', directories({ path: '~/a' }, { path: '~/b', as: 'd/e' })],
    ['MISSING_FIELD stores.s.path', store({ type: 'toml' })],
    ['MISSING_FIELD stores.s.service', store({ type: 'keychain' })],
    ['MISSING_FIELD stores.s.suite', store({ type: 'userDefaults' })],
    ['MISSING_FIELD stores.s.provider', store({ type: 'custom' })],
    ['APP_GROUP_MISSING stores.s.group', store({ type: 'appGroupUserDefaults' })],
    ['APP_GROUP_INVALID stores.s.group', store({ type: 'appGroupUserDefaults', group: '../x' })],
    ['PATH_ESCAPES stores.s.directory', store({ type: 'appGroupFileSystem', group: 'g', directory: '/x' })],
    ['UNKNOWN_FIELD stores.s.path', store({ type: 'fileSystem', path: '~/x' })],
    ['INVALID_VALUE stores.s.dialect', store({ type: 'ini', path: 'x', dialect: 'shell' })],
    ['INVALID_VALUE stores.s.keyMaterial', store({ ...vault.v, keyMaterial: { env: 'A', file: 'b' } })],
    ['UNKNOWN_FIELD stores.s.keyMaterial.evn', store({ ...vault.v, keyMaterial: { evn: 'A' } })],
    ['WRONG_TYPE keys.k.from', key({ from: 'b', transform: 'value' })],
    ['UNKNOWN_FIELD keys.k.key.a', key({ key: { a: 1 } })],
    ['WRONG_TYPE keys.k.needs[0]', key({ needs: [['a']] })],
    ['MISSING_FIELD keys.k.store', key({ store: null })],
    ['MISSING_FIELD keys.k.from.store', key({ from: { key: 'x' } })],
    ['INVALID_VALUE keys.k.security', key({ security: 'encrypt' })],
    ['INVALID_VALUE keys.k.security.cipher', key({ security: { type: 'encrypted', cipher: 'aes' } })],
    ['SECURITY_UNSUPPORTED keys.k.security', key({ security: 'keychain' })],
    ['KEY_NOT_FLAT keys.k.key', key({ store: 's', key: ['a', 'b'] }, { s: { type: 'keychain', service: 's' } })],
    ['SAME_PLACE keys.k.from', key({ from: { store: 'a' } })],
    ['SAME_PLACE keys.k.from', key({ from: { store: 's' } }, { s: { type: 'json', path: '~/./a.json' } })],
    ['SAME_PLACE keys.k.from', key({ key: ['k', 'inner'], from: { store: 'a' }, keepSource: true })],
    ['SAME_PLACE keys.k.from', key({ store: 'v', from: { store: 'v', security: 'encrypted' } }, vault)],
    ['SHARED_DESTINATION keys.l', { keys: { k: { store: 'a' }, l: { store: 'a', key: 'k' } } }],
    ['MISSING_FIELD keys.k.transform', key({ combine: { x: { store: 'b' } } })],
    ['MISSING_FIELD keys.k.where', key({ where: 'value == 1' })],
    ['CONFLICTING_FIELDS keys.k.combine', key({ from: { store: 'b' }, combine: { x: { store: 'c' } } })],
    ['INVALID_EXPRESSION keys.k.transform', key({ combine: { x: { store: 'b' } }, transform: 'value' })],
    ['INVALID_EXPRESSION keys.k.transform', key({ combine: { in: { store: 'b' } }, transform: '1' })],
    ...['platform ==', 'platfrom == "x"', 'platform', 'memory > "1"', 'vars.no == ""', 'versionless(arch, "1")'].map(
      (when) => ['INVALID_EXPRESSION keys.k.when', key({ when })],
    ),
    ['INVALID_SCHEMA keys.k.schema', key({ schema: { minimun: 1 } })],
    ['INVALID_SCHEMA keys.k.from.schema', key({ from: { store: 'b', schema: { $ref: 'other.json' } } })],
    ['INVALID_VALUE keys.remove:x', { keys: { 'remove:x': { store: 'a' } } }],
    ['MISSING_FIELD commands.c.undo', command()],
    ['CONFLICTING_FIELDS commands.c.readOnly', command({ undo: ['y'], readOnly: true })],
    ['INVALID_VALUE commands.c.run', command({ run: [], readOnly: true })],
    ['INVALID_VALUE commands.c.undo[0]', command({ undo: [''] })],
    ['INVALID_VALUE commands.c.timeout', command({ readOnly: true, timeout: 0 })],
    ['INVALID_VALUE commands.c.timeout', command({ readOnly: true, timeout: 'soon' })],
    ['INVALID_VALUE commands.c.timeout', command({ readOnly: true, timeout: '1000h' })],
    ['UNKNOWN_ID commands.c.before', command({ readOnly: true, before: 'x' })],
    ['DUPLICATE keys.d', { ...directory(), keys: { d: { store: 'a' } } }],
  ])('%s (%#)', async (expected, content) => {
    expect((await problemsOf(sample(content))).map(({ code, field }) => `${code} ${field}`)).toEqual([expected]);
  });
});

test('an overlap names both entries', async () => {
  const [{ message }] = await problemsOf(sample(directories({ path: '~/a' }, { path: '~/a/b' })));
  expect(message).toBe('"e" and directories.d overlap: "~/a/b" and "~/a"');
});

describe('what looks like a mistake and is none', () => {
  const old = { type: 'encrypted', keyMaterial: { env: 'OLD' } };
  test.each([
    ['names with one prefix', 2, directories({ path: '~/a' }, { path: '~/ab', as: 'dd' })],
    ['alternatives', 2, directories({ path: '~/a', when: 'arch == "x64"' }, { path: '~/a', when: 'arch != "x64"' })],
    ['local without a volume', 1, directory({ state: 'local', volume: null })],
    ['a key rotation', 1, key({ store: 'v', from: { store: 'v', security: old } }, vault)],
    ['sealing in place', 1, key({ security: 'encrypted', from: { store: 'a' } })],
    ['settings from defaults', 1, { ...key({ store: 's' }, { s: { type: 'keychain' } }), defaults: { appId: 'x' } }],
    ['a catalogued part', 2, { keys: { k: { store: 'a', from: { store: 'b' } }, l: { store: 'a', key: ['k', 'l'] } } }],
    ['an escaped reference', 1, command({ run: ['sh', '-c', 'echo $${HOME} $1'], readOnly: true })],
  ])('%s', async (_, count, content) => {
    expect((await sample(content)).entries).toHaveLength(count);
  });
});
