import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { decodeJournal } from '../../src/executor/journal/encoding.js';
import { crashingAt } from '../support/effects.js';
import { countFaultPoints, exitOf, rehearse, sweepRecovery } from '../support/faults.js';
import { dataEntry } from '../support/library-machine.js';
import { mainJob } from './jobs.js';

test('a journal cut at any byte reads as its whole lines, and the run settles', async () => {
  const { machine, setUp, settledSide } = await rehearse(mainJob, 'apply');
  let cuts = 0;
  for (let number = 1; ; number++) {
    let line;
    const isLine = ({ name, args }) =>
      name === 'files.write' && String(args[1]).startsWith(` [${number},`, 16) && (line = args[1]);
    // What recovery does depends only on what is read, so it runs for the ends and the middle of each line.
    for (const lengthOf of [() => 1, () => line.length >> 1, () => line.length - 1, () => line.length]) {
      await setUp();
      await exitOf(machine.apply({ system: crashingAt(machine.system, isLine) }));
      if (!line) return countFaultPoints('journal cut', cuts);
      const path = join(machine.stateDir, 'active', fs.readdirSync(join(machine.stateDir, 'active'))[0]);
      const whole = fs.readFileSync(path);
      const expected = JSON.stringify(decodeJournal(whole));
      for (let length = 0; lengthOf() === 1 && length < line.length; length++, cuts++) {
        const torn = line.subarray(0, length);
        const zeroed = Buffer.concat([torn, Buffer.alloc(line.length - length)]);
        for (const tail of [torn, zeroed])
          expect(JSON.stringify(decodeJournal(Buffer.concat([whole, tail])))).toBe(expected);
      }
      fs.appendFileSync(path, line.subarray(0, lengthOf()));
      await machine.recover();
      await settledSide(`line ${number} cut to ${lengthOf()} bytes`);
    }
  }
});

test('an apply that reuses a staged copy survives a crash at every effect', () =>
  sweepRecovery({ home: { '.data/a': 'a' }, manifest: dataEntry({ as: 'deep/data' }) }, 'apply', 'crash', {
    by: 'apply',
  }));
