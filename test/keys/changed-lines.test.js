import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changedLines, changedStretch } from '../../src/keys/preview/changed-lines.js';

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

test.each([
  ['at the start', 0],
  ['in the middle', 10_000],
  ['at the end', 19_999],
])('a change %s of a long text is found in a short stretch, at its own line', (_where, at) => {
  const lines = Array.from({ length: 20_000 }, (_, index) => `line ${index}\n`);
  const { before, after, skipped } = changedStretch(lines.join(''), lines.with(at, 'one\ntwo\n').join(''));
  expect(before.length).toBeLessThan(70_000);
  const changed = changedLines(before.split('\n'), after.split('\n'));
  expect(changed.map(({ sign, index }) => [sign, skipped + index])).toEqual([
    ['-', at],
    ['+', at],
    ['+', at + 1],
  ]);
});
