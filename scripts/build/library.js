// Builds the library, which applications load at every start and often bundle. It is not minified, so that a stack
// trace can be read.
import { createRequire } from 'node:module';
import { dirname, join, relative, resolve } from 'node:path';
import { build } from 'esbuild';
import fs from 'fs-extra';
import { bundleOnly, namedValues, oneChunkFor } from './plugins.js';

/**
 * These packages hold CommonJS code that requires Node's own modules. That fails in an application's ESM bundle, so the
 * library has its own copies, with a `require` that works everywhere.
 */
const needRequire = ['dbus-native', 'execa', 'fs-extra', 'yaml'];

/** Packages that our source imports statically, and that `require` cannot load. */
const onlyEsm = ['@marcbachmann/cel-js'];

/** The modules that opening a router and reading a JSON file would load one by one. */
const neededToOpen = ['src/manifest/reading/validate.ts', 'src/formats/json/index.ts'];

/** The modules whose exports are all asynchronous, and that a router does not need. */
const loadedOnUse = /^\.\/(api\/|router\/audit-catalog)/;

// In an application's CommonJS bundle, `import.meta` is empty. The `try` keeps esbuild from warning of that.
const banner = `import { createRequire as requireFrom } from 'node:module';
let moduleUrl;
try { moduleUrl = import.meta.url; } finally { moduleUrl ??= __filename; }
const require = requireFrom(moduleUrl);`;

/** Replaces src/index.ts with an index that loads `apply` and the other commands when they are first called. */
function lazyIndex(root) {
  const index = join(root, 'src/index.ts');
  const exportOf = ({ name, text, from }) =>
    loadedOnUse.test(from)
      ? `export const ${name} = async (...args) => (await import('${from}')).${name}(...args);`
      : `export { ${text} } from '${from}';`;
  return {
    name: 'lazy-index',
    setup(build) {
      build.onLoad({ filter: /index\.ts$/ }, ({ path }) =>
        path === index ? { contents: namedValues(index).map(exportOf).join('\n'), loader: 'ts' } : undefined,
      );
    },
  };
}

/** Makes the dynamic imports of some modules static. Node takes about a millisecond to find and load any file. */
function loadAtOnce(root, modules) {
  const isListed = (importer, from) =>
    modules.includes(relative(root, resolve(dirname(importer), from)).replace(/js$/, 'ts'));
  return {
    name: 'load-at-once',
    setup(build) {
      build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const imports = [];
        const text = fs.readFileSync(path, 'utf8').replace(/await import\('([^']+)'\)/g, (call, from) => {
          if (!isListed(path, from)) return call;
          imports.push(`import * as loaded${imports.length} from '${from}';`);
          return `loaded${imports.length - 1}`;
        });
        return imports.length > 0 ? { contents: imports.join('') + text, loader: 'ts' } : undefined;
      });
    },
  };
}

/** Node's modules that take milliseconds to load. decamp imports only plain functions from them. */
const slowBuiltIns = ['node:child_process', 'node:crypto', 'node:timers/promises'];

/** A module that stands in for one of Node's. esbuild keeps only the exports that are used. */
function standInFor(path) {
  const real = createRequire(import.meta.url)(path);
  const names = Object.keys(real).filter((name) => /^[a-z]\w*$/i.test(name) && name !== 'default');
  const exportOf = (name) =>
    slowBuiltIns.includes(path) && /^[a-z]/.test(name) && typeof real[name] === 'function'
      ? `export const ${name} = (...args) => load().${name}(...args);`
      : `export const ${name} = /* @__PURE__ */ member('${name}');`;
  const loader = `let loaded; const load = () => (loaded ??= require('${path}')); const member = (name) => load()[name];`;
  return [loader, 'export default /* @__PURE__ */ load();', ...names.map(exportOf)].join('\n');
}

/**
 * Loads Node's own modules with `require`, and the slow ones on first use. An `import` reads every export, and that
 * makes Node load Web Crypto, streams and more.
 */
const requireBuiltIns = {
  name: 'require-built-ins',
  setup(build) {
    build.onResolve({ filter: /^node:/ }, ({ path, kind, importer }) =>
      kind === 'import-statement' && importer.endsWith('.ts') ? { path, namespace: 'built-in' } : undefined,
    );
    build.onResolve({ filter: /./, namespace: 'built-in' }, () => ({ external: true }));
    build.onLoad({ filter: /./, namespace: 'built-in' }, ({ path }) => ({ contents: standInFor(path) }));
  },
};

const validators = { 'manifest-validator': 'src/manifest', 'plan-validator': 'src/planner' };

/** Leaves the compiled validators to a build of their own. They are large, and nobody reads them. */
const separateValidators = {
  name: 'separate-validators',
  setup(build) {
    build.onResolve({ filter: /validator\.generated\.js$/ }, ({ path, resolveDir }) => {
      const [name] = Object.entries(validators).find(([, folder]) =>
        dirname(resolve(resolveDir, path)).endsWith(folder),
      );
      return { path: `./${name}.js`, external: true };
    });
  },
};

/** Builds `decamp` and `decamp/testing`, as ES modules and as CommonJS. `common` holds the options of every build. */
export async function buildLibrary(root, common, bundled) {
  const readable = { minifyWhitespace: false, minifySyntax: false, lineLimit: 0 };
  const options = {
    ...common,
    ...readable,
    // V8 checks a regular expression with \p{...} when it parses the file, which loads Unicode tables.
    supported: { 'regexp-unicode-property-escapes': false },
    define: { 'import.meta.url': 'moduleUrl' },
  };
  const esm = {
    ...options,
    entryPoints: ['src/index.ts', 'src/testing.ts'],
    chunkNames: 'library/[name]-[hash]',
    banner: { js: banner },
  };
  const plugins = [
    lazyIndex(root),
    loadAtOnce(root, neededToOpen),
    requireBuiltIns,
    separateValidators,
    bundleOnly(bundled, needRequire),
  ];
  const { metafile } = await build({ ...esm, plugins, write: false });

  // One file for both entry points, so that they share their classes.
  const cjs = build({
    ...options,
    stdin: {
      contents: "export * as index from './index.js'; export * as testing from './testing.js';",
      resolveDir: join(root, 'src'),
    },
    format: 'cjs',
    splitting: false,
    outdir: undefined,
    outfile: join(common.outdir, 'library/commonjs.cjs'),
    banner: { js: "'use strict';\nconst moduleUrl = __filename;" },
    plugins: [
      lazyIndex(root),
      separateValidators,
      bundleOnly([...bundled.filter((name) => name !== 'yaml'), ...onlyEsm]),
    ],
  });
  for (const name of ['index', 'testing']) {
    fs.outputFileSync(
      join(common.outdir, `${name}.cjs`),
      `module.exports = require('./library/commonjs.cjs').${name};\n`,
    );
  }
  const compiled = build({
    ...common,
    entryPoints: Object.entries(validators).map(([name, folder]) => ({
      in: `${folder}/validator.generated.js`,
      out: `library/${name}`,
    })),
    minify: true,
    splitting: false,
    banner: {},
  });
  return Promise.all([
    compiled,
    build({ ...esm, plugins: [...plugins, oneChunkFor(root, 'src/index.ts', metafile)] }),
    cjs,
  ]);
}

/** Marks the declarations as CommonJS, which both kinds of project can import, and gives ES modules their own entry. */
export function writeTypeEntries(dist) {
  fs.outputJsonSync(join(dist, 'types/package.json'), { type: 'commonjs' });
  for (const name of ['index', 'testing']) {
    fs.outputFileSync(join(dist, `${name}.d.ts`), `export * from './types/${name}.js';\n`);
  }
}
