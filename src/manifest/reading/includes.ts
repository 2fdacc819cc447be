import { dirname, isAbsolute, join, resolve } from 'node:path';
import type { ErrorCode } from '../../errors/error.js';
import type { Files } from '../../system/files.js';
import type { Part } from '../assemble.js';
import { cyclePath } from '../graph.js';
import { limits } from '../limits.js';
import { listOf } from '../normalise.js';
import { isUnderHome } from '../paths.js';
import type { ProblemList, ManifestSpot, ManifestSource } from '../report.js';
import { parseSimpleYaml } from './simple-yaml.js';
import { looksLikePlan, positionsIn, readText } from './text.js';

/** A file by its absolute path and by its name in messages. */
export interface FileName {
  readonly path: string;
  readonly shown: string;
}

/** Reads a manifest and all that it includes, each file once. */
export class PartReader {
  readonly parts: Part[];
  /** False once a file could not be read, so that names which it may declare are not reported as unknown. */
  isComplete = true;
  readonly #seen: Set<string>;
  readonly #open: { readonly real: string; readonly shown: string }[] = [];
  #bytes = 0;

  constructor(
    private readonly files: Files,
    private readonly report: ProblemList,
    earlier: readonly Part[] = [],
  ) {
    this.parts = [...earlier];
    this.#seen = new Set(earlier.flatMap(({ file }) => file ?? []));
  }

  /** Adds a file whose text has been read. */
  async addFile({ path, shown }: FileName, text: string, bytes: number): Promise<void> {
    this.#bytes += bytes;
    const real = this.files.realPath(path) ?? path;
    const parsed = looksLikePlan(text) ? this.#rejectPlan(shown) : await this.#parse(text, shown);
    this.#seen.add(real);
    if (!parsed) return void (this.isComplete = false);
    const needsVersion = this.#open.length === 0 && this.parts.length === 0;
    this.#open.push({ real, shown });
    await this.#add({ ...parsed, folder: dirname(path), rejected: new Set() }, dirname(shown), needsVersion, real);
    this.#open.pop();
  }

  /** Adds a manifest given in code. */
  addObject(source: ManifestSource): Promise<void> {
    return this.#add(source, source.folder, false);
  }

  async #parse(text: string, file: string): Promise<Pick<ManifestSource, 'root' | 'position'> | undefined> {
    const root = parseSimpleYaml(text);
    return root
      ? { root, position: positionsIn(text, file) }
      : (await import('./yaml.js')).parseManifestYaml(text, file, this.report);
  }

  #rejectPlan(file: string): undefined {
    const hint = 'Name the manifest from which it was made.';
    this.report.addAt({ file, line: 1, column: 1 }, 'NOT_A_MANIFEST', 'this is a plan, not a manifest', hint);
  }

  async #add(source: ManifestSource, shownFolder: string, needsVersion: boolean, file?: string): Promise<void> {
    const { validateSource } = await import('./validate.js');
    const document = await validateSource(source, needsVersion, this.report);
    this.parts.push({ source, document, file });
    if (source.rejected.has('["include"]')) this.isComplete = false;
    for (const [index, name] of listOf(document.include).entries()) {
      const shown = isAbsolute(name) ? name : join(shownFolder, name);
      await this.#include(name, { path: resolve(source.folder, name), shown }, { source, path: ['include', index] });
    }
  }

  async #include(name: string, file: FileName, site: ManifestSpot): Promise<void> {
    const fail = (code: ErrorCode, message: string, hint: string): void => {
      this.isComplete = false;
      this.report.add(site, code, message, hint);
    };
    if (isUnderHome(name) || name.includes('${')) {
      const hint = 'A plan is the same on every machine. Give the path relative to this file.';
      return fail('INVALID_VALUE', 'an include cannot use "~" or variables', hint);
    }
    const reading = readText(this.files, file.path, file.shown);
    if ('problem' in reading) {
      const { code, message, hint, line } = reading.problem;
      if (code === 'FILE_NOT_FOUND') return fail(code, message, 'An include is relative to the file that names it.');
      return fail(code, line || code === 'LIMIT_EXCEEDED' ? `${file.shown}:${line ?? 1}: ${message}` : message, hint);
    }

    const real = this.files.realPath(file.path) ?? file.path;
    const start = this.#open.findIndex((open) => open.real === real);
    if (start >= 0) {
      const cycle = cyclePath([...this.#open.slice(start), file].map(({ shown }) => shown));
      return this.report.add(site, 'INCLUDE_CYCLE', `the includes form a cycle: ${cycle}`, 'Remove this include.');
    }
    if (this.#seen.has(real)) return;
    if (this.#bytes + reading.bytes > limits.bytes || this.#open.length >= limits.nesting) {
      const message = 'with its includes the manifest is over the limit of 32 MiB, or of 256 levels';
      return fail('LIMIT_EXCEEDED', message, 'Split the work in two.');
    }
    await this.addFile(file, reading.text, reading.bytes);
  }
}
