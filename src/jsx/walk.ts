// Walks a tree of elements only as far as layout asks, and tells the FO builder what a parser would have told it.
import { type Diagnostics, fatal, type Place } from "../base/diagnostics.ts";
import { Pending } from "../base/pending.ts";
import type { Limits } from "../base/settings.ts";
import type { Meaning } from "../fo/meaning.ts";
import { excerpt } from "../fo/suggest.ts";
import { FORBIDDEN } from "../xml/characters.ts";
import type { XmlReader } from "../xml/reader.ts";
import type { XmlSink } from "../xml/sink.ts";
import type { Scope, TagCache } from "../xml/tags.ts";
import { type Component, type FoElement, holdFailures, isElement, TEMPLATE, WRITTEN_OUT } from "./element.ts";
import type { Site, Sites } from "./sites.ts";
import { describe, Misuse, StartTags } from "./start-tags.ts";
import { expand } from "./template.ts";

/** Steps in one `advance`: few enough that their nodes die young. */
const PIECE = 1000;
/** After a wait the page is composed again, so the walk first goes on this far. */
const READ_AHEAD = 16_000;
/** Components and lists nest within elements, but not without end. */
const FRAMES_PER_ELEMENT = 16;

const NEEDS_CLEANING = /[^\t\n -\ud7ff]/;
const ALL_FORBIDDEN = new RegExp(FORBIDDEN, "gu");

/** What is left of one element's content, or of one list. */
interface Frame {
  /** An array to go through, an iterator, or else one child. */
  readonly items: readonly unknown[] | null;
  readonly iterator: Iterator<unknown> | AsyncIterator<unknown> | null;
  readonly isAsync: boolean;
  child: unknown;
  index: number;
  readonly site: Site;
  readonly scope: Scope;
  readonly isList: boolean;
  /** The count of the list around it. */
  readonly outerItem: number;
  readonly endsElement: boolean;
}

export interface Surroundings {
  readonly sites: Sites;
  readonly limits: Limits;
  readonly diagnostics: Diagnostics;
  /** Throws what the caller's own code has thrown, so that it reaches the caller unchanged. */
  readonly rethrow: (error: unknown) => never;
}

export class Walk implements XmlReader, Place {
  line = 0;
  column = 0;
  private readonly frames: Frame[] = [];
  private readonly tags: StartTags;
  private depth = 0;
  private cleanedAt: Place | null = null;
  private hasRoot = false;
  private steps = 0;
  private settledAt = 0;
  private waiting: Pending | null = null;
  private failure: { error: unknown } | null = null;

  constructor(
    root: FoElement,
    private readonly sink: XmlSink<Meaning>,
    cache: TagCache<Meaning>,
    private readonly around: Surroundings,
  ) {
    this.tags = StartTags.of(cache);
    this.pushChild(root, around.sites.top, cache.outermost, false);
  }

  advance(): boolean {
    if (this.failure) throw this.failure.error;
    if (this.waiting) throw this.waiting;
    if (this.frames.length === 0) return false;
    const wait = this.run(this.steps + PIECE);
    if (!wait) return true;
    this.waiting = new Pending(this.runAhead(wait));
    throw this.waiting;
  }

  /** What has been walked so far will not be laid out again. */
  settle(): void {
    this.settledAt = this.steps;
  }

  reportCleaning(diagnostics: Diagnostics): void {
    const message = "the data has control characters or half of a surrogate pair, which are printed as U+FFFD";
    if (this.cleanedAt) diagnostics.warnOnce("control-character", message, this.cleanedAt);
  }

  /** Lets each unfinished iterator, such as a database's cursor, clean up. Nobody is left to hear if that fails. */
  close(): void {
    for (const { iterator } of this.frames.splice(0).reverse()) {
      (async () => iterator?.return?.())().catch(() => {});
    }
  }

  /** Each wait without a `settle` between doubles the distance, so the repeated work of one page stays linear. */
  private async runAhead(first: PromiseLike<void>): Promise<void> {
    const until = this.steps + Math.max(READ_AHEAD, this.steps - this.settledAt);
    try {
      for (let wait: PromiseLike<void> | undefined = first; wait; wait = this.run(until)) await wait;
    } catch (error) {
      this.failure = { error };
    }
    this.waiting = null;
  }

  /** Returns what it has to wait for, if it must. */
  private run(until: number): PromiseLike<void> | undefined {
    try {
      while (this.steps < until && this.frames.length > 0) {
        this.steps++;
        const wait = this.step(this.frames[this.frames.length - 1]);
        if (wait) return wait;
      }
    } catch (error) {
      throw error instanceof Misuse ? fatal(error.code, error.message, this, error.hint) : error;
    }
    return undefined;
  }

  private step(frame: Frame): PromiseLike<void> | undefined {
    const { items, iterator } = frame;
    if (iterator) {
      const next = this.call<undefined, IteratorResult<unknown> | Promise<IteratorResult<unknown>>>(
        iterator.next,
        iterator,
        undefined,
      );
      if (!frame.isAsync) return void this.take(frame, next as IteratorResult<unknown>);
      return Promise.resolve(next).then((result) => this.take(frame, result), this.around.rethrow);
    }
    if (frame.index >= (items ? items.length : 1)) return void this.leave(frame);
    const child = items ? items[frame.index] : frame.child;
    frame.child = null;
    frame.index++;
    if (frame.isList) this.column = frame.index;
    return this.visit(child, frame);
  }

  private take(frame: Frame, { done, value }: IteratorResult<unknown>): void {
    // The walk was closed during the wait.
    if (this.frames.length === 0) return;
    if (done) this.leave(frame);
    else {
      this.column = ++frame.index;
      this.pushChild(value, frame.site, frame.scope, false);
    }
  }

  private leave(frame: Frame): void {
    this.frames.pop();
    this.column = frame.outerItem;
    if (frame.endsElement) {
      this.depth--;
      this.sink.end();
    } else if (this.frames.length === 0 && !this.hasRoot) {
      throw new Misuse("the document has no fo:root", undefined, "not-fo");
    }
  }

  private visit(child: unknown, { site, scope }: Frame): PromiseLike<void> | undefined {
    this.line = -site.number;
    if (typeof child === "string") this.text(child);
    else if (isElement(child)) this.element(child, site, scope);
    else if (typeof child === "number" || typeof child === "bigint") this.text(`${child}`);
    else if (Array.isArray(child)) this.pushItems(child, site, scope, false);
    else if (child !== null && child !== undefined && typeof child !== "boolean") return this.other(child, site, scope);
    return undefined;
  }

  private other(child: unknown, site: Site, scope: Scope): PromiseLike<void> | undefined {
    if (typeof child === "object" && child !== null && !ArrayBuffer.isView(child)) {
      const isAsync = Symbol.asyncIterator in child;
      if (isAsync || Symbol.iterator in child) {
        const begin = isAsync
          ? (child as AsyncIterable<unknown>)[Symbol.asyncIterator]
          : (child as Iterable<unknown>)[Symbol.iterator];
        const iterator = this.call<undefined, Frame["iterator"]>(begin, child, undefined);
        return void this.push(null, iterator, isAsync, null, this.around.sites.ofList(site), scope, true, false);
      }
      if ("then" in child && typeof child.then === "function") {
        return Promise.resolve(child).then((value) => {
          if (this.frames.length > 0) this.pushChild(value, site, scope, false);
        }, this.around.rethrow);
      }
    }
    const hint = typeof child === "function" ? "Call it, or use it as a tag." : "Make a string of it.";
    throw new Misuse(`a child is ${describe(child)}, which is neither text nor an element`, hint);
  }

  private text(text: string): void {
    if (this.depth > 0) {
      if (text !== "") this.sink.text(NEEDS_CLEANING.test(text) ? this.clean(text.replace(/\r\n?/g, "\n")) : text);
    } else if (text.trim() !== "") {
      throw new Misuse(`the text "${excerpt(text.trim())}" is outside fo:root`, undefined, "not-fo");
    }
  }

  private element(element: FoElement, outerSite: Site, scope: Scope): void {
    const { type, props } = element;
    if (typeof type !== "string" && typeof type !== "function") {
      throw new Misuse(`a tag is ${describe(type)}`, "Check that the component is exported, and imported by its name.");
    }
    const site = this.around.sites.ofElement(outerSite, element);
    this.line = -site.number;
    if (typeof type === "function") {
      const child = this.call(type as Component<unknown>, undefined, props);
      holdFailures(child);
      this.pushChild(child, site, scope, false);
    } else if (type === TEMPLATE) this.pushChild(expand(element, this.around.limits), site, scope, false);
    else {
      if (this.depth === 0 && this.hasRoot) throw new Misuse(`<${type}> is outside fo:root`, undefined, "not-fo");
      if (this.depth >= this.around.limits.depth) throw this.tooDeep();
      const tag = this.tags.tagOf(type, props, scope, this.clean);
      this.hasRoot = true;
      this.depth++;
      this.sink.start(tag, this.line, this.column);
      this.pushChild(props.children, site, tag.scope, true);
    }
  }

  private pushChild(child: unknown, site: Site, scope: Scope, endsElement: boolean): void {
    if (Array.isArray(child)) this.pushItems(child, site, scope, endsElement);
    else this.push(null, null, false, child, site, scope, false, endsElement);
  }

  private pushItems(items: readonly unknown[], site: Site, scope: Scope, endsElement: boolean): void {
    const isList = !(WRITTEN_OUT in items);
    this.push(items, null, false, null, isList ? this.around.sites.ofList(site) : site, scope, isList, endsElement);
  }

  private push(
    items: Frame["items"],
    iterator: Frame["iterator"],
    isAsync: boolean,
    child: unknown,
    site: Site,
    scope: Scope,
    isList: boolean,
    endsElement: boolean,
  ): void {
    const outerItem = this.column;
    this.frames.push({ items, iterator, isAsync, child, index: 0, site, scope, isList, outerItem, endsElement });
    if (this.frames.length > this.around.limits.depth * FRAMES_PER_ELEMENT) throw this.tooDeep();
  }

  private tooDeep(): Misuse {
    const hint = "Does a component use itself without end? If that depth is intended, raise limits.depth.";
    return new Misuse(`elements nest more than ${this.around.limits.depth} deep`, hint, "limit-exceeded");
  }

  private call<Argument, Result>(own: (argument: Argument) => Result, self: unknown, argument: Argument): Result {
    try {
      return own.call(self, argument);
    } catch (error) {
      return this.around.rethrow(error);
    }
  }

  private readonly clean = (text: string): string => {
    if (!FORBIDDEN.test(text)) return text;
    this.cleanedAt ??= { line: this.line, column: this.column };
    this.reportCleaning(this.around.diagnostics);
    return text.replace(ALL_FORBIDDEN, "\ufffd");
  };
}
