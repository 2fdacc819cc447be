import fc from 'fast-check';
import { expect, test } from 'vitest';
import { orderGraph } from '../../src/planner/order.ts';

const order = (graph) => orderGraph(Object.keys(graph), (id) => graph[id]);

test('the order given decides where the edges do not', () => {
  expect(order({ d: ['b'], c: [], b: ['elsewhere'], a: [] })).toEqual(['c', 'b', 'd', 'a']);
});

test('a cycle is shown without what only hangs on it', () => {
  expect(() => order({ x: ['a'], a: ['ok', 'b'], b: ['c'], c: ['a'], ok: [] })).toThrow(/: a -> b -> c -> a$/);
  expect(() => order({ a: ['a'] })).toThrow(/: a -> a$/);
});

test('a chain of 200,000 is ordered, and found when it is closed', () => {
  const ids = Array.from({ length: 200_000 }, (_, index) => String(index));
  expect(orderGraph(ids, (id) => [String(Number(id) + 1)]).join()).toBe(ids.toReversed().join());
  expect(() => orderGraph(ids, (id) => [String((Number(id) + 1) % ids.length)])).toThrow(/199999 -> 0$/);
});

test('it always takes the first id that is ready', () => {
  const edges = fc.array(fc.tuple(fc.nat(19), fc.nat(19)), { maxLength: 40 });
  const ids = fc.shuffledSubarray([...Array(20).keys()].map(String), { minLength: 20 });
  const property = fc.property(ids, edges, (given, pairs) => {
    const needsOf = (id) => pairs.filter(([from, to]) => from === Number(id) && to < from).map(([, to]) => String(to));
    const expected = [];
    const isReady = (id) => !expected.includes(id) && needsOf(id).every((need) => expected.includes(need));
    while (expected.length < given.length) expected.push(given.find(isReady));
    expect(orderGraph(given, needsOf)).toEqual(expected);
  });
  fc.assert(property, { seed: 1 });
});
