import { Decoder, DecodingError } from "./decode.ts";
import { Flaw } from "./flaw.ts";
import type { Input } from "./input.ts";

/** What a file should be. An entity may be any text. */
export type Expected = "fo" | "xml" | "entity";

const TRANSFORM_FIRST = "The input must be XSL-FO: XML whose root element is fo:root.";
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^$/, "is empty"],
  [/^%PDF-/, "is a PDF file"],
  [/^PK[^ -~]{2}/, "is a ZIP archive, such as an office document"],
  [/^[^ -~]\ufffd/, "is compressed or binary"],
  [/^[{[]/, "looks like JSON"],
  [/^[^<]/, 'is not XML: it does not begin with "<"'],
];
const LONGEST_SIGNATURE = 16;

/** Refuses a file whose beginning shows that it is something else. XHTML is as good as any other XML. */
function checkKind(head: string, expected: Expected): void {
  const isHtml = expected === "fo" && /^<!doctype\s+html/i.test(head);
  const what = isHtml ? "is HTML" : SIGNATURES.find(([signature]) => signature.test(head))?.[1];
  if (what && expected === "fo") throw new Flaw("not-fo", `the document ${what}`, TRANSFORM_FIRST);
  if (what) throw new Flaw("malformed-xml", `the document ${what}`);
}

/** A file's text in pieces, without its byte-order mark. */
export class FileText {
  hasEnded = false;
  /** What is wrong after the last piece, if the file ended early. */
  flaw: Flaw | null = null;
  private readonly decoder: Decoder;
  /** The white space at the start, and the text after it until there is enough to tell what kind of file this is. */
  private blank = "";
  private head: string | null = "";

  constructor(
    private readonly input: Input,
    private readonly expected: Expected,
    warn: (flaw: Flaw) => void,
  ) {
    this.decoder = new Decoder((message, hint) => warn(new Flaw("encoding-mismatch", message, hint)));
  }

  /** May be empty. Throws `Pending` as the input does. */
  read(): string {
    const text = this.decode();
    if (this.head === null) return text;
    const content = this.head === "" ? text.trimStart() : this.head + text;
    if (this.head === "") this.blank += text.slice(0, text.length - content.length);
    this.head = content.length < LONGEST_SIGNATURE && !this.hasEnded ? content : null;
    if (this.head !== null) return "";
    if (this.expected === "entity") return this.blank.replace(/^\ufeff/, "") + content;
    if (content !== "" || !this.flaw) checkKind(content, this.expected);
    return this.blank.replaceAll("\ufeff", "") + content;
  }

  private decode(): string {
    const chunk = this.input.read();
    this.hasEnded = chunk === null;
    try {
      return this.decoder.decode(chunk);
    } catch (error) {
      if (!(error instanceof DecodingError)) throw error;
      this.hasEnded = true;
      this.flaw = new Flaw(error.code, error.message, error.hint);
      return error.before;
    }
  }
}
