import { join } from 'node:path';
import { expect } from 'vitest';
import { loadManifest, manifestFromObject } from '../../src/manifest/load.ts';
import { createPlan } from '../../src/planner/plan.ts';
import { serializePlan } from '../../src/planner/serialize.ts';
import { scratchFolder, writeTree } from '../support/scratch.js';

/** Writes `decamp.yaml`, and other files beside it, into a new folder. */
export function manifestFile(text, others = {}) {
  const folder = scratchFolder();
  writeTree(folder, { 'decamp.yaml': text, ...others });
  return join(folder, 'decamp.yaml');
}

export const load = (text, others) => loadManifest(manifestFile(text, others));
export const planText = async (text, others) => serializePlan(createPlan(await load(text, others)));

/** A manifest from an object, in `/project`, with the volume `drive` and the JSON stores `a`, `b` and `c`. */
export function sample({ stores, ...content }) {
  const json = Object.fromEntries(['a', 'b', 'c'].map((id) => [id, { type: 'json', path: `~/${id}.json` }]));
  const object = { volumes: { drive: { path: '/mnt/drive' } }, stores: { ...json, ...stores }, ...content };
  return manifestFromObject(object, { directory: '/project' });
}

/** The error that a promise or a function ends in. */
export async function failure(work) {
  try {
    await (typeof work === 'function' ? work() : work);
  } catch (error) {
    return error;
  }
  throw new Error('Expected a failure.');
}

/** The problems of work that must end as invalid, each of which must have a remedy. */
export async function problemsOf(work) {
  const error = await failure(work);
  if (error.kind !== 'invalid') throw error;
  for (const { message, hint } of error.problems) expect([message, hint]).not.toContain('');
  return error.problems;
}
