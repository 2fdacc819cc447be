import { basename, dirname, join, relative } from 'node:path';
import { realPathOf } from '../../drives/real-path.js';
import { problemOf } from '../../errors/error.js';
import type { DirectoryType } from '../../manifest/model.js';
import { holds } from '../../system/paths.js';
import { baseOf, directoryTypes, type Layout, typeOfPath } from '../layout.js';
import { markerName } from '../marker.js';
import { type ToolFolder, toolFolders } from './tool-folders.js';

/** A directory or a link that is worth a look. */
export interface Candidate {
  readonly id: string;
  readonly path: string;
  readonly type: DirectoryType;
  readonly name?: string;
  readonly known?: ToolFolder;
}

/** Where to look. */
export interface Search extends Layout {
  readonly stateDir: string;
  /** Whether a folder is a vendor's that holds something wanted. */
  readonly holdsWanted?: (path: string, children: readonly string[]) => boolean;
  warn(message: string): void;
}

/** Shared by many programs, like the bases. Command-line tools use the XDG folders on macOS too. */
const sharedFolders = ['.cache', '.config', '.local/share', '.local/state'];
const appleFolders = ['Library/Developer/Xcode', 'Library/Developer/CoreSimulator'];
/** A container has to stay, but what lies in these parts of it may go. */
const containerParts = ['Data/Documents', 'Data/Library/Application Support', 'Data/Library/Caches'];

const idSuffixes: Partial<Record<DirectoryType, string>> = {
  preferences: 'config',
  caches: 'cache',
  logs: 'logs',
  containers: 'container',
  groupContainers: 'group',
  webKit: 'webkit',
  httpStorages: 'http',
  applicationScripts: 'scripts',
  savedState: 'saved-state',
};

/**
 * The dot folders, the known tool folders and the children of every base. A folder that holds another of these is
 * replaced by its children, so that no two overlap, but for a container and its parts.
 */
export function findCandidates(search: Search, alsoAt: readonly string[]): Candidate[] {
  const { system, home, platform } = search;
  const { files } = system;
  const known = knownFolders(search);
  const roots = [
    ...directoryTypes.flatMap((type) => baseOf(type, search) ?? []),
    ...[...sharedFolders, ...(platform === 'linux' ? [] : appleFolders)].map((folder) => join(home, folder)),
  ];
  const landmarks = [...known.keys(), search.stateDir].filter((path) => kindOf(path) !== undefined);
  const realHome = realPathOf(files, home);
  const found = new Set<string>();
  const opened = new Set<string>();

  function kindOf(path: string) {
    try {
      return files.stat(path)?.kind;
    } catch {
      // Listing the folder above it fails too, and says so.
      return undefined;
    }
  }

  function childrenOf(folder: string): string[] {
    try {
      const children = files.list(folder).map((name) => join(folder, name));
      for (const child of children.filter((path) => path.includes('\ufffd') && !kindOf(path))) {
        search.warn(`${child} is left out: a manifest cannot hold a name that is not UTF-8.`);
      }
      return children;
    } catch (error) {
      const access = system.machine.platform === 'darwin' ? ' Your terminal may need Full Disk Access.' : '';
      search.warn(`${folder} is left out: it cannot be read (${problemOf(error).code}).${access}`);
      return [];
    }
  }

  /** A link within the home, as a dotfiles repository makes them, is looked through; one that leaves it is not. */
  function leavesHome(path: string): boolean {
    try {
      if (kindOf(path) !== 'link') return false;
      const target = files.realPath(path) ?? '/';
      // A drive may be mounted inside the home, and a volume may be a folder of it.
      const isElsewhere = !holds(realHome, target) || files.stat(target)?.dev !== files.stat(realHome)?.dev;
      return isElsewhere || kindOf(join(target, markerName)) !== undefined;
    } catch {
      return true;
    }
  }

  function visit(path: string): void {
    const kind = kindOf(path);
    if ((kind !== 'directory' && kind !== 'link') || opened.has(path) || holds(search.stateDir, path)) return;
    const isShared = roots.some((root) => holds(path, root));
    const holdsLandmark = landmarks.some((landmark) => landmark !== path && holds(path, landmark));
    if (leavesHome(path)) found.add(path);
    else if (isShared || holdsLandmark || holdsWanted(path)) {
      opened.add(path);
      childrenOf(path).forEach(visit);
    } else if (kind === 'directory') {
      found.add(path);
      if (dirname(path) === baseOf('containers', search)) visitContainer(path);
    }
  }

  function holdsWanted(path: string): boolean {
    if (!search.holdsWanted || !roots.includes(dirname(path)) || kindOf(path) !== 'directory') return false;
    return search.holdsWanted(path, childrenOf(path));
  }

  function visitContainer(container: string): void {
    const parts = containerParts.map((part) => join(container, part)).filter((part) => kindOf(part) === 'directory');
    parts.flatMap(childrenOf).forEach(visit);
  }

  /** Starts at the first link on the way that leaves the home, as all behind it has been moved already. */
  function approach(path: string): void {
    const steps = holds(home, path) ? relative(home, path).split('/') : [];
    visit(steps.map((_, index) => join(home, ...steps.slice(0, index + 1))).find(leavesHome) ?? path);
  }

  childrenOf(home)
    .filter((path) => basename(path).startsWith('.'))
    .forEach(visit);
  [...roots, ...known.keys()].forEach(approach);
  return withIds([...[...found].sort(), ...alsoAt.filter((path) => !found.has(path))], known, search);
}

function knownFolders(layout: Layout): Map<string, ToolFolder> {
  const starts: Readonly<Record<string, string | undefined>> = {
    '~': layout.home,
    '<cache>': baseOf('caches', layout),
    '<data>': baseOf('applicationSupport', layout),
    '<config>': baseOf('preferences', layout),
    '<state>': baseOf('logs', layout),
  };
  return new Map(
    toolFolders.flatMap((folder) => {
      const { path } = folder;
      const written = typeof path === 'string' ? path : path[layout.platform === 'linux' ? 'linux' : 'darwin'];
      const [start = '', ...rest] = written?.split('/') ?? [];
      const base = starts[start];
      return base === undefined ? [] : [[join(base, ...rest), folder] as const];
    }),
  );
}

/** An id is also a folder's name on the volume, so ids are plain and differ in more than case. */
function withIds(paths: readonly string[], known: ReadonlyMap<string, ToolFolder>, layout: Layout): Candidate[] {
  const taken = new Set(paths.flatMap((path) => known.get(path)?.id ?? []));
  return [...new Set(paths)].map((path) => {
    const type = typeOfPath(path, layout);
    const base = baseOf(type, layout);
    const name = base && relative(base, path);
    const words = name ?? (holds(layout.home, path) ? relative(layout.home, path) : basename(path));
    const id = known.get(path)?.id ?? unusedName([slugOf(words), idSuffixes[type] ?? []].flat().join('-'), taken);
    taken.add(id);
    return { id, path, type, name, known: known.get(path) };
  });
}

function slugOf(words: string): string {
  const parts = words
    .normalize('NFKC')
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? ['folder'];
  return [...parts.join('-')].slice(-50).join('').replace(/^-/, '');
}

/** The name itself, or the first of `name-2`, `name-3` and so on that is not taken. */
export function unusedName(name: string, taken: { has(name: string): boolean }): string {
  let unused = name;
  for (let number = 2; taken.has(unused); number++) unused = `${name}-${number}`;
  return unused;
}
