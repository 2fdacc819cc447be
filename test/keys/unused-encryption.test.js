import { expect, test } from 'vitest';
import { audit, formatAudit, planWarnings } from '../../src/index.js';
import { keyMachine, old } from './key-machine.js';

const stores = { new: { type: 'json', path: '~/new.json', keyMaterial: { env: 'VAULT_KEY' } } };
const diary = { store: 'new', from: old('diary') };

test.each([
  ['a plain key', { diary }, ['new']],
  ['no key', {}, ['new']],
  ['an encrypted key', { diary: { ...diary, security: 'encrypted' }, other: { store: 'new' } }, []],
  ['an encrypted source', { diary: { store: 'old', from: { store: 'new', key: 'a', security: 'encrypted' } } }, []],
  [
    'an encrypted store whose keys opt out',
    { diary: { ...diary, security: 'encrypted' }, other: { store: 'vault', security: 'none' } },
    ['vault'],
  ],
])('encryption settings with %s', async (_, keys, unused) => {
  const machine = await keyMachine({ home: { 'old.json': { diary: 'words' } }, stores, keys });
  const report = await audit(machine.plan, machine.options());
  const expected = unused.map((name) => expect.stringMatching(`"${name}".*keyMaterial.*security: encrypted`));
  for (const warnings of [planWarnings(machine.plan), (await machine.diff()).warnings, report.warnings]) {
    expect(warnings ?? []).toEqual(expected);
  }
  expect(formatAudit(report).includes('security: encrypted')).toBe(unused.length > 0);
});
