// The XMP properties that a document gives.
import type { Place } from "../../../base/diagnostics.ts";
import { childElements, textContent, type XmlElement } from "../../../xml/element.ts";

/** By their customary prefixes. */
export const NAMESPACES = {
  xml: "http://www.w3.org/XML/1998/namespace",
  rdf: "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
  dc: "http://purl.org/dc/elements/1.1/",
  xmp: "http://ns.adobe.com/xap/1.0/",
  xmpRights: "http://ns.adobe.com/xap/1.0/rights/",
  pdf: "http://ns.adobe.com/pdf/1.3/",
  pdfaid: "http://www.aiim.org/pdfa/ns/id/",
  pdfuaid: "http://www.aiim.org/pdfua/ns/id/",
  pdfaExtension: "http://www.aiim.org/pdfa/ns/extension/",
  pdfaSchema: "http://www.aiim.org/pdfa/ns/schema#",
  pdfaProperty: "http://www.aiim.org/pdfa/ns/property#",
  fx: "urn:factur-x:pdfa:CrossIndustryDocument:invoice:1p0#",
  zf: "urn:ferd:pdfa:CrossIndustryDocument:invoice:1p0#",
} as const;

export interface XmpItem {
  readonly text: string;
  readonly language?: string;
}

export interface List {
  readonly container: "Alt" | "Bag" | "Seq";
  readonly items: readonly XmpItem[];
}

export interface XmpProperty {
  readonly namespace: string;
  readonly name: string;
  /** An element is the property itself, as the document wrote it. */
  readonly value: string | List | XmlElement;
  readonly place?: Place;
}

/** The namespace and local name of an attribute's key. */
export function splitName(key: string): [string, string] {
  const end = key.lastIndexOf("}");
  return [key.slice(1, Math.max(1, end)), key.slice(end + 1)];
}

const isRdf = (element: XmlElement, name: string): boolean =>
  element.namespace === NAMESPACES.rdf && element.name === name;

export function propertiesIn(element: XmlElement): XmpProperty[] {
  if (!isRdf(element, "Description")) return childElements(element).flatMap(propertiesIn);
  const short = Array.from(element.attributes, ([key, value]) => {
    const [namespace, name] = splitName(key);
    return { namespace, name, value, place: element };
  });
  const long = childElements(element).map((child) => {
    const isText = child.attributes.size === 0 && childElements(child).length === 0;
    return {
      namespace: child.namespace,
      name: child.name,
      value: isText ? textContent(child).trim() : child,
      place: child,
    };
  });
  const syntax: string[] = ["", NAMESPACES.rdf, NAMESPACES.xml, "http://www.w3.org/2000/xmlns/"];
  return [...short, ...long].filter(({ namespace }) => !syntax.includes(namespace));
}

/** The texts of a value, whether it was written as a list or, as DocBook and DITA do, as plain text. */
export function itemsOf(value: XmpProperty["value"]): readonly XmpItem[] {
  if (typeof value === "string") return value ? [{ text: value }] : [];
  if ("items" in value) return value.items;
  const entries = childElements(value).flatMap(childElements);
  return (entries.length > 0 ? entries : [value])
    .map((entry) => ({ text: textContent(entry).trim(), language: entry.attributes.get(`{${NAMESPACES.xml}}lang`) }))
    .filter(({ text }) => text !== "");
}
