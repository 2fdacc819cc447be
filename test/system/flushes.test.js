// Takes out each flush of the source in turn, and expects the power model to show a loss.
import fs from 'node:fs';
import { basename, join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { powerScenarios } from '../faults/power-scenarios.js';
import { countFaultPoints } from '../support/faults.js';
import { projectRoot } from '../support/scratch.js';

/** The flushes that the model cannot show to be needed, and why they stay. */
const beyondTheModel = {
  'copy.ts, run: flushFolder(trees, dirname(staging.path))':
    'It is for an inventory that lies elsewhere than its copy, which no run asks for.',
  "copier.ts, #settle: flushSource(trees, settings.source.descriptor, 'filesystem')":
    'It is there for speed: it writes many fresh files back at once, which would otherwise be waited for one by one.',
  'early-flush.ts, #flush: this.workers.flush(this.staging.descriptor)':
    'It is there for speed: it starts, on another thread, on what the flush at the end of the copy has to write.',
  'journal.ts, append: files.flush(descriptor)':
    'It keeps two lines from being in doubt at once. The model writes a file back whole or not at all.',
  'inventory.ts, finish: flushFolder(this.trees, dirname(this.path))':
    'The inventory has to have its name before the copy is published beside it. The model writes a folder back whole.',
  'vault.ts, dropUndoData: files.flushDirectory(vault.folder)':
    'The data has to go before the key file beside it. The model writes a folder back whole.',
  'remove-empty-folder.ts, run: flushFolders(files, [dirname(path)])':
    'The step that fills the place flushes the same folder, but no operation may count on what follows it.',
};

/** The flushes that this test does not prove to be needed. A scenario that proves one takes it off its list. */
const unproven = {
  // No power-cut scenario runs these.
  unreached: [
    'give-up.ts, uncover: flushFolders(files, [dirname(visible)])',
    'keep.ts, keep: flushFolders(system.files, (task.record as DirectoryRecord).moves.flatMap(pathsOf).map(dirname))',
    'delete-tree.ts, keepTree: flushFolders(files, [dirname(kept)])',
    'set-mode.ts, change: files.flush(file)',
    'separation.ts, requireTwoFiles: files.flushDirectory(dirname(scratch))',
    'separate.ts, requireOutside: files.flushDirectory(dirname(probe))',
    'make-run.ts, runChanges: files.flushDirectory(folder)',
    'trust.ts, makeStateFolder: files.flushDirectory(folder)',
    'reseal.ts, resealEarlierRuns: context.system.files.flushDirectory(folder)',
    'replace-at-once.ts, replaceAtOnce: files.flushDirectory(folder)',
    'replace-at-once.ts, takeBack: files.flushDirectory(dirname(file.path))',
    'rewrite-batch.ts, changeBatch: database.flush(container, context)',
    'rewrite-task.ts, requireInPlace: database?.flush(members[0]?.container as ItemContainer, context)',
    'quick-set.ts, quickSet: system.files.flushDirectory(dirname(found.file.path))',
    'dconf.ts, module: system.dconf.flush()',
    'sqlite.ts, flush: context.system.sqlite.flush(path)',
  ],
  // A scenario runs these, but loses nothing without them.
  unneeded: [
    'separate.ts, showsIn: files.flushDirectory(dirname(note))',
    'separate.ts, putBack: files.flushDirectory(folder)',
    'flush.ts, flushTree: flushFolder(trees, dirname(path))',
  ],
};

/** Every call of a function named `flush…`, from `file, function: call` to `file:line`. */
function flushSites() {
  const sites = new Map();
  const root = join(projectRoot, 'src');
  // The files that make the system calls are what the model stands in for.
  const files = fs
    .readdirSync(root, { recursive: true })
    .filter((file) => /^(?!system\/(node|posix|linux|darwin|databases)\/).*\.ts$/.test(file));
  for (const file of files.sort()) {
    const text = fs.readFileSync(join(root, file), 'utf8');
    if (!text.includes('flush')) continue;
    const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
    const visit = (node, holder) => {
      const callee = ts.isCallExpression(node) && (node.expression.name ?? node.expression);
      if (callee && /^flush([A-Z]|$)/.test(callee.text)) {
        let site = `${basename(file)}, ${holder}: ${node.getText(source).replace(/\s+/g, ' ')}`;
        while (sites.has(site)) site += ' again';
        const { line } = source.getLineAndCharacterOfPosition(callee.getStart(source));
        sites.set(site, `${file}:${line + 1}`);
      }
      const isNamedFunction = ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node);
      ts.forEachChild(node, (child) => visit(child, isNamedFunction ? node.name.text : holder));
    };
    visit(source, 'module');
  }
  return sites;
}

async function goesRed(recording, without) {
  try {
    await recording.cutEverywhere({ without });
    return false;
  } catch (error) {
    if (error.name !== 'AssertionError') throw error;
    return true;
  }
}

test('every flush is needed, or is listed', async () => {
  const recordings = [];
  for (const record of Object.values(powerScenarios)) recordings.push(await record());
  // The shortest go first. That all are green with every flush in place is shown by test/faults/power.test.js.
  recordings.sort((a, b) => a.lines.size - b.lines.size);

  const sites = flushSites();
  const found = { unreached: [], unneeded: [], listedInVain: Object.keys(beyondTheModel).filter((s) => !sites.has(s)) };
  let needed = 0;
  for (const [site, line] of sites) {
    if (site in beyondTheModel) continue;
    const reaching = recordings.filter(({ lines }) => lines.has(line));
    let red = false;
    for (const recording of reaching) red ||= await goesRed(recording, line);
    if (red) needed++;
    else found[reaching.length === 0 ? 'unreached' : 'unneeded'].push(site);
  }
  for (const list of [...Object.values(found), ...Object.values(unproven)]) list.sort();
  expect(found).toEqual({ ...unproven, listedInVain: [] });
  countFaultPoints('flush taken out', needed);
});
