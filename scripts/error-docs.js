// Writes the manual's page of error codes, and the list in the output schema, from the table in src/errors/codes.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import prettier from 'prettier';

const pathOf = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

const introduction = `<!-- Written by "npm run docs:errors" from src/errors/codes. Do not edit. -->

# Error codes

Every error has a code, a message that gives the cause, and a hint that gives the remedy. In a script, match on the
code: codes stay the same between releases, and messages do not. The code is \`error.code\`, both in the output of
\`--json\` and in the library. When an error has several causes, each one is in \`error.problems\` with a code of its own.

Each code below is listed with its usual [exit codes](commands.md#exit-codes). The exit code also depends on when the
error happens:

- Before any change, a problem with an entry is a refusal, and decamp exits 4.
- During a run, an error rolls the run back, and decamp exits 1.
- If an error stops a run from being undone or recovered, decamp exits 6.
- Exit 130 stands for SIGINT. After SIGHUP it is 129, and after SIGTERM it is 143.

## Errors of the operating system

When a system call fails and decamp has no code of its own for the failure, it passes on the code of the system or of
Node. These codes begin with \`E\`. Examples are \`EACCES\` (permission denied), \`ENOSPC\` (the disk is full), \`EROFS\` (the
filesystem is read-only) and \`EIO\` (the disk reported an error).
`;

// A list, because a table would be padded anew, on every line, whenever its longest row changes.
function page(table) {
  const item = ([code, { exits, summary }]) => `- \`${code}\` (exit ${exits.join(' or ')}): ${summary}\n`;
  const section = ([heading, rows]) => `\n## ${heading}\n\n${Object.entries(rows).map(item).join('')}`;
  return introduction + Object.entries(table).map(section).join('');
}

/** Replaces only the list, so that the rest of the schema keeps its layout. */
function schemaWithCodes(schema, table) {
  const list = /("errorCode": \{[^]*?"enum": )\[[^\]]*\]/;
  if (!list.test(schema)) throw new Error('The output schema has no "errorCode" with an "enum".');
  const codes = Object.values(table).flatMap(Object.keys).sort();
  return schema.replace(list, (_, before) => before + JSON.stringify(codes));
}

/** What each file that comes from the table should hold, by its path. */
export async function errorDocs(table) {
  const schema = pathOf('schemas/output.schema.json');
  const options = { ...(await prettier.resolveConfig(schema)), filepath: schema };
  return {
    [pathOf('docs/reference/errors.md')]: page(table),
    [schema]: await prettier.format(schemaWithCodes(fs.readFileSync(schema, 'utf8'), table), options),
  };
}

async function loadTable() {
  const entryPoints = [pathOf('src/errors/codes/index.ts')];
  const { outputFiles } = await build({ entryPoints, bundle: true, format: 'esm', write: false });
  return (await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`)).errorCodes;
}

if (process.argv[1] && fs.realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  for (const [path, content] of Object.entries(await errorDocs(await loadTable()))) fs.writeFileSync(path, content);
}
