// XSLT 1.0 §16. The text is for writing as UTF-8, and is never indented: in FO that would be white space.
import { isBlank } from "../../base/text.ts";
import type { Bindings, Name } from "../tree/names.ts";
import { fixUp } from "./fix-up.ts";
import { Output } from "./output.ts";
import type { StartTag } from "./start-tag.ts";

/** What the xsl:output elements say. */
export interface OutputSettings {
  readonly attributes: ReadonlyMap<string, string>;
  /** Expanded names. */
  readonly cdataElements: ReadonlySet<string>;
}

export const PLAIN_XML: OutputSettings = { attributes: new Map([["method", "xml"]]), cdataElements: new Set() };

const ESCAPES = new Map(Object.entries({ "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" }));
const escaped = (text: string, special: RegExp): string =>
  text.replace(special, (found) => ESCAPES.get(found) ?? `&#${found.charCodeAt(0)};`);
const IN_TEXT = /[&<>\r]/g;
const IN_VALUE = /[&<>"\t\n\r]/g;
const IN_HTML_VALUE = /&(?!\{)|"/g;

const HTML_EMPTY = /^(?:area|base|basefont|br|col|frame|hr|img|input|isindex|link|meta|param)$/i;
const HTML_UNESCAPED = /^(?:script|style)$/i;
const HTML_SWITCH =
  /^(?:checked|compact|declare|defer|disabled|ismap|multiple|no(?:href|resize|shade|wrap)|readonly|selected)$/i;
const HTML_URI = /^(?:action|background|cite|classid|codebase|data|href|longdesc|profile|src|usemap)$/i;

function htmlAttribute(name: string, value: string): string {
  if (HTML_SWITCH.test(name) && value.toLowerCase() === name.toLowerCase()) return ` ${name}`;
  const text = HTML_URI.test(name) ? value.replace(/[^\0-~\p{Surrogate}]+/gu, encodeURI) : value;
  return ` ${name}="${escaped(text, IN_HTML_VALUE)}"`;
}

export class Serializer extends Output {
  private written = "";
  /** Undefined until the result shows which it is, if the stylesheet does not say. */
  private method: string | undefined;
  private hasBegun = false;
  private hasElement = false;
  /** Whether the last start tag lacks its ">", since it may yet be an empty-element tag. */
  private isUnclosed = false;
  private readonly elements: { readonly name: Name; readonly bindings: Bindings | null }[] = [];

  constructor(private readonly settings: OutputSettings) {
    super();
    this.method = settings.attributes.get("method");
  }

  /** All that has not been taken. */
  finish(): string {
    if (!this.hasBegun) this.begin("xml");
    return this.take();
  }

  /** What has been written since the last call, once it is known how the text begins. */
  take(): string {
    if (!this.hasBegun) return "";
    const { written } = this;
    this.written = "";
    return written;
  }

  protected writeStart(tag: StartTag, own: Bindings | null, _site: number, _node: number): void {
    const { name } = tag;
    if (!this.hasBegun) this.begin(name.expanded.toLowerCase() === "html" ? "html" : "xml");
    if (this.method === "text") return;
    if (!this.hasElement) this.write(this.doctype(name));
    this.hasElement = true;
    const outer = this.elements.at(-1)?.bindings ?? null;
    const { bindings, attributes } = fixUp(tag, own, outer);
    const isHtml = this.isHtml(name);
    let declarations = "";
    for (let at = bindings; at && at !== outer; at = at.outer) {
      declarations = ` xmlns${at.prefix && ":"}${at.prefix}="${escaped(at.namespace, IN_VALUE)}"${declarations}`;
    }
    let text = `<${name.written}${declarations}`;
    for (const { written, value } of attributes) {
      text += isHtml ? htmlAttribute(written, value) : ` ${written}="${escaped(value, IN_VALUE)}"`;
    }
    this.write(isHtml ? `${text}>` : text);
    this.isUnclosed = !isHtml;
    this.elements.push({ name, bindings });
    if (isHtml && name.local.toLowerCase() === "head") {
      this.write('<META http-equiv="Content-Type" content="text/html; charset=UTF-8">');
    }
  }

  protected writeText(text: string): void {
    if (!this.hasBegun && !isBlank(text)) this.begin("xml");
    const parent = this.elements.at(-1)?.name;
    if (this.method === "text" || (parent && this.isHtml(parent) && HTML_UNESCAPED.test(parent.local)))
      this.write(text);
    else if (parent && this.method !== "html" && this.settings.cdataElements.has(parent.expanded)) {
      this.write(`<![CDATA[${text.replaceAll("]]>", "]]]]><![CDATA[>").replaceAll("\r", "]]>&#13;<![CDATA[")}]]>`);
    } else this.write(escaped(text, IN_TEXT));
  }

  protected writeMarkup(text: string): void {
    if (!this.hasBegun) this.begin("xml");
    this.write(text);
  }

  protected writeComment(text: string): void {
    if (this.method !== "text") this.write(`<!--${text}-->`);
  }

  protected writeInstruction(target: string, data: string): void {
    if (this.method !== "text") this.write(`<?${target}${data && " "}${data}${this.method === "html" ? ">" : "?>"}`);
  }

  protected writeEnd(): void {
    const name = this.elements.pop()?.name;
    if (!name || (this.isHtml(name) && HTML_EMPTY.test(name.local))) return;
    this.written += this.isUnclosed ? "/>" : `</${name.written}>`;
    this.isUnclosed = false;
  }

  private write(text: string): void {
    this.written += this.isUnclosed ? `>${text}` : text;
    this.isUnclosed = false;
  }

  private isHtml({ namespace }: Name): boolean {
    return this.method === "html" && namespace === "";
  }

  private begin(likely: string): void {
    const { attributes } = this.settings;
    this.hasBegun = true;
    this.method ??= likely;
    if (this.method === "html" || this.method === "text" || attributes.get("omit-xml-declaration") === "yes") return;
    const standalone = attributes.has("standalone") ? ` standalone="${attributes.get("standalone")}"` : "";
    this.written = `<?xml version="1.0" encoding="UTF-8"${standalone}?>${this.written}`;
  }

  private doctype(root: Name): string {
    const { attributes } = this.settings;
    const [publicId, systemId] = [attributes.get("doctype-public"), attributes.get("doctype-system")];
    const isHtml = this.method === "html";
    if (!systemId && !(isHtml && publicId)) return "";
    const ids = `${publicId ? `PUBLIC "${publicId}"` : "SYSTEM"}${systemId ? ` "${systemId}"` : ""}`;
    return `<!DOCTYPE ${isHtml ? "html" : root.written} ${ids}>\n`;
  }
}
