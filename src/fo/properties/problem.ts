/** A fault in an object's attributes. It is found once a formatter, and reported in each document that has it. */
export interface Problem {
  readonly code: string;
  readonly message: string;
  readonly hint: string | undefined;
  /** Whether `strict` makes it an error. */
  readonly isInvalid: boolean;
}

export function invalidValue(attribute: string, reason: string, isUsed: boolean, hint?: string): Problem {
  const message = `${attribute} is ${isUsed ? "not valid" : "ignored"}: ${reason}`;
  return { code: "invalid-value", message, hint, isInvalid: true };
}
