import { join, resolve } from 'node:path';

const isInPackage = (path) => /[\\/]node_modules[\\/]/.test(path);

/** Leaves every package that our source imports to Node, but for those named. */
export function bundleOnly(names) {
  return {
    name: 'bundle-only',
    setup(build) {
      build.onResolve({ filter: /^[^./]/ }, ({ path, importer, kind }) => {
        if (kind === 'entry-point' || isInPackage(importer)) return undefined;
        return names.some((name) => path === name || path.startsWith(`${name}/`)) ? undefined : { external: true };
      });
    },
  };
}

/** Lets a command load only the parts of the library that it uses, although it imports them from src/index.ts. */
export function transparentIndex(root) {
  const index = join(root, 'src/index');
  return {
    name: 'transparent-index',
    setup(build) {
      build.onResolve({ filter: /\/index\.js$/ }, ({ path, resolveDir }) =>
        resolve(resolveDir, path) === `${index}.js` ? { path: `${index}.ts`, sideEffects: false } : undefined,
      );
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
