import type { Place } from "../../base/diagnostics.ts";
import { folderOf, resolveUrl } from "../files.ts";
import { Flaw, refusal, type Site, tooDeep } from "../flaw.ts";
import type { Listener } from "../parser.ts";
import type { Declared } from "../sink.ts";
import { attributeOf, isXInclude, Tag, XML_BASE } from "../tags.ts";
import { type RecordedElement, Recording } from "./recording.ts";

/** Where in the result some events go. */
export interface Slot<Meaning> {
  readonly sink: Listener<Meaning>;
  /** How many elements are around them. */
  readonly depth: number;
  /** The base URL of the innermost of those. Null for the document itself. */
  readonly base: string | null;
}

/** An xi:include element, read to its end. */
export interface Include<Meaning> {
  readonly element: RecordedElement<Meaning>;
  readonly site: Site;
  /** Its own base URL. */
  readonly base: string;
  readonly slot: Slot<Meaning>;
}

export function baseOf(tag: Tag<unknown>, outer: string): string {
  const reference = attributeOf(tag, XML_BASE);
  return reference === undefined ? outer : resolveUrl(reference, outer);
}

function relativeUrl(url: string, base: string): string {
  const to = url.split("/");
  const from = folderOf(base).split("/").slice(0, -1);
  let shared = 0;
  while (shared < from.length && shared < to.length - 1 && from[shared] === to[shared]) shared++;
  // The scheme and the host are the first three parts.
  return shared < 3 ? url : "../".repeat(from.length - shared) + to.slice(shared).join("/");
}

/** The tag as one that declares all its namespaces itself, with an xml:base if one is given. */
function uprooted<Meaning>(tag: Tag<Meaning>, base: string | null): Tag<Meaning> {
  const attributes = [...tag.attributes];
  const names = [...tag.writtenNames];
  if (base !== null) {
    const index = names.includes("xml:base") ? names.indexOf("xml:base") : names.push("xml:base") - 1;
    attributes.splice(index * 2, 2, XML_BASE, base);
  }
  let { outer } = tag;
  while (outer.outer) outer = outer.outer;
  return new Tag(tag.name, tag.namespace, tag.localName, attributes, outer, tag.scope, names);
}

/** Passes on the events of one document or fragment, but for its xi:include elements. */
export class IncludeFilter<Meaning> implements Listener<Meaning> {
  /** No more events may come until this has been taken. */
  found: Include<Meaning> | null = null;
  onFound: (() => void) | null = null;
  private recording: Recording<Meaning> | null = null;
  /** Where events go now. */
  private target: Listener<Meaning>;
  private depth = 0;
  /** One for each open element and entity. */
  private readonly bases: string[];
  private readonly files: Pick<Site, "url" | "referrer">[];

  constructor(
    private readonly slot: Slot<Meaning>,
    file: Pick<Site, "url" | "referrer">,
    base: string,
    private readonly deepest: number,
  ) {
    this.target = slot.sink;
    this.bases = [base];
    this.files = [file];
  }

  start(tag: Tag<Meaning>, line: number, column: number): void {
    if (!this.recording && isXInclude(tag)) {
      if (tag.localName === "fallback") {
        throw refusal(new Flaw("include-failed", `<${tag.name}> is not in an include`), this.site({ line, column }));
      }
      if (tag.localName === "include") this.target = this.recording = new Recording(this.site({ line, column }).url);
    }
    if (this.recording) {
      this.recording.start(tag, line, column);
      return;
    }
    const { slot } = this;
    if (slot.depth + this.depth >= this.deepest) throw refusal(tooDeep(this.deepest), this.site({ line, column }));
    const outer = this.bases[this.bases.length - 1];
    const base = baseOf(tag, outer);
    this.bases.push(base);
    if (this.depth++ > 0 || slot.base === null) slot.sink.start(tag, line, column);
    else {
      // XInclude §4.5.5. Within one folder, relative references mean the same without it.
      const fixed = folderOf(outer) === folderOf(slot.base) ? null : relativeUrl(base, slot.base);
      slot.sink.start(uprooted(tag, fixed), line, column);
    }
  }

  end(): void {
    const { recording, slot } = this;
    this.target.end();
    if (!recording) {
      this.depth--;
      this.bases.pop();
    } else if (!recording.current) {
      const [element] = recording.roots;
      const outer = this.bases[this.bases.length - 1];
      const base = this.depth > 0 ? outer : (slot.base ?? outer);
      const inner = { sink: slot.sink, depth: slot.depth + this.depth, base };
      this.found = { element, site: this.site(element), base: baseOf(element.tag, outer), slot: inner };
      this.recording = null;
      this.target = slot.sink;
      this.onFound?.();
    }
  }

  text(text: string): void {
    if (this.recording || this.slot.depth + this.depth > 0) this.target.text(text);
  }

  comment(text: string): void {
    this.target.comment?.(text);
  }

  instruction(target: string, data: string): void {
    this.target.instruction?.(target, data);
  }

  doctype(declared: Declared): void {
    this.target.doctype?.(declared);
  }

  enter(url: string, from: Place): void {
    this.files.push({ url, referrer: this.site(from) });
    this.bases.push(url);
    this.target.enter?.(url, from);
  }

  leave(): void {
    this.files.pop();
    this.bases.pop();
    this.target.leave?.();
  }

  private site({ line, column }: Place): Site {
    return { line, column, ...this.files[this.files.length - 1] };
  }
}
