import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { once } from '../packed.js';
import { projectRoot } from '../scratch.js';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const compile = (...args) => execFileSync('clang', ['-O1', '-Wall', '-Werror', ...args], { stdio: 'pipe' });

const replacements = {
  name: 'model-mac',
  setup({ onResolve }) {
    onResolve({ filter: /\/host\.js$/ }, ({ path, resolveDir }) =>
      join(resolveDir, path) === join(projectRoot, 'src/system/host.js') ? { path: here('host.js') } : undefined,
    );
    onResolve({ filter: /\/run-program\.js$/ }, ({ importer }) =>
      importer.endsWith('darwin/services.ts') ? { path: here('run-program.js') } : undefined,
    );
    // These load native code, or serve only the help and the keychain.
    onResolve({ filter: /^(koffi|@node-rs\/xxhash|@napi-rs\/keyring|dbus-native|@oclif\/core|typescript)$/ }, () => ({
      external: true,
    }));
  },
};

/** Builds the model, and a decamp that uses it, in a folder that every user can read. Resolves to that folder. */
export function builtModel() {
  return once('model-mac', async (folder) => {
    // Linked against nothing, so that a call which the model lacks is not found in Linux's C library instead.
    compile('-shared', '-fPIC', '-nostdlib', '-o', join(folder, 'libSystem.so'), here('libsystem.c'));
    compile('-D_FILE_OFFSET_BITS=64', '-o', join(folder, 'volume'), here('volume.c'), '-lfuse3');
    await build({
      absWorkingDir: projectRoot,
      entryPoints: { 'cli/main': 'src/cli/main.ts', 'tree-worker': 'src/tree-worker.ts' },
      outdir: join(folder, 'dist'),
      bundle: true,
      splitting: true,
      format: 'esm',
      platform: 'node',
      mainFields: ['module', 'main'],
      banner: { js: "const require = (await import('node:module')).createRequire(import.meta.url);" },
      plugins: [replacements],
      logLevel: 'error',
    });
    for (const name of ['bin', 'package.json', 'node_modules/koffi', 'node_modules/@koromix', 'node_modules/@node-rs'])
      fs.cpSync(join(projectRoot, name), join(folder, name), { recursive: true, dereference: true });
    fs.copyFileSync(process.execPath, join(folder, 'node'));
    return folder;
  });
}
