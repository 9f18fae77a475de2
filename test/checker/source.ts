// The checker's own view of a source document, with the few traits that it needs worked out from the attributes.

export type Attributes = Readonly<Record<string, string>>;

/** A formatting object as plain data. */
export interface Fo {
  readonly name: string;
  readonly attributes: Attributes;
  readonly children: readonly (Fo | string)[];
}

export const fo = (name: string, attributes: Attributes = {}, ...children: (Fo | string)[]): Fo => ({
  name,
  attributes,
  children,
});

/** Every start tag begins on a line of its own, so an area's source line names its object. */
export function serialize({ name, attributes, children }: Fo): string {
  const given = Object.entries(attributes).map(([key, value]) => ` ${key}="${value}"`);
  if (name === "root") given.push(' xmlns="http://www.w3.org/1999/XSL/Format"');
  const content = children.map((child) => (typeof child === "string" ? child : serialize(child)));
  return `<${name}${given.join("")}\n>${content.join("")}</${name}>`;
}

/** In millipoints. */
export interface Space {
  readonly minimum: number;
  readonly optimum: number;
  readonly maximum: number;
  readonly conditional: boolean;
  /** Infinity for "force". */
  readonly precedence: number;
}

export const NO_SPACE: Space = { minimum: 0, optimum: 0, maximum: 0, conditional: true, precedence: 0 };

export type Edge = "before" | "after";

export const points = (length = "0"): number => Math.round(Number.parseFloat(length) * 1000);

export class Source {
  readonly content: (Source | string)[];
  /** The line of the start tag, which is also the place in document order. */
  readonly line: number;
  readonly name: string;
  readonly attributes: Attributes;

  /** Adds itself and its descendants to `all`, in document order. */
  constructor(
    data: Fo,
    readonly parent: Source | null,
    all: Source[],
  ) {
    this.line = all.push(this);
    this.name = data.name;
    this.attributes = data.attributes;
    this.content = data.children.map((child) => (typeof child === "string" ? child : new Source(child, this, all)));
  }

  get children(): Source[] {
    return this.content.filter((child) => child instanceof Source);
  }

  /** Itself first. */
  get lineage(): Source[] {
    return [this, ...(this.parent?.lineage ?? [])];
  }

  /** Itself first. */
  get subtree(): Source[] {
    return [this, ...this.children.flatMap((child) => child.subtree)];
  }

  closest(...names: string[]): Source | undefined {
    return this.lineage.find(({ name }) => names.includes(name));
  }

  inherited(property: string): string | undefined {
    return this.attributes[property] ?? this.parent?.inherited(property);
  }

  get isAbsolute(): boolean {
    return this.attributes["absolute-position"] !== undefined;
  }

  get isOutOfLine(): boolean {
    return this.name === "float" || this.name === "footnote-body" || this.isAbsolute;
  }

  /** A note that a table's header or footer calls comes again with each repeat of that. */
  get isInRunningNote(): boolean {
    return this.closest("footnote-body")?.closest("table-header", "table-footer") !== undefined;
  }

  /** A margin is not repeated where its object breaks. A retained space is. */
  space(edge: Edge, isOutermost: boolean): Space {
    const margin = this.attributes[edge === "before" ? "margin-top" : "margin-bottom"];
    if (margin) {
      const size = points(margin);
      return isOutermost
        ? { minimum: size, optimum: size, maximum: size, conditional: false, precedence: 0 }
        : NO_SPACE;
    }
    const part = (name: string) => this.attributes[`space-${edge}.${name}`];
    const size = this.attributes[`space-${edge}`];
    const optimum = points(part("optimum") ?? size);
    return {
      minimum: Math.min(optimum, points(part("minimum") ?? size)),
      optimum,
      maximum: Math.max(optimum, points(part("maximum") ?? size)),
      conditional: part("conditionality") !== "retain",
      precedence: part("precedence") === "force" ? Infinity : Number(part("precedence") ?? 0),
    };
  }

  /** Border plus padding (§4.3.1, last paragraphs): at a break, only what is retained. */
  frame(edge: Edge | "start" | "end", isOutermost: boolean): number {
    const width = (property: string) =>
      isOutermost || this.attributes[`${property}.conditionality`] === "retain"
        ? points(this.attributes[`${property}.length`] ?? this.attributes[property])
        : 0;
    const hasBorder = this.attributes[`border-${edge}-style`] !== undefined;
    return (hasBorder ? width(`border-${edge}-width`) : 0) + width(`padding-${edge}`);
  }

  /** A keep's strength: 0 for none and Infinity for "always". Integers here are positive. */
  keep(property: string, context: "page" | "column"): number {
    const name = `${property}.within-${context}`;
    const value = property === "keep-together" ? this.inherited(name) : this.attributes[name];
    return value === "always" ? Infinity : Number(value) || 0;
  }

  toString(): string {
    return `fo:${this.name} of line ${this.line}`;
  }
}
