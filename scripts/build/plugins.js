// The percentages below compare `decamp apply` with nothing to do, built with and without one plugin, on Node 20.
// Times are medians of processor time over 15 runs. Instructions are counted by cachegrind.
import { createRequire } from 'node:module';
import { dirname, join, relative, resolve } from 'node:path';
import fs from 'fs-extra';

// An import would first make Node scan the whole compiler for its exports.
const ts = createRequire(import.meta.url)('typescript');

const isInPackage = (path) => /[\\/]node_modules[\\/]/.test(path);

/**
 * Bundles the named packages where our source imports them statically, and those in `always` wherever it does. Node
 * loads all others from node_modules.
 */
export function bundleOnly(names, always = []) {
  return {
    name: 'bundle-only',
    setup(build) {
      build.onResolve({ filter: /^[^./]/ }, ({ path, importer, kind }) => {
        if (kind === 'entry-point' || isInPackage(importer) || always.includes(path)) return undefined;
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

/** The named imports and re-exports of a TypeScript file, without types: `{ name, text, from }` for each. */
export function namedValues(file) {
  const source = ts.createSourceFile(file, fs.readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);
  return source.statements.flatMap((statement) => {
    const { importClause, exportClause, moduleSpecifier } = statement;
    if (!moduleSpecifier || (importClause ?? statement).isTypeOnly) return [];
    const elements = (importClause?.namedBindings ?? exportClause)?.elements;
    return (elements ?? [])
      .filter((element) => !element.isTypeOnly)
      .map((element) => ({
        // The name by which src/index.ts offers it.
        name: (importClause ? (element.propertyName ?? element.name) : element.name).text,
        text: element.getText(source),
        from: moduleSpecifier.text,
      }));
  });
}

/**
 * Gives each file of the CLI its own src/index.ts, with only the names that the file imports. esbuild assigns code to
 * chunks by file, so with one shared index every command would load the whole library. An `apply` with nothing to do
 * would then run 6% more instructions, and each feature added to the library would slow every command.
 */
export function narrowIndex(root) {
  const isIndex = (folder, path) => resolve(folder, path) === join(root, 'src/index.js');
  const offered = namedValues(join(root, 'src/index.ts'));
  return {
    name: 'narrow-index',
    setup(build) {
      build.onResolve({ filter: /\/index\.js$/ }, ({ path, resolveDir, importer }) => {
        if (!isIndex(resolveDir, path)) return undefined;
        return { path: relative(root, importer), namespace: 'index-for', sideEffects: false };
      });
      build.onLoad({ filter: /./, namespace: 'index-for' }, ({ path }) => {
        const importer = join(root, path);
        const wanted = namedValues(importer).filter(({ from }) => isIndex(dirname(importer), from));
        const contents = offered
          .filter(({ name }) => wanted.some((each) => each.name === name))
          .map(({ text, from }) => `export { ${text} } from ${JSON.stringify(from)};`)
          .join('\n');
        return { contents, loader: 'ts', resolveDir: join(root, 'src') };
      });
    },
  };
}

/** oclif's modules that its command class and parser import but do not call, by their public names. */
const oclifExtras = {
  'config/index.js': '@oclif/core/config',
  'help/index.js': '@oclif/core/help',
  'help/util.js': '@oclif/core/help',
  'errors/handle.js': '@oclif/core/handle',
  'ux/index.js': '@oclif/core/ux',
};

/**
 * Loads oclif's plugin loader, help and spinners on first use, from the installed package. Loading them at the start
 * more than doubles the time.
 */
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
 * Keeps `core` and all its static imports in one chunk, by making every other module of ours import `core`. Otherwise
 * esbuild makes a chunk for each set of lazy modules that share code, and loading those files takes 25% more time.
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
