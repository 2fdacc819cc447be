import fs from 'node:fs';
import { expect, test } from 'vitest';
import { getRewrites, putRewrites } from '../../src/keys/run/rewrite-data.js';

const frozen = fs.readFileSync(new URL('../fixtures/rewrites/v1/rewrites.bin', import.meta.url));

test('rewrites of version 1 are read, and written the same way', async () => {
  const rewrites = await getRewrites({ get: async () => frozen }, 'name');
  expect(
    rewrites.map(({ container, before, after }) => [container.medium, before?.toString(), after.toString()]),
  ).toEqual([
    ['file', '{}', '{"theme":"dark"}'],
    ['keychain', undefined, 'hunter2'],
  ]);
  let written;
  await putRewrites({ put: async (_, parts) => (written = Buffer.concat(parts)) }, 'name', rewrites);
  expect(written).toEqual(frozen);
});

test('a newer version is refused by name', async () => {
  const newer = Buffer.from(frozen.toString().replace('"version":1', '"version":2'));
  await expect(getRewrites({ get: async () => newer }, 'name')).rejects.toMatchObject({ code: 'UNDO_DATA_TOO_NEW' });
});
