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
