import type { Listener } from "../parser.ts";
import type { Declared } from "../sink.ts";
import { attributeOf, Tag, XML_NAMESPACE } from "../tags.ts";

export interface RecordedElement<Meaning> {
  readonly tag: Tag<Meaning>;
  readonly parent: RecordedElement<Meaning> | null;
  /** The file that it is in, and its place there. */
  readonly url: string;
  readonly line: number;
  readonly column: number;
  readonly children: Recorded<Meaning>[];
  /** Those of the children that are elements. */
  readonly elements: RecordedElement<Meaning>[];
}

/** A comment has no target. */
export interface RecordedNote {
  readonly target: string;
  readonly text: string;
}

export type Recorded<Meaning> = RecordedElement<Meaning> | RecordedNote | string;

export function isElement<Meaning>(node: Recorded<Meaning>): node is RecordedElement<Meaning> {
  return typeof node !== "string" && "tag" in node;
}

const XML_ID = `{${XML_NAMESPACE}}id`;

/** Keeps events, so that some of them can be given later. */
export class Recording<Meaning> implements Listener<Meaning> {
  /** The outermost elements. Nothing else outside them is kept. */
  readonly roots: RecordedElement<Meaning>[] = [];
  readonly byId = new Map<string, RecordedElement<Meaning>>();
  readonly doctypes: Declared[] = [];
  /** The innermost open element. */
  current: RecordedElement<Meaning> | null = null;
  private readonly urls: string[];
  private readonly idNames = new Map<string, string>();

  constructor(url: string) {
    this.urls = [url];
  }

  start(given: Tag<Meaning>, line: number, column: number): void {
    // A remembered tag's variable value does not last.
    const { name, namespace, localName, attributes, outer, scope, writtenNames } = given;
    const tag = new Tag<Meaning>(name, namespace, localName, [...attributes], outer, scope, writtenNames);
    const url = this.urls[this.urls.length - 1];
    const element = { tag, parent: this.current, url, line, column, children: [], elements: [] };
    this.current?.children.push(element);
    (this.current?.elements ?? this.roots).push(element);
    this.current = element;
    const index = writtenNames.indexOf(this.idNames.get(name) ?? "");
    for (const id of [attributeOf(tag, XML_ID)?.trim(), attributes[index * 2 + 1]]) {
      if (id && !this.byId.has(id)) this.byId.set(id, element);
    }
  }

  text(text: string): void {
    this.current?.children.push(text);
  }

  end(): void {
    this.current = this.current?.parent ?? null;
  }

  comment(text: string): void {
    this.current?.children.push({ target: "", text });
  }

  instruction(target: string, text: string): void {
    this.current?.children.push({ target, text });
  }

  doctype(declared: Declared): void {
    if (this.doctypes.includes(declared)) return;
    this.doctypes.push(declared);
    for (const [element, attribute] of declared.ids) this.idNames.set(element, attribute);
  }

  enter(url: string): void {
    this.urls.push(url);
  }

  leave(): void {
    this.urls.pop();
  }
}
