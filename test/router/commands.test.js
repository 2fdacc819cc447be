import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { audit, formatAudit, loadPlan } from '../../src/index.js';
import { expectOutput } from '../support/output-schema.js';
import { scratchFolder, snapshot } from '../support/scratch.js';
import { old, routerMachine } from './router-machine.js';

const described = { owner: 'Team', description: 'A key.' };
const auditOf = async (machine) => audit(await loadPlan(machine.file), machine.options);

test('audit needs no data, keychain or variable, and shows no value', async () => {
  const security = { type: 'encrypted', keyMaterial: { command: ['unlock', '${env.UNSET}'] } };
  const keys = { theme: { store: 'settings', from: old('Theme'), ...described }, note: { store: 'vault', security } };
  const machine = routerMachine({ Theme: 'hunter2' }, keys);
  const before = snapshot(machine.root);
  const { code, json } = await machine.decamp(['audit', '--strict', '--json']);
  expect([code, snapshot(machine.root)]).toEqual([2, before]);
  expect(expectOutput('audit', json)).toMatchObject({
    keys: [
      { id: 'note', sensitive: true, security: { type: 'encrypted', keyMaterial: 'command' } },
      { id: 'theme', catalog: 'app', sources: [{ store: 'old', key: ['Theme'] }], lastMigration: null, ...described },
    ],
    findings: [{ code: 'OWNER_MISSING' }, { code: 'DESCRIPTION_MISSING' }],
  });

  machine.system.machine.env.UNSET = 'hunter2';
  const router = await machine.open();
  await router.get('theme');
  const report = await router.audit();
  expect(report.keys[1].lastMigration).toMatch(/^\d{4}-/);
  expect(JSON.stringify(report)).not.toContain('hunter2');
});

test.each([
  [{ token: { store: 'settings' } }, ['token']],
  [{ token: { store: 'login', from: old('token') } }, []],
  [{ token: { store: 'login', from: old('token'), keepSource: true } }, ['token']],
  [{ copy: { store: 'settings', from: { store: 'login', key: 'x' } } }, ['copy']],
  [{ stage: { store: 'old' }, token: { store: 'login', from: old('stage') } }, []],
])('the secrets in plain text of %j are %j', async (keys, ids) => {
  const { findings } = await auditOf(routerMachine(undefined, keys));
  expect(findings.filter(({ code }) => code === 'SENSITIVE_IN_PLAIN_TEXT').map(({ id }) => id)).toEqual(ids);
});

test('names stay text in an audit', async () => {
  const report = await auditOf(
    routerMachine(undefined, { key: { store: 'settings', key: '\x1b[2J', owner: 'a|b <i>' } }),
  );
  expect(formatAudit(report)).toContain('settings (json): \\x1b[2J');
  expect(formatAudit(report, { format: 'markdown', byCatalog: true })).toMatch(/^## app\n[^]*\| a\\\|b \\<i\\> \|/);
});

test('types writes, checks, and overwrites no other file', async () => {
  const machine = routerMachine(undefined, { when: { store: 'preferences', type: 'date', description: 'a */ b' } });
  const types = (...flags) => machine.decamp(['types', '--json', '--out', ...flags]);
  expect((await types('keys.ts', '--check')).code).toBe(2);
  expect(expectOutput('types', (await types('keys.ts')).json).source).toContain('/** a *\\/ b */\n  "when": Date;');
  expect((await types('keys.ts', '--check')).code).toBe(0);
  expect((await types('decamp.yaml')).json.error.code).toBe('NOT_GENERATED');
});

test.each([
  [{ store: 'settings' }, 'dark\n', 'string', 'dark'],
  [{ store: 'settings' }, '\ufeffdark\r\n', 'string', 'dark'],
  [{ store: 'settings' }, '[1.0, 9007199254740993]', 'array', '[1.0,9007199254740993]'],
  [{ store: 'settings', type: 'string' }, '42\n\n', 'string', '42\n'],
  [{ store: 'settings', type: 'number' }, '2', 'number', '2.0'],
  [{ store: 'login' }, '1234\n', 'string', '1234'],
  [{ store: 'vault', type: 'date' }, '2030-01-31T12:00:00.000001+01:00', 'date', '2030-01-31T11:00:00.000001Z'],
  [{ store: 'vault', type: 'data' }, '\0\n', 'data', 'AAo='],
])('for %j, the input %j is the %s %j', async (key, input, type, text) => {
  const router = await routerMachine(undefined, { key }).open();
  await router.setText('key', input);
  expect(await router.getText('key')).toEqual({ type, text });
});

test('sync push, pull and snapshot', async () => {
  const keys = { theme: { store: 'settings', syncPolicy: 'manual', from: old('Theme') } };
  const [a, b] = [routerMachine({ Theme: 'dark' }, keys), routerMachine(undefined, keys)];
  const env = { DECAMP_SYNC_FOLDER: scratchFolder(), DECAMP_SYNC_KEY: 'phrase' };
  expect((await a.decamp(['sync', 'push'])).code).toBe(3);
  expect(expectOutput('sync', (await a.decamp(['sync', 'push', '--json'], { env })).json).keys).toEqual(['theme']);
  expect((await b.decamp(['sync', 'pull'], { env: { ...env, DECAMP_SYNC_KEY: 'wrong' } })).code).toBe(4);
  fs.writeFileSync(join(b.root, 'key'), 'phrase\n');
  await b.decamp(['sync', 'pull', '--folder', env.DECAMP_SYNC_FOLDER, '--key-file', 'key']);
  expect(b.json('settings.json')).toEqual({ theme: 'dark' });
  const { records } = expectOutput('syncSnapshot', (await b.decamp(['sync', 'snapshot', '--json'])).json);
  expect(records).toMatchObject([{ id: 'theme', removed: false }]);
});
