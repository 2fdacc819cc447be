import { join, relative, resolve } from 'node:path';
import fs from 'fs-extra';

const isInPackage = (path) => /[\\/]node_modules[\\/]/.test(path);

/** Leaves every package that our source imports to Node, but for static imports of those named. */
export function bundleOnly(names) {
  return {
    name: 'bundle-only',
    setup(build) {
      build.onResolve({ filter: /^[^./]/ }, ({ path, importer, kind }) => {
        if (kind === 'entry-point' || isInPackage(importer)) return undefined;
        const isNamed = names.some((name) => path === name || path.startsWith(`${name}/`));
        return isNamed && kind !== 'dynamic-import' ? undefined : { external: true };
      });
      // plist does not declare itself free of side effects, which would keep its XML libraries in.
      build.onResolve({ filter: /^\.\/(parse|build)\.js$/ }, ({ path, resolveDir }) =>
        resolveDir.endsWith(join('plist', 'dist')) ? { path: join(resolveDir, path), sideEffects: false } : undefined,
      );
    },
  };
}

/**
 * Gives each file of the CLI a src/index.ts without the exports that it does not mention. esbuild assigns code to
 * chunks by file, so with one shared index every command would load the whole library.
 */
export function narrowIndex(root) {
  const index = join(root, 'src/index');
  return {
    name: 'narrow-index',
    setup(build) {
      build.onResolve({ filter: /\/index\.js$/ }, ({ path, resolveDir, importer }) => {
        if (resolve(resolveDir, path) !== `${index}.js`) return undefined;
        return { path: relative(root, importer), namespace: 'index-for', sideEffects: false };
      });
      build.onLoad({ filter: /./, namespace: 'index-for' }, ({ path }) => {
        const imports = fs.readFileSync(join(root, path), 'utf8').match(/^import [^;]*\/index\.js';/gm) ?? [];
        const wanted = new Set(imports.flatMap(valueNames));
        const contents = fs
          .readFileSync(`${index}.ts`, 'utf8')
          .replace(/^export {[^}]*} from .*$/gm, (line) =>
            valueNames(line).some((name) => wanted.has(name)) ? line : '',
          );
        return { contents, loader: 'ts', resolveDir: join(root, 'src') };
      });
    },
  };
}

/** The names between the braces of an import or export, but for types. */
const valueNames = (statement) =>
  /{([^}]*)}/
    .exec(statement)?.[1]
    .replace(/\btype [^,]*/g, '')
    .match(/[\w$]+/g) ?? [];

/** oclif's modules that its command class and parser import but do not call, by their public names. */
const oclifExtras = {
  'config/index.js': '@oclif/core/config',
  'help/index.js': '@oclif/core/help',
  'help/util.js': '@oclif/core/help',
  'errors/handle.js': '@oclif/core/handle',
  'ux/index.js': '@oclif/core/ux',
};

/** Loads oclif's plugin loader, help and spinners on first use, from the installed package, instead of at start. */
export const deferOclifExtras = {
  name: 'defer-oclif-extras',
  setup(build) {
    build.onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
      const [, module] = resolve(resolveDir, path).replaceAll('\\', '/').split('/@oclif/core/lib/');
      const name = oclifExtras[`${module}.js`] ?? oclifExtras[`${module}/index.js`];
      return name && { path: name, namespace: 'deferred' };
    });
    build.onResolve({ filter: /./, namespace: 'deferred' }, () => ({ external: true }));
    build.onLoad({ filter: /./, namespace: 'deferred' }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, name) => require(${JSON.stringify(path)})[name] });`,
    }));
  },
};

/**
 * Keeps all that `core` imports statically in one chunk. esbuild makes a chunk for each combination of lazy modules that
 * share code, and Node pays for each file; when every other module of ours imports the core, there is one combination.
 */
export function oneChunkFor(root, core, { inputs }) {
  const members = new Set([core]);
  for (const member of members) {
    for (const { path, kind, external } of inputs[member].imports) {
      if (!external && kind !== 'dynamic-import') members.add(path);
    }
  }
  return {
    name: 'one-chunk',
    setup(build) {
      build.onLoad({ filter: /\.[jt]s$/, namespace: 'file' }, ({ path }) => {
        if (isInPackage(path) || members.has(relative(root, path).replaceAll('\\', '/'))) return undefined;
        const contents = `import ${JSON.stringify(join(root, core))};${fs.readFileSync(path, 'utf8')}`;
        return { contents, loader: 'default' };
      });
    },
  };
}
