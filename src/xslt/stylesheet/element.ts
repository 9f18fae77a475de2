import { FormatError } from "../../base/diagnostics.ts";
import { isBlank } from "../../base/text.ts";
import type { XmlSink } from "../../xml/sink.ts";
import { type Tag, XML_NAMESPACE } from "../../xml/tags.ts";
import { Fault } from "../fault.ts";
import { boundTo, expandedName, XSLT_NAMESPACE } from "../tree/names.ts";
import { isQualifiedName } from "../xpath/syntax.ts";

export const FUNCTIONS_NAMESPACE = "http://exslt.org/functions";
const SPACE = expandedName(XML_NAMESPACE, "space");

export const wordsOf = (text = ""): string[] => text.match(/[^ \t\r\n]+/g) ?? [];

/** An element of a stylesheet. Blank text, comments and instructions are gone. */
export class Element {
  readonly children: (Element | string)[] = [];
  /** Its local name if it is one of XSLT's, and else "". */
  readonly kind: string;
  /** Among the stylesheet's sites, once it has been needed. */
  index = -1;
  readonly preservesSpace: boolean;

  constructor(
    readonly tag: Tag<never>,
    readonly parent: Element | null,
    /** The file that it is written in, or "" if the stylesheet was given as bytes. */
    readonly url: string,
    readonly line: number,
    readonly column: number,
  ) {
    this.kind = tag.namespace === XSLT_NAMESPACE ? tag.localName : "";
    const space = this.attribute(SPACE);
    this.preservesSpace = space === undefined ? parent?.preservesSpace === true : space === "preserve";
  }

  get place(): { file: string; line: number; column: number } {
    return { file: this.url || "stylesheet", line: this.line, column: this.column };
  }

  get disablesEscaping(): boolean {
    return this.attribute("disable-output-escaping") === "yes";
  }

  attribute(name: string): string | undefined {
    const { attributes } = this.tag;
    for (let i = 0; i < attributes.length; i += 2) if (attributes[i] === name) return attributes[i + 1];
    return undefined;
  }

  required(name: string): string {
    const value = this.attribute(name);
    if (value === undefined) throw new Fault(`${this.tag.name} needs the attribute ${name}`);
    return value;
  }

  /** The values, here and on the ancestors, of an attribute that is in XSLT's namespace on other elements. */
  *inherited(name: string): Generator<[Element, string]> {
    for (let at: Element | null = this; at; at = at.parent) {
      const value = at.attribute(at.kind ? name : expandedName(XSLT_NAMESPACE, name));
      if (value !== undefined && (at.kind === "" || at.parent === null)) yield [at, value];
    }
  }

  /** The namespaces that an inherited list of prefixes names. */
  namespacesIn(attribute: string): string[] {
    return [...this.inherited(attribute)].flatMap(([holder, prefixes]) =>
      wordsOf(prefixes).map((prefix) => holder.namespaceOf(prefix === "#default" ? "" : prefix)),
    );
  }

  elements(kind?: string): Element[] {
    return this.children.filter(
      (child): child is Element => typeof child !== "string" && (kind === undefined || child.kind === kind),
    );
  }

  namespaceOf(prefix: string): string {
    const namespace = boundTo(this.tag.scope, prefix);
    if (namespace === undefined) throw new Fault(`the prefix ${prefix} is not declared`);
    return namespace;
  }

  /** The namespace and the local name. The default namespace counts only if `isElementName`. */
  split(written: string, isElementName = false): [namespace: string, local: string] {
    const name = written.trim();
    if (!isQualifiedName(name)) throw new Fault(`"${name}" is not a valid name`);
    const colon = name.indexOf(":");
    if (colon < 0) return [isElementName ? this.namespaceOf("") : "", name];
    return [this.namespaceOf(name.slice(0, colon)), name.slice(colon + 1)];
  }

  expand(written: string, isElementName = false): string {
    return expandedName(...this.split(written, isElementName));
  }

  /** Runs `read`, and gives this element's place to what it finds wrong. */
  reading<Result>(read: () => Result): Result {
    try {
      return read();
    } catch (error) {
      throw error instanceof Fault ? this.invalid(error.message, error.hint) : error;
    }
  }

  invalid(message: string, hint?: string): FormatError {
    return new FormatError({ code: "xslt-invalid", severity: "error", message, ...this.place, ...(hint && { hint }) });
  }
}

/** Takes a module from the XML reader (XSLT 1.0 §3). */
export class ModuleWriter implements XmlSink<never> {
  root: Element | null = null;
  disablesEscaping = false;
  private open: Element | null = null;
  private pendingText = "";
  private readonly urls: string[];

  constructor(url: string) {
    this.urls = [url];
  }

  start(tag: Tag<never>, line: number, column: number): void {
    if (this.pendingText !== "") this.flushText();
    const element = new Element(tag, this.open, this.urls[this.urls.length - 1], line, column);
    if (element.kind === "text" || element.kind === "value-of") this.disablesEscaping ||= element.disablesEscaping;
    if (this.open) this.open.children.push(element);
    else this.root = element;
    this.open = element;
  }

  text(text: string): void {
    this.pendingText += text;
  }

  end(): void {
    if (this.pendingText !== "") this.flushText();
    this.open = (this.open as Element).parent;
  }

  enter(url: string): void {
    this.urls.push(url);
  }

  leave(): void {
    this.urls.pop();
  }

  private flushText(): void {
    const { open, pendingText } = this;
    this.pendingText = "";
    if (open && (open.kind === "text" || !isBlank(pendingText) || open.preservesSpace)) open.children.push(pendingText);
  }
}
