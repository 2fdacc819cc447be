import { dirname, resolve } from 'node:path';
import type { ErrorCode } from '../errors/error.js';
import { quoted } from '../errors/suggest.js';
import { manifestFromText, type LoadOptions } from '../manifest/load.js';
import { sourcesOf } from '../manifest/places.js';
import { readFile, replaceFile } from '../manifest/plan-io.js';
import { looksLikePlan, decodeManifest } from '../manifest/reading/text.js';
import { invalidBecause } from '../manifest/report.js';
import { digestOf } from './canonical.js';
import { orderGraph } from './order.js';
import { createPlan, planIn, type Plan } from './plan.js';
import { serializePlan } from './serialize.js';
import { newestPlanVersion } from './version.js';

const planAgain = 'Change the manifest instead, and write the plan again with `decamp plan --out`.';

const rejection = (file: string, code: ErrorCode, message: string, hint = planAgain): Error =>
  invalidBecause(code, [{ code, message, hint, file }]);

/** Reads a plan file, or a manifest and plans it. */
export async function loadPlan(file: string, options: LoadOptions = {}): Promise<Plan> {
  const { text, bytes } = decodeManifest(readFile(file, options));
  if (looksLikePlan(text)) return parsePlan(text, file);
  return createPlan(await manifestFromText(file, text, bytes, options));
}

async function parsePlan(text: string, file: string): Promise<Plan> {
  const { data, digest } = parseJson(text, file);
  if (typeof data.version === 'number' && data.version > newestPlanVersion) {
    const message = `the plan has format version ${data.version}, and this decamp reads up to version ${newestPlanVersion}`;
    throw rejection(file, 'UNSUPPORTED_VERSION', message, 'Upgrade decamp, or write the plan again with this one.');
  }
  if (data.digest !== digest) {
    throw rejection(file, 'PLAN_DIGEST_MISMATCH', 'the plan does not match its digest: it has been edited or merged');
  }
  const { validate } = await import('./validator.generated.js');
  if (!validate(data)) {
    const { instancePath = '', message } = validate.errors?.at(-1) ?? {};
    throw rejection(file, 'INVALID_PLAN', `the plan does not fit its schema: ${quoted(instancePath)} ${message}`);
  }
  const plan = planIn(dirname(resolve(file)), data);
  const fault = danglingName(plan);
  if (fault) throw rejection(file, 'INVALID_PLAN', fault);
  const needs = new Map(plan.operations.map((operation) => [operation.id, operation.needs]));
  orderGraph(
    needs.keys(),
    (id) => needs.get(id) ?? [],
    () => ({ file }),
  );
  return plan;
}

function parseJson(text: string, file: string): { data: Record<string, unknown>; digest: string } {
  try {
    const data = JSON.parse(text);
    return { data, digest: digestOf(data) };
  } catch {
    const cause = /^<{7} /m.test(text) ? 'it holds a merge conflict' : 'it is not sound JSON';
    throw rejection(file, 'INVALID_PLAN', `the plan is damaged: ${cause}`, 'Write it again with `decamp plan --out`.');
  }
}

/** Finds a name that the plan uses but does not declare. The digest does not prove that decamp wrote the plan. */
function danglingName({ operations, stores, volumes }: Plan): string | undefined {
  const ids = new Set(operations.map(({ id }) => id));
  if (ids.size < operations.length) return 'two operations of the plan have one id';
  for (const { id, needs, with: fields } of operations) {
    const places = 'store' in fields ? [fields, ...sourcesOf(fields).map(({ source }) => source)] : [];
    const volume = 'volume' in fields ? fields.volume : undefined;
    const name =
      needs.find((need) => !ids.has(need)) ??
      places.find(({ store }) => !Object.hasOwn(stores, store))?.store ??
      (volume === undefined || Object.hasOwn(volumes, volume) ? undefined : volume);
    if (name !== undefined) return `the operation ${quoted(id)} names ${quoted(name)}, which the plan does not have`;
  }
  return undefined;
}

/** The text of a stored plan; undefined when there is none. Throws for any other file. */
function storedPlan(file: string, options: LoadOptions): string | undefined {
  const reading = readFile(file, options);
  const code = 'problem' in reading ? reading.problem.code : undefined;
  if (code === 'FILE_NOT_FOUND') return undefined;
  const text = code === 'FILE_ENCODING' ? undefined : decodeManifest(reading).text;
  if (text !== undefined && (text.trim() === '' || looksLikePlan(text))) return text;
  const hint = 'Give the plan another name, such as decamp.plan.json, or remove that file first.';
  throw rejection(file, 'NOT_A_PLAN', `${file} is not a plan, so it will not be overwritten`, hint);
}

function holdsPlan(text: string | undefined, plan: Plan): boolean {
  try {
    const stored = JSON.parse(text ?? '');
    return stored.digest === plan.digest && digestOf(stored) === plan.digest;
  } catch {
    return false;
  }
}

/** Whether a file holds this plan, whatever its line ends and layout. */
export async function isPlanFileCurrent(plan: Plan, file: string, options: LoadOptions = {}): Promise<boolean> {
  return holdsPlan(storedPlan(file, options), plan);
}

/** Writes a plan that was created for `file`, unless it is there already. Only a plan is ever replaced. */
export async function writePlanFile(plan: Plan, file: string, options: LoadOptions = {}): Promise<boolean> {
  if (holdsPlan(storedPlan(file, options), plan)) return false;
  replaceFile(file, serializePlan(plan), options);
  return true;
}
