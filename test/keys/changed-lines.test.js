import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changedLines } from '../../src/keys/preview/changed-lines.js';

test('two texts are the same without their changed lines', () => {
  const text = fc.array(fc.constantFrom('a', 'b', 'c', 'd', '}', ''));
  const property = fc.property(text, text, (before, after) => {
    const changed = changedLines(before, after);
    const without = (lines, mark) =>
      lines.filter((_, at) => !changed.some(({ sign, index }) => sign === mark && index === at));
    expect(without(before, '-')).toEqual(without(after, '+'));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a removed block does not drag its lookalikes along', () => {
  const block = (name) => [`${name}: {`, '  on: true', '}'];
  const changed = changedLines([...block('a'), ...block('b'), ...block('c')], [...block('a'), ...block('c')]);
  expect(changed).toEqual([3, 4, 5].map((index) => ({ sign: '-', index })));
});
