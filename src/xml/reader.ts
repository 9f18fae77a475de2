import { type Diagnostics, fatal } from "../base/diagnostics.ts";
import type { Limits } from "../base/settings.ts";
import { Decoder, DecodingError } from "./decode.ts";
import type { External } from "./external.ts";
import type { Input } from "./input.ts";
import { Parser } from "./parser.ts";
import type { XmlSink } from "./sink.ts";
import type { TagCache } from "./tags.ts";

export interface ReadOptions {
  readonly limits: Limits;
  readonly diagnostics: Diagnostics;
  /** The document's own, or "". */
  readonly url: string;
  /** Null if nothing but the document may be read. */
  readonly external: External | null;
  /** A file that is plainly something else, such as PDF, is `not-fo` for the first and `malformed-xml` for the second. */
  readonly expects: "fo" | "xml";
}

export interface XmlReader {
  /** Parses one more piece, or returns false after the last. After a `Pending` it goes on where it was. */
  advance(): boolean;
}

const TRANSFORM_FIRST = "The input must be XSL-FO: XML whose root element is fo:root.";
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^%PDF-/, "is a PDF file"],
  [/^PK[^ -~]{2}/, "is a ZIP archive, such as an office document"],
  [/^[^ -~]\ufffd/, "is compressed or binary"],
  [/^[{[]/, "looks like JSON"],
  [/^[^<]/, 'is not XML: it does not begin with "<"'],
];
const LONGEST_SIGNATURE = 16;

/** What a file is, if its beginning shows that it is not what is expected. XHTML is as good as any other XML. */
function kindOf(head: string, expects: ReadOptions["expects"]): string | undefined {
  if (expects === "fo" && /^<!doctype\s+html/i.test(head)) return "is HTML";
  return SIGNATURES.find(([signature]) => signature.test(head))?.[1];
}

/** Feeds an input to a parser, a piece at a time. */
class Reader<Meaning> implements XmlReader {
  private readonly decoder: Decoder;
  /** The text so far, until there is enough to tell what kind of file this is. */
  private head: string | null = "";
  private hasEnded = false;

  constructor(
    private readonly input: Input,
    private readonly parser: Parser<Meaning>,
    private readonly options: ReadOptions,
  ) {
    this.decoder = new Decoder((message, hint) =>
      options.diagnostics.invalid("encoding-mismatch", message, { line: 1, column: 1 }, hint),
    );
  }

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
    const what = content === "" ? "is empty" : kindOf(content, this.options.expects);
    if (what && this.options.expects === "xml")
      throw fatal("malformed-xml", `the document ${what}`, { line: 1, column: 1 });
    if (what) throw fatal("not-fo", `the document ${what}`, { line: 1, column: 1 }, TRANSFORM_FIRST);
    const blank = this.head.slice(0, -content.length).replace(/\ufeff/g, "");
    this.head = null;
    if (blank !== "" && /^<\?xml\s/.test(content)) {
      // Templates in program source often begin with a line break.
      const hint = "Remove it: other XML parsers refuse such a document.";
      const message = "there is white space before the XML declaration";
      this.options.diagnostics.invalid("space-before-declaration", message, { line: 1, column: 1 }, hint);
      this.parser.line += blank.split("\n").length - 1;
      this.parser.feed(content);
    } else this.parser.feed(blank + content);
  }
}

/** Reads nothing yet. */
export function readXml<Meaning>(
  input: Input,
  sink: XmlSink<Meaning>,
  cache: TagCache<Meaning>,
  options: ReadOptions,
): XmlReader {
  return new Reader(input, new Parser(sink, cache, options.limits), options);
}
