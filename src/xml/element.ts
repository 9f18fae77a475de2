import type { Tag } from "./tags.ts";

/** An element outside the FO namespace that is kept whole: SVG, MathML, XMP. */
export interface XmlElement {
  readonly namespace: string;
  readonly name: string;
  /** By local name, or by "{namespace}name" for an attribute in a namespace. */
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: readonly (XmlElement | string)[];
  readonly line: number;
  readonly column: number;
}

/** Gathers the events of one element. */
export class ElementBuilder {
  private readonly open: (XmlElement & { children: (XmlElement | string)[] })[] = [];

  start(tag: Tag<unknown>, line: number, column: number): void {
    const attributes = new Map<string, string>();
    for (let i = 0; i < tag.attributes.length; i += 2) attributes.set(tag.attributes[i], tag.attributes[i + 1]);
    const element = { namespace: tag.namespace, name: tag.localName, attributes, children: [], line, column };
    this.open.at(-1)?.children.push(element);
    this.open.push(element);
  }

  text(text: string): void {
    const { children } = this.open[this.open.length - 1];
    if (typeof children.at(-1) === "string") children[children.length - 1] += text;
    else children.push(text);
  }

  /** Returns the element when this is its own end. */
  end(): XmlElement | null {
    const element = this.open.pop() ?? null;
    return this.open.length === 0 ? element : null;
  }
}

export function childElements(element: XmlElement): XmlElement[] {
  return element.children.filter((child) => typeof child !== "string");
}

export function textContent(element: XmlElement): string {
  return element.children.map((child) => (typeof child === "string" ? child : textContent(child))).join("");
}
