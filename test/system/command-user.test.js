import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { requires } from '../support/requires.js';
import { scratchMachine, writeTree } from '../support/scratch.js';

requires('root');

test("root runs a command and its undo as another user, with that user's groups and none of root's secrets", async () => {
  const machine = scratchMachine();
  const out = join(machine.root, 'out');
  fs.mkdirSync(out);
  fs.chmodSync(machine.root, 0o755);
  fs.chmodSync(out, 0o777);
  writeTree(machine.home, { 'a.json': '{ "old": 1 }' });
  const report = (name) => ['sh', '-c', `echo $(id -un) $(id -Gn) $HOME $OWN "[$ROOT_SECRET]" >${out}/${name}`];
  const manifest = machine.manifest({
    stores: { a: { type: 'json', path: '~/a.json' } },
    keys: { new: { store: 'a', from: { store: 'a', key: 'old' } } },
    commands: { tell: { run: report('run'), undo: report('undo'), user: 'nobody', env: { OWN: 'own' } } },
  });
  const env = { ROOT_SECRET: 'hidden' };
  expect(await machine.decamp(['apply', manifest, '--yes'], { env })).toMatchObject({ code: 0 });
  const rollback = await machine.decamp(['rollback', '--yes'], { env });
  expect(rollback).toMatchObject({ code: 0, stdout: expect.stringContaining('as nobody') });
  for (const name of ['run', 'undo']) {
    expect(fs.readFileSync(join(out, name), 'utf8')).toBe('nobody nogroup /nonexistent own []\n');
  }
});
