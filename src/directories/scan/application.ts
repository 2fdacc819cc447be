import { basename, join, relative, resolve } from 'node:path';
import { invalid } from '../../errors/error.js';
import type { Files } from '../../system/files.js';
import { baseOf, type Layout, typeOfPath } from '../layout.js';

/** What an application's folders may be called. */
export interface Application {
  /** As `keyOf` spells them. */
  readonly names: readonly string[];
  /** In lower case. */
  readonly bundleId?: string;
}

/** `com.google.Chrome.canary` is another application than `com.google.Chrome`; `.helper` is a part of it. */
const channels = /^(alpha|beta|canary|dev|eap|insiders?|nightly|preview|ptb)(\.|$)/;
const reverseDomain = /^[a-z]{2,3}(\.[\w-]+){2,}$/;

/** "Google Chrome", `google-chrome` and `Google/Chrome` are one name. */
function keyOf(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}+#]/gu, '');
}

/** Finds out what a name, a bundle id or the path of an `.app` stands for. */
export async function identifyApplication(query: string, layout: Layout): Promise<Application> {
  const { files, machine } = layout.system;
  const path = resolve(
    machine.cwd(),
    query.replace(/^~(?=\/)/, () => layout.home),
  );
  const given = await readBundle(files, path);
  if (given) return given;
  if (query.includes('/')) {
    throw invalid(
      'NOT_AN_APPLICATION',
      `${path} has no readable Contents/Info.plist`,
      'Name an .app, or its bundle id.',
    );
  }
  const id = query.toLowerCase();
  const name = keyOf(id.replace(/\.app$/, ''));
  if (name === '') throw invalid('INVALID_OPTION', `"${query}" names no application`, 'Give a name such as Slack.');

  for (const bundle of layout.platform === 'linux' ? [] : installedBundles(layout)) {
    const installed = await readBundle(files, bundle);
    if (installed?.bundleId === id || installed?.names.includes(name)) return installed;
  }
  // Without its bundle, all that an id tells is vendor and product: the product alone may be "client" or "desktop".
  if (reverseDomain.test(id)) return { names: [keyOf(id.slice(id.indexOf('.')))], bundleId: id };
  return { names: [name] };
}

function installedBundles({ system: { files }, home }: Layout): string[] {
  return [join(home, 'Applications'), '/Applications']
    .filter((folder) => files.stat(folder)?.kind === 'directory' && files.mayAccess(folder, 'read'))
    .flatMap((folder) => files.list(folder).map((name) => join(folder, name)))
    .filter((path) => path.endsWith('.app'));
}

async function readBundle(files: Files, bundle: string): Promise<Application | undefined> {
  try {
    const bytes = files.read(join(bundle, 'Contents/Info.plist'), 16 * 1024 * 1024);
    if (!bytes) return undefined;
    const { parse, parseBinary } = await import('plist');
    const isBinary = bytes.toString('latin1', 0, 6) === 'bplist';
    const info = Object(isBinary ? parseBinary(bytes) : parse(new TextDecoder().decode(bytes)));
    const { CFBundleIdentifier: id, CFBundleName, CFBundleDisplayName } = info as Record<string, unknown>;
    const names = [basename(bundle, '.app'), CFBundleName, CFBundleDisplayName].filter(
      (name) => typeof name === 'string',
    );
    return { names: names.map(keyOf).filter(Boolean), bundleId: typeof id === 'string' ? id.toLowerCase() : undefined };
  } catch {
    // One damaged bundle must not hide the others.
    return undefined;
  }
}

/** Whether a tool's name is the application's. */
export function isCalled({ names }: Application, name: string): boolean {
  return names.includes(keyOf(name));
}

/** Whether a folder is the application's or lies in one that is. Only whole names count, never a word of one. */
export function belongsTo(application: Application, path: string, layout: Layout): boolean {
  const base = baseOf(typeOfPath(path, layout), layout) ?? layout.home;
  const shared = /^(\.cache|\.config|\.local\/(share|state)|Library\/Developer)\//;
  const [first = '', second] = relative(base, path).replace(shared, '').split('/');
  if (isCalled(application, first) || hasBundleId(application, first)) return true;
  if (second === undefined) return false;
  const isVendor = application.bundleId?.split('.')[1] === keyOf(first);
  return isCalled(application, first + second) || (isVendor && isCalled(application, second));
}

function hasBundleId(application: Application, folder: string): boolean {
  // A group container's name starts with a team id, "group" or both.
  const id = folder.replace(/^([A-Z0-9]{10}\.)?(group\.)?/, '').toLowerCase();
  const own = application.bundleId ?? bundleIdByName(application, id);
  if (own === undefined) return false;
  return id === own || (id.startsWith(`${own}.`) && !channels.test(id.slice(own.length + 1)));
}

function bundleIdByName(application: Application, id: string): string | undefined {
  if (!reverseDomain.test(id)) return undefined;
  const [domain, vendor = '', product = ''] = id.split('.');
  const isNamed = isCalled(application, product) || isCalled(application, vendor + product);
  return isNamed ? `${domain}.${vendor}.${product}` : undefined;
}
