// XInclude 1.0.
import type { Place } from "../../base/diagnostics.ts";
import { Pending } from "../../base/pending.ts";
import { checkNesting } from "../budget.ts";
import { FORBIDDEN, forbiddenCharacter } from "../characters.ts";
import type { ReadContext } from "../context.ts";
import { decodeText } from "../decode.ts";
import { type ExternalFile, type Files, openWindow } from "../files.ts";
import { Flaw, refusal, type Site } from "../flaw.ts";
import { type Listener, Parser } from "../parser.ts";
import { attributeOf, isXInclude, type TagCache } from "../tags.ts";
import type { TextWindow } from "../window.ts";
import { baseOf, type Include, IncludeFilter, type Slot } from "./filter.ts";
import { pointedAt } from "./pointer.ts";
import { isElement, type Recorded, type RecordedElement, Recording } from "./recording.ts";

/** Work that stops after each piece of input, and for whatever it must wait for. */
type Steps<Result = void> = Generator<Pending | null, Result, void>;

const MOST_RECORDINGS = 16;

function* awaited<T>(attempt: () => T): Steps<T> {
  for (;;) {
    try {
      return attempt();
    } catch (error) {
      if (!(error instanceof Pending)) throw error;
      yield error;
    }
  }
}

function sizeOf(node: Recorded<unknown>): number {
  if (!isElement(node)) return typeof node === "string" ? node.length : node.text.length + "<!---->".length;
  const { name, attributes } = node.tag;
  return attributes.reduce((sum, each) => sum + each.length, name.length + "</>".length);
}

function baseAround(element: RecordedElement<unknown>, url: string): string {
  const tags = [];
  for (let at = element.parent; at; at = at.parent) tags.push(at.tag);
  return tags.reduceRight((base, tag) => baseOf(tag, base), url);
}

/** Reads a document, with what it includes in place of its xi:include elements. */
export class Includer<Meaning> {
  private readonly steps: Steps;
  private failure: { error: unknown } | null = null;
  /** The URLs and pointers of the inclusions under way. */
  private readonly open: string[];
  /** Documents that pointers have been applied to. One often serves many. */
  private readonly recordings = new Map<string, Recording<Meaning>>();

  constructor(
    window: TextWindow,
    sink: Listener<Meaning>,
    private readonly cache: TagCache<Meaning>,
    private readonly files: Files,
    private readonly context: ReadContext,
  ) {
    this.open = [`${window.url} `];
    this.steps = this.parse(window, { sink, depth: 0, base: null }, null, false);
  }

  advance(): boolean {
    if (this.failure) throw this.failure.error;
    let step: IteratorResult<Pending | null, void>;
    try {
      step = this.steps.next();
    } catch (error) {
      this.failure = { error };
      throw error;
    }
    if (step.value) throw step.value;
    return !step.done;
  }

  private *parse(window: TextWindow, slot: Slot<Meaning>, referrer: Site | null, isNew: boolean): Steps {
    const { url } = window;
    const filter = new IncludeFilter(slot, { url, referrer }, url, this.context.limits.depth);
    const parser = new Parser(window, filter, this.cache, this.context, isNew);
    filter.onFound = () => parser.pause();
    while (yield* awaited(() => parser.advance())) {
      if (filter.found) yield* this.replace(filter);
      yield null;
    }
  }

  /** Puts what an include refers to in its place, or else its fallback. */
  private *replace(filter: IncludeFilter<Meaning>): Steps {
    const include = filter.found as Include<Meaning>;
    const { element, site, slot } = include;
    filter.found = null;
    try {
      const own = element.elements.filter(({ tag }) => isXInclude(tag));
      if (own.length > 1 || own.some(({ tag }) => tag.localName !== "fallback")) {
        throw new Flaw("include-failed", `<${element.tag.name}> may hold one fallback, and no other XInclude element`);
      }
      const failure = yield* this.resolve(include);
      if (!failure) return;
      if (own.length === 0) {
        const message = `"${attributeOf(element.tag, "href") ?? ""}" cannot be included: ${failure.message}`;
        throw new Flaw("include-failed", message, "If it may be missing, give the include an xi:fallback.");
      }
      const base = baseOf(own[0].tag, include.base);
      const inner = new IncludeFilter(
        slot,
        { url: site.url, referrer: site.referrer },
        base,
        this.context.limits.depth,
      );
      yield* this.replay(own[0].children, own[0], inner, false);
    } catch (error) {
      throw error instanceof Flaw ? refusal(error, site) : error;
    }
  }

  /** Returns a resource error (§4.4), in which case no event has been given. */
  private *resolve(include: Include<Meaning>): Steps<Error | null> {
    const { element, site, base, slot } = include;
    const [href = "", parse = "xml", pointer = "", encoding] = ["href", "parse", "xpointer", "encoding"].map((name) =>
      attributeOf(element.tag, name),
    );
    checkAttributes(href, parse, pointer);
    const url = href ? yield* awaited(() => this.files.locate({ systemId: href, publicId: "", base })) : site.url;
    if (url instanceof Error) return url;
    if (url === "") return new Error("the document has no URL by which to read it again");
    if (parse === "text") return yield* this.includeText(url, encoding, slot);
    const key = `${url} ${pointer}`;
    if (this.open.includes(key)) throw new Flaw("include-failed", `"${href || pointer}" includes itself`);
    checkNesting(this.open.length - 1, "includes");
    this.open.push(key);
    const failure = yield* pointer ? this.includePart(url, pointer, include) : this.includeWhole(url, include);
    this.open.pop();
    return failure;
  }

  private read(url: string): Steps<ExternalFile | Error> {
    return awaited(() => this.files.read(url, this.context.budget));
  }

  private *includeText(url: string, encoding: string | undefined, slot: Slot<Meaning>): Steps<Error | null> {
    const file = yield* this.read(url);
    const text = file instanceof Error ? file : decodeText(file.bytes, encoding);
    if (text instanceof Error) return text;
    if (slot.depth === 0) throw new Flaw("include-failed", "text cannot be included in place of the root element");
    const index = text.search(FORBIDDEN);
    if (index >= 0) {
      const { code, message } = forbiddenCharacter(text.charCodeAt(index));
      throw new Flaw(code, `${message} (in ${url}, line ${text.slice(0, index).split("\n").length})`);
    }
    if (text !== "") slot.sink.text(text);
    return null;
  }

  private *includeWhole(url: string, { site, slot }: Include<Meaning>): Steps<Error | null> {
    const file = yield* this.read(url);
    if (file instanceof Error) return file;
    const window = openWindow(file.bytes, "xml", { url, referrer: site }, this.context.diagnostics);
    slot.sink.enter?.(url, site);
    yield* this.parse(window, slot, site, file.isNew);
    slot.sink.leave?.();
    return null;
  }

  private *includePart(url: string, pointer: string, { site, slot }: Include<Meaning>): Steps<Error | null> {
    // §4.5: a pointer into the including document sees it before any inclusion.
    const isLocal = url === site.url;
    const key = `${isLocal} ${url}`;
    const known = this.recordings.get(key);
    const recording = known ?? (yield* this.record(url, site, isLocal));
    if (recording instanceof Error) return recording;
    if (!known && this.recordings.size >= MOST_RECORDINGS) this.recordings.clear();
    this.recordings.set(key, recording);
    const element = pointedAt(recording, pointer);
    if (element instanceof Error) return element;
    const file = { url: element.url, referrer: site };
    const filter = new IncludeFilter(slot, file, baseAround(element, url), this.context.limits.depth);
    slot.sink.enter?.(element.url, site);
    for (const declared of recording.doctypes) slot.sink.doctype?.(declared);
    yield* this.replay([element], element, filter, known !== undefined);
    slot.sink.leave?.();
    return null;
  }

  private *record(url: string, site: Site, isLocal: boolean): Steps<Recording<Meaning> | Error> {
    const file = yield* this.read(url);
    if (file instanceof Error) return file;
    const window = openWindow(file.bytes, "xml", { url, referrer: site }, this.context.diagnostics);
    const sink = new Recording<Meaning>(url);
    if (isLocal) {
      const parser = new Parser(window, sink, this.cache, this.context, file.isNew);
      while (yield* awaited(() => parser.advance())) yield null;
    } else yield* this.parse(window, { sink, depth: 0, base: null }, site, file.isNew);
    return sink;
  }

  private *replay(
    nodes: readonly Recorded<Meaning>[],
    parent: Place & { readonly url: string },
    filter: IncludeFilter<Meaning>,
    isExpansion: boolean,
  ): Steps {
    for (const node of nodes) {
      if (isExpansion) this.context.budget.spend(sizeOf(node));
      if (typeof node === "string") filter.text(node);
      else if (isElement(node)) {
        if (node.url !== parent.url) filter.enter(node.url, parent);
        filter.start(node.tag, node.line, node.column);
        yield* this.replay(node.children, node, filter, isExpansion);
        filter.end();
        if (filter.found) yield* this.replace(filter);
        if (node.url !== parent.url) filter.leave();
      } else if (node.target) filter.instruction(node.target, node.text);
      else filter.comment(node.text);
    }
  }
}

/** §3.1. */
function checkAttributes(href: string, parse: string, pointer: string): void {
  const refuse = (message: string): never => {
    throw new Flaw("include-failed", message);
  };
  if (parse !== "xml" && parse !== "text") refuse(`an include's parse must be "xml" or "text", not "${parse}"`);
  if (href.includes("#")) refuse(`the href "${href}" has a "#"; a part of a file is chosen with xpointer`);
  if (parse === "text" && pointer) refuse('an include with parse="text" cannot have an xpointer');
  if (parse === "xml" && !href && !pointer) refuse("an include needs an href or an xpointer");
}
