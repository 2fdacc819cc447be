// Builds dist/: the library, the CLI, the tree worker and, unless --no-types is given, the declarations.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import fs from 'fs-extra';
import { buildLibrary, writeTypeEntries } from './build/library.js';
import { writeLicences } from './build/licences.js';
import { bundleOnly, deferOclifExtras, narrowIndex, oneChunkFor } from './build/plugins.js';
import { generate } from './generate.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = join(root, 'dist');
const withTypes = !process.argv.includes('--no-types');

/** What nearly every start needs. Node would find and compile these file by file; the rest stays in node_modules. */
const bundled = [
  '@oclif/core/args',
  '@oclif/core/command',
  '@oclif/core/flags',
  '@oclif/core/parser',
  'ajv',
  'fastest-levenshtein',
  'jsonc-parser',
  'picocolors',
  'plist',
  'pretty-bytes',
  'yaml',
];

const common = {
  absWorkingDir: root,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  preserveSymlinks: true,
  // Less to read at each start. Names stay, for profiles and bug reports.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  metafile: true,
  logLevel: 'warning',
  outdir: dist,
  // The bundled CommonJS packages require Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
  },
};

async function buildCli() {
  const plugins = [narrowIndex(root), deferOclifExtras, bundleOnly(bundled)];
  const cli = { ...common, entryPoints: ['src/cli/main.ts', 'src/cli/all-commands.ts'], outdir: join(dist, 'cli') };
  const { metafile } = await build({ ...cli, plugins, write: false });
  // `apply` is the command that is timed against mv, and that provisioning runs again and again.
  return build({ ...cli, plugins: [...plugins, oneChunkFor(root, 'src/cli/commands/apply.ts', metafile)] });
}

function node(...args) {
  const { status } = spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

await generate();
fs.emptyDirSync(dist);

// Separate builds, so that a chunk is shared only by code that really runs together.
const results = await Promise.all([
  buildLibrary(root, common, bundled),
  build({ ...common, entryPoints: ['src/tree-worker.ts'], splitting: false, plugins: [bundleOnly(bundled)] }),
  buildCli(),
]);

writeTypeEntries(dist);
writeLicences(root, results.flat(), join(dist, 'THIRD-PARTY-LICENSES.txt'));
// Checking is the job of `npm run typecheck`, and would only slow an install down.
if (withTypes) node(createRequire(import.meta.url).resolve('typescript/bin/tsc'), '--noCheck');
