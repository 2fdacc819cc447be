import { join, relative } from 'node:path';
import { realPathOf } from '../../drives/real-path.js';
import { holds } from '../../system/paths.js';
import { baseOf, directoryTypes, type Layout } from '../layout.js';

/** Why a folder should stay where it is. */
export interface Objection {
  /** `protected` gives way to `allowProtected`; `never` cannot work at all. */
  readonly strength: 'never' | 'protected' | 'warning';
  readonly reason: string;
}

/** Neither these nor anything under them is a user's data. */
const systemTrees = [
  ...['/bin', '/boot', '/etc', '/lib', '/lib32', '/lib64', '/sbin', '/private/etc', '/System/Library'],
  ...['/usr/bin', '/usr/include', '/usr/lib', '/usr/lib32', '/usr/lib64', '/usr/libexec', '/usr/sbin'],
];

/** The system relies on these themselves, while what lies in them may be an application's. */
const systemFolders = [
  ...['/dev', '/home', '/media', '/mnt', '/opt', '/root', '/run', '/srv', '/tmp', '/usr', '/usr/local', '/usr/share'],
  ...['/var', '/var/cache', '/var/lib', '/var/log', '/var/run', '/var/spool', '/var/tmp'],
  ...['/Applications', '/Library', '/System', '/Users', '/Volumes', '/private', '/private/tmp', '/private/var'],
];

const homeFolders = ['Library', '.config', '.local', '.local/share', '.local/state'];
const keyFolders = ['.ssh', '.gnupg', 'Library/Keychains', '.local/share/keyrings'];
const sandboxFolders = ['Data', 'Data/Library', 'Data/Documents', 'Data/Library/Application Support'];

interface StateFolders {
  readonly stateDir: string;
  readonly earlierStateDir?: string;
  readonly foreignStateDir?: string;
}

const realPaths = new WeakMap<Layout, Map<string, string>>();

/** `realPathOf` for the folders that every entry is compared with. Each is looked up once. */
function resolverFor(layout: Layout): (folder: string) => string {
  const known = realPaths.get(layout) ?? new Map<string, string>();
  realPaths.set(layout, known);
  return (folder) => {
    const real = known.get(folder) ?? realPathOf(layout.system.files, folder);
    known.set(folder, real);
    return real;
  };
}

/** What speaks against moving the directory at a real path, if anything. */
export function objectionTo(path: string, layout: Layout & StateFolders): Objection | undefined {
  const real = resolverFor(layout);
  const home = real(layout.home);
  const never = (reason: string) => ({ strength: 'never', reason }) as const;
  const guarded = (reason: string) => ({ strength: 'protected', reason }) as const;
  const named = (...folders: string[]) => folders.flatMap((folder) => [folder, real(folder)]);
  const inHome = (folder: string) => join(home, folder);

  if (path === '/' || holds('/proc', path) || holds('/sys', path)) return never('it is a system folder');
  const stateDirs = [layout.stateDir, layout.earlierStateDir ?? [], layout.foreignStateDir ?? []].flat();
  const stateDir = stateDirs.find((folder) => holds(path, real(folder)) || holds(real(folder), path));
  if (stateDir !== undefined) {
    return never(holds(path, home) ? 'it holds the home folder' : `it overlaps the state folder ${stateDir}`);
  }
  if (holds(path, home)) return guarded('it holds the home folder');
  if (systemFolders.includes(path) || systemTrees.some((tree) => holds(tree, path))) {
    return guarded('it is a system folder');
  }
  if (named(...keyFolders.map(inHome)).includes(path))
    return guarded('it holds keys that must be there at every login');

  // ~/.cache is the one base that holds nothing a session needs.
  const xdg = (['applicationSupport', 'preferences', 'logs'] as const).map((type) => baseOf(type, layout));
  const library = directoryTypes.map((type) => baseOf(type, { ...layout, home, platform: 'darwin' }));
  const bases = [...homeFolders.map(inHome), ...xdg, ...library].filter((base) => base !== undefined);
  if (named(...bases).includes(path)) return guarded('all applications share it; move the folders in it');
  return sandboxObjection(path, inHome('Library'));
}

function sandboxObjection(path: string, library: string): Objection | undefined {
  const [base, container, ...inside] = relative(library, path).split('/');
  if ((base !== 'Containers' && base !== 'Group Containers') || container === undefined) return undefined;
  if (inside.length === 0 || (base === 'Containers' && sandboxFolders.includes(inside.join('/')))) {
    return {
      strength: 'protected',
      reason: 'a sandboxed application breaks when this part of its container is a link',
    };
  }
  return { strength: 'warning', reason: 'it is in a sandbox container, and the application may not follow the link' };
}
