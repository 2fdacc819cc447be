// An ESLint rule against import cycles. The published ones pass over type imports, which tangle a design just as much.
import fs from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const known = new Map();
const sourceOf = (importer, specifier) => resolve(dirname(importer), specifier).replace(/\.js$/, '.ts');

/** The source files that a file imports in any way. */
function importsOf(file) {
  const modified = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (modified === undefined) return [];
  if (known.get(file)?.modified !== modified) {
    const specifiers = ts.preProcessFile(fs.readFileSync(file, 'utf8')).importedFiles.map(({ fileName }) => fileName);
    const imports = specifiers.filter((name) => name.startsWith('.')).map((name) => sourceOf(file, name));
    known.set(file, { modified, imports });
  }
  return known.get(file).imports;
}

/** The shortest chain of imports from one file to another, if there is one. */
function chainBetween(start, end) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === end) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

export const noCycles = {
  meta: { type: 'problem', messages: { cycle: 'This import closes a cycle: {{chain}}.' } },
  create(context) {
    function check({ source }) {
      if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return;
      const files = chainBetween(sourceOf(context.filename, source.value), context.filename);
      const chain = files?.map((file) => relative(context.cwd, file)).join(' -> ');
      if (chain) context.report({ node: source, messageId: 'cycle', data: { chain } });
    }
    return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration, TSImportType': check };
  },
};
