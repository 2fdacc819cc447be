import fs from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { mktempInTmpdir } from './readme.js';
import { binary, projectRoot, scratchFolder } from './scratch.js';

const END_OF_STEP = '--- end of step ---\n';

/** Hides fingerprints, which depend on the scratch folder's path. */
const steady = (text) => text.replace(/(?<=Fingerprint: )\w+/g, '...').trim();

/**
 * The steps of a page. An `sh` block is run, and a `text` block after it is all that it prints.
 * A block whose paragraph says "Save ... as `NAME`" is written to that file.
 */
function stepsOf(page) {
  const steps = [];
  for (const [, prose, language, text] of page.matchAll(/([^]*?)```(\w+)\n([^]*?)```/g)) {
    const paragraph = prose.trim().split('\n\n').at(-1);
    const file = /Save[^`]*as\s`([^`]+)`/.exec(paragraph)?.[1];
    if (file) steps.push({ script: `cat > ${file} <<'END'\n${text}END\n`, shown: '' });
    else if (language === 'sh') steps.push({ script: text });
    else if (language === 'text') steps.at(-1).shown = text;
    else throw new Error(`Nothing runs this ${language} block:\n${text}`);
  }
  return steps;
}

/** A folder laid out as `npm install --global` leaves its prefix. */
function globalInstall() {
  const prefix = scratchFolder();
  for (const folder of ['bin', 'lib/node_modules']) fs.mkdirSync(join(prefix, folder), { recursive: true });
  fs.symlinkSync(binary, join(prefix, 'bin/decamp'));
  fs.symlinkSync(projectRoot, join(prefix, 'lib/node_modules/decamp'));
  return prefix;
}

/** Runs a tutorial in one shell. Gives each step that shows output, with what it shows and what it printed. */
export async function followTutorial(page) {
  const steps = stepsOf(page);
  const [scratch, prefix] = [scratchFolder(), globalInstall()];
  const script = `exec 2>&1\n${mktempInTmpdir}${steps.map((step) => `${step.script}printf '%s' '${END_OF_STEP}'\n`).join('')}`;
  const env = {
    PATH: `${prefix}/bin:${process.env.PATH}`,
    HOME: scratch,
    TMPDIR: scratch,
    DBUS_SESSION_BUS_ADDRESS: `unix:path=${scratch}/no-bus`,
    npm_config_prefix: prefix,
    npm_config_update_notifier: 'false',
  };
  const { stdout } = await execa('sh', ['-ec', script], { cwd: scratch, env, extendEnv: false, stdin: 'ignore' });
  const folder = join(scratch, fs.readdirSync(scratch)[0]);
  const outputs = `${stdout}\n`.replaceAll(folder, '/tmp/try').split(END_OF_STEP);
  return steps.flatMap(({ script, shown }, index) =>
    shown ? { script, shown: steady(shown), printed: steady(outputs[index]) } : [],
  );
}
