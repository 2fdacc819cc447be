import fc from 'fast-check';
import { Instant } from '../../src/values/value.js';

const troublesome = [...'\n\r\t #;$"\'`\\=:[]{},.-*&!|>%@~<é😀\0\x1b\x7f\x85\u00a0\u2028\ufeffabn01'];
const words = [
  'no',
  'true',
  'null',
  '1.0',
  '0x1f',
  '1e3',
  '12:30',
  '2020-01-02',
  '__proto__',
  '<<',
  ']]>',
  '${A}',
  '---',
];

/** Strings made of what formats give a meaning to. */
export const strings = fc.oneof(
  { weight: 5, arbitrary: fc.string({ unit: fc.constantFrom(...troublesome), maxLength: 6 }) },
  fc.string({ unit: 'binary', maxLength: 4 }),
  fc.constantFrom(...words),
);

const scalars = fc.oneof(
  strings,
  fc.boolean(),
  fc.constant(null),
  fc.double(),
  fc.integer({ min: -9, max: 9 }),
  fc.bigInt({ min: -(2n ** 63n), max: 2n ** 64n - 1n }),
  fc.uint8Array({ maxLength: 20 }),
  fc
    .tuple(fc.bigInt({ min: -(10n ** 9n), max: 4n * 10n ** 9n }), fc.constantFrom(0n, 123_456_000n))
    .map(([seconds, fraction]) => new Instant(seconds * 10n ** 9n + fraction)),
);

/** Values of every type. */
export const values = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    { weight: 3, arbitrary: scalars },
    fc.array(tie('value'), { maxLength: 3 }),
    fc
      .array(fc.tuple(fc.oneof(strings, fc.constantFrom('a', 'b')), tie('value')), { maxLength: 3 })
      .map((pairs) => new Map(pairs)),
  ),
})).value;
