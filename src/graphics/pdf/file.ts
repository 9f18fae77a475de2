// Another PDF file's pages (ISO 32000-1 §7.7), and copies of its objects.
import type { PdfObject } from "../graphic.ts";
import type { PdfObjects } from "./objects.ts";
import { Reference, Stream, type Value } from "./syntax.ts";

/** An entry of a page, or of the nearest node above it that has it. */
export type Page = (key: string) => Value | undefined;

type Syntax = (string | PdfObject)[];
type Queue = [Value | undefined, Syntax][];

const NOT_FOR_STREAMS = /^\/(?:Length|StructParents?|PieceInfo|Metadata|F|FFilter|Ref|OPI)$/;

export class ImportedFile {
  readonly pages: Page[] = [];
  private readonly copies = new Map<number, PdfObject>();

  constructor(readonly objects: PdfObjects) {
    this.gatherPages(objects.entry(objects.root, "Pages"), () => undefined, new Set());
    if (this.pages.length === 0) throw new Error("it has no pages");
  }

  /** A stream's entries or any other object as syntax, with copies of all that it refers to. */
  syntaxOf(first: Value | undefined): Syntax {
    const queue: Queue = [[first, []]];
    const write = (value: Value | undefined, syntax: Syntax): void => {
      if (value instanceof Reference) syntax.push(this.copyOf(value, queue));
      else if (Array.isArray(value)) {
        syntax.push("[");
        for (const member of value) write(member, syntax);
        syntax.push("]");
      } else if (typeof value === "object") {
        const isStream = value instanceof Stream;
        if (!isStream) syntax.push("<<");
        for (const [key, member] of isStream ? value.dictionary : value) {
          if (isStream && NOT_FOR_STREAMS.test(key)) continue;
          syntax.push(key);
          write(member, syntax);
        }
        if (!isStream) syntax.push(">>");
      } else syntax.push(value ?? "null");
    };
    for (const [value, syntax] of queue) write(value, syntax);
    return queue[0][1];
  }

  /** A reference to a page would bring the whole file along, so it becomes null. */
  private copyOf(reference: Reference, queue: Queue): string | PdfObject {
    const value = this.objects.resolve(reference);
    if (!value || /^\/(?:Pages?|Catalog|Action|Annot)$/.test(String(this.objects.entry(value, "Type")))) return "null";
    const known = this.copies.get(reference.number);
    if (known) return known;
    const copy = { syntax: [], stream: value instanceof Stream ? value.contents : null };
    this.copies.set(reference.number, copy);
    queue.push([value, copy.syntax]);
    return copy;
  }

  private gatherPages(node: Value | undefined, above: Page, seen: Set<Value>): void {
    if (!(node instanceof Map) || seen.has(node)) return;
    seen.add(node);
    const page: Page = (key) => this.objects.entry(node, key) ?? above(key);
    const children = this.objects.entry(node, "Kids");
    if (!children) this.pages.push(page);
    for (const child of this.objects.listOf(children)) this.gatherPages(child, page, seen);
  }
}
