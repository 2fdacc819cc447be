import fs from 'node:fs';
import os from 'node:os';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { chartOf } from './chart.js';
import { projectRoot } from './measure.js';

function timeOf({ median, least, most, bytes }) {
  if (bytes !== undefined) return `${(bytes / 1e6).toFixed(1)} MB`;
  const [unit, scale] = median < 1e-3 ? ['µs', 1e6] : median < 1 ? ['ms', 1e3] : ['s', 1];
  const shown = (seconds) => Number((seconds * scale).toPrecision(3));
  return `${shown(median)} ${unit} (${shown(least)}–${shown(most)})`;
}

const row = (...cells) => `| ${cells.join(' | ')} |`;

/** The results as Markdown: the machine, the ratios and the times behind them. */
export function reportOf(results) {
  const cpus = os.cpus();
  const memory = Math.round(os.totalmem() / 2 ** 30);
  return [
    `Hardware: ${cpus.length} cores (${cpus[0].model}), ${memory} GiB, Linux ${os.release().split('-')[0]}, Node ${process.versions.node}.`,
    '',
    row('Work', "decamp's time or size"),
    row('---', '---'),
    ...results.flatMap(({ title, ratios }) =>
      ratios.map(({ of, value }, index) => row(index === 0 ? title : '', `${value.toFixed(2)} × ${of}`)),
    ),
    '',
    row('Work', 'Run', 'Median (range)', 'Peak memory'),
    row('---', '---', '---', '---'),
    ...results.flatMap(({ title, times }) =>
      Object.values(times).map((time, index) =>
        row(index === 0 ? title : '', time.name, timeOf(time), time.peak ? `${Math.round(time.peak / 1e6)} MB` : ''),
      ),
    ),
  ].join('\n');
}

/** Replaces the figures in docs/internals/performance.md, and draws its chart. */
export async function writePage(results) {
  const page = join(projectRoot, 'docs/internals/performance.md');
  const text = fs
    .readFileSync(page, 'utf8')
    .replace(/(?<=<!-- results -->)[^]*(?=<!-- end of results -->)/, () => `\n\n${reportOf(results)}\n\n`);
  fs.writeFileSync(page, await format(text, { ...(await resolveConfig(page)), filepath: page }));
  fs.writeFileSync(
    join(projectRoot, 'docs/internals/performance.svg'),
    chartOf(results.filter(({ charted }) => charted)),
  );
}
