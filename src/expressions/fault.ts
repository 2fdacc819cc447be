/** A failure of one of our own CEL functions. Its message never quotes a value. */
export class Fault extends Error {
  constructor(
    message: string,
    readonly hint = 'Correct the stored value, or change the expression to handle it.',
  ) {
    super(message);
  }
}
