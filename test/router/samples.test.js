import fs from 'node:fs';
import { join } from 'node:path';
import typescript from 'typescript';
import { expect, test } from 'vitest';
import { generateTypes, loadPlan } from '../../src/index.js';
import { projectRoot, scratchFolder, writeTree } from '../support/scratch.js';

const pages = [
  'README.md',
  ...fs.readdirSync(join(projectRoot, 'docs'), { recursive: true }).map((name) => `docs/${name}`),
];

const samples = pages
  .filter((page) => page.endsWith('.md') && fs.existsSync(join(projectRoot, page)))
  .flatMap((page) => {
    const blocks = fs.readFileSync(join(projectRoot, page), 'utf8').matchAll(/^```(?:ts|typescript)\n([^]*?)^```/gm);
    return [...blocks].map(([, code], index) => [
      `${page.replaceAll('/', '-')}-${index + 1}.ts`,
      `${code}export {};\n`,
    ]);
  });

/** The generated module types every router of its project, so the samples that use it are a project of their own. */
const usesGeneratedKeys = ([, code]) => code.includes("'./keys.js'");

test.each([
  ['without', samples.filter((sample) => !usesGeneratedKeys(sample))],
  ['with', samples.filter(usesGeneratedKeys)],
])('the TypeScript samples %s generated keys compile against the built package', async (_, files) => {
  expect(files).not.toEqual([]);
  const folder = scratchFolder();
  writeTree(folder, {
    ...Object.fromEntries(files),
    'keys.ts': generateTypes(await loadPlan(join(projectRoot, 'examples/notes/decamp.yaml'))),
    'package.json': '{"type": "module"}',
    'node_modules/decamp': { link: projectRoot },
  });
  const program = typescript.createProgram(
    files.map(([name]) => join(folder, name)),
    {
      strict: true,
      skipLibCheck: true,
      target: typescript.ScriptTarget.ES2022,
      module: typescript.ModuleKind.NodeNext,
      lib: ['lib.es2022.d.ts'],
      types: ['node'],
      typeRoots: [join(projectRoot, 'node_modules/@types')],
    },
  );
  const host = { getCanonicalFileName: String, getCurrentDirectory: () => folder, getNewLine: () => '\n' };
  expect(typescript.formatDiagnostics(typescript.getPreEmitDiagnostics(program), host)).toBe('');
});
