import fs from 'node:fs';
import { expect, test } from 'vitest';
import { scratchMachine } from '../support/scratch.js';

test.each([['validate'], ['diff'], ['diff', '--format', 'markdown']])(
  '%s warns of encryption settings that no key uses',
  async (...args) => {
    const { file, decamp } = scratchMachine();
    const stores = { notes: { type: 'json', path: '~/notes.json', cipher: 'aes-256-gcm' } };
    fs.writeFileSync(file, JSON.stringify({ version: 1, stores, keys: { diary: { store: 'notes' } } }));
    expect(await decamp(args)).toMatchObject({ code: 0, stdout: expect.stringContaining('security:') });
    if (args.length === 1) expect((await decamp([...args, '--json'])).json.warnings).toHaveLength(1);
  },
);
