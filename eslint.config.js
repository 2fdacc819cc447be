import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Which folders of `src` each folder may import. The CLI sees only `src/index.ts`. */
const mayImport = {
  cli: [],
  router: ['executor', 'planner', 'directories', 'stores', 'manifest', 'system'],
  executor: ['planner', 'directories', 'stores', 'manifest', 'system'],
  planner: ['manifest'],
  directories: ['manifest', 'system'],
  stores: ['manifest', 'system'],
  manifest: ['system'],
  system: [],
};

const effects = '^(node:)?(fs|child_process|worker_threads)(/|$)|^(fs-extra|execa|koffi|@napi-rs/keyring)$';

function importRules(folder) {
  const barred = Object.keys(mayImport).filter((other) => other !== folder && !mayImport[folder].includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${barred.join('|')})/`, message: `src/${folder} may not import this folder.` },
    ...(folder === 'cli' ? [] : [{ regex: '^(\\.\\./)+index\\.js$', message: 'Import the module itself.' }]),
    ...(folder === 'system' ? [] : [{ regex: effects, message: 'Effects go through src/system.' }]),
  ];
  const dynamic = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\u002F')}/]`,
    message,
  }));
  return {
    files: [`src/${folder}/**/*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns }], 'no-restricted-syntax': ['error', ...dynamic] },
  };
}

export default typescript.config(
  { ignores: ['dist', '**/*.generated.*'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.ts'], extends: [typescript.configs.strict] },
  {
    files: ['src/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  ...Object.keys(mayImport).map(importRules),
  {
    files: ['src/index.ts'],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex: '^\\./cli/', message: 'The CLI is a client.' }] }],
    },
  },
);
