// Problems and their places, in the document or in a file that it refers to.
import { type Diagnostics, type FormatError, fatal, type Place } from "../base/diagnostics.ts";

/** A place in a file. */
export interface Site extends Place {
  readonly url: string;
  /** The reference that led to the file. Null in the document itself. */
  readonly referrer: Site | null;
}

/** An error on its way to whoever knows its place. */
export class Flaw {
  constructor(
    readonly code: string,
    readonly message: string,
    readonly hint?: string,
    /** Of the character at fault. Null stands for the start of the tag, reference or declaration being read. */
    readonly index: number | null = null,
  ) {}

  at(index: number): Flaw {
    return new Flaw(this.code, this.message, this.hint, index);
  }
}

export const ESCAPE_LESS_THAN = 'Write "<" in text and values as &lt;.';

export function malformed(reason: string, index: number | null = null, hint?: string): Flaw {
  return new Flaw("malformed-xml", `the XML is malformed: ${reason}`, hint, index);
}

export function tooDeep(limit: number): Flaw {
  return new Flaw(
    "limit-exceeded",
    `elements nest more than ${limit} deep`,
    "If that is intended, raise limits.depth.",
  );
}

/** A diagnostic's place is in the document itself, so its message names any other file. */
function told(message: string, site: Site): [message: string, at: Place] {
  let outermost = site;
  while (outermost.referrer) outermost = outermost.referrer;
  return [site.referrer ? `${message} (in ${site.url}, line ${site.line})` : message, outermost];
}

export function refusal({ code, message, hint }: Flaw, site: Site): FormatError {
  return fatal(code, ...told(message, site), hint);
}

export function warnSkipped(diagnostics: Diagnostics, message: string, site: Site, hint?: string): void {
  diagnostics.warn("xml-skipped", ...told(message, site), hint);
}

export function warnInvalid(diagnostics: Diagnostics, { code, message, hint }: Flaw, site: Site): void {
  diagnostics.invalid(code, ...told(message, site), hint);
}
