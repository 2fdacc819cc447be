// Writes the src/**/*.generated.* files, which git ignores, when one is missing or its inputs have changed.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('../', import.meta.url);
const read = (path) => fs.readFileSync(new URL(path, root), 'utf8');
const filesIn = (folder) => fs.readdirSync(new URL(folder, root)).map((name) => `${folder}/${name}`);

const outputs = [
  'src/manifest/written.generated.ts',
  'src/manifest/planned.generated.ts',
  'src/manifest/schema.generated.ts',
  'src/manifest/validator.generated.js',
  'src/manifest/validator.generated.d.ts',
  'src/planner/validator.generated.js',
  'src/planner/validator.generated.d.ts',
];

/** The last line of every generated file. It holds a hash of the inputs, and a half-written file lacks it. */
function stamp() {
  const inputs = [...filesIn('schemas'), ...filesIn('scripts/generate'), 'package-lock.json'];
  const hash = createHash('sha256');
  for (const path of inputs.filter((each) => /\.(js|json)$/.test(each)).sort()) hash.update(read(path));
  return `// Inputs: ${hash.digest('hex')}\n`;
}

/** The content of every generated file, by its path in the project. */
export async function generatedFiles() {
  // Loading the compilers takes about a second, so it happens only when there is work for them.
  const { filesFromSchemas } = await import('./generate/from-schemas.js');
  const [files, lastLine] = [await filesFromSchemas(), stamp()];
  return Object.fromEntries(Object.entries(files).map(([path, content]) => [path, content + lastLine]));
}

/** Writes the generated files, unless all of them are current. */
export async function generate() {
  const lastLine = stamp();
  if (outputs.every((path) => fs.existsSync(new URL(path, root)) && read(path).endsWith(lastLine))) return;
  for (const [path, content] of Object.entries(await generatedFiles())) fs.writeFileSync(new URL(path, root), content);
}

if (process.argv[1] && fs.realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) await generate();
