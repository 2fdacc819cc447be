/** The value on a line of the form `name: value`, in quotes. */
function quotedLine(line: string): string | undefined {
  const [, name, value] = /^[\s-]*([\w-]+): +(.{1,200}?)\s*$/.exec(line) ?? [];
  return name && value ? `${name}: '${value.replaceAll("'", "''")}'` : undefined;
}

/** What most likely went wrong on a line that YAML cannot parse, and how to write it. */
export function syntaxHint(code: string, line: string): { message?: string; hint: string } {
  if (code === 'TAB_AS_INDENT' || /^ *\t/.test(line)) {
    return { message: 'YAML does not allow tabs for indentation', hint: 'Indent with spaces.' };
  }
  if (/^(<{7}|={7}|>{7})/.test(line)) {
    return { message: 'the file holds a merge conflict', hint: 'Resolve the conflict.' };
  }
  if (/^ *[^\S ]/.test(line)) {
    return {
      message: 'the line is indented with a no-break or other special space',
      hint: 'Indent with plain spaces.',
    };
  }
  if (/^[ -]*[\w-]+[^\S ]*:[^\S \t]/.test(line)) {
    return { message: 'a no-break or other special space follows the colon', hint: 'Use a plain space.' };
  }
  if (line.startsWith('```')) return { message: 'the file holds a Markdown fence', hint: 'Remove the ``` lines.' };
  const variable = /(?:^\s*|[[{,]\s*|: +)([^\s"'[\]{},]{0,100}(?:\$\{[^{}\s]*\}[^\s"'[\]{},]*)+)\s*(?:[,\]}]|$)/.exec(
    line,
  );
  if (variable && /^\s*[[{]|[:-] +[[{]|,/.test(line)) {
    return {
      message: 'inside { } or [ ], a value that holds ${...} needs quotes',
      hint: `Write it as "${variable[1]}".`,
    };
  }
  if (code === 'BAD_DQ_ESCAPE') return { hint: 'In double quotes a backslash is an escape. Use single quotes.' };
  const isExpression = /^[\s-]*(when|transform|description):/.test(line);
  const repaired = isExpression && quotedLine(line);
  if (repaired) return { hint: `Put the whole value in quotes, as in ${repaired}` };
  return { hint: 'Check the indentation, and quote any value that holds ": " or " #" or begins with punctuation.' };
}
