import { type FormatError, fatal } from "../../base/diagnostics.ts";
import { isBlank } from "../../base/text.ts";
import type { XmlSink } from "../../xml/sink.ts";
import { Tag, type TagCache } from "../../xml/tags.ts";
import type { Bindings } from "../tree/names.ts";
import { Output, siteAsLine } from "./output.ts";
import type { StartTag } from "./start-tag.ts";

/** Hands a result to an XML sink as if it were a parsed document. */
export class EventOutput<Meaning> extends Output {
  private depth = 0;
  private hasRoot = false;

  constructor(
    private readonly sink: XmlSink<Meaning>,
    private readonly tags: TagCache<Meaning>,
    private readonly mostDepth: number,
    /** Makes the error for a result that is no document. */
    private readonly refuse: (problem: string) => FormatError,
  ) {
    super();
  }

  finish(): void {
    if (!this.hasRoot) throw this.refuse("has no element");
  }

  protected writeStart(start: StartTag, _: Bindings | null, site: number, node: number): void {
    if (this.depth === 0 && this.hasRoot) throw this.refuse(`has a second root element, <${start.name.written}>`);
    if (++this.depth > this.mostDepth) {
      const at = { line: siteAsLine(site), column: node };
      throw fatal(
        "limit-exceeded",
        `elements nest more than ${this.mostDepth} deep`,
        at,
        "If that is intended, raise limits.depth.",
      );
    }
    this.hasRoot = true;
    if (start.reader !== this.tags) this.convert(start);
    this.sink.start(start.tag as Tag<Meaning>, siteAsLine(site), node);
  }

  protected writeText(text: string): void {
    if (this.depth > 0) this.sink.text(text);
    else if (!isBlank(text)) throw this.refuse(`has text outside any element: "${text.trim().slice(0, 40)}"`);
  }

  protected writeMarkup(text: string): void {
    this.writeText(text);
  }

  protected writeComment(): void {}

  protected writeInstruction(): void {}

  protected writeEnd(): void {
    this.depth--;
    this.sink.end();
  }

  private convert(start: StartTag): void {
    const { written, namespace, local } = start.name;
    const { outermost } = this.tags;
    const attributes: string[] = [];
    for (const { name, value } of start.attributes()) attributes.push(name.expanded, value);
    start.tag = new Tag(written, namespace, local, attributes, outermost, outermost);
    start.reader = this.tags;
  }
}
