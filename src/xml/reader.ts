import { type Diagnostics, fatal } from "../base/diagnostics.ts";
import { Decoder, DecodingError } from "./decode.ts";
import type { Input } from "./input.ts";
import type { Parser } from "./parser.ts";

const TRANSFORM_FIRST = "The input must be XSL-FO: XML whose root element is fo:root.";
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^%PDF-/, "is a PDF file"],
  [/^PK[^ -~]{2}/, "is a ZIP archive, such as an office document"],
  [/^[^ -~]\ufffd/, "is compressed or binary"],
  [/^<!doctype\s+html/i, "is HTML"],
  [/^[{[]/, "looks like JSON"],
  [/^[^<]/, 'is not XML: it does not begin with "<"'],
];
const LONGEST_SIGNATURE = 16;

/** Feeds an input to a parser, a piece at a time. */
export class XmlReader<Meaning> {
  private readonly decoder: Decoder;
  /** The text so far, until there is enough to tell what kind of file this is. */
  private head: string | null = "";
  private hasEnded = false;

  constructor(
    private readonly input: Input,
    private readonly parser: Parser<Meaning>,
    private readonly diagnostics: Diagnostics,
  ) {
    this.decoder = new Decoder((message, hint) =>
      diagnostics.invalid("encoding-mismatch", message, { line: 1, column: 1 }, hint),
    );
  }

  /** Parses one more piece, or returns false after the last. May throw `Pending`. */
  advance(): boolean {
    if (this.hasEnded) return false;
    const chunk = this.input.read();
    try {
      this.feed(this.decoder.decode(chunk), chunk === null);
    } catch (error) {
      if (!(error instanceof DecodingError)) throw error;
      if (error.before) this.feed(error.before, true);
      throw fatal(error.code, error.message, { line: this.parser.line, column: this.parser.column + 1 }, error.hint);
    }
    if (chunk === null) {
      this.hasEnded = true;
      this.parser.finish();
    }
    return true;
  }

  private feed(text: string, isLast: boolean): void {
    if (this.head === null) {
      this.parser.feed(text);
      return;
    }
    this.head += text;
    const content = this.head.trimStart();
    if (content.length < LONGEST_SIGNATURE && !isLast) return;
    const what = content === "" ? "is empty" : SIGNATURES.find(([signature]) => signature.test(content))?.[1];
    if (what) throw fatal("not-fo", `the document ${what}`, { line: 1, column: 1 }, TRANSFORM_FIRST);
    const blank = this.head.slice(0, -content.length).replace(/\ufeff/g, "");
    this.head = null;
    if (blank !== "" && /^<\?xml\s/.test(content)) {
      // Templates in program source often begin with a line break.
      const hint = "Remove it: other XML parsers refuse such a document.";
      const message = "there is white space before the XML declaration";
      this.diagnostics.invalid("space-before-declaration", message, { line: 1, column: 1 }, hint);
      this.parser.line += blank.split("\n").length - 1;
      this.parser.feed(content);
    } else this.parser.feed(blank + content);
  }
}
