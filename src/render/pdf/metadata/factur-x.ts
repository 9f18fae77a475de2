// Factur-X 1.0, which is also ZUGFeRD 2: a PDF/A-3 file with the invoice's XML attached and named in its XMP.
import { fatal } from "../../../base/diagnostics.ts";
import type { Attachment } from "../options.ts";
import { NAMESPACES, type XmpProperty } from "./properties.ts";

/** The conformance levels, by what their guideline's identifier contains. The first that matches counts. */
const LEVELS: readonly [RegExp, string][] = [
  [/xrechnung/i, "XRECHNUNG"],
  [/:minimum$/i, "MINIMUM"],
  [/:basicwl$/i, "BASIC WL"],
  [/:basic$/i, "BASIC"],
  [/:extended/i, "EXTENDED"],
  [/^urn:cen\.eu:en16931:/i, "EN 16931"],
];

const GUIDELINE =
  /GuidelineSpecifiedDocumentContextParameter\s*>\s*<(?:[\w.-]+:)?ID\b[^<>]*>(?:\s*<!\[CDATA\[)?([^<\]]*)/;

function decoded(bytes: Uint8Array): string {
  return new TextDecoder(bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8").decode(bytes);
}

export function facturXOf(content: string | Uint8Array): { attachment: Attachment; properties: XmpProperty[] } {
  const xml = (typeof content === "string" ? content : decoded(content)).replace(/<!--.*?(?:-->|$)/gs, "");
  const guideline = GUIDELINE.exec(xml)?.[1].trim();
  if (!xml.includes("urn:un:unece:uncefact:data:standard:CrossIndustryInvoice:100") || !guideline) {
    const hint =
      "Give the XML itself, not its file's name: an rsm:CrossIndustryInvoice that names its guideline. UBL is not Factur-X.";
    throw fatal("invalid-option", "the Factur-X invoice is not a Cross Industry Invoice", null, hint);
  }
  const [, level] = LEVELS.find(([pattern]) => pattern.test(guideline)) ?? [];
  if (!level) {
    const hint = "EN 16931, for one, is urn:cen.eu:en16931:2017.";
    throw fatal("invalid-option", `the invoice's guideline "${guideline}" is no profile of Factur-X`, null, hint);
  }
  const name = level === "XRECHNUNG" ? "xrechnung.xml" : "factur-x.xml";
  // The two smallest profiles do not hold the whole invoice.
  const relationship = level === "MINIMUM" || level === "BASIC WL" ? "Data" : "Alternative";
  const version = (level === "XRECHNUNG" && /xrechnung_(\d+\.\d+)/i.exec(guideline)?.[1]) || "1.0";
  const values = { DocumentType: "INVOICE", DocumentFileName: name, Version: version, ConformanceLevel: level };
  return {
    attachment: { name, content, mimeType: "text/xml", description: "Factur-X invoice", relationship },
    properties: Object.entries(values).map(([name, value]) => ({ namespace: NAMESPACES.fx, name, value })),
  };
}
