import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DecampError } from '../../src/index.js';
import { keyMachine } from './key-machine.js';

const stores = ['old', 'new'];
const paths = [['a'], ['b'], ['c'], ['o'], ['o', 'a'], ['o', 'b']];
const place = fc.record({ store: fc.constantFrom(...stores), key: fc.constantFrom(...paths) });
const sometimes = (...values) => fc.option(fc.constantFrom(...values), { nil: undefined, freq: 2 });
const key = fc.record({
  place,
  from: fc.uniqueArray(place, { minLength: 1, maxLength: 2, selector: JSON.stringify }),
  onConflict: fc.constantFrom('keepDestination', 'overwrite', 'fail'),
  keepSource: sometimes(true, false),
  when: sometimes('false', 'true'),
});
const scalars = fc.record({ a: fc.nat(2), b: fc.nat(2) }, { requiredKeys: [] });
const document = fc.tuple(scalars, fc.option(scalars, { nil: undefined })).map(([top, o]) => ({ ...top, o }));

test('for any keys, the diff is what apply does, a second apply is idle, and a rollback is exact', async () => {
  const machine = await keyMachine({ keys: {} });
  let applied = 0;
  const property = fc.asyncProperty(
    fc.array(key, { minLength: 1, maxLength: 3 }),
    document,
    document,
    async (keys, ...files) => {
      await machine.reset();
      stores.forEach((store, index) => machine.write(`${store}.json`, files[index]));
      const entries = keys.map(({ place: at, ...fields }, index) => [`k${index}`, { ...at, ...fields }]);
      const preview = await machine
        .use(Object.fromEntries(entries))
        .then(machine.diff)
        .catch((error) =>
          error instanceof DecampError && error.kind === 'invalid' ? undefined : Promise.reject(error),
        );
      if (!preview || preview.refusals.length > 0 || preview.changes.length === 0) return;
      await machine.roundTrip(() => applied++);
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 150 });
  expect(applied).toBeGreaterThan(10);
});
