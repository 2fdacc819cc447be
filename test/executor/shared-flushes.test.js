// test/faults has the sweeps and the power cuts of two moves that share their flushes.
import { expect, test } from 'vitest';
import { inGroups } from '../../src/executor/transaction/schedule.js';
import { Together } from '../../src/system/together.js';
import { intercept } from '../support/effects.js';
import { simulatedMachine } from '../support/simulated-machine.js';

test('work is shared by key, and only among those who asked before it started', async () => {
  const together = new Together();
  let late;
  const work = (items) => ((late ??= together.do('a', 4, work)), items.join());
  const asked = [together.do('a', 1, work), together.do('b', 2, work), together.do('a', 3, work)];
  expect([...(await Promise.all(asked)), await late]).toEqual(['1,3', '2', '1,3', '4']);
});

test('all who share work get its error', async () => {
  const together = new Together();
  const error = new Error('no flush');
  const outcomes = await Promise.allSettled([1, 2].map((item) => together.do('a', item, () => Promise.reject(error))));
  expect(outcomes.map(({ reason }) => reason)).toEqual([error, error]);
});

test('only light tasks that do not need each other are cleaned up together', () => {
  const nodes = [...'abcdef'].map((id) => ({ id, needs: id === 'c' ? ['a'] : [] }));
  const groups = inGroups(nodes, new Set('abcdf'));
  expect(groups.map((group) => group.map(({ id }) => id).join(''))).toEqual(['ab', 'cd', 'e', 'f']);
});

test('twenty small directories flush the journal and their folders less than twice as often as one', async () => {
  async function flushesFor(count) {
    const names = Array.from({ length: count }, (_, index) => `app${index}`);
    const machine = await simulatedMachine({
      home: Object.fromEntries(names.map((name) => [`${name}/file`, name])),
      manifest: {
        directories: Object.fromEntries(names.map((name) => [name, { path: `~/${name}`, volume: 'drive' }])),
      },
    });
    let flushes = 0;
    const counting = intercept(
      machine.system,
      ({ name, call }) => ((flushes += name.startsWith('files.flush')), call()),
    );
    // On a busy machine, real time would let the copies drift apart.
    const { changed } = await machine.apply({
      system: { ...counting, clock: { now: () => 0, sleep: async () => {} } },
    });
    expect(changed).toBe(true);
    return flushes;
  }
  expect(await flushesFor(20)).toBeLessThan(2 * (await flushesFor(1)));
});
