/** What the manual says about one error code. */
export interface CodeRow {
  /** The exit codes that the error is raised with. */
  readonly exits: readonly (1 | 3 | 4 | 5 | 6 | 130)[];
  /** The cause, and then the remedy, in Markdown. */
  readonly summary: string;
}

/** The codes of one area, one line each and in alphabetical order. */
export type CodeRows = Readonly<Record<string, CodeRow>>;
