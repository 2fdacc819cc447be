import fc from 'fast-check';
import { expect, test } from 'vitest';
import { unless } from '../../src/tree/errors.js';
import { removeAll } from '../support/scratch.js';
import { applyEdits, edits } from './edits.js';
import { contentsOf, ioError, quickFolder, quickSystem, scratchPair, watchingSystem } from './pair.js';

const seed = Number(process.env.SEED ?? 20_240_607);
const runs = (count) => ({ seed, numRuns: count * Number(process.env.RUNS ?? 1) });
const direction = fc.constantFrom(['copy', 'original'], ['original', 'copy']);

async function withCopiedPair(parent, start, use) {
  const pair = scratchPair((root) => applyEdits(root, start, 'start'), { home: `${parent}/pair` });
  try {
    await pair.makeCopy();
    return await use(pair);
  } finally {
    removeAll(pair.home);
  }
}

const textsOf = (root) =>
  Object.values(contentsOf(root)).map((content) =>
    typeof content === 'string' ? content : content.link.split('/').pop(),
  );

test('a copy is exact, and stays so as changes are carried one way and the other', async () => {
  const parent = quickFolder();
  const rounds = fc.array(fc.tuple(direction, edits(8)), { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(edits(20), rounds, (start, list) =>
    withCopiedPair(parent, start, async (pair) => {
      expect(pair.describe('copy')).toEqual(pair.describe('original'));
      for (const [index, [[toward, from], changes]] of list.entries()) {
        applyEdits(pair[from], changes, `round${index}.`);
        const wanted = pair.describe(from);
        expect((await pair.carry(toward)).conflicts.count).toBe(0);
        expect(pair.describe(toward)).toEqual(wanted);
        expect([await pair.hasChanges(toward), await pair.hasChanges(from)]).toEqual([false, false]);
      }
    }),
  );
  await fc.assert(property, runs(60));
});

test('when both sides change, neither is touched or both get all that either wrote', async () => {
  const parent = quickFolder();
  const property = fc.asyncProperty(edits(20), edits(8), edits(8), direction, (start, given, own, [toward, from]) =>
    withCopiedPair(parent, start, async (pair) => {
      applyEdits(pair[from], given, 'new given');
      applyEdits(pair[toward], own, 'new own');
      const written = [...textsOf(pair[from]), ...textsOf(pair[toward])].filter((text) => text.startsWith('new'));
      const untouched = [pair.describe(from), pair.describe(toward)];
      for (const side of [toward, from]) {
        if ((await pair.carry(side)).conflicts.count > 0) {
          expect([pair.describe(from), pair.describe(toward)]).toEqual(untouched);
          return;
        }
        expect(textsOf(pair[side])).toEqual(expect.arrayContaining(written));
        expect(await pair.hasChanges(side)).toBe(false);
      }
    }),
  );
  await fc.assert(property, runs(80));
});

/** Fails the effect with that number: once, once after it has taken effect, or with all later ones, as in a crash. */
function failingAt(point, how) {
  let calls = 0;
  const system = watchingSystem((name, _args, call) => {
    const index = calls++;
    if (index === point && how === 'after') {
      // Removing a folder that is not empty fails by itself.
      const result = unless(['ENOTEMPTY'], call);
      if (name === 'open') quickSystem.trees.close(result);
    }
    if (index === point || (index > point && how === 'crash')) throw ioError();
    return call();
  });
  return { system, wasReached: () => calls > point };
}

/** Times differ between two runs of the same edits, so each is only checked to be one that a side had. */
function outcomeOf(pair, toward, before) {
  return Object.entries(pair.describe(toward)).map(([name, entry]) => {
    const isKnown = before.some((tree) => Object.values(tree).some(({ mtimeNs }) => mtimeNs === entry.mtimeNs));
    return [name, { ...entry, mtimeNs: isKnown }];
  });
}

test('a carry that fails at any effect ends the same when it is repeated', async () => {
  const parent = quickFolder();
  const property = fc.asyncProperty(
    edits(12),
    edits(6),
    edits(3),
    direction,
    async (start, given, own, [toward, from]) => {
      const carryAfter = (fault) =>
        withCopiedPair(parent, start, async (pair) => {
          applyEdits(pair[from], given, 'given');
          applyEdits(pair[toward], own, 'own');
          const before = [pair.describe(from), pair.describe(toward)];
          if (fault) {
            const failure = await pair.carry(toward, fault).then(
              () => undefined,
              (error) => error.code,
            );
            expect(failure).toBe(fault.wasReached() ? 'EIO' : undefined);
          }
          const { conflicts } = await pair.carry(toward);
          expect(await pair.hasChanges(toward)).toBe(conflicts.count > 0);
          return outcomeOf(pair, toward, before);
        });
      const wanted = await carryAfter();
      for (let point = 0, reached = true; reached; point++) {
        for (const how of ['crash', point % 2 ? 'once' : 'after']) {
          const fault = failingAt(point, how);
          expect(await carryAfter(fault), `${how} at effect ${point}`).toEqual(wanted);
          reached = fault.wasReached();
        }
      }
    },
  );
  await fc.assert(property, { ...runs(6), endOnFailure: true });
});
