// What decamp says when a move cannot keep an owner, or cannot delete another user's files.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { tmpfsDisk } from '../support/disks.js';
import { driveOfUser, drives, driveTools, machineBetween, USER } from '../support/odd-drives.js';
import { requires } from '../support/requires.js';
import { writeTree } from '../support/scratch.js';

requires(...driveTools);

const memory = () => tmpfsDisk('size=64m,mode=777');

test("root's files go to another owner only with allowLoss", async () => {
  const machine = machineBetween(memory(), await driveOfUser());
  expect(await machine.call('apply')).toMatchObject({ code: 4, said: expect.stringContaining(`file to ${USER}:`) });
  expect(fs.statSync(machine.at('a')).uid).toBe(0);
  const allowed = await machine.call('apply', { allowLoss: ['owners'] });
  expect([allowed.code, allowed.warnings.join()]).toEqual([0, expect.stringContaining('not to root')]);
});

test('a private repository that goes to NTFS gets both warnings', async () => {
  const machine = machineBetween(memory(), await drives.ntfs(), { user: true });
  fs.renameSync(machine.at('sub'), machine.at('.git'));
  fs.chmodSync(machine.source, 0o700);
  const { code, said } = await machine.call('apply', { allowLoss: ['modes'] });
  expect([code, said]).toEqual([0, expect.stringMatching(/dubious ownership.*its mode 700 keeps other users out/)]);
});

test('originals that stay free no space, and are no alarm after a rollback', async () => {
  const machine = machineBetween(memory(), memory(), { user: true });
  writeTree(machine.source, { 'roots/large': 'x'.repeat(2 ** 20) });
  const moved = await machine.call('apply', { allowLoss: ['owners'] });
  expect(Number(/"freedBytes":(\d+)/.exec(moved.said)[1])).toBeLessThan(2 ** 16);
  const back = await machine.call('rollback', { allowLoss: ['owners'] });
  expect(back.code).toBe(0);
  const recovered = await machine.call('recover');
  expect(recovered.said).not.toContain('is gone');
  expect(recovered.said).toContain('as root if');
});
