/** Something wrong with a stylesheet or with what it was given. Whoever catches it knows the place. */
export class Fault extends Error {
  constructor(
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}
