import fs from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect } from 'vitest';
import { projectRoot, scratchFolder } from './scratch.js';

export const readme = fs.readFileSync(join(projectRoot, 'README.md'), 'utf8');

/** A shell function. Without a template, the mktemp of macOS ignores TMPDIR and would leave the scratch folder. */
export const mktempInTmpdir = 'mktemp() { command mktemp "$@" "$TMPDIR/try.XXXXXX"; }\n';

/** Follows the README's "Try it" in one shell, with `decamp` taken from a folder, and checks the output that it shows. */
export async function followReadme(binFolder) {
  const section = /\n## Try it\n([^]*?)\n## /.exec(readme)[1];
  const blocks = [...section.matchAll(/```(\w+)\n([^]*?)```/g)].map(([, language, text]) => ({ language, text }));
  const steps = { sh: (text) => text, yaml: (text) => `cat > decamp.yaml <<'END'\n${text}END\n` };
  const script = mktempInTmpdir + blocks.map(({ language, text }) => steps[language]?.(text) ?? '').join('');
  const scratch = scratchFolder();
  const env = { PATH: `${binFolder}:${process.env.PATH}`, HOME: scratch, TMPDIR: scratch };
  const { stdout, stderr } = await execa('sh', ['-ec', script], { cwd: scratch, env, extendEnv: false });

  const folder = join(scratch, fs.readdirSync(scratch)[0]);
  const output = stdout.replaceAll(folder, '/tmp/try').replace(/(?<=Fingerprint: )\w+/g, '...');
  const shown = blocks.filter(({ language }) => !(language in steps));
  expect([stderr, shown.length]).toEqual(['', 2]);
  for (const { text } of shown) expect(output).toContain(text.replace(/(?<=Fingerprint: )\w+/, '...'));
  expect(fs.readFileSync(join(folder, 'home/.notes/settings.json'), 'utf8')).toContain('"~/.notes/data"');
  expect(fs.readdirSync(join(folder, 'drive'))).toEqual([]);
}
