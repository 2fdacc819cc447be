// Damages sample files at random, then reads and edits them. `npm run fuzz` runs this for longer than the tests do.
import { isDeepStrictEqual } from 'node:util';
import { parse as parseToml } from '@decimalturn/toml-patch';
import dotenv from 'dotenv';
import ini from 'ini';
import { parse as parseYaml } from 'yaml';
import { sameValue } from '../../src/values/value.js';
import { loadFormat } from '../../src/formats/index.js';
import { DecampError } from '../../src/errors/error.js';
import { kinds, openStep } from './samples.js';

const tokens = [
  ...'\n\r\t "\'`\\#;=:,.-[]{}()<>&*!|?$\0é',
  ...['\n\n', '\n  ', ': ', '- ', '"""', '/*', '*/', '//', '<!--', '-->', '&a ', '*a', '<<: ', '|+\n', '---\n', '\\\n'],
];

/** Second opinions on what a file holds. */
const readers = {
  YAML: (text) => parseYaml(text, { logLevel: 'error', merge: true }),
  TOML: (text) => parseToml(text),
  npmrc: (text) => ini.parse(text),
  dotenv: (text) => dotenv.parse(text),
};

/** A seeded source of integers below a bound. */
function generator(seed) {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

function mutate(bytes, random) {
  const [at, from] = [random(bytes.length), random(bytes.length)];
  const [inserted, removed] = [
    () => [Buffer.from(tokens[random(tokens.length)]), random(2)],
    () => [Buffer.from(tokens[random(tokens.length)]), 0],
    () => [Buffer.of(random(256)), 1],
    () => [bytes.subarray(from, from + random(40)), 0],
    () => [Buffer.alloc(0), random(10) === 0 ? bytes.length : random(12)],
  ][random(5)]();
  return Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + removed)]);
}

/** What another reader sees beside one key. Undefined when it has no opinion. */
function othersSeenBy(reader, bytes, key) {
  try {
    const content = JSON.parse(
      JSON.stringify(
        reader(
          Buffer.from(bytes)
            .toString()
            .replace(/^\ufeff/, ''),
        ) ?? {},
      ),
    );
    const parent = key.length > 1 ? (content[key[0]] ??= {}) : content;
    Reflect.deleteProperty(parent, key.at(-1));
    return content;
  } catch {
    return undefined;
  }
}

/** Makes one edit, and says what is wrong with its result. */
function faultOfEdit(format, kind, bytes, { key, value }) {
  const origin = { name: 'store', dialect: kind.dialect };
  const result = format.parse(bytes, origin).edit([{ key, value }]);
  if (!sameValue(format.parse(result, origin).get(key), value)) return 'the key does not read back';
  const before = readers[kind.id] && othersSeenBy(readers[kind.id], bytes, key);
  if (before && !isDeepStrictEqual(before, othersSeenBy(readers[kind.id], result, key))) {
    return 'another reader sees other keys change';
  }
  return undefined;
}

/** Runs `rounds` rounds. `unsafe` are edits that the final check stopped: harmless, but worth a look. */
export async function fuzz({ seed, rounds }) {
  const random = generator(seed);
  const samples = [...kinds, { ...kinds[0], id: 'OpenStep', bytes: Buffer.from(openStep) }];
  const outcome = { findings: [], unsafe: [], edited: 0, refused: 0, slowest: 0 };
  for (let round = 0; round < rounds; round++) {
    const kind = samples[round % samples.length];
    const format = await loadFormat(kind.format);
    let { bytes } = kind;
    for (let count = 1 + random(4); count > 0; count--) bytes = mutate(bytes, random);
    const key =
      kind.typed && random(4) === 0
        ? [['inline', 'a'], ['list'], ['text'], ['top']][random(4)]
        : kind.key(['name', 'other', 'added'][random(3)]);
    const edit = { key, value: [undefined, 'word', 'a "b" #c', kind.typed ? new Map([['k', [1n]]]) : ''][random(4)] };
    const report = (fault) => ({ kind: kind.id, fault, edit, input: bytes.toString('latin1') });
    const started = performance.now();
    try {
      const fault = faultOfEdit(format, kind, bytes, edit);
      if (fault) outcome.findings.push(report(fault));
      outcome.edited++;
    } catch (error) {
      if (!(error instanceof DecampError) || error.kind !== 'refused') outcome.findings.push(report(error.stack));
      else if (error.cause || /hunter|note /.test(error.message + error.hint))
        outcome.findings.push(report('an error quotes the file'));
      else if (error.code === 'EDIT_UNSAFE') outcome.unsafe.push(report(error.code));
      outcome.refused++;
    }
    outcome.slowest = Math.max(outcome.slowest, performance.now() - started);
  }
  return outcome;
}
