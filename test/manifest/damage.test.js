import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { loadPlan } from '../../src/planner/plan-file.ts';
import { serializePlan } from '../../src/planner/serialize.ts';
import { projectRoot } from '../support/scratch.js';
import { manifestFile } from './support.js';

const examples = ['app-settings', 'macos-app-data', 'service-data'].map((name) =>
  fs.readFileSync(join(projectRoot, `plans/${name}.yaml`), 'utf8'),
);

/** A damaged manifest is invalid, with positions and hints, or else gives a plan that can be read back. */
async function expectSound(file, text) {
  fs.writeFileSync(file, text);
  const outcome = await loadPlan(file).catch((error) => error);
  if (outcome instanceof Error) {
    if (outcome.kind !== 'invalid') throw outcome;
    for (const problem of outcome.problems) {
      expect(problem).toMatchObject({ line: expect.any(Number), hint: expect.stringMatching(/\w/) });
    }
  } else {
    fs.writeFileSync(file, serializePlan(outcome));
    expect(await loadPlan(file)).toEqual(outcome);
  }
}

test('damage to the text', async () => {
  const file = manifestFile('');
  const marks = fc.constantFrom('', '[', '{', '}', ': ', '- ', '? ', '&a ', '*a', '!', '"', '\n', '\t', '<<: ', '|');
  const property = fc.asyncProperty(fc.constantFrom(...examples), fc.nat(), fc.nat(12), marks, (text, at, cut, mark) =>
    expectSound(file, text.slice(0, at % text.length) + mark + text.slice((at % text.length) + cut)),
  );
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

test('any value in any field', async () => {
  const file = manifestFile('');
  const fieldsIn = (data) =>
    Object.entries(data).flatMap(([name, item]) => [[data, name], ...(typeof item === 'object' ? fieldsIn(item) : [])]);
  const values = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom('', '~', '..', '${x', [], {}, [null]));
  const property = fc.asyncProperty(fc.constantFrom(...examples), fc.nat(), values, (text, index, value) => {
    const data = parse(text, { merge: true });
    const fields = fieldsIn(data);
    const [parent, name] = fields[index % fields.length];
    parent[name] = value;
    return expectSound(file, JSON.stringify(data, null, 1));
  });
  await fc.assert(property, { seed: 1, numRuns: 250 });
});
