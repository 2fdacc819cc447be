import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { decodeJournal } from '../../src/executor/journal/encoding.js';
import { crashingAt } from '../support/effects.js';
import { countFaultPoints, exitOf, rehearse, sweepRecovery } from '../support/faults.js';
import { dataEntry } from '../support/library-machine.js';
import { imageOf, reboot } from '../support/machine-images.js';
import { directoryJobs, mainJob, withoutStableInodes } from './jobs.js';

test('a journal cut at any byte reads as its whole lines, and the run settles', async () => {
  const { machine, setUp, settledSide } = await rehearse(mainJob, 'apply');
  let cuts = 0;
  for (let number = 1; ; number++) {
    let line;
    const isLine = ({ name, args }) =>
      name === 'files.write' && String(args[1]).startsWith(` [${number},`, 16) && (line = args[1]);
    await setUp();
    await exitOf(machine.apply({ system: crashingAt(machine.system, isLine) }));
    if (!line) return countFaultPoints('journal cut', cuts);
    const path = join(machine.stateDir, 'active', fs.readdirSync(join(machine.stateDir, 'active'))[0]);
    const whole = fs.readFileSync(path);
    const outline = (bytes) => {
      const { records, lines, length, damage } = decodeJournal(bytes);
      return `${records.length} records in ${lines} lines of ${length} bytes, ${damage}`;
    };
    const outlines = new Set([outline(whole)]);
    for (let length = 0; length < line.length; length++, cuts++) {
      const torn = Buffer.concat([whole, line.subarray(0, length)]);
      outlines.add(outline(torn)).add(outline(Buffer.concat([torn], whole.length + line.length)));
    }
    expect([...outlines], `line ${number}`).toEqual([outline(whole)]);

    // What recovery does depends only on what is read, so it runs for the ends and the middle of each line.
    const crashed = imageOf(machine);
    for (const length of [1, line.length >> 1, line.length - 1, line.length]) {
      const system = reboot(machine, crashed);
      fs.appendFileSync(path, line.subarray(0, length));
      await machine.recover({ system });
      await settledSide(`line ${number} cut to ${length} bytes`);
    }
  }
});

test('an apply that reuses a staged copy survives a crash at every effect', () =>
  sweepRecovery({ home: { '.data/a': 'a' }, manifest: dataEntry({ as: 'deep/data' }) }, 'apply', 'crash', {
    by: 'apply',
  }));

describe('a recovery that can record nothing survives a crash at every effect', () => {
  const unrecorded = (job, phase) => sweepRecovery(job, phase, 'crash', { fullDisk: true });
  test.each(['apply', 'rollback'])('of %s', (phase) => unrecorded(mainJob, phase));
  test.each(['keepLocal', 'keepVolume', 'a relocation', 'a move into an empty folder'])(
    'of %s, where inode numbers tell nothing',
    (name) => unrecorded({ ...directoryJobs[name], system: withoutStableInodes }, 'apply'),
  );
});
