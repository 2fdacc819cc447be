import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noCycles } from './scripts/lint-no-cycles.js';

const basics = ['errors', 'values'];
const belowKinds = [...basics, 'system', 'drives', 'expressions', 'manifest', 'executor'];

/** Which folders of `src` each folder may import. The CLI sees only `src/index.ts`, and the executor knows no kind. */
const mayImport = {
  cli: [],
  router: [...belowKinds, 'formats', 'stores', 'planner', 'keys', 'api'],
  api: [...belowKinds, 'stores', 'planner', 'directories', 'keys', 'commands'],
  directories: [...belowKinds, 'tree'],
  keys: [...belowKinds, 'formats', 'stores'],
  // A command's output is searched for the values of sensitive keys.
  commands: [...belowKinds, 'keys'],
  executor: [...basics, 'system', 'drives', 'expressions', 'manifest', 'planner', 'stores'],
  planner: [...basics, 'manifest'],
  stores: [...basics, 'system', 'formats', 'manifest'],
  drives: [...basics, 'system', 'manifest'],
  manifest: [...basics, 'system', 'expressions'],
  tree: ['errors', 'system'],
  formats: basics,
  expressions: basics,
  system: ['errors'],
  values: [],
  errors: [],
};

const effects = '^(node:)?(fs|child_process|worker_threads)(/|$)|^(fs-extra|execa|koffi|@napi-rs/keyring)$';

/** The one exception: these folders read the table of store types, which loads no parser and has no effects. */
const readsStoreTypes = ['manifest', 'planner'];

function importRules(folder) {
  const exception = readsStoreTypes.includes(folder) ? '(?!stores/types/index\\.js$)' : '';
  const barred = Object.keys(mayImport).filter((other) => other !== folder && !mayImport[folder].includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+${exception}(${barred.join('|')})/`, message: `src/${folder} may not import this folder.` },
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
    plugins: { decamp: { rules: { 'no-cycles': noCycles } } },
    rules: {
      'decamp/no-cycles': 'error',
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
