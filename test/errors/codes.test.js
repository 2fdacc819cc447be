import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { errorDocs } from '../../scripts/error-docs.js';
import { errorCodes } from '../../src/errors/codes/index.js';
import { DecampError } from '../../src/errors/error.js';
import { expectOutput } from '../support/output-schema.js';
import { projectRoot } from '../support/scratch.js';

const rows = Object.values(errorCodes).flatMap(Object.entries);
const codes = rows.map(([code]) => code);
const source = fs
  .readdirSync(join(projectRoot, 'src'), { recursive: true })
  .filter((name) => name.endsWith('.ts') && !name.startsWith('errors/codes/'))
  .map((name) => fs.readFileSync(join(projectRoot, 'src', name), 'utf8'))
  .join('\n');

describe('the table of error codes', () => {
  it('is what the manual and the output schema list', async () => {
    for (const [path, content] of Object.entries(await errorDocs(errorCodes))) {
      expect(fs.readFileSync(path, 'utf8'), 'Run "npm run docs:errors".').toBe(content);
    }
  });

  it('lists each code once', () => {
    expect(codes.filter((code, index) => codes.indexOf(code) !== index)).toEqual([]);
  });

  it('lists no code that the source never uses', () => {
    expect(codes.filter((code) => !source.includes(`'${code}'`))).toEqual([]);
  });

  // The compiler cannot check this: the constructor of DecampError is public, and takes any code.
  it('lists each code with the exit code that it is raised with', () => {
    const calls = /\b(?:(invalid|refused|failed|attention)\(|new DecampError\(\s*'(\w+)',)\s*'([A-Z_]+)'/g;
    const raised = [...source.matchAll(calls)].map(
      ([, maker, kind, code]) => `${code} ${new DecampError(maker ?? kind, code, '', '').exitCode}`,
    );
    const listed = rows.flatMap(([code, { exits }]) => exits.map((exit) => `${code} ${exit}`));
    expect(raised.length).toBeGreaterThan(100);
    expect(raised.filter((each) => !listed.includes(each))).toEqual([]);
  });

  it('is imported only for its types, so that the summaries are not loaded at start-up', () => {
    expect(source.match(/^(import|export) (?!type )[^;]*\/codes\/[^;]*;/gm)).toBeNull();
  });

  it("lets the output schema accept the system's codes, and no unlisted one", () => {
    const error = (code) => ({ code, message: 'cause', hint: 'remedy' });
    for (const code of ['IN_USE', 'ENOSPC', 'ERR_INVALID_ARG_VALUE']) expectOutput('error', error(code));
    expect(() => expectOutput('error', error('NO_SUCH_CODE'))).toThrow();
  });
});
