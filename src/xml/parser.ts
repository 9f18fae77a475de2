import { fatal, type Place } from "../base/diagnostics.ts";
import type { Limits } from "../base/settings.ts";
import { unitAt } from "../base/text.ts";
import { Entities } from "./entities.ts";
import { Saxes, State } from "./saxes.ts";
import type { XmlSink } from "./sink.ts";
import { namespaceOf, type Scope, Tag, type TagCache } from "./tags.ts";

const enum Char {
  Tab = 9,
  LineFeed = 10,
  Space = 32,
  Quote = 34,
  Ampersand = 38,
  Slash = 47,
  LessThan = 60,
  GreaterThan = 62,
  RightBracket = 93,
  FirstSurrogate = 0xd800,
}

const MOST_GUESSES = 8;
/** Beyond this many characters, a regular expression gets through text faster than a loop. */
const SHORT_TEXT = 12;
const PLAIN_TEXT = /[ -%'-;=-\\^-\ud7ff]*/y;

/**
 * saxes with namespaces, internal entities, limits and three shortcuts: plain text, the expected end tag, and a start
 * tag whose very characters, or all but an id, saxes has accepted before.
 * Whatever a shortcut does not cover is left to saxes.
 */
export class Parser<Meaning> extends Saxes<Tag<Meaning>> {
  private readonly entities: Entities;
  private readonly outermost: Scope;
  /** The start tags' lines, in step with `tags`. */
  private readonly openedAt: number[] = [];
  /** Where the current tag or entity reference began. */
  private markLine = 1;
  private markColumn = 1;
  /** The position in the whole text after the current tag's "<". */
  private tagStart = 0;
  /** The last tag, if it is a remembered one, and whether it was its end that was last read. */
  private previous: Tag<Meaning> | null = null;
  private previousEnded = false;

  constructor(
    private readonly sink: XmlSink<Meaning>,
    private readonly cache: TagCache<Meaning>,
    private readonly limits: Limits,
    /** For the replacement text of an entity: the parser that met the reference. */
    private readonly referrer: Parser<Meaning> | null = null,
  ) {
    super({ fragment: referrer !== null });
    this.outermost = referrer?.scope() ?? cache.outermost;
    this.entities =
      referrer?.entities ?? new Entities(limits.entityExpansion, (...problem) => this.refuseAtMark(...problem));
    // V8 puts a function that is written straight into a property in the old generation, from where it would keep
    // the whole document alive through every minor collection.
    const onText = (text: string) => {
      if (referrer || this.tags.length > 0) sink.text(text);
    };
    const onDoctype = (text: string) => this.entities.declare(text);
    this.cdataHandler = this.textHandler = onText;
    this.doctypeHandler = onDoctype;
    if (sink.comment) this.commentHandler = (text) => sink.comment?.(text);
    if (sink.instruction) this.piHandler = ({ target, body }) => sink.instruction?.(target, body);
  }

  feed(text: string): void {
    this.write(text);
    if (this.name !== "") this.checkAttribute(this.name, this.text);
  }

  finish(): void {
    if (this.state === State.Entity) this.refuseAmpersand();
    if (this.tags.length > 0) {
      const message = `the ${this.referrer ? "entity" : "document"} ends before ${this.describeOpen()} is closed`;
      throw fatal("malformed-xml", message, this.place(), "Check that the file was written in full.");
    }
    this.write(null);
  }

  protected override fail(reason: string): never {
    const isControl = reason === "disallowed character." && this.chunk[this.i - 1] !== "<";
    const code = this.chunk
      .charCodeAt(this.i - 1)
      .toString(16)
      .toUpperCase()
      .padStart(4, "0");
    const what = isControl ? `the character U+${code} is not allowed` : reason.replace(/\.$/, "");
    const hint = !isControl && reason.startsWith("disallowed") ? 'Write "<" in text and values as &lt;.' : undefined;
    throw fatal("malformed-xml", `the XML is malformed: ${what}`, this.place(), hint);
  }

  protected override sText(): void {
    if (this.text !== "" || this.forbiddenState !== 0 || this.currentXMLVersion !== "1.0") {
      super.sText();
      return;
    }
    // Each turn consumes at least a "<".
    while (this.state === State.Text && this.i < this.chunk.length) {
      if (this.tags.length === 0 || !this.skipPlainText()) {
        super.sText();
        return;
      }
      this.state = State.AfterLessThan;
      if (this.i < this.chunk.length) this.sOpenWaka();
    }
  }

  protected override sOpenWaka(): void {
    this.markLine = this.line;
    this.markColumn = this.column;
    this.tagStart = this.chunkPosition + this.i;
    if (this.tags.length > 0 && this.currentXMLVersion === "1.0") {
      if (this.chunk.charCodeAt(this.i) === Char.Slash ? this.skipEndTag() : this.skipStartTag()) return;
    }
    super.sOpenWaka();
  }

  /** Reads text that needs no checks or changes, and the "<" after it; or else nothing. */
  private skipPlainText(): boolean {
    const { chunk, i: start } = this;
    let { line } = this;
    let lineStart = start - this.column;
    for (let i = start, checked = start + SHORT_TEXT; i < chunk.length; i++) {
      if (i === checked) {
        PLAIN_TEXT.lastIndex = i;
        PLAIN_TEXT.test(chunk);
        i = PLAIN_TEXT.lastIndex;
        if (i === chunk.length) break;
        checked = i + 1;
      }
      const code = chunk.charCodeAt(i);
      if (code > Char.LessThan) {
        if (code === Char.RightBracket || code >= Char.FirstSurrogate) return false;
      } else if (code === Char.LessThan) {
        this.i = i + 1;
        this.line = line;
        this.column = i + 1 - lineStart;
        if (i > start) this.sink.text(chunk.slice(start, i));
        return true;
      } else if (code === Char.LineFeed) {
        line++;
        lineStart = i + 1;
      } else if (code === Char.Ampersand || (code < Char.Space && code !== Char.Tab)) return false;
    }
    return false;
  }

  private skipEndTag(): boolean {
    const { chunk, i, tags } = this;
    const tag = tags[tags.length - 1];
    const end = i + 1 + tag.name.length;
    if (tags.length === 1 || end >= chunk.length || chunk.charCodeAt(end) !== Char.GreaterThan) return false;
    for (let at = i + 1; at < end; at++) if (chunk.charCodeAt(at) !== unitAt(tag.name, at - i - 1)) return false;
    this.i = end + 1;
    this.column += end + 1 - i;
    this.state = State.Text;
    tags.pop();
    this.ended(tag);
    return true;
  }

  private skipStartTag(): boolean {
    const { chunk, i, previous } = this;
    const scope = this.scope();
    const guesses = previous && (this.previousEnded ? previous.afterEnd : previous.afterStart);
    if (guesses) for (const guess of guesses) if (guess.outer === scope && this.skipTag(guess)) return true;
    const tag = this.cache.find(scope, chunk.slice(i, chunk.indexOf(">", i) + 1));
    if (!tag || !this.skipTag(tag)) return false;
    if (guesses && guesses.unshift(tag) > MOST_GUESSES) guesses.pop();
    return true;
  }

  /** Reads a remembered tag, if it comes next. */
  private skipTag(tag: Tag<Meaning>): boolean {
    const { chunk, i } = this;
    const { source, variable } = tag;
    let end = i + source.length;
    if (end === i || end > chunk.length) return false;
    if (chunk.charCodeAt(end - 1) !== (variable > 0 ? Char.Quote : Char.GreaterThan)) return false;
    if (chunk.slice(i, end) !== source) return false;
    let length = 0;
    if (variable > 0) {
      length = plainLength(chunk, end);
      if (length > this.limits.attributeSize) return false;
      if (chunk.slice(end + length, end + length + tag.rest.length) !== tag.rest) return false;
      tag.attributes[variable] = chunk.slice(end, end + length);
      end += length + tag.rest.length;
    }
    this.i = end;
    this.line += tag.lineBreaks;
    this.column = (tag.lineBreaks > 0 ? 0 : this.column) + tag.lastLine + length;
    this.state = State.Text;
    this.started(tag);
    if (variable > 0) tag.attributes[variable] = "";
    if (tag.isSelfClosing) this.ended(tag);
    else this.tags.push(tag);
    return true;
  }

  private started(tag: Tag<Meaning>): void {
    if (this.tags.length >= this.limits.depth) {
      const message = `elements nest more than ${this.limits.depth} deep`;
      this.refuseAtMark("limit-exceeded", message, "If that is intended, raise limits.depth.");
    }
    this.openedAt[this.tags.length] = this.markLine;
    this.previous = tag;
    this.previousEnded = false;
    if (this.referrer) {
      const { line, column } = this.mark();
      this.sink.start(tag, line, column);
    } else this.sink.start(tag, this.markLine, this.markColumn);
  }

  private ended(tag: Tag<Meaning>): void {
    this.previous = tag;
    this.previousEnded = true;
    this.sink.end();
  }

  protected override processAttribsPlain(): void {
    const written = this.attribList;
    const outer = this.scope();
    let scope = outer;
    for (const { name, value } of written) {
      if (isDeclaration(name)) scope = this.cache.declare(scope, name.slice(6), value.trim());
    }
    const attributes: string[] = [];
    const seen = new Set<string>();
    for (const { name, value } of written) {
      this.checkAttribute(name, value);
      const colon = isDeclaration(name) ? -1 : name.indexOf(":");
      const key = colon < 0 ? name : `{${this.resolve(scope, name, colon)}}${name.slice(colon + 1)}`;
      if (seen.has(key)) this.refuseAtMark("malformed-xml", `the attribute ${name} is given twice`);
      seen.add(key);
      if (!isDeclaration(name)) attributes.push(key, value);
    }
    const { name } = this.tag;
    const colon = name.indexOf(":");
    const names = written.map((each) => each.name).filter((each) => !isDeclaration(each));
    this.tag = new Tag(name, this.resolve(scope, name, colon), name.slice(colon + 1), attributes, outer, scope, names);
    this.attribList = [];
  }

  protected override openTagHandler(tag: Tag<Meaning>): void {
    this.started(tag);
    const start = this.tagStart - this.chunkPosition;
    if (tag.meaning !== null && start >= 0 && this.currentXMLVersion === "1.0") {
      this.cache.remember(tag, this.chunk.slice(start, this.i));
    }
    if (tag.isSelfClosing) this.ended(tag);
  }

  protected override closeTag(): void {
    const tag = this.tags.at(-1);
    if (tag?.name !== this.name) {
      const reason = tag ? `does not match ${this.describeOpen()}` : "has no start tag";
      this.refuseAtMark("malformed-xml", `the end tag </${this.name}> ${reason}`);
    }
    super.closeTag();
    this.ended(tag);
  }

  protected override sEntity(): void {
    const { markLine, markColumn } = this;
    if (this.entity === "") {
      this.markLine = this.line;
      this.markColumn = this.column;
    }
    super.sEntity();
    if (/[\s<]/.test(this.entity)) this.refuseAmpersand();
    if (this.entityReturnState === State.Text) return;
    this.markLine = markLine;
    this.markColumn = markColumn;
  }

  protected override parseEntity(name: string): string {
    if (/^#\w*$/.test(name)) return super.parseEntity(name);
    const predefined = Entities.predefined(name);
    if (predefined) return predefined;
    if (!this.isName(name)) this.refuseAmpersand();
    if (this.entityReturnState !== State.Text) return this.entities.inAttribute(name);
    return this.entities.expand(name, (replacement) => {
      if (!/[<&]/.test(replacement)) return replacement;
      if (this.tags.length === 0 && !this.referrer) this.fail("text data outside of root node.");
      if (this.text !== "") this.sink.text(this.text);
      this.text = "";
      const limits = { ...this.limits, depth: this.limits.depth - this.tags.length };
      const parser = new Parser(this.sink, this.cache, limits, this);
      parser.feed(replacement);
      parser.finish();
      return "";
    });
  }

  private scope(): Scope {
    return this.tags.length > 0 ? this.tags[this.tags.length - 1].scope : this.outermost;
  }

  private resolve(scope: Scope, name: string, colon: number): string {
    const prefix = colon < 0 ? "" : name.slice(0, colon);
    const namespace = namespaceOf(scope, prefix);
    if (namespace !== undefined) return namespace;
    const hint = `Add xmlns:${prefix}="${prefix === "fo" ? "http://www.w3.org/1999/XSL/Format" : "..."}" to the root.`;
    return this.refuseAtMark("malformed-xml", `the prefix of ${name} is not declared`, hint);
  }

  private checkAttribute(name: string, value: string): void {
    if (value.length <= this.limits.attributeSize) return;
    const message = `the value of ${name} is longer than ${this.limits.attributeSize} characters`;
    this.refuseAtMark("limit-exceeded", message, "If that is intended, raise limits.attributeSize.");
  }

  private describeOpen(): string {
    const index = this.tags.length - 1;
    return `<${this.tags[index].name}>${this.referrer ? "" : ` from line ${this.openedAt[index]}`}`;
  }

  /** Places inside an entity are those of the outermost reference. */
  private mark(): Place {
    return this.referrer?.mark() ?? { line: this.markLine, column: this.markColumn };
  }

  private place(): Place {
    return this.referrer?.mark() ?? { line: this.line, column: Math.max(1, this.column) };
  }

  private refuseAmpersand(): never {
    return this.refuseAtMark("malformed-xml", 'this "&" does not begin a reference', 'Write "&" as &amp;.');
  }

  private refuseAtMark(code: string, message: string, hint?: string): never {
    throw fatal(code, message, this.mark(), hint);
  }
}

function isDeclaration(name: string): boolean {
  return name.startsWith("xmlns") && (name.length === 5 || name[5] === ":");
}

/** How many characters of an attribute's value, from `start`, need no checks or changes. */
function plainLength(text: string, start: number): number {
  let i = start;
  for (; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code < Char.Space || code >= Char.FirstSurrogate) break;
    if (code === Char.Quote || code === Char.Ampersand || code === Char.LessThan) break;
  }
  return i - start;
}
