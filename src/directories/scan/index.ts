import { resolve } from 'node:path';
import { realPathOf } from '../../drives/real-path.js';
import { invalid } from '../../errors/error.js';
import { holds } from '../../system/paths.js';
import type { Holder } from '../../system/processes.js';
import type { Layout } from '../layout.js';
import { type Application, belongsTo, identifyApplication, isCalled } from './application.js';
import { type Candidate, findCandidates } from './candidates.js';
import { examine, type Surroundings } from './examine.js';
import type { Scan, ScannedDirectory } from './results.js';

/** Whose home to scan. */
export interface ScanContext extends Layout {
  readonly stateDir: string;
  readonly signal: AbortSignal;
}

/** Narrows a scan. */
export interface ScanRequest {
  /** An application's name, its bundle id, or the path of its `.app`. */
  readonly app?: string;
  /** Leaves out what was measured and is smaller. */
  readonly minBytes?: number;
  /** Only these: ids from a scan, or the paths of any directories, which hold a slash. */
  readonly select?: readonly string[];
}

/** The directories of a home, largest first. It writes nothing. */
export async function scanHome(context: ScanContext, { app, minBytes = 0, select = [] }: ScanRequest): Promise<Scan> {
  const { system, home, signal } = context;
  if (system.files.stat(realPathOf(system.files, home))?.kind !== 'directory') {
    throw invalid('NO_HOME', `the home folder ${home} does not exist`, 'Check HOME, or the path given as --home.');
  }
  const application = app === undefined ? undefined : await identifyApplication(app, context);
  const warnings = new Set<string>();
  const warn = (message: string) => void warnings.add(message);
  const holdsWanted = (path: string, children: readonly string[]) =>
    application !== undefined &&
    !belongsTo(application, path, context) &&
    children.some((child) => belongsTo(application, child, context));

  const paths = select.flatMap((choice) => pathIn(choice, context) ?? []);
  const all = findCandidates({ ...context, holdsWanted, warn }, paths);
  const isWanted = (candidate: Candidate) => !application || isOf(application, candidate, context);
  const candidates = select.length > 0 ? pick(all, select, context) : all.filter(isWanted);

  const around = await surroundingsOf(context);
  const directories: ScannedDirectory[] = [];
  for (const candidate of candidates) {
    signal.throwIfAborted();
    const found = await examine(candidate, around);
    if (!found && select.length > 0)
      throw invalid('NOT_A_DIRECTORY', `${candidate.path} is no directory`, 'Check the path.');
    if (!found || (found.bytes !== null && found.bytes < minBytes)) continue;
    // Whoever names an application means all its folders, not only its caches.
    directories.push(application ? { ...found, suggested: found.movable && found.reason === undefined } : found);
  }
  directories.sort((first, second) => (second.bytes ?? -1) - (first.bytes ?? -1));
  return { home, directories, warnings: [...warnings] };
}

/** The path that a choice stands for; undefined when it is an id. */
export function pathIn(choice: string, { system, home }: Layout): string | undefined {
  if (!/^[~.]|\//.test(choice)) return undefined;
  return resolve(
    system.machine.cwd(),
    choice.replace(/^~(?=\/|$)/, () => home),
  );
}

/** The directories that some ids and paths name. */
export function pick<T extends { id: string; path: string }>(
  directories: readonly T[],
  choices: readonly string[],
  layout: Layout,
): T[] {
  const picked = choices.map((choice) => {
    const found = directories.find(({ id, path }) => id === choice || path === pathIn(choice, layout));
    if (found) return found;
    throw invalid('UNKNOWN_DIRECTORY', `the scan found no "${choice}"`, 'Use an id from "decamp scan", or a path.');
  });
  return [...new Set(picked)];
}

function isOf(application: Application, { path, known }: Candidate, layout: Layout): boolean {
  return (known !== undefined && isCalled(application, known.tool)) || belongsTo(application, path, layout);
}

async function surroundingsOf(context: ScanContext): Promise<Surroundings> {
  const { files, machine, processes } = context.system;
  const home = realPathOf(files, context.home);
  // One look at all processes serves the whole home; on macOS each look takes seconds.
  let inHome: Promise<Holder[]> | undefined;
  async function holdersOf(directory: string): Promise<Holder[]> {
    if (!holds(home, directory)) return processes.holdersOf(directory);
    return (await (inHome ??= processes.holdersOf(home))).filter(({ path }) => holds(directory, path));
  }
  return { ...context, mounts: await machine.mounts(), holdersOf };
}
