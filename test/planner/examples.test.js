import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadPlan } from '../../src/planner/plan-file.ts';
import { serializePlan } from '../../src/planner/serialize.ts';
import { projectRoot } from '../support/scratch.js';

const folder = join(projectRoot, 'plans');
const names = fs.readdirSync(folder).flatMap((file) => (file.endsWith('.yaml') ? file.slice(0, -5) : []));

describe('each committed plan is current (decamp plan NAME.yaml --out NAME.plan.json)', () => {
  test.each(names)('%s', async (name) => {
    const text = serializePlan(await loadPlan(join(folder, `${name}.yaml`)));
    expect(fs.readFileSync(join(folder, `${name}.plan.json`), 'utf8')).toBe(text);
  });
});
