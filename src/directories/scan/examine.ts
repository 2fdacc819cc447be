import { dirname, join, relative } from 'node:path';
import { problemOf } from '../../errors/error.js';
import type { Mount } from '../../system/machine.js';
import { holds } from '../../system/paths.js';
import type { Holder } from '../../system/processes.js';
import type { Survey } from '../../tree/contract.js';
import { surveyTree } from '../../tree/index.js';
import type { TreeSurvey } from '../../tree/survey/survey.js';
import { listed } from '../diff/guards.js';
import { objectionTo } from '../diff/protected.js';
import { inspectLocal, type Local } from '../diff/status.js';
import type { Layout } from '../layout.js';
import { markerName } from '../marker.js';
import type { Candidate } from './candidates.js';
import type { ScannedDirectory } from './results.js';

/** What all candidates are compared with. */
export interface Surroundings extends Layout {
  readonly stateDir: string;
  readonly signal: AbortSignal;
  readonly mounts: readonly Mount[];
  holdersOf(path: string): Promise<readonly Holder[]>;
}

type Finding = Pick<ScannedDirectory, 'status' | 'target' | 'bytes' | 'freedBytes' | 'movable' | 'reason'>;

/** Below this, a cache that is no known tool's is not worth depending on a drive for. */
const worthwhileBytes = 10_000_000;

/** By path under the home. */
const cautions: readonly (readonly [RegExp, string])[] = [
  [/^(\.Trash|\.local\/share\/Trash)$/, 'it is the trash; empty it instead'],
  [/^Library\/[^/]+\/(group\.)?com\.apple\./, 'macOS itself manages it'],
  [/^\.(config\/(autostart|dconf|environment\.d|systemd)|local\/bin)$/, 'your session needs it at every login'],
  [/^\.(aws|azure|kube|password-store|pki|config\/(gcloud|gh))$/, 'it holds credentials'],
];

/** Measures and judges a candidate. Undefined when it turns out to be no directory, nor a link to one. */
export async function examine(candidate: Candidate, around: Surroundings): Promise<ScannedDirectory | undefined> {
  const { known, ...identity } = candidate;
  const finding = await find(candidate, around).catch((error: unknown): Finding => {
    around.signal.throwIfAborted();
    return unmeasured('local', `it cannot be read (${problemOf(error).code})`);
  });
  if (!finding) return undefined;
  const isCache = candidate.type === 'caches' || dirname(candidate.path) === join(around.home, '.cache');
  const isWorthwhile = known !== undefined || (isCache && finding.freedBytes >= worthwhileBytes);
  const suggested = finding.movable && finding.reason === undefined && isWorthwhile;
  return { ...identity, ...finding, suggested, tool: known?.tool, setting: known?.setting, docs: known?.docs };
}

async function find(candidate: Candidate, around: Surroundings): Promise<Finding | undefined> {
  const { system, mounts } = around;
  const local = await inspectLocal(system.files, candidate.path);
  if (local.kind === 'link') return findBehind(local, around);
  if (local.kind !== 'directory') return undefined;

  // A walk would wait on a network mount, and count another disk's bytes.
  const mount = mounts.find(({ path }) => holds(local.path, path));
  if (mount) return unmeasured('local', `a filesystem is mounted at ${mount.path}`);
  const objection = objectionTo(local.path, around);
  if (objection?.strength === 'never') return unmeasured('local', objection.reason);
  const survey = await measure(local.path, around);
  const obstacle =
    objection && objection.strength !== 'warning' ? objection.reason : obstacleIn(survey, local.path, around);
  const { stay } = candidate.known ?? {};
  const reason = obstacle ?? stay ?? objection?.reason ?? (await cautionFor(candidate, local.path, survey, around));
  return { status: 'local', bytes: survey.diskBytes, freedBytes: survey.freedBytes, movable: !obstacle, reason };
}

async function findBehind({ target }: Local & { kind: 'link' }, around: Surroundings): Promise<Finding | undefined> {
  const { kind, path } = target;
  if (kind === 'other') return undefined;
  if (kind === 'absent') return { ...unmeasured('offline', 'its link leads nowhere; is a drive away?'), target: path };
  if (kind !== 'ours')
    return { ...unmeasured('foreign', 'it is a link to a folder that is not marked as its copy'), target: path };
  const { diskBytes } = await measure(path, around);
  return { status: 'linked', target: path, bytes: diskBytes, freedBytes: 0, movable: false };
}

function measure(path: string, { system, signal }: Surroundings): Promise<Survey> {
  return surveyTree(system, path, { markerName, signal });
}

function unmeasured(status: Finding['status'], reason: string): Finding {
  return { status, bytes: null, freedBytes: 0, movable: false, reason };
}

/** What `apply` would refuse. */
function obstacleIn(
  { unreadable, uncopyable, dataless }: TreeSurvey,
  path: string,
  { system }: Surroundings,
): string | undefined {
  const access = system.machine.platform === 'darwin' ? '; your terminal may need Full Disk Access' : '';
  if (unreadable.count > 0) return `${listed(unreadable)} cannot be read${access}`;
  if (dataless?.count) return `the content of ${listed(dataless)} is stored only in iCloud or another cloud`;
  if (uncopyable.count > 0) return `${listed(uncopyable)} cannot be copied by this user`;
  return system.files.mayAccess(dirname(path), 'write') ? undefined : 'the folder that holds it cannot be written';
}

async function cautionFor({ path }: Candidate, real: string, survey: Survey, around: Surroundings) {
  const caution = cautions.find(([pattern]) => pattern.test(relative(around.home, path)));
  if (caution) return caution[1];
  if (survey.freedBytes < survey.diskBytes / 2)
    return 'most of it is hard-linked from elsewhere and would not be freed';
  const [holder] = await around.holdersOf(real);
  return holder && `it is in use by ${holder.name} (pid ${holder.pid})`;
}
